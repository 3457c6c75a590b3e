// The elements and the length of an array.
#include "gc/cards.h"
#include "vm/interpreter/barriers.h"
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

template <typename T>
void loadWithGuard(Operation* op, Slot* r, Thread& thread) {
  T* element = elementOf<T>(op, r);
  if (!element) return raiseBadAccess(op, r, thread);
  r[op->a] = loadGuarded({op, *frameOf(r), thread}, *element, std::is_pointer_v<T>);
  continueAt(op + 1, thread);
}

template <bool kGuarded, typename T>
[[gnu::always_inline]] inline void finishStore(Operation* op, Slot* r, Thread& thread, T& element,
                                               Slot value) {
  if constexpr (kGuarded) {
    storeGuarded({op, *frameOf(r), thread}, element, fromSlot<T>(value), std::is_pointer_v<T>);
    continueAt(op + 1, thread);
  } else {
    storePlain(element, fromSlot<T>(value));
    run(op + 1, r, thread);
  }
}

template <bool kGuarded, typename T>
void store(Operation* op, Slot* r, Thread& thread) {
  T* element = elementOf<T>(op, r);
  if (!element) return raiseBadAccess(op, r, thread);
  finishStore<kGuarded>(op, r, thread, *element, r[op->a]);
}

template <bool kGuarded>
void storeByteOrBoolean(Operation* op, Slot* r, Thread& thread) {
  auto* element = elementOf<int8_t>(op, r);
  if (!element) return raiseBadAccess(op, r, thread);
  const bool isBoolean = arrayOf(op, r)->klass()->element->kind == Kind::Boolean;
  finishStore<kGuarded>(op, r, thread, *element, isBoolean ? r[op->a] & 1 : r[op->a]);
}

template <bool kGuarded>
void storeReference(Operation* op, Slot* r, Thread& thread) {
  auto** element = elementOf<Object*>(op, r);
  if (!element) return raiseBadAccess(op, r, thread);
  auto* value = fromSlot<Object*>(r[op->a]);
  if (value && !value->klass()->isSubtypeOf(*arrayOf(op, r)->klass()->element)) {
    return raiseFault(op, r, thread, Fault::ArrayStore, value->classWord);
  }
  gc::markCard(element);
  finishStore<kGuarded>(op, r, thread, *element, r[op->a]);
}

template <bool kGuarded>
Handler storeFor(Opcode op) {
  if (op == Opcode::Aastore) return storeReference<kGuarded>;
  if (op == Opcode::Bastore) return storeByteOrBoolean<kGuarded>;
  return forStorageType(static_cast<Kind>(op - Opcode::Iastore),
                        []<typename T>() -> Handler { return store<kGuarded, T>; });
}

}  // namespace

// The typed families of opcodes are in the order of Kind.
Handler arrayLoad(Opcode op, bool guarded) {
  if (guarded && op == Opcode::Aaload) return loadWithGuard<Object*>;
  return forStorageType(static_cast<Kind>(op - Opcode::Iaload), [guarded]<typename T>() -> Handler {
    return guarded ? loadWithGuard<T> : load<T>;
  });
}

Handler arrayStore(Opcode op, bool guarded) {
  return guarded ? storeFor<true>(op) : storeFor<false>(op);
}

void arrayLength(Operation* op, Slot* r, Thread& thread) {
  const Array* array = arrayOf(op, r);
  if (!array) return raiseFault(op, r, thread, Fault::NullPointer);
  r[op->a] = toSlot(array->length);
  run(op + 1, r, thread);
}

}  // namespace freezevm::vm::handlers
