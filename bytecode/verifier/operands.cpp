// One check for each operand format.
#include "bytecode/verifier/operands.h"

#include <fmt/core.h>

#include "bytecode/descriptor.h"
#include "bytecode/verifier/budget.h"

namespace freezevm::bytecode {
namespace {

using enum Opcode;

void expectTag(const ConstantPool& pool, int index, Tag tag) {
  if (pool.tag(index) == tag) return;
  reject(fmt::format("expected {} at constant {}, found {}", nameOf(tag), index,
                     nameOf(pool.tag(index))));
}

void checkConstant(const ConstantPool& pool, const Instruction& instruction) {
  const int index = instruction.operand;
  const Tag tag = pool.tag(index);
  if (!pool.isLoadable(index)) {
    reject(fmt::format("constant {} is {}, which cannot be loaded", index, nameOf(tag)));
  }
  const bool takesTwo = tag == Tag::Long || tag == Tag::Double ||
                        (tag == Tag::Dynamic && slotCount(pool.descriptor(index)) == 2);
  if (takesTwo != (instruction.encoded == Ldc2W)) {
    reject("longs and doubles, and no other constants, are loaded by ldc2_w");
  }
}

void checkClass(const ConstantPool& pool, const Instruction& instruction) {
  expectTag(pool, instruction.operand, Tag::Class);
  const auto dimensions =
      static_cast<int>(pool.className(instruction.operand).find_first_not_of('['));
  if (instruction.op == New && dimensions > 0) reject("new cannot make an array");
  if (instruction.op == Anewarray && dimensions == kMaxArrayDimensions) {
    reject("an array cannot have more than 255 dimensions");
  }
  if (instruction.op == Multianewarray &&
      (instruction.second == 0 || instruction.second > dimensions)) {
    reject(fmt::format("cannot make {} dimensions of an array type that has {}", instruction.second,
                       dimensions));
  }
}

void checkCall(const ClassFile& owner, const Instruction& instruction) {
  const ConstantPool& pool = owner.pool;
  const int index = instruction.operand;
  const bool takesEither = instruction.op != Invokevirtual && owner.majorVersion >= 52;
  if (!takesEither || pool.tag(index) != Tag::InterfaceMethodref) {
    expectTag(pool, index, Tag::Methodref);
  }
  if (instruction.op != Invokespecial && pool.member(index).name == "<init>") {
    reject("only invokespecial can call a constructor");
  }
}

void checkInterfaceCall(const ConstantPool& pool, const Instruction& instruction) {
  expectTag(pool, instruction.operand, Tag::InterfaceMethodref);
  const int slots = 1 + parameterSlots(pool.descriptor(instruction.operand));
  if (instruction.second != slots) {
    reject(fmt::format("the arguments take {} slots, not {}", slots, instruction.second));
  }
}

void checkPadding(const Code& code, const Instruction& instruction, uint32_t from) {
  for (uint32_t at = instruction.offset + from; at < instruction.next(); ++at) {
    if (code.bytes[at] != 0) reject("the unused operand bytes are not zero");
  }
}

void checkKeysAscend(const Instruction& instruction) {
  for (uint32_t i = 1; i < instruction.caseCount; ++i) {
    if (instruction.caseAt(i - 1).key >= instruction.caseAt(i).key) {
      reject("the keys do not ascend");
    }
  }
}

}  // namespace

void checkOperands(const ClassFile& owner, const Code& code, const Instruction& instruction) {
  const ConstantPool& pool = owner.pool;
  switch (info(instruction.op).format) {
    case Format::NarrowConstant: checkConstant(pool, instruction); break;
    case Format::Class:
    case Format::MultiArray: checkClass(pool, instruction); break;
    case Format::Field: expectTag(pool, instruction.operand, Tag::Fieldref); break;
    case Format::Method: checkCall(owner, instruction); break;
    case Format::InterfaceMethod:
      checkInterfaceCall(pool, instruction);
      checkPadding(code, instruction, 4);
      break;
    case Format::CallSite:
      expectTag(pool, instruction.operand, Tag::InvokeDynamic);
      checkPadding(code, instruction, 3);
      break;
    case Format::ArrayType:
      if (static_cast<size_t>(instruction.operand - kFirstArrayType) >= kArrayTypes.size()) {
        reject(fmt::format("unknown array type {}", instruction.operand));
      }
      break;
    case Format::LookupSwitch: checkKeysAscend(instruction); break;
    default: break;
  }
}

void checkLocal(const Code& code, const Instruction& instruction) {
  if (localsNeeded(instruction) <= code.maxLocals) return;
  reject(fmt::format("local {} is beyond the limit of {} locals", instruction.operand,
                     code.maxLocals));
}

}  // namespace freezevm::bytecode
