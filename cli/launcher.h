// What the `java` launcher does with its arguments before it reads them as options.
#pragma once

#include <string>
#include <vector>

#include "cli/command.h"

namespace freezevm::cli {

// Whether a first argument that is no command is one that `java` would take.
bool isLauncherArgument(const std::string& argument);

// Puts the options of JAVA_TOOL_OPTIONS and JDK_JAVA_OPTIONS first, expands each @file, and takes
// out, with a note, the flags that tune only HotSpot. A program's own arguments are left alone.
std::vector<std::string> expandArguments(const Command& command, const std::vector<Option>& options,
                                         const std::vector<std::string>& arguments);

}  // namespace freezevm::cli
