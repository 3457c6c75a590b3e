// The two ways in which the program's side cuts a search short.
#pragma once

#include <stdexcept>

namespace freezevm::lab::check {

// Says what a test does that the checker cannot follow.
struct Unsupported : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Something that the code was made on has changed, so all searches of the query start again. It
// only ever changes one way, so that ends.
struct Revised {};

}  // namespace freezevm::lab::check
