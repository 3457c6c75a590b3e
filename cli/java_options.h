// The options that every command shares with the `java` launcher.
#pragma once

#include "cli/shared_options.h"

namespace freezevm::cli {

OptionGroup javaOptions(const Command& command, SharedSettings& settings);

}  // namespace freezevm::cli
