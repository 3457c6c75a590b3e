#include "cli/command.h"

namespace freezevm::cli {

std::vector<Command> allCommands() {
  return {runCommand(),    asmCommand(),   checkCommand(),
          stressCommand(), benchCommand(), compareCommand()};
}

}  // namespace freezevm::cli
