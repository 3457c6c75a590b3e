// Which barriers the tests need: each is dropped in turn, and the tests are checked without it.
#pragma once

#include <span>

#include "lab/compare/experiment.h"
#include "lab/verdicts/judge.h"

namespace freezevm::lab::compare {

// Fills in each row's `needs`, as far as a few times the time limit allows. `sites` has, for each
// test, the barriers in its code. `ownSites` are tried first.
void findNeeds(const Experiment& experiment, const UserClasses& classes,
               const JudgeSettings& settings, std::span<const SiteIds> sites,
               const SiteIds& ownSites, std::span<Row* const> rows, const Watcher& watcher);

}  // namespace freezevm::lab::compare
