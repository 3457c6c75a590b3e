// What each opcode is, and how to decode the instructions of a method.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "bytecode/opcode_table.h"

namespace freezevm::bytecode {

enum class Opcode : uint8_t {
#define FREEZEVM_ENUMERATOR(name, ...) name,
  FREEZEVM_OPCODES(FREEZEVM_ENUMERATOR)
#undef FREEZEVM_ENUMERATOR
};

constexpr int kOpcodeCount = static_cast<int>(Opcode::JsrW) + 1;

// What follows the opcode byte.
enum class Format : uint8_t {
  None,
  Byte,             // s8 value
  Short,            // s16 value
  Local,            // u8 local; u16 after `wide`
  Increment,        // u8 local, s8 amount; u16 and s16 after `wide`
  NarrowConstant,   // u8 pool index
  Constant,         // u16 pool index, as are the next six
  Class,            //
  Field,            //
  Method,           //
  InterfaceMethod,  // then u8 argument slots, and a zero
  CallSite,         // then two zeros
  MultiArray,       // then u8 dimensions
  ArrayType,        // u8 code of a primitive type
  Branch,           // s16 distance
  WideBranch,       // s32 distance
  TableSwitch,
  LookupSwitch,
  Wide,
};

// Where control goes, exceptions aside.
enum class Flow : uint8_t { Next, Branch, Jump, Switch, Return, Throw, Subroutine };

// The length of an instruction in bytes, or 0 if it varies.
constexpr int lengthOf(Format format) {
  switch (format) {
    case Format::None: return 1;
    case Format::Byte:
    case Format::Local:
    case Format::NarrowConstant:
    case Format::ArrayType: return 2;
    case Format::MultiArray: return 4;
    case Format::InterfaceMethod:
    case Format::CallSite:
    case Format::WideBranch: return 5;
    case Format::TableSwitch:
    case Format::LookupSwitch:
    case Format::Wide: return 0;
    default: return 3;
  }
}

// A row of the table. The notation of `pops` and `pushes` is given there.
struct OpcodeInfo {
  std::string_view name;
  Format format;
  std::string_view pops;
  std::string_view pushes;
  Flow flow;

  constexpr int length() const { return lengthOf(format); }
};

inline constexpr std::array<OpcodeInfo, kOpcodeCount> kOpcodes{{
#define FREEZEVM_ROW(name, mnemonic, format, pops, pushes, flow) \
  {mnemonic, Format::format, pops, pushes, Flow::flow},
    FREEZEVM_OPCODES(FREEZEVM_ROW)
#undef FREEZEVM_ROW
}};

constexpr const OpcodeInfo& info(Opcode op) { return kOpcodes[static_cast<size_t>(op)]; }

std::optional<Opcode> opcodeNamed(std::string_view mnemonic);

// Steps through a family of the table: Opcode::Iload + 1 is Opcode::Lload.
constexpr Opcode operator+(Opcode op, int n) {
  return static_cast<Opcode>(static_cast<int>(op) + n);
}
constexpr int operator-(Opcode a, Opcode b) { return static_cast<int>(a) - static_cast<int>(b); }
constexpr bool isBetween(Opcode op, Opcode first, Opcode last) { return first <= op && op <= last; }

// The operand of `newarray`, less kFirstArrayType, indexes the descriptors of element types.
constexpr int kFirstArrayType = 4;
constexpr std::string_view kArrayTypes = "ZCFDBSIJ";

struct SwitchCase {
  int32_t key;
  uint32_t target;
};

struct Instruction {
  // The general form, so that a reader has fewer cases: `iload_2` and `wide iload` are Iload,
  // `ldc_w` and `ldc2_w` are Ldc, `goto_w` is Goto. It is never Wide.
  Opcode op;
  Opcode encoded;  // As written; for a wide instruction, the opcode after the prefix.
  bool wide;
  uint32_t offset;
  uint32_t length;
  // The local, the pool index, the array type, or the value pushed by `bipush`, `sipush` and the
  // numeric `const` instructions.
  int32_t operand;
  // The amount of `iinc`, the dimensions of `multianewarray`, the slots of `invokeinterface`.
  int32_t second;
  uint32_t target;  // The offset that a branch goes to; for a switch, its default.
  uint32_t caseCount;
  const uint8_t* cases;

  uint32_t next() const { return offset + length; }
  Flow flow() const { return info(op).flow; }
  bool fallsThrough() const { return flow() == Flow::Next || flow() == Flow::Branch; }
  SwitchCase caseAt(uint32_t index) const;  // In verified code, keys ascend.
};

// Throws a VerifyError for an unknown opcode or an instruction that is cut short, neither of
// which verified code has.
Instruction decode(std::span<const uint8_t> code, uint32_t offset);

template <typename Visit>
void forEachInstruction(std::span<const uint8_t> code, Visit visit) {
  for (uint32_t offset = 0; offset < code.size();) {
    const Instruction instruction = decode(code, offset);
    visit(instruction);
    offset = instruction.next();
  }
}

// Visits each offset that the instruction names, repeats included; a switch's default comes last.
template <typename Visit>
void forEachTarget(const Instruction& instruction, Visit visit) {
  for (uint32_t i = 0; i < instruction.caseCount; ++i) visit(instruction.caseAt(i).target);
  const Format format = info(instruction.op).format;
  if (format == Format::Branch || instruction.flow() == Flow::Switch) visit(instruction.target);
}

// Visits the targets, then the next instruction if control can fall into it.
template <typename Visit>
void forEachSuccessor(const Instruction& instruction, Visit visit) {
  forEachTarget(instruction, visit);
  if (instruction.fallsThrough()) visit(instruction.next());
}

// In slots: a long or a double counts twice.
struct StackEffect {
  int pops;
  int pushes;
};

// `descriptor` is that of the field, method or call site that the instruction names, if any.
StackEffect stackEffect(const Instruction& instruction, std::string_view descriptor);

// One more than the last local that the instruction touches, or 0.
int localsNeeded(const Instruction& instruction);

}  // namespace freezevm::bytecode
