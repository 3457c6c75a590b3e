// Matches an outcome to the @Outcome that grades it.
#include <array>
#include <regex>

#include "lab/litmus/litmus_test.h"

namespace freezevm::lab {
namespace {

// An id that is no regular expression, such as "(1", can still match exactly.
bool matches(const std::string& pattern, std::string_view outcome) {
  if (pattern.find_first_of("\\^$.|?*+()[{") == std::string::npos) return false;
  constexpr std::string_view kIgnoreCase = "(?i)";  // Java has this; std::regex takes a flag.
  try {
    std::regex expression = pattern.starts_with(kIgnoreCase)
                                ? std::regex(pattern.substr(kIgnoreCase.size()), std::regex::icase)
                                : std::regex(pattern);
    return std::regex_match(outcome.begin(), outcome.end(), expression);
  } catch (const std::regex_error&) {
    return false;
  }
}

}  // namespace

std::string_view nameOf(Expect expect) {
  static constexpr std::array kNames = {"ACCEPTABLE", "ACCEPTABLE_INTERESTING", "FORBIDDEN",
                                        "UNKNOWN"};
  return kNames[static_cast<size_t>(expect)];
}

Expectation LitmusTest::expectationOf(std::string_view outcome) const {
  Expectation otherwise{"", Expect::Forbidden, "No @Outcome covers this."};
  for (const Expectation& entry : expectations) {
    if (entry.id.empty()) {
      otherwise = entry;
    } else if (entry.id == outcome) {
      return entry;
    }
  }
  for (const Expectation& entry : expectations) {
    if (matches(entry.id, outcome)) return entry;
  }
  return otherwise;
}

}  // namespace freezevm::lab
