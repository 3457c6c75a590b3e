#include "lab/process/child_process.h"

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
#include <mutex>
#include <system_error>
#include <utility>

#include "lab/process/stopwatch.h"

namespace freezevm::lab {
namespace {

constexpr int kPollMilliseconds = 50;
constexpr size_t kWordBytes = sizeof(int64_t);

size_t wordsFor(size_t bytes) { return (bytes + kWordBytes - 1) / kWordBytes; }

// A reader that has gone shows at the next reading, so errors are left to that.
void sendAll(int socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) bytes.remove_prefix(sent);
  }
}

void sendWithHeader(int socket, int64_t header, const void* body, size_t size) {
  static std::mutex oneAtATime;
  const std::lock_guard guard(oneAtATime);
  std::string bytes(reinterpret_cast<const char*>(&header), sizeof header);
  sendAll(socket, bytes.append(std::string_view(static_cast<const char*>(body), size)));
}

}  // namespace

// Each text is its size, and then its bytes up to a whole word.
Frame toFrame(const Message& message) {
  Frame frame;
  for (const std::string& text : message) {
    frame.push_back(std::ssize(text));
    const size_t start = frame.size();
    frame.resize(start + wordsFor(text.size()));
    std::ranges::copy(text, reinterpret_cast<char*>(frame.data() + start));
  }
  return frame;
}

Message toMessage(const Frame& frame) {
  Message message;
  for (size_t at = 0; at < frame.size(); at += 1 + wordsFor(frame[at])) {
    message.emplace_back(reinterpret_cast<const char*>(frame.data() + at + 1), frame[at]);
  }
  return message;
}

ChildProcess::ChildProcess(const std::function<void(int socket)>& body) {
  const auto failure = [](int error) {
    return std::system_error(error, std::generic_category(), "cannot start a child process");
  };
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) throw failure(errno);
  std::fflush(nullptr);  // Or the child could print the same text again.
  pid_ = fork();
  if (pid_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    std::signal(SIGINT, SIG_IGN);
    close(ends[0]);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    runAndExit(ends[1], [&] { body(ends[1]); });
  }
  const int error = errno;
  close(ends[1]);
  socket_ = ends[0];
  if (pid_ < 0) {
    close(socket_);
    throw failure(error);
  }
}

ChildProcess::~ChildProcess() {
  if (pid_ > 0) end();
  close(socket_);
}

int ChildProcess::end() {
  signal(SIGKILL);
  const pid_t child = std::exchange(pid_, 0);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

void ChildProcess::send(std::string_view bytes) const { sendAll(socket_, bytes); }

void ChildProcess::signal(int number) const {
  if (pid_ > 0) kill(pid_, number);
}

Frame ChildProcess::receive(const Patience& patience) {
  if (pid_ == 0) throw ChildFailure("the process has ended");
  int64_t header = 0;
  read(&header, sizeof header, patience);
  if (header < 0) {
    std::string failure(-header, '\0');
    read(failure.data(), failure.size(), patience);
    throw ChildFailure(failure);
  }
  Frame frame(header);
  read(frame.data(), frame.size() * kWordBytes, patience);
  return frame;
}

void ChildProcess::read(void* buffer, size_t size, const Patience& patience) {
  double waited = 0;
  for (size_t done = 0; done < size;) {
    patience(waited);
    const Stopwatch wait;
    pollfd request{.fd = socket_, .events = POLLIN};
    const int ready = poll(&request, 1, kPollMilliseconds);
    waited = std::min(wait.seconds(), 2e-3 * kPollMilliseconds);
    if (ready <= 0) continue;
    const ssize_t got = ::read(socket_, static_cast<char*>(buffer) + done, size - done);
    if (got > 0) done += got;
    if (got > 0 || (got < 0 && errno == EINTR)) continue;
    const int status = end();
    throw ChildFailure(
        WIFSIGNALED(status)
            ? fmt::format("the process was ended by a signal: {}", strsignal(WTERMSIG(status)))
            : fmt::format("the program exited with code {}", WEXITSTATUS(status)));
  }
}

std::string tookLongerThan(double seconds) {
  return fmt::format("it did not end within {:.1f} s; if it is only slow, raise --timeout",
                     seconds);
}

void sendFrame(int socket, std::span<const int64_t> words) {
  sendWithHeader(socket, std::ssize(words), words.data(), words.size_bytes());
}

bool receiveBytes(int socket, void* buffer, size_t size) {
  ssize_t got = 0;
  do {
    got = recv(socket, buffer, size, MSG_WAITALL);
  } while (got < 0 && errno == EINTR);
  return std::cmp_equal(got, size);
}

void runAndExit(int socket, const std::function<void()>& work) {
  try {
    work();
  } catch (const std::exception& error) {
    const std::string_view text = *error.what() == '\0' ? "it failed" : error.what();
    sendWithHeader(socket, -std::ssize(text), text.data(), text.size());
  }
  _exit(0);
}

}  // namespace freezevm::lab
