// Finds the outcomes of a test under one model.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "lab/check/search/budget.h"
#include "lab/check/search/state.h"

namespace freezevm::lab::check {

// Outcomes that are not a result's toString().
inline constexpr std::string_view kGarbage = "garbage";
inline constexpr std::string_view kUncaught = "uncaught ";  // The exception's class follows.
inline constexpr std::string_view kHang = "hang";  // As --explain takes it. No report lists it.
// A hang, as a Visitor is shown it. It is not UTF-8, so no result is taken for it.
inline constexpr std::string_view kEndless = "\xFF";

enum class Aim : uint8_t {
  AllOutcomes,
  SomeOutcomes,  // The visitor expects to stop early, so some time goes into random paths.
  Sequential,    // The outcomes of interleavings alone, and the races.
  Witness,       // Each state has a whole execution. With the others, it may only say how it ended.
  WitnessWithoutFinalRule,
};

// Is shown finished executions, at least one for each outcome. Returns whether the search should go
// on.
using Visitor = std::function<bool(const std::string& outcome, const State& state)>;

// The user's fields on which plain accesses race, and where.
using Races = std::map<const vm::Field*, std::set<Site>>;

struct SearchResult {
  Stop stop;         // Why there may be more executions.
  std::string hang;  // How some execution never ends, if one does not.
  // Interleavings give all that the model allows, in every regime.
  bool isSequential = false;
};

SearchResult search(World& world, Budget& budget, Aim aim, const Visitor& visit, Races& races);

}  // namespace freezevm::lab::check
