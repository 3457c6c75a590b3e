// A process that lives as long as its trial, and works only while it has an order to answer.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "lab/bench/order.h"
#include "lab/report/watcher.h"

namespace freezevm::lab {

// The child threw, crashed, exited or hung, or the user pressed Ctrl-C.
struct TrialFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// On the socket, an answer is a count and so many words, and a failure is minus its length and its
// text.
class Child {
 public:
  // Forks, and runs `body` there. What it prints goes to stderr, and what it throws is the failure.
  explicit Child(const std::function<void(int socket)>& body);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();  // Kills it.

  // Throws a TrialFailure, at the latest after `seconds`.
  std::vector<int64_t> ask(const Order& order, double seconds, const Watcher& watcher);

  // Stops all its threads until the next order, so that they cannot disturb another's turn.
  void pause();

 private:
  void receive(void* buffer, size_t size, double seconds, const Watcher& watcher);
  int end();

  pid_t pid_ = 0;
  int socket_ = -1;
  bool paused_ = false;
};

// For the child: answers each order until the parent has gone. It does not return.
[[noreturn]] void answerOrders(int socket,
                               const std::function<std::vector<int64_t>(const Order&)>& answer);

}  // namespace freezevm::lab
