// Both ends of the socket between the parent and a trial's process.
#include "lab/bench/child.h"

#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <string>
#include <system_error>
#include <utility>

#include "lab/process/stopwatch.h"

namespace freezevm::lab {
namespace {

constexpr int kSocketPollMilliseconds = 50;

// A reader that has gone shows at the next reading, so errors are left to that.
void sendAll(int socket, std::string_view bytes) {
  while (!bytes.empty()) {
    ssize_t sent = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) bytes.remove_prefix(sent);
  }
}

std::string_view bytesAt(const void* start, size_t size) {
  return {static_cast<const char*>(start), size};
}

void sendFrame(int socket, int64_t header, std::string_view body) {
  sendAll(socket, std::string(bytesAt(&header, sizeof header)).append(body));
}

// No C++ exception may leave the child, where it would unwind into a copy of the parent.
[[noreturn]] void runAndExit(int socket, const std::function<void()>& work) {
  try {
    work();
  } catch (const std::exception& error) {
    std::string text = *error.what() == '\0' ? "it failed" : error.what();
    sendFrame(socket, -std::ssize(text), text);
  }
  _exit(0);
}

bool receiveOrder(int socket, Order& order) {
  ssize_t size = 0;
  do {
    size = recv(socket, &order, sizeof order, MSG_WAITALL);
  } while (size < 0 && errno == EINTR);
  return size == sizeof order;
}

}  // namespace

Child::Child(const std::function<void(int socket)>& body) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot start a child process");
  std::fflush(nullptr);  // Or the child could print the same text again.
  pid_ = fork();
  if (pid_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // Out of the terminal's reach, so that Ctrl-Z takes effect between two turns.
    setpgid(0, 0);
    close(ends[0]);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    runAndExit(ends[1], [&] { body(ends[1]); });
  }
  int error = errno;
  close(ends[1]);
  socket_ = ends[0];
  if (pid_ < 0) {
    close(socket_);
    throw std::system_error(error, std::generic_category(), "cannot start a child process");
  }
}

Child::~Child() {
  if (pid_ > 0) end();
  close(socket_);
}

int Child::end() {
  pid_t child = std::exchange(pid_, 0);
  kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

void Child::pause() {
  if (pid_ > 0 && !std::exchange(paused_, true)) kill(pid_, SIGSTOP);
}

std::vector<int64_t> Child::ask(const Order& order, double seconds, const Watcher& watcher) {
  if (pid_ == 0) throw TrialFailure("the process has ended");
  sendAll(socket_, bytesAt(&order, sizeof order));
  if (std::exchange(paused_, false)) kill(pid_, SIGCONT);
  int64_t header = 0;
  receive(&header, sizeof header, seconds, watcher);
  if (header < 0) {
    std::string failure(-header, '\0');
    receive(failure.data(), failure.size(), seconds, watcher);
    throw TrialFailure(failure);
  }
  std::vector<int64_t> words(header);
  receive(words.data(), words.size() * sizeof(int64_t), seconds, watcher);
  return words;
}

void Child::receive(void* buffer, size_t size, double seconds, const Watcher& watcher) {
  double left = seconds;
  for (size_t done = 0; done < size;) {
    if (watcher.interrupted()) throw TrialFailure("interrupted");
    if (left <= 0) {
      throw TrialFailure(fmt::format(
          "it did not end within {:.1f} s; if it is only slow, raise --timeout", seconds));
    }
    Stopwatch wait;
    pollfd request{.fd = socket_, .events = POLLIN};
    int ready = poll(&request, 1, kSocketPollMilliseconds);
    // Time spent suspended, as by Ctrl-Z, is not held against the child.
    left -= std::min(wait.seconds(), 2e-3 * kSocketPollMilliseconds);
    if (ready <= 0) continue;
    ssize_t got = read(socket_, static_cast<char*>(buffer) + done, size - done);
    if (got > 0) done += got;
    if (got > 0 || (got < 0 && errno == EINTR)) continue;
    int status = end();
    throw TrialFailure(
        WIFSIGNALED(status)
            ? fmt::format("the process was ended by a signal: {}", strsignal(WTERMSIG(status)))
            : fmt::format("the program exited with code {}", WEXITSTATUS(status)));
  }
}

void answerOrders(int socket, const std::function<std::vector<int64_t>(const Order&)>& answer) {
  runAndExit(socket, [&] {
    for (Order order(Order::Kind::SetUpTrial); receiveOrder(socket, order);) {
      std::vector<int64_t> words = answer(order);
      sendFrame(socket, std::ssize(words), bytesAt(words.data(), words.size() * sizeof(int64_t)));
    }
  });
}

}  // namespace freezevm::lab
