#include "lab/process/isolation.h"

#include <unistd.h>

#include "lab/process/shared.h"
#include "vm/vm.h"

namespace freezevm::lab {
namespace {

constexpr double kSecondsToHeedStop = 1;

struct Signals {
  std::atomic<bool> stop = false;   // From the parent.
  std::atomic<bool> alive = false;  // From the child.
};

// In a child, its ways to the parent.
Signals* signalsToParent = nullptr;
int socketToParent = -1;

}  // namespace

ChildResult runIsolated(const Boot& boot, const vm::Options& options, const ChildBody& body,
                        double seconds, const Watcher& watcher) {
  const Shared<Signals> signals;
  ChildProcess child([&](int socket) {
    socketToParent = socket;
    signalsToParent = &*signals;
    boot(options)->run([&](vm::Thread& thread) {
      runAndExit(socket, [&] { answerAndExit(body(thread, signals->stop)); });
    });
    throw std::runtime_error("cannot start a thread");
  });

  double left = seconds;
  const auto patience = [&](double waited) {
    left -= waited;
    if (signals->alive.exchange(false) && !signals->stop) left = seconds;
    if (watcher.interrupted() && !signals->stop.exchange(true)) left = kSecondsToHeedStop;
    if (left <= 0) throw ChildFailure(signals->stop ? "interrupted" : tookLongerThan(seconds));
  };
  try {
    return {.answer = toMessage(child.receive(patience))};
  } catch (const ChildFailure& failure) {
    return {.failure = failure.what(), .timedOut = left <= 0 && !signals->stop};
  }
}

void showSignOfLife() {
  if (signalsToParent != nullptr) signalsToParent->alive = true;
}

void answerAndExit(const Message& answer) {
  sendFrame(socketToParent, toFrame(answer));
  _exit(0);
}

}  // namespace freezevm::lab
