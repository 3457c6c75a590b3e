// The two ways in which the program's side cuts a search short.
#pragma once

#include <stdexcept>

namespace freezevm::lab::check {

// Says what a test does that the checker cannot follow.
struct Unsupported : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Something that the code or the search rests on has changed, so all searches of the query start
// again.
struct Revised {};

}  // namespace freezevm::lab::check
