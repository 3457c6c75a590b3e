// A Vm's threads: those that keep it running, and the sums of what each has counted.
#pragma once

#include <condition_variable>
#include <mutex>
#include <unordered_set>

#include "vm/statistics.h"

namespace freezevm::vm {

struct Object;
struct Thread;

class ThreadList {
 public:
  void add(Thread& thread);
  void remove(Thread& thread);

  // A thread that is not a daemon is expected from before it starts until after it ends.
  void expectNonDaemon();
  void nonDaemonEnded();
  void awaitNonDaemons();

  // The processor time of the thread that has this java.lang.Thread, or -1 if none has.
  int64_t cpuNanosOf(const Object& peer, bool userOnly);

  // The counts of a thread that is still running may be a little behind.
  Statistics counts();

 private:
  std::mutex lock_;
  std::condition_variable allEnded_;
  std::unordered_set<Thread*> threads_;
  size_t nonDaemons_ = 0;
  Statistics ofEnded_;
};

}  // namespace freezevm::vm
