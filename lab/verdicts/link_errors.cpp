#include "lab/verdicts/link_errors.h"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "bytecode/descriptor.h"
#include "bytecode/opcodes.h"
#include "vm/loading/class_loader.h"
#include "vm/loading/resolve.h"
#include "vm/sites.h"
#include "vm/vm.h"

namespace freezevm::lab {
namespace {

using bytecode::Opcode;

bool mayBeDueToLinking(const Outcome& outcome) {
  return !outcome.allowed && outcome.id.starts_with("uncaught ") && outcome.id.ends_with("Error");
}

// Whether this error can be why the test has its verdict.
bool accountsFor(const vm::LinkError* error, const TestReport& report) {
  if (error == nullptr || error->message.ends_with(vm::kLibraryLacks)) return false;
  // Much code names optional classes, on paths that are never taken.
  if (error->exceptionClass.ends_with("NoClassDefFoundError")) {
    const std::string name = error->message.substr(error->message.find_last_of("/$") + 1);
    return !report.supported && report.reason.find(name) != std::string::npos;
  }
  const std::string thrown = "uncaught " + bytecode::dottedName(error->exceptionClass);
  return !report.supported || std::ranges::any_of(report.outcomes, [&](const Outcome& outcome) {
    return !outcome.allowed && outcome.id == thrown;
  });
}

const vm::LinkError* errorOfLinking(vm::Method& method, const bytecode::Instruction& at) {
  if (isBetween(at.op, Opcode::Getstatic, Opcode::Putfield))
    return vm::resolveField(method, at.op, at.operand).error;
  if (isBetween(at.op, Opcode::Invokevirtual, Opcode::Invokeinterface))
    return vm::resolveCall(method, at).error;
  return at.op == Opcode::New ? vm::resolveInstantiable(*method.owner, at.operand).error : nullptr;
}

std::string messageOf(const vm::LinkError& error) {
  return fmt::format("{}: {}", bytecode::dottedName(error.exceptionClass),
                     displayText(error.message));
}

std::string placeOf(const vm::Method& method, const bytecode::Instruction& at) {
  const bytecode::ClassFile& file = *method.owner->file;
  const int line = method.lineAt(at.offset);
  return displayText(fmt::format(
      "{}.{}({}{}), in `{}`", bytecode::dottedName(file.name), method.name, file.sourceFile,
      line < 0 ? "" : fmt::format(":{}", line), vm::describeInstruction(file, at)));
}

std::string linkErrorIn(vm::Method& method, const TestReport& report) {
  if (method.code == nullptr) return {};
  if (const vm::LinkError* error = vm::verify(method))
    return accountsFor(error, report) ? messageOf(*error) : "";
  std::string found;
  bytecode::forEachInstruction(method.code->bytes, [&](const bytecode::Instruction& at) {
    // Code that catches the error is only probing.
    const auto catches = [&](const bytecode::Handler& handler) {
      if (at.offset < handler.start || at.offset >= handler.end || handler.catchType == 0)
        return false;
      const std::string_view caught = method.owner->pool().className(handler.catchType);
      return caught.ends_with("Error") || caught == "java/lang/Throwable";
    };
    if (!found.empty() || std::ranges::any_of(method.code->handlers, catches)) return;
    const vm::LinkError* error = errorOfLinking(method, at);
    if (accountsFor(error, report))
      found = fmt::format("{}\n\tat {}", messageOf(*error), placeOf(method, at));
  });
  return found;
}

}  // namespace

std::vector<std::string> loadedProgramClasses(vm::Vm& machine) {
  const std::lock_guard guard(machine.lock());
  std::vector<std::string> names;
  for (const vm::OwnedClass& klass : machine.loader().classes()) {
    if (klass->file && !klass->fromLibrary && !klass->isHidden() && vm::isProgramClass(klass->name))
      names.emplace_back(klass->name);
  }
  return names;
}

std::string linkErrorBehind(const TestReport& report, const LitmusTest& test,
                            const UserClasses& classes, vm::Vm& machine) {
  if (report.supported && std::ranges::none_of(report.outcomes, mayBeDueToLinking)) return {};
  const vm::LinkError* unloadable = machine.load(test.testClass).error;
  if (accountsFor(unloadable, report)) return messageOf(*unloadable);
  for (const std::string& name : loadedProgramClasses(machine)) {
    vm::Class* klass = machine.findLoaded(name);
    if (klass == nullptr || std::ranges::count(classes.names(), name) == 0) continue;
    for (vm::Method& method : klass->methods) {
      if (std::string error = linkErrorIn(method, report); !error.empty()) return error;
    }
  }
  return {};
}

}  // namespace freezevm::lab
