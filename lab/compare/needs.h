// Which barriers the tests need: each is dropped in turn, and the tests are checked without it.
#pragma once

#include <set>
#include <span>
#include <string>

#include "lab/compare/experiment.h"
#include "lab/verdicts/judge.h"

namespace freezevm::lab::compare {

using SiteIds = std::set<std::string>;

// Fills in each row's `needs`, as far as a few times the time limit allows. `sites` has, for each
// test, the barriers in its code.
void findNeeds(const Experiment& experiment, const UserClasses& classes,
               const JudgeSettings& settings, std::span<const SiteIds> sites,
               std::span<Row* const> rows, const Watcher& watcher);

}  // namespace freezevm::lab::compare
