// What `prove` says of each row's rule, which a pass on the input's own tests cannot tell.
#pragma once

#include "lab/compare/experiment.h"

namespace freezevm::lab::compare {

// Sets Row::soundness, but for a plan and where barriers are dropped, which are about one program.
void judgeSoundness(std::span<Row> rows, size_t jobs, const Watcher& watcher);

}  // namespace freezevm::lab::compare
