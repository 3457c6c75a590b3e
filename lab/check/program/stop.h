// The two exceptions that cut a search short.
#pragma once

#include <string>
#include <utility>

#include "lab/litmus/cutoff.h"

namespace freezevm::lab::check {

// Ends it. With no cutoff, the visitor has seen enough.
struct Stop {
  Cutoff cutoff = Cutoff::None;
  std::string reason;

  explicit operator bool() const { return cutoff != Cutoff::None; }
};

inline Stop unsupported(std::string what) { return {Cutoff::Unsupported, std::move(what)}; }

// Starts it again, since it has relied on something that is not so. What is learnt only grows, so
// some attempt ends with nothing new, and that one has assumed nothing false.
enum class Restart : uint8_t {
  Pass,   // Which locations are shared. The outcomes so far are real.
  Query,  // An Assumption, the initial memory, or when a class is initialised.
};

}  // namespace freezevm::lab::check
