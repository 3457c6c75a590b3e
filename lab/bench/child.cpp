#include "lab/bench/child.h"

#include <unistd.h>

#include <csignal>
#include <utility>

namespace freezevm::lab {

Child::Child(const std::function<void(int socket)>& body)
    : process_([&](int socket) {
        // Out of the terminal's reach, so that Ctrl-Z takes effect between two turns.
        setpgid(0, 0);
        body(socket);
      }) {}

void Child::pause() {
  if (!std::exchange(paused_, true)) process_.signal(SIGSTOP);
}

Frame Child::ask(const Order& order, double seconds, const Watcher& watcher) {
  process_.send({reinterpret_cast<const char*>(&order), sizeof order});
  if (std::exchange(paused_, false)) process_.signal(SIGCONT);
  double left = seconds;
  return process_.receive([&](double waited) {
    left -= waited;
    if (watcher.interrupted()) throw TrialFailure("interrupted");
    if (left <= 0) throw TrialFailure(tookLongerThan(seconds));
  });
}

void answerOrders(int socket, const std::function<Frame(const Order&)>& answer) {
  runAndExit(socket, [&] {
    for (Order order(Order::Kind::SetUpTrial); receiveBytes(socket, &order, sizeof order);) {
      sendFrame(socket, answer(order));
    }
  });
}

}  // namespace freezevm::lab
