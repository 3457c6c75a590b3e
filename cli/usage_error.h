// The error for bad usage and unreadable input: one message on stderr, then exit code 2.
#pragma once

#include <stdexcept>

namespace freezevm::cli {

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace freezevm::cli
