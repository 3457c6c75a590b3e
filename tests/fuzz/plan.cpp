// Any text is a plan, or an error that gives a line of the file. A plan that is written out again
// reads as the same barriers.
#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "lab/minimize/plan_file.h"

using namespace freezevm::lab;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  PlanFile plan;
  try {
    plan = readPlan("input", {reinterpret_cast<const char*>(data), size});
  } catch (const std::runtime_error& error) {
    if (!std::string_view(error.what()).starts_with("input:")) abort();
    return 0;
  }
  const PlanFile again = readPlan("again", formatPlan(plan.entries, {}));
  const auto isSame = [](const PlanEntry& a, const PlanEntry& b) {
    return a.id() == b.id() && a.kind == b.kind && a.instruction == b.instruction;
  };
  if (!std::ranges::equal(plan.entries, again.entries, isSame)) abort();
  return 0;
}
