// `freezevm run`: what `java` does.
#include "cli/boot.h"
#include "cli/command.h"
#include "cli/input/class_name.h"
#include "vm/vm.h"

namespace freezevm::cli {
namespace {

int run(const Invocation& call) {
  std::vector<std::string> arguments = call.programArguments;
  const std::string mainClass = chooseMainClass(call.input, arguments);
  const std::shared_ptr<vm::Vm> machine = boot(call.input, call.options());
  if (call.stats) machine->onHalt = [&machine] { printStatistics(*machine); };
  const vm::MainOutcome outcome = machine->runMain(mainClass, arguments);
  if (!outcome.launchError.empty()) throw UsageError(outcome.launchError);
  machine->halt(outcome.exitCode);
}

}  // namespace

Command runCommand() {
  return {.name = "run",
          .summary = "Run a program",
          .operands = Operands::Program,
          .runsOnHardware = true,
          .examples = {{"freezevm run Main.java one two", "Compile a source and run it"},
                       {"freezevm run -ea -Xmx64m -cp classes:lib.jar pkg.Main",
                        "Run ready classes, which needs no JDK"},
                       {"freezevm run --freeze=minimal --stats app.jar",
                        "Count the barriers that a placement executes"}},
          .body = run};
}

}  // namespace freezevm::cli
