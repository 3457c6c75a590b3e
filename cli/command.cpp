#include "cli/command.h"

#include "cli/named_barriers.h"

namespace freezevm::cli {

std::vector<Command> allCommands() {
  std::vector<Command> commands = {runCommand(),      asmCommand(),    checkCommand(),
                                   minimizeCommand(), stressCommand(), benchCommand(),
                                   compareCommand(),  proveCommand(),  profileCommand()};
  for (Command& command : commands) {
    command.body = [body = std::move(command.body)](const Invocation& call) {
      requireNamedBarriers(call);
      return body(call);
    };
  }
  return commands;
}

}  // namespace freezevm::cli
