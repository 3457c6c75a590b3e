// The options that every command shares with the `java` launcher.
#pragma once

#include "cli/shared_options.h"

namespace freezevm::cli {

OptionGroup javaOptions(SharedSettings& settings);

}  // namespace freezevm::cli
