// The methods and loops that wait to be compiled, and the thread that compiles them.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <vector>

namespace freezevm::vm {

class Vm;
struct LoopEntry;
struct Thread;
struct ThreadedCode;

class CompileQueue {
 public:
  struct Task {
    ThreadedCode* code;
    LoopEntry* loop;  // Null for the whole method.
  };

  CompileQueue(Vm& vm, std::function<void(Thread&, Task)> compile)
      : vm_(vm), compile_(std::move(compile)) {}

  // False if the system refuses a thread, and then the task is not kept.
  bool add(Task task);

 private:
  std::optional<Task> awaitHottest();

  Vm& vm_;
  std::function<void(Thread&, Task)> compile_;
  std::mutex lock_;
  std::condition_variable added_;
  std::vector<Task> tasks_;
  bool hasThread_ = false;
};

}  // namespace freezevm::vm
