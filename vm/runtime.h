// The operations that both engines leave to C++, and the one way for a room of vm/ to call a room
// above it. Compiled code calls many of them directly, so those take the thread and at most five
// integers or pointers. The operations on monitors are in vm/threads/monitor.h.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "vm/class.h"
#include "vm/link_error.h"
#include "vm/object.h"

namespace freezevm::vm {

// Calls

// Runs this very method on whichever engine is due. The caller has initialised its class.
Result invoke(Thread& thread, Method& method, const Slot* arguments);

// For C++ callers: initialises the class of a static method, and dispatches on the receiver of any
// other. A long or a double is followed by a spare slot.
Result call(Thread& thread, Method& method, std::initializer_list<Slot> arguments = {});

// Likewise, by name. A missing class or method is thrown.
Result call(Thread& thread, std::string_view className, std::string_view name,
            std::string_view descriptor, std::initializer_list<Slot> arguments = {});

// Initialises the class, makes an instance, and runs the constructor that has this descriptor.
Result construct(Thread& thread, Class& klass, std::string_view descriptor = "()V",
                 std::initializer_list<Slot> arguments = {});

// Gives the Method*, and fills the receiver class's itable.
Result selectInterfaceMethod(Thread& thread, Class* receiver, Method* declared);

// Classes

// JLS 12.4.2. Returns at once if the class is initialised, or this thread is initialising it.
Result initializeClass(Thread& thread, Class* klass);

// Whether the class is initialised, after doing so if that takes no Java code and no waiting. A
// compiler holds the Vm's lock, so this is the only way in which it may initialise a class.
bool initializeIfTrivial(Class& klass);

// Gives 0 or 1.
Result isSubtype(Thread& thread, Class* sub, Class* super);

// Gives a new class's methods their entries. The caller holds the Vm's lock.
void onClassLoaded(Class& klass);

// The one string with this text. It lives for good. Any thread may call this.
Object* intern(Vm& vm, std::u16string_view text);

// Threads

// The thread's java.lang.Thread, made on first use.
Result currentThread(Thread& thread);

// Keeps the interpreter's popped operands from holding objects alive. The thread itself calls this:
// around collections, and before it blocks.
void clearDeadOperands(Thread& thread);

// Allocation

constexpr int32_t kMaxArrayLength = INT32_MAX - 2;  // As in HotSpot.

// These two leave the allocation barrier to the caller, except that they issue a StoreStore fence
// whenever they throw. The class is initialised, or being so. A negative length is thrown.
Result allocateObject(Thread& thread, Class* klass);
Result allocateArray(Thread& thread, Class* arrayClass, int32_t length);

// The same, followed by the allocation barrier.
Result newObject(Thread& thread, Class* klass);
Result newArray(Thread& thread, Class* arrayClass, int32_t length);

// `lengths` is an int[]. The allocation barrier is included.
Result newMultiArray(Thread& thread, Class* arrayClass, Object* lengths);

// Checks for Cloneable. A StoreStore fence follows the copy, in the place of a freeze.
Result cloneObject(Thread& thread, Object* object);

// System.arraycopy, with all its checks. No element is ever torn.
Result arrayCopy(Thread& thread, Object* from, int32_t fromIndex, Object* to, int32_t toIndex,
                 int32_t count);

// Final fields

// A freeze as the options have it: a barrier of the chosen strength, or closePage.
void freeze(Thread& thread, Object* object);

// The freeze of --freeze=paged, and what follows each reference load there. Neither throws.
Result closePage(Thread& thread, Object* frozen);
Result touchPage(Thread& thread, Object* loadedOrNull);

// Exceptions

constexpr std::string_view kOutOfMemoryError = "java/lang/OutOfMemoryError";
constexpr std::string_view kStackOverflowError = "java/lang/StackOverflowError";

enum class Fault : uint8_t {
  NullPointer,
  Index,         // (index, length), both ints
  NegativeSize,  // (length), an int
  DivideByZero,
  ClassCast,   // (the object's Class*, the Class* wanted)
  ArrayStore,  // (the value's Class*)
  StackOverflow,
  Linkage,               // (const LinkError*)
  IncompatibleReceiver,  // (the receiver's Class*, the interface's Class*)
};

// The value is the throwable, which may be another if making this one failed. It never throws,
// and ends with a StoreStore fence.
Result newException(Thread& thread, Fault fault, int64_t a = 0, int64_t b = 0);

// These give a Result that throws. An empty message is null.
Result throwNew(Thread& thread, std::string_view className, std::string_view message = {});
Result throwFault(Thread& thread, Fault fault, int64_t a = 0, int64_t b = 0);
Result throwLinkError(Thread& thread, const LinkError* error);
Result throwOutOfMemory(Thread& thread, std::string_view message = "Java heap space");

// Arithmetic, on the bits of the operands

Result floatRemainder(Thread& thread, uint32_t dividend, uint32_t divisor);
Result doubleRemainder(Thread& thread, uint64_t dividend, uint64_t divisor);

}  // namespace freezevm::vm
