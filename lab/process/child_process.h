// A forked copy of this process, and the socket to it. Every part of the lab that runs work apart
// does it this way.
//
// What the child sends is a series of frames. A frame is a count and so many 64-bit words, or, if
// the child has failed, minus the length of a text and that text.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::lab {

// The child threw, crashed, exited or hung, or the user pressed Ctrl-C.
struct ChildFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

using Frame = std::vector<int64_t>;
using Message = std::vector<std::string>;

Frame toFrame(const Message& message);
Message toMessage(const Frame& frame);

class ChildProcess {
 public:
  // Is told the seconds that have just passed, less any for which we were suspended, as by Ctrl-Z.
  // It ends the wait by throwing.
  using Patience = std::function<void(double seconds)>;

  // Forks, and runs `body` there. What it prints goes to stderr, and what it throws is the failure.
  // It is out of reach of Ctrl-C, and dies with us.
  explicit ChildProcess(const std::function<void(int socket)>& body);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();  // Kills it.

  int socket() const { return socket_; }
  void send(std::string_view bytes) const;
  void signal(int number) const;

  // Throws a ChildFailure if the child has failed or ended.
  Frame receive(const Patience& patience);

 private:
  void read(void* buffer, size_t size, const Patience& patience);
  int end();

  pid_t pid_ = 0;
  int socket_ = -1;
};

// What a Patience may say when the time is up.
std::string tookLongerThan(double seconds);

// For the child.
void sendFrame(int socket, std::span<const int64_t> words);
bool receiveBytes(int socket, void* buffer, size_t size);  // False if the parent has gone.
// No C++ exception may leave the child, where it would unwind into a copy of the parent. Each of
// its threads that may throw runs under this.
[[noreturn]] void runAndExit(int socket, const std::function<void()>& work);

}  // namespace freezevm::lab
