// Runs Java code in a forked child with a virtual machine of its own. A thread that never ends
// cannot be stopped from within, and a fresh process inherits no profile, code or heap.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "lab/process/child_process.h"
#include "lab/report/watcher.h"

namespace freezevm::vm {
class Vm;
struct Options;
struct Thread;
}  // namespace freezevm::vm

namespace freezevm::lab {

// Starts a virtual machine that has the JIT, the user's classes and lab/api.
using Boot = std::function<std::shared_ptr<vm::Vm>(const vm::Options& options)>;

struct ChildResult {
  Message answer;
  std::string failure;  // Why there is no answer. Empty if there is one.
  bool timedOut = false;
};

// Runs on the child's main Java thread, and gives the answer. An exception is the failure.
using ChildBody = std::function<Message(vm::Thread& thread, const std::atomic<bool>& stop)>;

// What the child prints goes to stderr. `stop` is set after Ctrl-C. The child ends as soon as
// `body` does, and with it any thread that hangs. It is killed after `seconds` with no sign of
// life, or if it does not heed `stop`.
ChildResult runIsolated(const Boot& boot, const vm::Options& options, const ChildBody& body,
                        double seconds, const Watcher& watcher);

// For any thread of such a child. The first starts its `seconds` again.
void showSignOfLife();
[[noreturn]] void answerAndExit(const Message& answer);

}  // namespace freezevm::lab
