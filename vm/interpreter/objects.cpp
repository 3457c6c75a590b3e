// Making, testing, locking and throwing objects. Once quickened, `c` is the class.
#include "vm/heap/allocation.h"
#include "vm/interpreter/handler_support.h"
#include "vm/loading/resolve.h"
#include "vm/threads/monitor.h"

namespace freezevm::vm::handlers {
namespace {

Class* classOf(const Operation* op) { return expand<Class>(op->c); }

Object* operandOf(const Operation* op, const Slot* r) { return fromSlot<Object*>(r[op->b]); }

// The halves of the value are in `c` and `d`.
void loadLinkedConstant(Operation* op, Slot* r, Thread& thread) {
  r[op->a] = op->c | Slot{op->d} << 32;
  run(op + 1, r, thread);
}

[[gnu::noinline]] void newSlowly(Operation* op, Slot* r, Thread& thread) {
  frameOf(r)->at = op;
  finishWith(op, r, thread, allocateObject(thread, classOf(op)));
}

// `d` is the free list.
void newSmall(Operation* op, Slot* r, Thread& thread) {
  void* cell = thread.pop(op->d);
  if (!cell) return newSlowly(op, r, thread);
  r[op->a] = toSlot(formatObject(cell, *classOf(op)));
  run(op + 1, r, thread);
}

void newArray(Operation* op, Slot* r, Thread& thread) {
  frameOf(r)->at = op;
  finishWith(op, r, thread, allocateArray(thread, classOf(op), fromSlot<int32_t>(r[op->b])));
}

void newMultiArray(Operation* op, Slot* r, Thread& thread) {
  std::vector<int32_t> lengths(op->value);
  for (size_t i = 0; i < lengths.size(); ++i) lengths[i] = fromSlot<int32_t>(r[op->b + i]);
  frameOf(r)->at = op;
  const Result result = newNestedArrays(thread, classOf(op), lengths);
  if (result.exception) return raise(op, thread, result.exception);
  r[op->a] = result.value;
  continueAt(op + 1, thread);
}

void checkCast(Operation* op, Slot* r, Thread& thread) {
  const Object* object = operandOf(op, r);
  if (object && !object->klass()->isSubtypeOf(*classOf(op))) {
    return raiseFault(op, r, thread, Fault::ClassCast, object->classWord, op->c);
  }
  run(op + 1, r, thread);
}

void instanceOf(Operation* op, Slot* r, Thread& thread) {
  const Object* object = operandOf(op, r);
  r[op->a] = object && object->klass()->isSubtypeOf(*classOf(op));
  run(op + 1, r, thread);
}

void linkConstant(Operation* op, Slot* r, Thread& thread, uint16_t index) {
  Constant constant = resolveConstant(*methodOf(r).owner, index);
  if (constant.error) return raiseLinkError(op, r, thread, constant.error);
  if (constant.getter) {
    frameOf(r)->at = op;
    const Result got = call(thread, *constant.getter);
    if (got.exception) return raise(op, thread, got.exception);
    constant.value = got.value;
  }
  quicken(op, r, thread,
          {loadLinkedConstant, static_cast<uint32_t>(constant.value),
           static_cast<uint32_t>(constant.value >> 32)});
}

void linkNew(Operation* op, Slot* r, Thread& thread, uint16_t index) {
  const Resolved<Class> klass = resolveInstantiable(*methodOf(r).owner, index);
  if (!klass) return raiseLinkError(op, r, thread, klass.error);
  quicken(op, r, thread,
          {.handler = klass->instanceBytes <= gc::kMaxSmallBytes ? newSmall : newSlowly,
           .c = compress(klass.value),
           .d = static_cast<uint32_t>(gc::freeListOf(klass->heapKind(), klass->instanceBytes)),
           .needsInitialized = klass.value});
}

// Null passes both tests without the class being resolved.
void linkTypeTest(Operation* op, Slot* r, Thread& thread, const bytecode::Instruction& test) {
  const bool casts = test.op == Opcode::Checkcast;
  if (!operandOf(op, r)) {
    if (!casts) r[op->a] = 0;
    return continueAt(op + 1, thread);
  }
  const Resolved<Class> klass = resolveClass(*methodOf(r).owner, test.operand);
  if (!klass) return raiseLinkError(op, r, thread, klass.error);
  quicken(op, r, thread, {casts ? checkCast : instanceOf, compress(klass.value)});
}

void linkNewArray(Operation* op, Slot* r, Thread& thread, const bytecode::Instruction& making) {
  const Resolved<Class> klass = resolveArrayClass(*methodOf(r).owner, making);
  if (!klass) return raiseLinkError(op, r, thread, klass.error);
  const Handler handler = making.op == Opcode::Multianewarray ? newMultiArray : newArray;
  quicken(op, r, thread, {handler, compress(klass.value)});
}

}  // namespace

void linkObjectOperation(Operation* op, Slot* r, Thread& thread) {
  const bytecode::Instruction instruction = instructionOf(op, r);
  switch (instruction.op) {
    case Opcode::Ldc: return linkConstant(op, r, thread, instruction.operand);
    case Opcode::New: return linkNew(op, r, thread, instruction.operand);
    case Opcode::Checkcast:
    case Opcode::Instanceof: return linkTypeTest(op, r, thread, instruction);
    default: return linkNewArray(op, r, thread, instruction);
  }
}

void throwObject(Operation* op, Slot* r, Thread& thread) {
  if (!operandOf(op, r)) return raiseFault(op, r, thread, Fault::NullPointer);
  raise(op, thread, operandOf(op, r));
}

void enterMonitor(Operation* op, Slot* r, Thread& thread) {
  if (!operandOf(op, r)) return raiseFault(op, r, thread, Fault::NullPointer);
  monitorEnter(thread, operandOf(op, r));
  run(op + 1, r, thread);
}

void exitMonitor(Operation* op, Slot* r, Thread& thread) {
  if (!operandOf(op, r)) return raiseFault(op, r, thread, Fault::NullPointer);
  frameOf(r)->at = op;
  const Result result = monitorExit(thread, operandOf(op, r));
  if (result.exception) return raise(op, thread, result.exception);
  run(op + 1, r, thread);
}

}  // namespace freezevm::vm::handlers
