// A process that lives as long as its trial, and works only while it has an order to answer.
#pragma once

#include <functional>

#include "lab/bench/order.h"
#include "lab/process/child_process.h"
#include "lab/report/watcher.h"

namespace freezevm::lab {

using TrialFailure = ChildFailure;

class Child {
 public:
  explicit Child(const std::function<void(int socket)>& body);

  // Throws a TrialFailure, at the latest after `seconds`.
  Frame ask(const Order& order, double seconds, const Watcher& watcher);

  // Stops all its threads until the next order, so that they cannot disturb another's turn.
  void pause();

 private:
  ChildProcess process_;
  bool paused_ = false;
};

// For the child: answers each order until the parent has gone. It does not return.
[[noreturn]] void answerOrders(int socket, const std::function<Frame(const Order&)>& answer);

}  // namespace freezevm::lab
