#include "lab/profile/reruns.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <system_error>
#include <utility>

namespace freezevm::lab::profile {
namespace {

constexpr int kMillisecondsBetweenLooks = 50;

[[noreturn]] void failToStart() {
  throw std::system_error(errno, std::generic_category(), "cannot start the program's process");
}

std::array<int, 2> makePipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) failToStart();
  return ends;
}

// False at the end of the file.
bool readMore(int file, std::string& bytes) {
  std::array<char, 1 << 14> buffer{};
  const ssize_t size = read(file, buffer.data(), buffer.size());
  if (size > 0) bytes.append(buffer.data(), size);
  return size > 0 || (size < 0 && (errno == EINTR || errno == EAGAIN));
}

void writeAll(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(file, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return;
    if (written > 0) bytes.remove_prefix(written);
  }
}

// Each text follows its size.
std::string toBytes(const Message& message) {
  std::string bytes;
  for (const std::string& text : message) bytes += fmt::format("{}:{}", text.size(), text);
  return bytes;
}

Message fromBytes(const std::string& bytes) {
  Message message;
  for (size_t at = 0, colon = 0; (colon = bytes.find(':', at)) != std::string::npos;) {
    const size_t size = std::stoul(bytes.substr(at, colon - at));
    message.push_back(bytes.substr(colon + 1, size));
    at = colon + 1 + size;
  }
  return message;
}

}  // namespace

Reruns::Reruns(size_t runs)
    : start_(lseek(STDIN_FILENO, 0, SEEK_CUR)),
      records_(runs > 1 && start_ < 0 && errno == ESPIPE && isatty(STDIN_FILENO) == 0) {}

Reruns::Ending Reruns::run(const std::function<void(const Answer&)>& body, const Watcher& watcher) {
  if (start_ >= 0) lseek(STDIN_FILENO, start_, SEEK_SET);
  const std::array<int, 2> answers = makePipe();
  const std::array<int, 2> input = records_ ? makePipe() : std::array{-1, -1};
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) failToStart();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    std::signal(SIGINT, SIG_DFL);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    if (records_) {
      dup2(input[0], STDIN_FILENO);
      close(input[1]);
    }
    body([&](const Message& message) { writeAll(answers[1], toBytes(message)); });
    _exit(1);
  }
  close(answers[1]);
  if (records_) close(input[0]);
  std::string bytes;
  relay(child, answers[0], input[1], bytes, watcher);
  close(answers[0]);

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFSIGNALED(status)) {
    return {.exitCode = 128 + WTERMSIG(status),
            .cause = fmt::format("it was ended by a signal: {}", strsignal(WTERMSIG(status)))};
  }
  return {fromBytes(bytes), WEXITSTATUS(status),
          fmt::format("it exited with code {} before it had counted", WEXITSTATUS(status))};
}

// Feeds the child's input, if that is ours to do, until its answer is complete.
void Reruns::relay(pid_t child, int answers, int input, std::string& bytes,
                   const Watcher& watcher) {
  if (input >= 0) fcntl(input, F_SETFL, O_NONBLOCK);
  for (size_t fed = 0;;) {
    if (watcher.interrupted()) kill(child, SIGKILL);
    const bool hasUnfed = fed < recorded_.size();
    if (input >= 0 && ended_ && !hasUnfed) close(std::exchange(input, -1));
    std::array<pollfd, 2> waits = {{{answers, POLLIN}, {-1}}};
    if (input >= 0) waits[1] = hasUnfed ? pollfd{input, POLLOUT} : pollfd{STDIN_FILENO, POLLIN};
    if (poll(waits.data(), waits.size(), kMillisecondsBetweenLooks) <= 0) continue;
    if (waits[0].revents != 0 && !readMore(answers, bytes)) break;
    if (waits[1].revents == 0) continue;
    if (!hasUnfed) {
      ended_ = !readMore(STDIN_FILENO, recorded_);
    } else if (const ssize_t size = write(input, &recorded_[fed], recorded_.size() - fed);
               size >= 0) {
      fed += size;
    } else if (errno == EPIPE) {
      close(std::exchange(input, -1));
    }
  }
  if (input >= 0) close(input);
}

}  // namespace freezevm::lab::profile
