// Holds what --plan and --drop-barrier name against the input, before any command runs. A name
// that matched nothing would otherwise pass for a barrier that makes no difference.
#pragma once

#include "cli/command.h"

namespace freezevm::cli {

// Throws an error that names the site, or lists the valid ids.
void requireNamedBarriers(const Invocation& call);

}  // namespace freezevm::cli
