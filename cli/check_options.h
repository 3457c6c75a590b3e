// The options of the commands that ask the checker.
#pragma once

#include <vector>

#include "cli/option.h"
#include "lab/check/checker.h"

namespace freezevm::cli {

// --model and --against.
std::vector<Option> modelOptions(lab::check::Query& query);

// --time-limit and --loop-bound, whose defaults are what `limits` holds.
std::vector<Option> limitOptions(lab::check::Limits& limits);

// --jobs. It also sets the default, which is the number of cores.
Option jobsOption(size_t& jobs);

}  // namespace freezevm::cli
