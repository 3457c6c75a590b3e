#include "lab/process/parallel.h"

#include <gmock/gmock.h>

#include <csignal>
#include <thread>

#include "lab/process/shared.h"

namespace freezevm::lab {
namespace {

using testing::ElementsAre;

// What was delivered, and then what was thrown.
Message resultsOf(size_t count, const Task& task, const Watcher& watcher = {}) {
  Message results;
  try {
    runInParallel(count, 2, watcher, task,
                  [&](size_t, const Message& answer) { results.push_back(answer.at(0)); });
  } catch (const ChildFailure& failure) {
    results.emplace_back(failure.what());
  }
  return results;
}

TEST(Parallel, DeliversInOrderThoughTheFirstEndsLast) {
  const Shared<std::atomic<int>> ended;
  const auto task = [&](size_t i, const Watcher&) {
    while (i == 0 && *ended < 3) std::this_thread::yield();
    ++*ended;
    return Message{std::string(i, 'x')};
  };
  EXPECT_THAT(resultsOf(4, task), ElementsAre("", "x", "xx", "xxx"));
}

TEST(Parallel, AFailureComesInItsTurn) {
  const auto throws = [](size_t i, const Watcher&) {
    if (i == 1) throw std::runtime_error("bad input");
    return Message{"done"};
  };
  EXPECT_THAT(resultsOf(4, throws), ElementsAre("done", "bad input"));
  const auto dies = [](size_t i, const Watcher&) {
    if (i == 2) std::raise(SIGKILL);
    return Message{"done"};
  };
  EXPECT_THAT(resultsOf(4, dies), ElementsAre("done", "done", testing::HasSubstr("signal")));
}

TEST(Parallel, AnInterruptReachesTheTasksAndStartsNoMore) {
  std::atomic<bool> interrupt = false;
  const auto task = [](size_t, const Watcher& inner) {
    inner.progress("started");
    while (!inner.interrupted()) std::this_thread::yield();
    return Message{"stopped"};
  };
  EXPECT_THAT(resultsOf(9, task, {[&](std::string_view) { interrupt = true; }, &interrupt}),
              ElementsAre("stopped", "stopped"));
}

}  // namespace
}  // namespace freezevm::lab
