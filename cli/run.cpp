// `freezevm run`: what `java` does.
#include <fmt/core.h>

#include "cli/boot.h"
#include "cli/command.h"
#include "cli/input/class_name.h"
#include "cli/terminal.h"
#include "jit/engine.h"
#include "lab/prove/run_log.h"
#include "vm/execution/compiler.h"
#include "vm/interpreter/tracer.h"
#include "vm/sites.h"
#include "vm/vm.h"

namespace freezevm::cli {
namespace {

struct RunSettings {
  bool proves = false;
  bool traces = false;
  NameFilter traced;  // Empty for the user's methods.
};

Option traceOption(RunSettings& settings) {
  Option option = filterOption(
      "--trace", "To stderr: each instruction of your methods, or of those that match, interpreted",
      settings.traced);
  option.valueName = "[=REGEX]";
  option.set = [&settings, setFilter = option.set](const std::string& pattern) {
    settings.traces = true;
    if (!pattern.empty()) setFilter(pattern);
  };
  return option;
}

vm::Options tracing(vm::Options options, const NameFilter& filter) {
  if (options.engine == vm::Engine::Jit) note("--trace watches the interpreter, so no JIT is used");
  options.engine = vm::Engine::Interpreter;
  options.tracer = std::make_shared<vm::Tracer>([filter](const vm::Method& method) {
    if (!filter) return vm::isProgramCode(method);
    const std::string name = method.qualifiedName();
    return filter(method.name) || filter(name) || filter(name + std::string(method.descriptor));
  });
  return options;
}

int run(const RunSettings& settings, const Invocation& call) {
  std::vector<std::string> arguments = call.programArguments;
  const std::string mainClass = chooseMainClass(call.input, arguments);
  vm::Options options = settings.traces ? tracing(call.options(), settings.traced) : call.options();
  const std::shared_ptr<vm::Vm> machine = bootProgram(mainClass, call.input, std::move(options));
  lab::prove::RunLog proofs;
  if (settings.proves) machine->setCompiler(jit::makeCompiler(proofs.observer()));
  machine->onHalt = [&] {
    if (call.stats) printStatistics(*machine);
    if (settings.proves) fmt::print(stderr, "{}", proofs.report(machine->options()));
  };
  const vm::MainOutcome outcome = machine->runMain(mainClass, arguments);
  if (!outcome.launchError.empty()) throw UsageError(outcome.launchError);
  machine->halt(outcome.exitCode);
}

}  // namespace

Command runCommand() {
  auto settings = std::make_shared<RunSettings>();
  return {
      .name = "run",
      .summary = "Run a program",
      .operands = Operands::Program,
      .runsOnHardware = true,
      .options = {traceOption(*settings),
                  flagOption("--prove", "To stderr: whether each compilation's barriers are right",
                             settings->proves)},
      .examples = {{"freezevm run Main.java one two", "Compile a source and run it"},
                   {"freezevm run -ea -Xmx64m -cp classes:lib.jar pkg.Main",
                    "Run ready classes, which needs no JDK"},
                   {"freezevm run --freeze=minimal --stats app.jar",
                    "Count the barriers that a placement executes"},
                   {"freezevm run --trace Main.j", "Watch each instruction, freeze and barrier"}},
      .body = [settings](const Invocation& call) { return run(*settings, call); }};
}

}  // namespace freezevm::cli
