// Picks the command, runs it, and turns what goes wrong into a message and an exit code.
#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <system_error>
#include <utility>

#include "cli/command.h"
#include "cli/launcher.h"
#include "cli/parser.h"
#include "cli/terminal.h"
#include "jit/codegen/target.h"
#include "lab/report/markup.h"

namespace freezevm::cli {
namespace {

void printOverview(FILE* stream, const std::vector<Command>& commands) {
  std::string text =
      "freezevm is a small JVM for studying final fields: what code a barrier placement\n"
      "produces, whether it is correct, and what it costs.\n\n"
      "usage: freezevm COMMAND [options] INPUT\n"
      "       freezevm [options] INPUT [arguments]    as `java`: the command is run\n"
      "       freezevm COMMAND --help\n"
      "       freezevm --version\n\nCommands:\n";
  std::vector<Example> examples;
  for (const Command& command : commands) {
    text += fmt::format("  {:9}{}\n", command.name, command.summary);
    if (!command.examples.empty()) examples.push_back(command.examples.front());
  }
  fmt::print(stream, "{}{}", text, formatExamples(examples));
}

const Command& findCommand(const std::string& name, const std::vector<Command>& commands) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  throw unknownChoice(name, names, "command");
}

int dispatch(std::vector<std::string> arguments) {
  const std::vector<Command> commands = allCommands();
  if (arguments.empty()) {
    printOverview(stderr, commands);
    return kBadUsage;
  }
  std::string name = arguments.front();
  arguments.erase(arguments.begin());
  if (name == "--version" || name == "-version") {
    fmt::print("freezevm {} ({})\n", FREEZEVM_VERSION, jit::nameOf(jit::kHostTarget));
    return kSuccess;
  }
  if (name == "--help" || name == "-h" || name == "help") {
    if (arguments.empty()) {
      printOverview(stdout, commands);
      return kSuccess;
    }
    name = std::exchange(arguments.front(), "--help");
  }
  if (std::ranges::count(commands, name, &Command::name) == 0 && isLauncherArgument(name)) {
    arguments.insert(arguments.begin(), std::exchange(name, "run"));
  }
  const Command& command = findCommand(name, commands);
  const std::optional<Invocation> invocation = parseInvocation(command, arguments);
  return invocation ? command.body(*invocation) : kSuccess;
}

// A message may quote the user's names and source, so only its line ends and tabs pass as they are.
int complain(std::string_view message) {
  std::string shown;
  while (!message.empty()) {
    const size_t end = std::min(message.find_first_of("\n\t"), message.size());
    shown += lab::printable(message.substr(0, end));
    shown += message.substr(end, 1);
    message.remove_prefix(std::min(end + 1, message.size()));
  }
  std::fprintf(stderr, "freezevm: %s\n", shown.c_str());
  return kBadUsage;
}

int exitCodeOf(std::vector<std::string> arguments) {
  try {
    const int code = dispatch(std::move(arguments));
    const bool unwritten = std::fflush(stdout) != 0 || std::ferror(stdout) != 0;
    if (unwritten && errno != EPIPE) {
      throw UsageError(fmt::format("cannot write the output: {}", std::strerror(errno)));
    }
    return wasInterrupted() ? kInterrupted : code;
  } catch (const std::bad_alloc&) {
    return complain("out of memory");
  } catch (const std::exception& error) {
    clearProgress();
    // As after `| head`. The work is unfinished, so the code is not that of success.
    const auto* system = dynamic_cast<const std::system_error*>(&error);
    if (system != nullptr && system->code() == std::errc::broken_pipe) return 128 + SIGPIPE;
    std::fflush(stdout);
    return complain(error.what());
  }
}

}  // namespace
}  // namespace freezevm::cli

int main(int count, char** arguments) {
  // As in `java`, writing to a closed pipe is an error and not a death.
  std::signal(SIGPIPE, SIG_IGN);
  // No destructors: threads of the user's program may still be running.
  std::_Exit(freezevm::cli::exitCodeOf({arguments + 1, arguments + count}));
}
