// Enumerates the executions of a test under one model.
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

// Is shown each finished execution. Returns whether the search should go on.
using Visitor = std::function<bool(const std::string& outcome, const State& state)>;

struct SearchResult {
  std::string stoppedBy;  // Why there may be more executions. Empty if the visitor saw enough.
  bool supported = true;
  std::string hang;  // How some execution never ends, if one does not.
};

// Without the final-field rule, a language model allows all that only the rule would exclude.
SearchResult search(World& world, double seconds, const Watcher& watcher, const Visitor& visit,
                    bool appliesFinalRule = true);

}  // namespace freezevm::lab::check
