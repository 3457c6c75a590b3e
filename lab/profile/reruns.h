// Runs a whole program again and again, each time in a forked child that reads the same input.
// Unlike a child of lab/process/isolation.h, it has no time limit and ends with its own exit code.
#pragma once

#include <sys/types.h>

#include <functional>
#include <string>

#include "lab/process/isolation.h"

namespace freezevm::lab::profile {

class Reruns {
 public:
  using Answer = std::function<void(const Message& message)>;

  struct Ending {
    Message answer;     // Empty if the child gave none.
    int exitCode = 0;   // 128 plus the signal's number, if one ended it.
    std::string cause;  // The same in words.
  };

  explicit Reruns(size_t runs);

  // `body` runs in the child, whose stdout is our stderr. It answers once, from any thread.
  Ending run(const std::function<void(const Answer& answer)>& body, const Watcher& watcher);

 private:
  void relay(pid_t child, int answers, int input, std::string& bytes, const Watcher& watcher);

  off_t start_;           // Of standard input, if that can be rewound.
  bool records_;          // If it cannot, what it gives is kept for the next run.
  std::string recorded_;  // It is read no further ahead than a pipe holds.
  bool ended_ = false;
};

}  // namespace freezevm::lab::profile
