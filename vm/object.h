// The layout of objects and arrays, and the values that pass between Java and C++.
//
// The runtime relies on these members of the class library, and on no others. The JDK's classes get
// them from the patches in vm/jdklib.
//
//   String     final char[] value. Or else final byte[] value, and final byte coder: 0 for Latin-1,
//              1 for UTF-16. See vm/heap/strings.h.
//   Class      final long handle, the vm::Class*. Other fields start as zero, but for
//              classLoader and componentType, where there are such.
//              Literals and mirrors are made without a constructor, before their classes are
//              initialised, so either they need no static initialiser or Boot runs it.
//   Throwable  String detailMessage, set directly on the one OutOfMemoryError that is made without
//              a constructor when nothing else fits; so all other fields must work while null.
//              A class that the VM throws has a constructor (String), which may get null, and
//              ExceptionInInitializerError has (Throwable).
//   Thread     volatile int parkWord, which only C++ touches; volatile boolean interrupted;
//              volatile int status, an ordinal of Thread.State, which C++ sets while the thread
//              blocks and puts back to RUNNABLE, and Java sets at start and exit.
//              private Thread(String name, boolean daemon) describes a thread that C++ started.
//              It is already the current thread while that constructor runs.
//              run() is called on a started thread, and then private void exit(Throwable), with
//              the uncaught exception or null: it reports that, and wakes those who join.
//   Runtime    static void runShutdownHooks(), if it exists, is called after main and the other
//              non-daemon threads have ended, provided that Runtime was ever initialised.
//   Boot       static void start(), if java.lang has this class, is called before all other code.
#pragma once

#include <atomic>
#include <bit>
#include <cstdint>
#include <type_traits>

namespace freezevm::vm {

struct Class;

// A plain Java access. Programs may race on it, so to C++ it is a relaxed atomic.
template <typename T>
T loadPlain(const T& place) {
  return std::atomic_ref(const_cast<T&>(place)).load(std::memory_order_relaxed);
}

template <typename T>
void storePlain(T& place, std::type_identity_t<T> value) {
  std::atomic_ref(place).store(value, std::memory_order_relaxed);
}

// Permanent memory lies below 2 GiB, so a pointer into it fits 32 bits.
inline uint32_t compress(const void* permanent) { return reinterpret_cast<uintptr_t>(permanent); }

template <typename T>
T* expand(uint32_t compressed) {
  return reinterpret_cast<T*>(uintptr_t{compressed});
}

struct alignas(8) Object {
  uint32_t classWord;
  uint32_t lockWord;  // See vm/threads/monitor.h.

  Class* klass() const { return expand<Class>(loadPlain(classWord)); }

  // The field at a byte offset from the start of the object.
  template <typename T>
  T& at(size_t offset) {
    return *reinterpret_cast<T*>(reinterpret_cast<char*>(this) + offset);
  }
};

constexpr uint32_t kClassOffset = 0;
constexpr uint32_t kLockOffset = 4;
constexpr uint32_t kHeaderBytes = 8;
constexpr uint32_t kLengthOffset = 8;
constexpr uint32_t kElementsOffset = 16;

struct Array : Object {
  int32_t length;

  template <typename T>
  T* elements() {
    return &at<T>(kElementsOffset);
  }
};

// Objects never move, so the address serves. The result is not negative.
inline int32_t identityHash(const Object* object) {
  return (reinterpret_cast<uintptr_t>(object) * 0x9E3779B97F4A7C15) >> 33;
}

// An argument, local or operand. A long or double takes two and lies in the first. An int or float
// lies in the low half, and the high half is unspecified.
using Slot = uint64_t;

template <typename T>
Slot toSlot(T value) {
  if constexpr (std::is_pointer_v<T>) {
    return reinterpret_cast<uintptr_t>(value);
  } else if constexpr (sizeof(T) == 8) {
    return std::bit_cast<Slot>(value);
  } else if constexpr (std::is_same_v<T, float>) {
    return std::bit_cast<uint32_t>(value);
  } else {
    return static_cast<uint32_t>(static_cast<int32_t>(value));
  }
}

template <typename T>
T fromSlot(Slot slot) {
  if constexpr (std::is_pointer_v<T>) {
    return reinterpret_cast<T>(slot);
  } else if constexpr (sizeof(T) == 8) {
    return std::bit_cast<T>(slot);
  } else if constexpr (std::is_same_v<T, float>) {
    return std::bit_cast<float>(static_cast<uint32_t>(slot));
  } else {
    return static_cast<T>(static_cast<int32_t>(slot));
  }
}

// What anything that can throw returns, in two registers. `Result{}` is a normal void return.
struct Result {
  Slot value;
  Object* exception;

  template <typename T>
  T as() const {
    return fromSlot<T>(value);
  }
};

template <typename T>
Result returning(T value) {
  return {toSlot(value), nullptr};
}

inline Result throwing(Object* exception) { return {0, exception}; }

}  // namespace freezevm::vm
