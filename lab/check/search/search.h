// Finds the outcomes of a test under one model.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "lab/check/search/state.h"
#include "lab/report/watcher.h"

namespace freezevm::lab::check {

// Outcomes that are not a result's toString().
inline constexpr std::string_view kGarbage = "garbage";
inline constexpr std::string_view kUncaught = "uncaught ";  // The exception's class follows.
inline constexpr std::string_view kHang = "hang";  // Only a Termination test counts it, as STALE.

// Is shown finished executions, at least one for each outcome. Returns whether the search should go
// on.
using Visitor = std::function<bool(const std::string& outcome, const State& state)>;

struct SearchResult {
  std::string stoppedBy;  // Why there may be more executions. Empty if the visitor saw enough.
  bool supported = true;
  std::string hang;                 // How some execution never ends, if one does not.
  bool coversEveryVariant = false;  // It was a search of World::withEveryVariant().
};

// Each state has a whole execution, as a witness needs. Without the final-field rule, a language
// model allows all that only the rule would exclude.
SearchResult search(World& world, double seconds, const Watcher& watcher, const Visitor& visit,
                    bool appliesFinalRule = true);

// Faster, but a state may say no more than how its threads ended.
SearchResult searchOutcomes(World& world, double seconds, const Watcher& watcher,
                            const Visitor& visit);

// The same for a visitor that expects to stop it: some of the time goes into finding outcomes
// early.
SearchResult searchFor(World& world, double seconds, const Watcher& watcher, const Visitor& visit);

}  // namespace freezevm::lab::check
