// What a command declares about itself, and what it is given when it runs.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "cli/input/input.h"
#include "cli/option.h"
#include "cli/usage_error.h"
#include "vm/options.h"

namespace freezevm::lab {
struct PlanFile;
}

namespace freezevm::cli {

inline constexpr int kSuccess = 0;
inline constexpr int kFailure = 1;  // An uncaught exception, or a forbidden outcome.
inline constexpr int kBadUsage = 2;
inline constexpr int kIncomplete = 3;
inline constexpr int kInterrupted = 130;

// One combination of the values given to --freeze, --barrier and --reads.
struct Configuration {
  std::string label;  // The placement, then the values of the other lists: "exit, full".
  vm::Options options;
};

struct Invocation {
  // Never empty, and in the order given. Only a command that takes lists has more than one.
  std::vector<Configuration> configurations;
  Input input;
  std::vector<std::string> programArguments;
  bool json = false;
  bool stats = false;
  std::vector<std::string> arguments;             // All that followed the command, as written.
  std::shared_ptr<const lab::PlanFile> planFile;  // What --plan named.

  const vm::Options& options() const { return configurations.front().options; }
};

enum class Operands : uint8_t {
  Input,
  OptionalInput,  // Then patterns.
  InputOrNone,
  Program,  // INPUT, which has a main class, then the program's arguments.
};

struct Example {
  std::string commandLine;
  std::string purpose;
};

// A command's options write into settings that its body shares:
//
//   auto settings = std::make_shared<Settings>();
//   return {.name = "check",
//           .options = {textOption("--test", "REGEX", "Only these tests", settings->test)},
//           .body = [settings](const Invocation& call) { return check(*settings, call); }};
struct Command {
  std::string name;
  std::string summary;
  Operands operands = Operands::Input;
  bool takesLists = false;        // --freeze, --barrier and --reads may be comma-separated.
  std::string defaultPlacements;  // Stands in for a missing --freeze. Empty is `exit`.
  bool runsOnHardware = false;    // So --no-alloc-barrier is refused on a weakly ordered host.
  std::vector<Option> options;
  std::vector<Example> examples;
  // Returns the exit code. Any std::exception is printed as an error and gives kBadUsage.
  std::function<int(const Invocation&)> body;
};

Command runCommand();
Command asmCommand();
Command checkCommand();
Command proveCommand();
Command minimizeCommand();
Command stressCommand();
Command benchCommand();
Command profileCommand();
Command compareCommand();

// In the order of the help.
std::vector<Command> allCommands();

}  // namespace freezevm::cli
