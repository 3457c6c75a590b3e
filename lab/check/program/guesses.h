// The profiles that the checker makes up, for the compiler to guess from.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "jit/builder/history.h"
#include "vm/execution/profile.h"

namespace freezevm::lab::check {

struct Bytecode {
  const vm::Method* method;
  uint32_t offset;

  auto operator<=>(const Bytecode&) const = default;
};

// What a branch or a switch has gone to, as offsets, or what a call has had as receivers, as
// addresses of classes.
using Seen = std::set<int64_t>;
inline constexpr int64_t kAnyReceiver = 0;

using Record = std::map<Bytecode, Seen>;

// A profile of the whole program: what was seen, except where it is altered.
struct Guesses {
  std::shared_ptr<const Record> seen;
  Record altered;

  // Null if the method has not run.
  std::unique_ptr<vm::Profile> profileOf(const vm::Method& method) const;
};

// What else a profile could say of a choice for which it says `seen`.
std::vector<Seen> alternativesTo(const jit::Choice& choice, const Seen& seen);

// "the branch at Test.java:7 never jumps"
std::string describeGuess(Bytecode place, const Seen& seen);

}  // namespace freezevm::lab::check
