#include "vm/execution/compile_queue.h"

#include <algorithm>
#include <chrono>

#include "vm/interpreter/threaded_code.h"
#include "vm/threads/thread.h"

namespace freezevm::vm {
namespace {

// An idle thread ends, because each collection must stop it, and because it keeps its Vm alive.
constexpr std::chrono::milliseconds kLongestIdle{20};

}  // namespace

bool CompileQueue::add(Task task) {
  const std::lock_guard guard(lock_);
  if (!hasThread_) {
    const auto work = [this](Thread& thread) {
      while (const std::optional<Task> next = awaitHottest()) compile_(thread, *next);
    };
    NativeThread compiler(vm_, "compiler", work, /*daemon=*/true);
    if (!compiler.joinable()) return false;
    compiler.detach();
    hasThread_ = true;
  }
  tasks_.push_back(task);
  added_.notify_one();
  return true;
}

// A method goes on gaining heat while it waits, so the hottest is the one that is missed most.
std::optional<CompileQueue::Task> CompileQueue::awaitHottest() {
  std::unique_lock guard(lock_);
  hasThread_ = added_.wait_for(guard, kLongestIdle, [this] { return !tasks_.empty(); });
  if (!hasThread_) return std::nullopt;
  const auto hottest = std::ranges::max_element(
      tasks_, {}, [](const Task& task) { return uint64_t{task.code->heat}; });
  const Task task = *hottest;
  tasks_.erase(hottest);
  return task;
}

}  // namespace freezevm::vm
