// The elements and the length of an array.
#include "vm/interpreter/handler_support.h"

namespace freezevm::vm::handlers {
namespace {

Array* arrayOf(const Operation* op, const Slot* r) { return fromSlot<Array*>(r[op->b]); }

// Null if the array is null or the index is out of bounds.
template <typename T>
T* elementOf(const Operation* op, const Slot* r) {
  Array* array = arrayOf(op, r);
  const auto index = fromSlot<uint32_t>(r[op->c]);
  if (!array || index >= static_cast<uint32_t>(array->length)) [[unlikely]] {
    return nullptr;
  }
  return array->elements<T>() + index;
}

[[gnu::noinline]] void raiseBadAccess(Operation* op, Slot* r, Thread& thread) {
  const Array* array = arrayOf(op, r);
  if (!array) return raiseFault(op, r, thread, Fault::NullPointer);
  raiseFault(op, r, thread, Fault::Index, fromSlot<int32_t>(r[op->c]), array->length);
}

template <typename T>
void load(Operation* op, Slot* r, Thread& thread) {
  const T* element = elementOf<T>(op, r);
  if (!element) return raiseBadAccess(op, r, thread);
  r[op->a] = toSlot(loadPlain(*element));
  run(op + 1, r, thread);
}

void loadGuarded(Operation* op, Slot* r, Thread& thread) {
  auto** element = elementOf<Object*>(op, r);
  if (!element) return raiseBadAccess(op, r, thread);
  r[op->a] = toSlot(loadGuardedReference(thread, *element));
  run(op + 1, r, thread);
}

template <typename T>
void store(Operation* op, Slot* r, Thread& thread) {
  T* element = elementOf<T>(op, r);
  if (!element) return raiseBadAccess(op, r, thread);
  storePlain(*element, fromSlot<T>(r[op->a]));
  run(op + 1, r, thread);
}

void storeByteOrBoolean(Operation* op, Slot* r, Thread& thread) {
  auto* element = elementOf<int8_t>(op, r);
  if (!element) return raiseBadAccess(op, r, thread);
  const bool isBoolean = arrayOf(op, r)->klass()->element->kind == Kind::Boolean;
  storePlain(*element, fromSlot<int8_t>(isBoolean ? r[op->a] & 1 : r[op->a]));
  run(op + 1, r, thread);
}

void storeReference(Operation* op, Slot* r, Thread& thread) {
  auto** element = elementOf<Object*>(op, r);
  if (!element) return raiseBadAccess(op, r, thread);
  auto* value = fromSlot<Object*>(r[op->a]);
  if (value && !value->klass()->isSubtypeOf(*arrayOf(op, r)->klass()->element)) {
    return raiseFault(op, r, thread, Fault::ArrayStore, value->classWord);
  }
  storePlain(*element, value);
  run(op + 1, r, thread);
}

}  // namespace

// The typed families of opcodes are in the order of Kind.
Handler arrayLoad(Opcode op, const Options& options) {
  if (op == Opcode::Aaload && guardsReferenceLoads(options)) return loadGuarded;
  return forStorageType(static_cast<Kind>(op - Opcode::Iaload),
                        []<typename T>() -> Handler { return load<T>; });
}

Handler arrayStore(Opcode op) {
  if (op == Opcode::Aastore) return storeReference;
  if (op == Opcode::Bastore) return storeByteOrBoolean;
  return forStorageType(static_cast<Kind>(op - Opcode::Iastore),
                        []<typename T>() -> Handler { return store<T>; });
}

void arrayLength(Operation* op, Slot* r, Thread& thread) {
  const Array* array = arrayOf(op, r);
  if (!array) return raiseFault(op, r, thread, Fault::NullPointer);
  r[op->a] = toSlot(array->length);
  run(op + 1, r, thread);
}

}  // namespace freezevm::vm::handlers
