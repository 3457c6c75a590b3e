// What `minimize` found, as text and as JSON.
#pragma once

#include <functional>
#include <string>

#include "lab/minimize/minimize.h"
#include "lab/report/json.h"

namespace freezevm::lab {

struct MinimumStyle {
  check::SourceLines sourceLines;
  std::function<std::string(const NeededBarrier&)> commandFor;  // The one that explains its need.
  bool colour = false;
};

// The source around each barrier, with the barrier in place.
std::string formatBarriers(const Minimum& minimum, const MinimumStyle& style);
// The tests that were left out, the notes, and what is and is not proved.
std::string formatConclusion(const Minimum& minimum, check::Model model, bool colour);

Json toJson(const Minimum& minimum, const check::Query& query, const MinimumStyle& style);

}  // namespace freezevm::lab
