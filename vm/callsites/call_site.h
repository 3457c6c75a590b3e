// What the linkers of dynamic call sites share. Each writes a small class of plain bytecode with
// one static method that does what the call site should, so no engine knows of call sites.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "bytecode/class_writer.h"
#include "vm/class.h"
#include "vm/link_error.h"

namespace freezevm::vm::callsites {

constexpr std::string_view kObjectType = "Ljava/lang/Object;";
constexpr std::string_view kStringType = "Ljava/lang/String;";
constexpr std::string_view kMethodHandle = "java/lang/invoke/MethodHandle";
constexpr std::string_view kVarHandle = "java/lang/invoke/VarHandle";

// An `invokedynamic`. Each accessor throws a BootstrapMethodError, as a bytecode::ClassError,
// unless the bootstrap method has such an argument.
struct CallSite {
  Class& caller;
  uint16_t index;  // In the caller's constant pool.
  std::string_view name;
  std::string_view descriptor;
  std::span<const uint16_t> arguments;

  int32_t integer(size_t position) const;
  std::string_view string(size_t position) const;
  std::string_view className(size_t position) const;
  std::string_view methodType(size_t position) const;
  bytecode::MethodHandleRef methodHandle(size_t position) const;

  // Throws that error with this message, unless the condition holds.
  void require(bool condition, std::string_view problem) const;
};

// A hidden class under construction.
class Synthetic {
 public:
  // The class is called Host$$ROLE. Its entry method is static, and has this descriptor.
  Synthetic(Class& host, std::string_view role, std::string_view descriptor);

  const std::string& name() const { return name_; }
  bytecode::ClassWriter& writer() { return writer_; }
  bytecode::CodeWriter& entry() { return entry_; }

  // In the entry method, calls the static method whose compressed address lies on the stack under
  // the arguments. Nothing checks that it has this descriptor. One class may do this once.
  void callIndirectly(std::string_view descriptor);

  Resolved<Method> define();  // Gives the entry method.

 private:
  Class& host_;
  std::string name_;
  std::string descriptor_;
  bytecode::ClassWriter writer_;
  bytecode::CodeWriter& entry_;
};

// The method that `write` fills in as the entry of a Synthetic. It is made once for a host, a role
// and a descriptor.
Resolved<Method> adapterFor(Class& host, std::string_view role, std::string_view descriptor,
                            const std::function<void(Synthetic&)>& write);

// The descriptor of a method that takes a `className` before the parameters of another.
std::string withReceiver(std::string_view className, std::string_view descriptor);

// A local variable of synthesised code.
struct Local {
  std::string_view type;
  int slot;

  Kind kind() const { return bytecode::kindOf(type); }
  int end() const { return slot + bytecode::slotCount(type); }
};

// The locals in which a method receives its parameters, the first of them in `firstSlot`.
std::vector<Local> parametersOf(std::string_view descriptor, int firstSlot = 0);

void pushAll(bytecode::CodeWriter& code, std::span<const Local> locals);

// One for each bootstrap method that javac uses.
Resolved<Method> linkLambda(const CallSite& site);
Resolved<Method> linkLambdaWithFlags(const CallSite& site);
Resolved<Method> linkConcatenation(const CallSite& site);
Resolved<Method> linkConcatenationWithRecipe(const CallSite& site);
Resolved<Method> linkRecordMethod(const CallSite& site);
Resolved<Method> linkTypeSwitch(const CallSite& site);
Resolved<Method> linkEnumSwitch(const CallSite& site);

// One for each kind of call that linkAdapter replaces.
Resolved<Method> linkSmallVarHandle(Class& caller, Method& declared, std::string_view descriptor);
Resolved<Method> linkJdkVarHandle(Class& caller, Method& declared, std::string_view descriptor);
Resolved<Method> linkMethodHandle(Class& caller, Method& declared, std::string_view descriptor);
Resolved<Method> linkUnsafeAccess(const Class& caller, Method& declared);

}  // namespace freezevm::vm::callsites
