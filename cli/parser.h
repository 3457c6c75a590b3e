// Reads a command's arguments, and writes its --help.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"

namespace freezevm::cli {

// `arguments` are those after the command's name. Loads the input. Gives nothing if all that was
// asked for is the help, which it has then printed. Throws a UsageError.
std::optional<Invocation> parseInvocation(const Command& command,
                                          const std::vector<std::string>& written);

std::string formatExamples(const std::vector<Example>& examples);

}  // namespace freezevm::cli
