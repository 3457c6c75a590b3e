// Making objects and arrays, with the barriers that hide them until they are made.
#include "vm/heap/allocation.h"

#include <optional>
#include <utility>
#include <vector>

#include "gc/cards.h"
#include "vm/heap/array_copy.h"
#include "vm/runtime.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// Dead operands go after each collection, for the sake of the next, and before giving up.
[[gnu::noinline]] void* allocateAfterRefill(Thread& thread, gc::Kind kind, size_t bytes) {
  thread_local uint64_t collectionsSeen = 0;
  void* cell = thread.allocate(kind, bytes);
  if (cell && collectionsSeen == gc::collectionCount()) return cell;
  collectionsSeen = gc::collectionCount();
  clearDeadOperands(thread);
  return cell ? cell : thread.allocate(kind, bytes);
}

void* allocateCell(Thread& thread, gc::Kind kind, size_t bytes) {
  void* cell = bytes <= gc::kMaxSmallBytes ? thread.pop(gc::freeListOf(kind, bytes)) : nullptr;
  return cell ? cell : allocateAfterRefill(thread, kind, bytes);
}

thread_local bool lateAllocationFailed = false;

void* allocateCellLate(Thread& thread, gc::Kind kind, size_t bytes) {
  if (void* cell = lateAllocationFailed ? nullptr : allocateCell(thread, kind, bytes)) return cell;
  lateAllocationFailed = true;
  if (void* cell = thread.allocateBeyondLimit(kind, bytes)) return cell;
  thread.vm.write(2, "freezevm: the system is out of memory\n");
  thread.vm.halt(1);
}

Result withAllocationBarrier(Thread& thread, Result made) {
  if (!made.exception && thread.vm.options().freeze.fencesNativeAllocations) {
    fence(thread, Fence::StoreStore, Cause::Allocation);
  }
  return made;
}

Result allocateDimensions(Thread& thread, Class& arrayClass, std::span<const int32_t> lengths) {
  const Result outer = allocateArray(thread, &arrayClass, lengths.front());
  if (outer.exception || lengths.size() == 1) return outer;
  for (int32_t i = 0; i < lengths.front(); ++i) {
    const Result inner = allocateDimensions(thread, *arrayClass.element, lengths.subspan(1));
    if (inner.exception) return inner;
    gc::storeReference(outer.as<Array*>()->elements<Object*>()[i], inner.as<Object*>());
  }
  return outer;
}

}  // namespace

Result allocateObject(Thread& thread, Class* klass) {
  void* cell = allocateCell(thread, klass->heapKind(), klass->instanceBytes);
  return cell ? returning(formatObject(cell, *klass)) : throwOutOfMemory(thread);
}

Result allocateArray(Thread& thread, Class* arrayClass, int32_t length) {
  if (length < 0) return throwFault(thread, Fault::NegativeSize, length);
  if (length > kMaxArrayLength) {
    return throwOutOfMemory(thread, "Requested array size exceeds VM limit");
  }
  void* cell = allocateCell(thread, arrayClass->heapKind(), arrayBytes(*arrayClass, length));
  return cell ? returning(formatArray(cell, *arrayClass, length)) : throwOutOfMemory(thread);
}

Result allocateObjectLate(Thread& thread, Class* klass) {
  void* cell = allocateCellLate(thread, klass->heapKind(), klass->instanceBytes);
  return returning(formatObject(cell, *klass));
}

Result allocateArrayLate(Thread& thread, Class* arrayClass, int32_t length) {
  void* cell = allocateCellLate(thread, arrayClass->heapKind(), arrayBytes(*arrayClass, length));
  return returning(formatArray(cell, *arrayClass, length));
}

Object* takeLateFailure(Thread& thread) {
  return std::exchange(lateAllocationFailed, false) ? throwOutOfMemory(thread).exception : nullptr;
}

Result newObject(Thread& thread, Class* klass) {
  return withAllocationBarrier(thread, allocateObject(thread, klass));
}

Result newArray(Thread& thread, Class* arrayClass, int32_t length) {
  return withAllocationBarrier(thread, allocateArray(thread, arrayClass, length));
}

Result newNestedArrays(Thread& thread, Class* arrayClass, std::span<const int32_t> lengths) {
  for (const int32_t length : lengths) {
    if (length < 0) return throwFault(thread, Fault::NegativeSize, length);
  }
  return withAllocationBarrier(thread, allocateDimensions(thread, *arrayClass, lengths));
}

// The lengths are copied, since a pointer into their array would not keep it alive.
Result newMultiArray(Thread& thread, Class* arrayClass, Object* lengths) {
  auto* array = static_cast<Array*>(lengths);
  const std::vector copy(array->elements<int32_t>(), array->elements<int32_t>() + array->length);
  return newNestedArrays(thread, arrayClass, copy);
}

Result cloneObject(Thread& thread, Object* object) {
  const Result copy = allocateClone(thread, object);
  // Pairs with the loads of a reader that depend on the copy's address.
  if (!copy.exception) fence(thread, Fence::StoreStore, Cause::Allocation);
  return copy;
}

Result allocateClone(Thread& thread, Object* object) {
  Class& klass = *object->klass();
  if (!klass.isSubtypeOf(*thread.vm.core().cloneable)) {
    return throwNew(thread, "java/lang/CloneNotSupportedException", klass.javaName());
  }
  const int32_t length = klass.isArray() ? static_cast<Array*>(object)->length : 0;
  const Result copy =
      klass.isArray() ? allocateArray(thread, &klass, length) : allocateObject(thread, &klass);
  if (copy.exception) return copy;
  const size_t bytes = klass.isArray() ? arrayBytes(klass, length) : klass.instanceBytes;
  uint64_t* words = &copy.as<Object*>()->at<uint64_t>(kHeaderBytes);
  const size_t count = (bytes - kHeaderBytes + 7) / 8;
  std::optional<gc::BulkStore> marks;
  if (klass.hasReferences && bytes > gc::kMaxSmallBytes) marks.emplace(words, words + count);
  // The copy loads the finals, so it has their fences. Both pair with the original's freeze.
  const bool fencesFinals =
      thread.vm.options().freeze.reads == Reads::FenceFinals && !klass.isArray();
  if (fencesFinals) fence(thread, Fence::Acquire, Cause::Reader);
  copyWords(words, &object->at<uint64_t>(kHeaderBytes), count);
  if (fencesFinals) fence(thread, Fence::Acquire, Cause::Reader);
  gc::keepAlive(object);
  if (thread.pages) closePage(thread, copy.as<Object*>());
  return copy;
}

void seal(Thread& thread, Object* object) {
  // Pairs with the loads of a reader that depend on the object's address.
  fence(thread, Fence::StoreStore, Cause::Allocation);
  if (thread.pages) closePage(thread, object);
}

void freeze(Thread& thread, Object* object) {
  if (thread.pages) {
    closePage(thread, object);
  } else {
    fence(thread, thread.vm.options().freezeFence(), Cause::Freeze);
  }
}

}  // namespace freezevm::vm
