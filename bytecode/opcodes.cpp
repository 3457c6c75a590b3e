// Decodes instructions by the opcode table.
#include "bytecode/opcodes.h"

#include <algorithm>
#include <string>

#include "bytecode/bytes.h"
#include "bytecode/class_error.h"
#include "bytecode/descriptor.h"

namespace freezevm::bytecode {
namespace {

constexpr int kShortFormsPerKind = 4;

[[noreturn]] void refuse(const std::string& cause) { throw ClassError(kVerifyError, cause); }

void requireBytes(std::span<const uint8_t> code, uint64_t end) {
  if (end > code.size()) refuse("the instruction runs past the end of the code");
}

Opcode opcodeAt(std::span<const uint8_t> code, uint32_t offset) {
  requireBytes(code, uint64_t{offset} + 1);
  if (code[offset] >= kOpcodeCount) refuse("unknown opcode " + std::to_string(code[offset]));
  return static_cast<Opcode>(code[offset]);
}

// Fills in what the opcode alone implies.
void generalise(Instruction& instruction) {
  const auto spellOutLocal = [&](Opcode general, Opcode firstShort) {
    instruction.op = general + (instruction.encoded - firstShort) / kShortFormsPerKind;
    instruction.operand = (instruction.encoded - firstShort) % kShortFormsPerKind;
  };
  using enum Opcode;
  const Opcode op = instruction.encoded;
  if (isBetween(op, Iload0, Aload3)) spellOutLocal(Iload, Iload0);
  if (isBetween(op, Istore0, Astore3)) spellOutLocal(Istore, Istore0);
  if (isBetween(op, IconstM1, Iconst5)) instruction.operand = op - Iconst0;
  if (isBetween(op, Lconst0, Lconst1)) instruction.operand = op - Lconst0;
  if (isBetween(op, Fconst0, Fconst2)) instruction.operand = op - Fconst0;
  if (isBetween(op, Dconst0, Dconst1)) instruction.operand = op - Dconst0;
  if (op == LdcW || op == Ldc2W) instruction.op = Ldc;
  if (op == GotoW) instruction.op = Goto;
  if (op == JsrW) instruction.op = Jsr;
}

void decodeWide(std::span<const uint8_t> code, Instruction& instruction) {
  instruction.wide = true;
  instruction.op = instruction.encoded = opcodeAt(code, instruction.offset + 1);
  const OpcodeInfo& row = info(instruction.op);
  if (row.format != Format::Local && row.format != Format::Increment) {
    refuse(std::string(row.name) + " has no wide form");
  }
  instruction.length = 2 * row.length();
  requireBytes(code, instruction.next());
  instruction.operand = readU16(&code[instruction.offset + 2]);
  if (row.format == Format::Increment) instruction.second = readS16(&code[instruction.offset + 4]);
}

void decodeSwitch(std::span<const uint8_t> code, Instruction& instruction) {
  const bool isTable = instruction.op == Opcode::Tableswitch;
  const uint32_t header = (instruction.offset + 4) & ~3U;
  const uint32_t firstCase = header + (isTable ? 12 : 8);
  requireBytes(code, firstCase);
  int64_t count = readS32(&code[header + 4]);
  if (isTable) {
    instruction.operand = readS32(&code[header + 4]);
    count = int64_t{readS32(&code[header + 8])} - instruction.operand + 1;
    if (count < 1) refuse("the low key of tableswitch is above its high key");
  } else if (count < 0) {
    refuse("lookupswitch has a negative number of cases");
  }
  const uint64_t end = firstCase + count * (isTable ? 4 : 8);
  requireBytes(code, end);
  instruction.length = end - instruction.offset;
  instruction.target = instruction.offset + readU32(&code[header]);
  instruction.caseCount = count;
  instruction.cases = code.data() + firstCase;
}

void decodeOperands(Format format, const uint8_t* at, Instruction& instruction) {
  const auto signedByte = [](uint8_t byte) { return byte < 0x80 ? byte : byte - 0x100; };
  switch (format) {
    case Format::None: break;
    case Format::Byte: instruction.operand = signedByte(at[0]); break;
    case Format::Short: instruction.operand = readS16(at); break;
    case Format::Increment: instruction.second = signedByte(at[1]); [[fallthrough]];
    case Format::Local:
    case Format::NarrowConstant:
    case Format::ArrayType: instruction.operand = at[0]; break;
    case Format::Branch: instruction.target = instruction.offset + readS16(at); break;
    case Format::WideBranch: instruction.target = instruction.offset + readU32(at); break;
    case Format::InterfaceMethod:
    case Format::MultiArray: instruction.second = at[2]; [[fallthrough]];
    default: instruction.operand = readU16(at);
  }
}

int slotsIn(std::string_view values) {
  int slots = 0;
  for (const char value : values) slots += value == '*' ? 0 : slotCount(kindOf(value));
  return slots;
}

}  // namespace

std::optional<Opcode> opcodeNamed(std::string_view mnemonic) {
  for (int i = 0; i < kOpcodeCount; ++i) {
    if (kOpcodes[i].name == mnemonic) return static_cast<Opcode>(i);
  }
  return std::nullopt;
}

SwitchCase Instruction::caseAt(uint32_t index) const {
  if (op == Opcode::Tableswitch) {
    return {operand + static_cast<int32_t>(index), offset + readU32(cases + 4 * index)};
  }
  return {readS32(cases + 8 * index), offset + readU32(cases + 8 * index + 4)};
}

Instruction decode(std::span<const uint8_t> code, uint32_t offset) {
  Instruction instruction{};
  instruction.op = instruction.encoded = opcodeAt(code, offset);
  instruction.offset = offset;
  const OpcodeInfo& row = info(instruction.op);
  if (row.format == Format::Wide) {
    decodeWide(code, instruction);
  } else if (row.flow == Flow::Switch) {
    decodeSwitch(code, instruction);
  } else {
    instruction.length = row.length();
    requireBytes(code, instruction.next());
    decodeOperands(row.format, code.data() + offset + 1, instruction);
    generalise(instruction);
  }
  return instruction;
}

StackEffect stackEffect(const Instruction& instruction, std::string_view descriptor) {
  const OpcodeInfo& row = info(instruction.encoded);
  StackEffect effect{slotsIn(row.pops), slotsIn(row.pushes)};
  switch (row.format) {
    case Format::Field:
      (row.pushes.empty() ? effect.pops : effect.pushes) += slotCount(descriptor);
      break;
    case Format::Method:
    case Format::InterfaceMethod:
    case Format::CallSite:
      effect.pops += parameterSlots(descriptor);
      effect.pushes += slotCount(returnType(descriptor));
      break;
    case Format::MultiArray: effect.pops += instruction.second; break;
    default: break;
  }
  return effect;
}

int localsNeeded(const Instruction& instruction) {
  const OpcodeInfo& row = info(instruction.op);
  if (row.format != Format::Local && row.format != Format::Increment) return 0;
  return instruction.operand + std::max({1, slotsIn(row.pops), slotsIn(row.pushes)});
}

}  // namespace freezevm::bytecode
