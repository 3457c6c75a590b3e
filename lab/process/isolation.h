// Runs Java code in a forked child with a virtual machine of its own. A thread that never ends
// cannot be stopped from within, and a fresh process inherits no profile, code or heap.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "lab/report/watcher.h"

namespace freezevm::vm {
class Vm;
struct Options;
}  // namespace freezevm::vm

namespace freezevm::lab {

// Starts a virtual machine that has the JIT, the user's classes and lab/api.
using Boot = std::function<std::shared_ptr<vm::Vm>(const vm::Options& options)>;

using Message = std::vector<std::string>;

// What the child sees of its parent.
class Parent {
 public:
  Parent(int pipe, const std::atomic<bool>& stop) : pipe_(pipe), stop_(stop) {}

  bool wantsStop() const { return stop_; }  // After Ctrl-C.
  // Ends the child, and with it any thread that hangs.
  [[noreturn]] void answer(const Message& message) const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  int pipe_;
  const std::atomic<bool>& stop_;
};

struct ChildResult {
  Message answer;
  std::string failure;  // Why there is no answer. Empty if there is one.
  bool timedOut = false;
};

// `body` must end in Parent::answer. What it prints goes to stderr. The child is killed after
// `seconds`, or shortly after Ctrl-C if it does not heed that.
ChildResult runInChild(const std::function<void(const Parent&)>& body, double seconds,
                       const Watcher& watcher);

}  // namespace freezevm::lab
