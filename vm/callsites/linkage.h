// The steps of linking that wait until a call runs, on the JDK's library. Adapters take them
// through java.lang.invoke.Linkage, and the JIT takes them early where their operands are constant.
#pragma once

#include <atomic>
#include <cstdint>
#include <string_view>

#include "bytecode/code_writer.h"
#include "vm/class.h"
#include "vm/link_error.h"

namespace freezevm::vm::callsites {

constexpr std::string_view kLinkage = "java/lang/invoke/Linkage";

// The native behind Synthetic::callIndirectly, by which the JIT knows it.
Result runIndirectCall(Thread& thread, const Slot* arguments);

// An object that Java code makes at its first use, and that then never changes. It is permanent.
struct LazyConstant {
  enum class Source : uint8_t {
    Pool,              // The entry at `index`. A call site gives the handle that invokes it.
    MethodType,        // That of `descriptor`.
    VarHandleInvoker,  // A handle that calls the access method `name` with `descriptor`.
  };

  Object* value = nullptr;  // Linkage.constant reads this word. A primitive is boxed.
  Object* failure = nullptr;
  bool settled = false;
  Source source = Source::Pool;
  uint16_t index = 0;
  Class* from = nullptr;
  std::string_view name;
  std::string_view descriptor;
};

// Writes code that gives the value of a new constant like this one, as an Object.
void pushLazily(bytecode::CodeWriter& code, const LazyConstant& model);

// Of threads that race, all get the first outcome. This runs Java code, unless that is known.
Result settle(Thread& thread, LazyConstant& constant);

// A call of one of VarHandle's access methods. It is permanent.
struct VarHandleSite {
  struct Choice {
    const Class* handleClass;
    Method* accessor;
  };

  Class* caller = nullptr;
  std::string_view name;
  std::string_view descriptor;
  std::atomic<const Choice*> first = nullptr;  // Most calls only ever see one class of handle.
};

// The static method that serves the call for handles of this class. It takes the handle first.
Resolved<Method> accessorFor(VarHandleSite& site, Class& handleClass, bool exact);

// Calls the MethodHandle in a local, whose type is `descriptor`, with the parameters of the entry
// method from `firstSlot` on, and returns the result.
class Synthetic;
void returnInvocation(Synthetic& adapter, int handleSlot, std::string_view descriptor,
                      int firstSlot);

// A static method that calls an instance method with the usual dispatch.
Resolved<Method> dispatcherOf(Method& method);

}  // namespace freezevm::vm::callsites
