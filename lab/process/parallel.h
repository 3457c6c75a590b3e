// Runs independent tasks side by side, and hands their answers over in order.
//
//   runInParallel(tests.size(), jobs, watcher,
//                 [&](size_t i, const Watcher& inner) { return Message{check(tests[i], inner)}; },
//                 [&](size_t i, const Message& answer) { print(answer[0]); });
//
// The workers are processes, so a task may itself call runIsolated, and nothing that it changes is
// seen by the caller. wire.h turns values into messages.
#pragma once

#include <cstddef>
#include <functional>

#include "lab/process/child_process.h"
#include "lab/report/watcher.h"

namespace freezevm::lab {

// Those on which this process may run.
size_t countCores();

using Task = std::function<Message(size_t index, const Watcher& watcher)>;
using Delivery = std::function<void(size_t index, const Message& answer)>;

// To the user it looks as a loop would: what tasks print keeps their order, the progress shown is
// that of the earliest, and what one throws is thrown here in its turn, as a ChildFailure. After
// Ctrl-C no task starts, and those that have started are delivered. With one job it is that loop,
// in this process.
void runInParallel(size_t count, size_t jobs, const Watcher& watcher, const Task& task,
                   const Delivery& deliver);

}  // namespace freezevm::lab
