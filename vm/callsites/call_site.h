// What the linkers of dynamic call sites share. Each writes a small class of plain bytecode with
// one static method that does what the call site should, so no engine knows of call sites.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "bytecode/class_writer.h"
#include "vm/class.h"
#include "vm/link_error.h"

namespace freezevm::vm::callsites {

constexpr std::string_view kObjectType = "Ljava/lang/Object;";
constexpr std::string_view kStringType = "Ljava/lang/String;";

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

  Resolved<Method> define();  // Gives the entry method.

 private:
  Class& host_;
  std::string name_;
  std::string_view descriptor_;
  bytecode::ClassWriter writer_;
  bytecode::CodeWriter& entry_;
};

// A local variable of synthesised code.
struct Local {
  std::string_view type;
  int slot;

  Kind kind() const { return bytecode::kindOf(type); }
  int end() const { return slot + bytecode::slotCount(type); }
};

// The locals in which a method receives its parameters, the first of them in `firstSlot`.
std::vector<Local> parametersOf(std::string_view descriptor, int firstSlot = 0);

// One for each bootstrap method that javac uses.
Resolved<Method> linkLambda(const CallSite& site);
Resolved<Method> linkLambdaWithFlags(const CallSite& site);
Resolved<Method> linkConcatenation(const CallSite& site);
Resolved<Method> linkConcatenationWithRecipe(const CallSite& site);
Resolved<Method> linkRecordMethod(const CallSite& site);

}  // namespace freezevm::vm::callsites
