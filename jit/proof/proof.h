// Translation validation of one compilation: whether its barriers keep JLS 17.5 on Armv8, for every
// caller and every reader. validator.cpp has the argument, and docs/proving.md the user's view.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::jit {

struct Proof {
  // From the best to the worst.
  enum class Verdict : uint8_t { Proved, Unproved, Refuted };

  // What a refuted path leaves unordered.
  enum class Subject : uint8_t { None, Allocation, Final, Referent, Other };

  struct Step {
    std::string text;  // "write Box.x"
    std::string method;
    std::string file;
    int line = -1;
  };

  Verdict verdict = Verdict::Proved;
  std::string reason;  // Empty if it is proved.
  Subject subject = Subject::None;
  std::vector<Step> path;  // In program order, with no barrier from the first to the last.
};

std::string_view nameOf(Proof::Verdict verdict);

// The reason, then a line for each step. It does not end in a newline.
std::string explain(const Proof& proof);

}  // namespace freezevm::jit
