// The natives of jdk.internal.misc.Unsafe, but for its accesses (vm/callsites/unsafe_access.cpp).
// A static field's base is null, and its offset is its address.
#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "bytecode/unicode.h"
#include "vm/natives/memory.h"
#include "vm/vm.h"

namespace freezevm::vm::natives {
namespace {

template <bool kStatic>
Result offsetOfField(Thread& thread, Object*, Object& reflected) {
  const Field& field = reflectedField(reflected);
  if (field.isStatic() != kStatic) return throwNew(thread, "java/lang/IllegalArgumentException");
  return returning<int64_t>(field.offset);
}

Result baseOfField(Thread& thread, Object*, Object& reflected) {
  if (reflectedField(reflected).isStatic()) return returning<Object*>(nullptr);
  return throwNew(thread, "java/lang/IllegalArgumentException");
}

Result offsetOfName(Thread& thread, Object*, Class& owner, Object& name) {
  const Field* field = owner.declaredField(bytecode::toModifiedUtf8(charsOf(&name)));
  if (!field) return throwNew(thread, "java/lang/InternalError", toUtf8(&name));
  return returning<int64_t>(field->offset);
}

Result refuseNonArray(Thread& thread, const Class& klass) {
  return throwNew(thread, "java/lang/IllegalArgumentException", klass.javaName() + " is no array");
}

Result arrayBase(Thread& thread, Object*, Class& array) {
  return array.isArray() ? returning(kElementsOffset) : refuseNonArray(thread, array);
}

Result arrayScale(Thread& thread, Object*, Class& array) {
  return array.isArray() ? returning(sizeOf(array.element->kind)) : refuseNonArray(thread, array);
}

bool needsInitializing(Object*, Class& klass) { return klass.file && !klass.isInitialized(); }

Result initialize(Thread& thread, Object*, Class& klass) {
  return klass.file ? initializeClass(thread, &klass) : Result{};
}

Result allocateInstance(Thread& thread, Object*, Class& klass) {
  if (!klass.file || klass.isAbstract() || klass.isInterface()) {
    return throwNew(thread, "java/lang/InstantiationException", klass.javaName());
  }
  if (&klass == thread.vm.core().klass) {
    return throwNew(thread, "java/lang/IllegalAccessException", klass.javaName());
  }
  const Result initialized = initializeClass(thread, &klass);
  return initialized.exception ? initialized : newObject(thread, &klass);
}

Result throwException(Object*, Object& exception) { return throwing(&exception); }

// Native memory. Java has checked the sizes, and turns a 0 into an OutOfMemoryError.

int64_t allocateMemory(Object*, int64_t bytes) {
  return reinterpret_cast<intptr_t>(std::malloc(bytes));
}

int64_t reallocateMemory(Object*, int64_t address, int64_t bytes) {
  return reinterpret_cast<intptr_t>(std::realloc(addressOf(nullptr, address), bytes));
}

void freeMemory(Object*, int64_t address) { std::free(addressOf(nullptr, address)); }

void setMemory(Object*, Object* base, int64_t offset, int64_t bytes, int8_t value) {
  std::memset(addressOf(base, offset), value, bytes);
}

void copyMemory(Object*, Object* from, int64_t fromOffset, Object* to, int64_t toOffset,
                int64_t bytes) {
  std::memmove(addressOf(to, toOffset), addressOf(from, fromOffset), bytes);
}

void copySwapMemory(Object*, Object* from, int64_t fromOffset, Object* to, int64_t toOffset,
                    int64_t bytes, int64_t elementSize) {
  char* copy = addressOf(to, toOffset);
  std::memmove(copy, addressOf(from, fromOffset), bytes);
  for (int64_t at = 0; at < bytes; at += elementSize) {
    std::reverse(copy + at, copy + at + elementSize);
  }
}

int32_t loadAverage(Object*, Array& averages, int32_t count) {
  return getloadavg(averages.elements<double>(), count);
}

Result yes(Thread&, const Slot*) { return returning(true); }

constexpr Binding kUnsafeNatives[] = {
    {"jdk/internal/misc/Unsafe.objectFieldOffset0(Ljava/lang/reflect/Field;)J",
     bind<offsetOfField<false>>},
    {"jdk/internal/misc/Unsafe.objectFieldOffset1(Ljava/lang/Class;Ljava/lang/String;)J",
     bind<offsetOfName>},
    {"jdk/internal/misc/Unsafe.staticFieldOffset0(Ljava/lang/reflect/Field;)J",
     bind<offsetOfField<true>>},
    {"jdk/internal/misc/Unsafe.staticFieldBase0(Ljava/lang/reflect/Field;)Ljava/lang/Object;",
     bind<baseOfField>},
    {"jdk/internal/misc/Unsafe.arrayBaseOffset0(Ljava/lang/Class;)I", bind<arrayBase>},
    {"jdk/internal/misc/Unsafe.arrayIndexScale0(Ljava/lang/Class;)I", bind<arrayScale>},
    {"jdk/internal/misc/Unsafe.shouldBeInitialized0(Ljava/lang/Class;)Z", bind<needsInitializing>},
    {"jdk/internal/misc/Unsafe.ensureClassInitialized0(Ljava/lang/Class;)V", bind<initialize>},
    {"jdk/internal/misc/Unsafe.allocateInstance(Ljava/lang/Class;)Ljava/lang/Object;",
     bind<allocateInstance>},
    {"jdk/internal/misc/Unsafe.throwException(Ljava/lang/Throwable;)V", bind<throwException>},
    {"jdk/internal/misc/Unsafe.allocateMemory0(J)J", bind<allocateMemory>},
    {"jdk/internal/misc/Unsafe.reallocateMemory0(JJ)J", bind<reallocateMemory>},
    {"jdk/internal/misc/Unsafe.freeMemory0(J)V", bind<freeMemory>},
    {"jdk/internal/misc/Unsafe.setMemory0(Ljava/lang/Object;JJB)V", bind<setMemory>},
    {"jdk/internal/misc/Unsafe.copyMemory0(Ljava/lang/Object;JLjava/lang/Object;JJ)V",
     bind<copyMemory>},
    {"jdk/internal/misc/Unsafe.copySwapMemory0(Ljava/lang/Object;JLjava/lang/Object;JJJ)V",
     bind<copySwapMemory>},
    {"jdk/internal/misc/Unsafe.getLoadAverage0([DI)I", bind<loadAverage>},
    {"java/util/concurrent/atomic/AtomicLong.VMSupportsCS8()Z", yes},
};

}  // namespace

Field& reflectedField(Object& reflected) {
  const Class& klass = *reflected.klass();
  Class& owner = *classOfMirror(reflected.at<Object*>(klass.declaredField("clazz")->offset));
  const auto offset = reflected.at<uint32_t>(klass.declaredField("slot")->offset);
  return *std::ranges::find(owner.fields, offset, &Field::offset);
}

std::span<const Binding> unsafeNatives() { return kUnsafeNatives; }

}  // namespace freezevm::vm::natives
