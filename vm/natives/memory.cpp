// The natives that access and order memory: Memory, Freeze, and those behind VarHandles.
#include "vm/natives/memory.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <vector>

#include "bytecode/unicode.h"
#include "gc/cards.h"
#include "vm/callsites/var_handle.h"
#include "vm/execution/stack_trace.h"
#include "vm/natives/binding.h"
#include "vm/vm.h"

namespace freezevm::vm::natives {
namespace {

// Accesses. C++ takes an order that is not a constant as sequentially consistent, so loads and
// stores branch on it. An update may always be that strong.

template <typename T>
std::atomic_ref<T> cellAt(Object* base, int64_t offset) {
  return std::atomic_ref(*reinterpret_cast<T*>(addressOf(base, offset)));
}

// Only a plain access of a number through Unsafe can be. Every object is aligned for any value.
template <typename T>
bool isMisaligned(int64_t offset) {
  return offset % alignof(T) != 0;
}

template <typename T>
using BytesOf = std::array<char, alignof(T)>;

template <typename T>
T loaded(Thread& thread, T value) {
  if constexpr (std::is_pointer_v<T>) {
    if (thread.pages) touchPage(thread, value);
  }
  return value;
}

// The cell that a value is about to be stored in.
template <typename T>
std::atomic_ref<T> cellToWrite(Object* base, int64_t offset) {
  if constexpr (std::is_pointer_v<T>) gc::markCard(addressOf(base, offset));
  return cellAt<T>(base, offset);
}

template <typename T>
T get(Thread& thread, Object* base, int64_t offset, Order order) {
  if (isMisaligned<T>(offset)) {
    BytesOf<T> bytes{};
    std::copy_n(addressOf(base, offset), bytes.size(), bytes.begin());
    return std::bit_cast<T>(bytes);
  }
  const auto cell = cellAt<T>(base, offset);
  if (order > Order::Opaque) countAccess(thread, Counted::AcquireLoad);
  return loaded(thread,
                order <= Order::Opaque ? cell.load(std::memory_order_relaxed) : cell.load());
}

template <typename T>
void put(Thread& thread, Object* base, int64_t offset, T value, Order order) {
  if (isMisaligned<T>(offset)) {
    std::ranges::copy(std::bit_cast<BytesOf<T>>(value), addressOf(base, offset));
    return;
  }
  const auto cell = cellToWrite<T>(base, offset);
  switch (order) {
    case Order::Volatile: countAccess(thread, Counted::VolatileStore); return cell.store(value);
    case Order::Release:
      countAccess(thread, Counted::ReleaseStore);
      return cell.store(value, std::memory_order_release);
    default: return cell.store(value, std::memory_order_relaxed);
  }
}

template <typename T>
T compareAndExchange(Thread& thread, Object* base, int64_t offset, T expected, T desired) {
  countAccess(thread, Counted::Update);
  cellToWrite<T>(base, offset).compare_exchange_strong(expected, desired);
  return loaded(thread, expected);
}

template <typename T>
T getAndSet(Thread& thread, Object* base, int64_t offset, T value) {
  countAccess(thread, Counted::Update);
  return loaded(thread, cellToWrite<T>(base, offset).exchange(value));
}

template <typename T>
T getAndAdd(Thread& thread, Object* base, int64_t offset, T delta) {
  countAccess(thread, Counted::Update);
  return cellAt<T>(base, offset).fetch_add(delta);
}

template <Fence kKind>
void programFence(Thread& thread) {
  fence(thread, kKind, Cause::Program);
}

void freezeObject(Thread& thread, Object& object) { freeze(thread, &object); }
void ignore() {}

// Finding fields.

Result fieldOffset(Thread& thread, Class& holder, Object& name) {
  const Field* field = holder.findField(toUtf8(&name));
  if (!field) return throwNew(thread, "java/lang/NoSuchFieldError", toUtf8(&name));
  return returning<int64_t>(field->offset);
}

Class* callerOfLookup(Thread& thread) { return captureStackTrace(thread, 2).back().method->owner; }

bool isInLibrary(Class& klass) { return klass.fromLibrary; }

int64_t findField(Class& holder, Object& name, Class& type) {
  return compress(holder.findField(bytecode::toModifiedUtf8(charsOf(&name)), type.descriptor()));
}

int32_t modifiersOf(int64_t field) { return expand<Field>(field)->access; }
Class* ownerOf(int64_t field) { return expand<Field>(field)->owner; }

Result locate(Thread& thread, int64_t address) {
  const Field& field = *expand<Field>(address);
  const Result initialized = field.isStatic() ? initializeClass(thread, field.owner) : Result{};
  return initialized.exception ? initialized : returning<int64_t>(field.offset);
}

int32_t shapeOf(int32_t coordinates, Class& type) {
  return callsites::varHandleShape(coordinates, type.kind);
}

int32_t unboxingsOf(Class& type) { return callsites::varHandleUnboxings(type.descriptor()); }

constexpr Binding kMemoryNatives[] = {
    {"freezevm/internal/Memory.getBoolean", bind<get<uint8_t>>},
    {"freezevm/internal/Memory.getByte", bind<get<int8_t>>},
    {"freezevm/internal/Memory.getChar", bind<get<uint16_t>>},
    {"freezevm/internal/Memory.getShort", bind<get<int16_t>>},
    {"freezevm/internal/Memory.getInt", bind<get<int32_t>>},
    {"freezevm/internal/Memory.getLong", bind<get<int64_t>>},
    {"freezevm/internal/Memory.getFloat", bind<get<int32_t>>},
    {"freezevm/internal/Memory.getDouble", bind<get<int64_t>>},
    {"freezevm/internal/Memory.getReference", bind<get<Object*>>},
    {"freezevm/internal/Memory.putBoolean", bind<put<bool>>},
    {"freezevm/internal/Memory.putByte", bind<put<int8_t>>},
    {"freezevm/internal/Memory.putChar", bind<put<int16_t>>},
    {"freezevm/internal/Memory.putShort", bind<put<int16_t>>},
    {"freezevm/internal/Memory.putInt", bind<put<int32_t>>},
    {"freezevm/internal/Memory.putLong", bind<put<int64_t>>},
    {"freezevm/internal/Memory.putFloat", bind<put<int32_t>>},
    {"freezevm/internal/Memory.putDouble", bind<put<int64_t>>},
    {"freezevm/internal/Memory.putReference", bind<put<Object*>>},
    {"freezevm/internal/Memory.compareAndExchangeByte", bind<compareAndExchange<int8_t>>},
    {"freezevm/internal/Memory.compareAndExchangeShort", bind<compareAndExchange<int16_t>>},
    {"freezevm/internal/Memory.compareAndExchangeInt", bind<compareAndExchange<int32_t>>},
    {"freezevm/internal/Memory.compareAndExchangeLong", bind<compareAndExchange<int64_t>>},
    {"freezevm/internal/Memory.compareAndExchangeReference", bind<compareAndExchange<Object*>>},
    {"freezevm/internal/Memory.getAndSetByte", bind<getAndSet<int8_t>>},
    {"freezevm/internal/Memory.getAndSetShort", bind<getAndSet<int16_t>>},
    {"freezevm/internal/Memory.getAndSetInt", bind<getAndSet<int32_t>>},
    {"freezevm/internal/Memory.getAndSetLong", bind<getAndSet<int64_t>>},
    {"freezevm/internal/Memory.getAndSetReference", bind<getAndSet<Object*>>},
    {"freezevm/internal/Memory.getAndAddInt", bind<getAndAdd<int32_t>>},
    {"freezevm/internal/Memory.getAndAddLong", bind<getAndAdd<int64_t>>},
    {"freezevm/internal/Memory.fieldOffset", bind<fieldOffset>},
    {"freezevm/internal/Sink.consume", bind<ignore>},
    {"freezevm/Freeze.freeze", bind<freezeObject>},
    {"java/lang/invoke/VarHandle.fullFence", bind<programFence<Fence::Full>>},
    {"java/lang/invoke/VarHandle.acquireFence", bind<programFence<Fence::Acquire>>},
    {"java/lang/invoke/VarHandle.releaseFence", bind<programFence<Fence::Release>>},
    {"java/lang/invoke/VarHandle.loadLoadFence", bind<programFence<Fence::Acquire>>},
    {"java/lang/invoke/VarHandle.storeStoreFence", bind<programFence<Fence::StoreStore>>},
    {"jdk/internal/misc/Unsafe.fullFence()V", bind<programFence<Fence::Full>>},
    {"jdk/internal/misc/Unsafe.loadFence()V", bind<programFence<Fence::Acquire>>},
    {"jdk/internal/misc/Unsafe.storeFence()V", bind<programFence<Fence::Release>>},
    {"jdk/internal/misc/Unsafe.storeStoreFence", bind<programFence<Fence::StoreStore>>},
    {"java/lang/invoke/VarHandle.shapeOf", bind<shapeOf>},
    {"java/lang/invoke/VarHandle.unboxingsOf", bind<unboxingsOf>},
    {"java/lang/invoke/MethodHandles.callerOfLookup", bind<callerOfLookup>},
    {"java/lang/invoke/MethodHandles.isInLibrary", bind<isInLibrary>},
    {"java/lang/invoke/MethodHandles$Lookup.findField", bind<findField>},
    {"java/lang/invoke/MethodHandles$Lookup.modifiersOf", bind<modifiersOf>},
    {"java/lang/invoke/MethodHandles$Lookup.ownerOf", bind<ownerOf>},
    {"java/lang/invoke/MethodHandles$Lookup.locate", bind<locate>},
};

}  // namespace

std::span<const Binding> memoryNatives() {
  static const auto* const all = [] {
    auto* bindings = new std::vector<Binding>;  // Never freed: threads may run on during exit.
    for (const auto table :
         {std::span<const Binding>(kMemoryNatives), unsafeNatives(), methodHandleNatives()}) {
      bindings->insert(bindings->end(), table.begin(), table.end());
    }
    return bindings;
  }();
  return *all;
}

}  // namespace freezevm::vm::natives
