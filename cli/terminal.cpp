// Colour, the progress line and Ctrl-C, each of which depends on who is watching.
#include "cli/terminal.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <string>

#include "lab/report/markup.h"

namespace freezevm::cli {
namespace {

using Clock = std::chrono::steady_clock;

// `timeout` and some shells signal both the process and its group. That is still one Ctrl-C.
constexpr auto kSameInterrupt = std::chrono::milliseconds(250);

std::atomic<bool> interrupted = false;
std::atomic<Clock::time_point> firstInterrupt;

void onInterrupt(int signal) {
  Clock::time_point never;
  firstInterrupt.compare_exchange_strong(never, Clock::now());
  interrupted = true;
  if (Clock::now() - firstInterrupt.load() > kSameInterrupt) _exit(128 + signal);
}

bool isCapableTerminal(int descriptor) {
  const char* terminal = std::getenv("TERM");
  return isatty(descriptor) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

// A line that wrapped could not be erased. No character takes more columns than it has bytes.
std::string_view fitToTerminal(std::string_view text) {
  winsize size{};
  size_t length =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  return text.substr(0, length);
}

}  // namespace

bool wantsColour() {
  const char* objection = std::getenv("NO_COLOR");
  return (objection == nullptr || *objection == '\0') && isCapableTerminal(STDOUT_FILENO);
}

void showProgress(std::string_view text) {
  if (isCapableTerminal(STDERR_FILENO)) fmt::print(stderr, "\r\x1b[K{}", fitToTerminal(text));
}

void clearProgress() { showProgress(""); }

void note(std::string_view text) {
  clearProgress();
  fmt::print(stderr, "freezevm: note: {}\n", lab::printable(text));
}

const std::atomic<bool>& catchInterrupt() {
  struct sigaction action{};
  action.sa_handler = onInterrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  return interrupted;
}

bool wasInterrupted() { return interrupted; }

}  // namespace freezevm::cli
