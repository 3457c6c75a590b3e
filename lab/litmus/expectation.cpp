// Matches an outcome to the @Outcome that grades it.
#include <array>

#include "lab/input/pattern.h"
#include "lab/litmus/litmus_test.h"

namespace freezevm::lab {
std::string_view nameOf(Expect expect) {
  static constexpr std::array kNames = {"ACCEPTABLE", "ACCEPTABLE_INTERESTING", "FORBIDDEN",
                                        "UNKNOWN"};
  return kNames[static_cast<size_t>(expect)];
}

Expectation LitmusTest::expectationOf(std::string_view outcome) const {
  if (isProgram && (outcome == "garbage" || outcome.starts_with("uncaught ")))
    return {"", Expect::Forbidden};
  if (isProgram) return {"", Expect::Acceptable};
  Expectation otherwise{"", Expect::Forbidden, "No @Outcome covers this."};
  for (const Expectation& entry : expectations) {
    if (entry.id.empty()) {
      otherwise = entry;
    } else if (entry.id == outcome) {
      return entry;
    }
  }
  for (const Expectation& entry : expectations) {
    if (entry.isPattern() && Pattern::ofJava(entry.id).matchesWhole(outcome)) return entry;
  }
  return otherwise;
}

}  // namespace freezevm::lab
