// Forks the child, carries its answer through a pipe, and sees to it that the child ends.
#include "lab/process/isolation.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <mutex>
#include <system_error>

#include "lab/process/stopwatch.h"
#include "vm/vm.h"

namespace freezevm::lab {
namespace {

constexpr int kPollMilliseconds = 50;
constexpr double kSecondsToHeedStop = 1;

[[noreturn]] void throwSystemError() {
  throw std::system_error(errno, std::generic_category(), "cannot start a child process");
}

struct Signals {
  std::atomic<bool> stop = false;   // From the parent.
  std::atomic<bool> alive = false;  // From the child.
};

// Memory that a forked child still shares.
class SharedSignals {
 public:
  SharedSignals() {
    void* page =
        mmap(nullptr, sizeof(Signals), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED) throwSystemError();
    signals_ = new (page) Signals;
  }
  SharedSignals(const SharedSignals&) = delete;
  SharedSignals& operator=(const SharedSignals&) = delete;
  ~SharedSignals() { munmap(signals_, sizeof(Signals)); }

  Signals* get() const { return signals_; }

 private:
  Signals* signals_;
};

// In a child, its ways to the parent.
Signals* signalsToParent = nullptr;
int pipeToParent = -1;

// On the pipe, each text follows its size. The first is the failure, and the rest the answer.
void appendText(std::string& bytes, const std::string& text) {
  size_t size = text.size();
  bytes.append(reinterpret_cast<const char*>(&size), sizeof size).append(text);
}

Message splitTexts(std::string_view bytes) {
  Message texts;
  for (size_t size = 0; bytes.size() >= sizeof size; bytes.remove_prefix(texts.back().size())) {
    std::memcpy(&size, bytes.data(), sizeof size);
    bytes.remove_prefix(sizeof size);
    texts.emplace_back(bytes.substr(0, size));
  }
  return texts;
}

[[noreturn]] void sendAndExit(const std::string& failure, const Message& answer) {
  static std::mutex onlyOnce;
  onlyOnce.lock();  // A second thread waits here for the end.
  std::string bytes;
  appendText(bytes, failure);
  for (const std::string& text : answer) appendText(bytes, text);
  for (std::string_view rest = bytes; !rest.empty();) {
    ssize_t written = write(pipeToParent, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) _exit(1);
    if (written > 0) rest.remove_prefix(written);
  }
  _exit(0);
}

// No C++ exception may leave the child, where it would unwind into a copy of the parent.
[[noreturn]] void answerWith(const std::function<Message()>& work) {
  try {
    sendAndExit({}, work());
  } catch (const std::exception& error) {
    sendAndExit(error.what(), {});
  }
}

void becomeChild(int pipe, Signals* signals) {
  pipeToParent = pipe;
  signalsToParent = signals;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGINT, SIG_IGN);  // The parent passes it on.
  dup2(STDERR_FILENO, STDOUT_FILENO);
}

// Reads until the child closes the pipe. False if its time runs out first.
bool receive(int pipe, std::string& bytes, double seconds, const Watcher& watcher,
             Signals& signals) {
  // Time spent suspended, as by Ctrl-Z, is not held against the child.
  for (double left = seconds; left > 0;) {
    if (signals.alive.exchange(false) && !signals.stop) left = seconds;
    if (watcher.interrupted() && !signals.stop.exchange(true)) left = kSecondsToHeedStop;
    Stopwatch wait;
    pollfd request{.fd = pipe, .events = POLLIN};
    if (poll(&request, 1, kPollMilliseconds) > 0) {
      std::array<char, 1 << 14> buffer;
      ssize_t size = read(pipe, buffer.data(), buffer.size());
      if (size == 0) return true;
      if (size > 0) bytes.append(buffer.data(), size);
    }
    left -= std::min(wait.seconds(), 2e-3 * kPollMilliseconds);
  }
  return false;
}

ChildResult conclude(int status, std::string_view bytes) {
  if (WIFSIGNALED(status)) {
    return {.failure =
                fmt::format("the process was ended by a signal: {}", strsignal(WTERMSIG(status)))};
  }
  Message texts = splitTexts(bytes);
  if (texts.empty() || WEXITSTATUS(status) != 0) {
    return {.failure = fmt::format("the program exited with code {}", WEXITSTATUS(status))};
  }
  return {.answer = {texts.begin() + 1, texts.end()}, .failure = texts.front()};
}

}  // namespace

ChildResult runIsolated(const Boot& boot, const vm::Options& options, const ChildBody& body,
                        double seconds, const Watcher& watcher) {
  const SharedSignals shared;
  Signals& signals = *shared.get();
  std::array<int, 2> pipe{};
  if (pipe2(pipe.data(), O_CLOEXEC) != 0) throwSystemError();
  int reading = pipe[0];
  int writing = pipe[1];
  std::fflush(nullptr);  // Or the child could print the same text again.
  pid_t child = fork();
  if (child == 0) {
    becomeChild(writing, &signals);
    answerWith([&]() -> Message {
      boot(options)->run(
          [&](vm::Thread& thread) { answerWith([&] { return body(thread, signals.stop); }); });
      throw std::runtime_error("cannot start a thread");
    });
  }
  close(writing);
  if (child < 0) {
    close(reading);
    throwSystemError();
  }

  std::string bytes;
  bool ended = receive(reading, bytes, seconds, watcher, signals);
  close(reading);
  if (!ended) kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (ended) return conclude(status, bytes);
  if (signals.stop) return {.failure = "interrupted"};
  return {.failure = fmt::format(
              "it did not end within {:.1f} s; if it is only slow, raise --timeout", seconds),
          .timedOut = true};
}

void showSignOfLife() {
  if (signalsToParent != nullptr) signalsToParent->alive = true;
}

void answerAndExit(const Message& answer) { sendAndExit({}, answer); }

}  // namespace freezevm::lab
