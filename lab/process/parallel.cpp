// A worker is sent an index, and answers with frames of progress and then one with the answer. Its
// stderr is a pipe, from which we hold back what it prints until its task is the earliest.
#include "lab/process/parallel.h"

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <deque>
#include <optional>
#include <system_error>

#include "lab/process/shared.h"

namespace freezevm::lab {
namespace {

constexpr int kMillisecondsBetweenLooks = 50;  // For Ctrl-C.
// More than this is printed out of turn, since a task may print without end.
constexpr size_t kMostBytesHeld = size_t{1} << 20;
// The last text of a worker's message says which kind it is.
constexpr const char* kProgressMark = "progress";
constexpr const char* kAnswerMark = "answer";

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "cannot start a child process");
    fcntl(reading(), F_SETFL, O_NONBLOCK);
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close(reading());
    close(writing());
  }

  int reading() const { return ends_[0]; }
  int writing() const { return ends_[1]; }

  // One read takes all that a pipe can hold.
  void drainInto(std::string& text) const {
    std::array<char, size_t{1} << 16> buffer;
    const ssize_t size = read(reading(), buffer.data(), buffer.size());
    if (size > 0) text.append(buffer.data(), size);
  }

 private:
  std::array<int, 2> ends_{};
};

void serveTasks(int socket, const Task& task, const std::atomic<bool>& stop) {
  const auto onProgress = [socket](std::string_view text) {
    sendFrame(socket, toFrame({std::string(text), kProgressMark}));
  };
  for (size_t index = 0; receiveBytes(socket, &index, sizeof index);) {
    Message answer = task(index, {onProgress, &stop});
    std::fflush(nullptr);
    answer.emplace_back(kAnswerMark);
    sendFrame(socket, toFrame(answer));
  }
}

struct Worker {
  Worker(const Task& task, const std::atomic<bool>& stop)
      : process([&](int socket) {
          dup2(printed.writing(), STDOUT_FILENO);
          dup2(printed.writing(), STDERR_FILENO);
          serveTasks(socket, task, stop);
        }) {}

  Pipe printed;
  ChildProcess process;
  std::optional<size_t> index;  // Of the task that it has.
};

// A task that has started and is not delivered yet.
struct Pending {
  std::string printed;
  std::optional<Message> answer;
  std::string failure;
};

class WorkerPool {
 public:
  WorkerPool(size_t count, size_t jobs, const Watcher& watcher, const Task& task)
      : count_(count), watcher_(watcher) {
    for (size_t i = 0; i < jobs; ++i) workers_.emplace_back(task, *stop_);
  }

  void run(const Delivery& deliver) {
    for (assign(); !pending_.empty(); assign()) {
      listen();
      for (; !pending_.empty(); pending_.pop_front(), ++delivered_) {
        Pending& earliest = pending_.front();
        print(earliest.printed);
        if (!earliest.failure.empty()) throw ChildFailure(earliest.failure);
        if (!earliest.answer) break;
        deliver(delivered_, *earliest.answer);
      }
    }
  }

 private:
  static void print(std::string& text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
    text.clear();
  }

  void assign() {
    if (watcher_.interrupted()) *stop_ = true;
    for (Worker& worker : workers_) {
      const size_t next = delivered_ + pending_.size();
      if (worker.index || next >= count_ || *stop_) continue;
      worker.index = next;
      pending_.emplace_back();
      worker.process.send({reinterpret_cast<const char*>(&next), sizeof next});
    }
  }

  void listen() {
    std::vector<pollfd> requests;
    for (const Worker& worker : workers_) {
      for (const int descriptor : {worker.process.socket(), worker.printed.reading()})
        requests.push_back({.fd = worker.index ? descriptor : -1, .events = POLLIN});
    }
    if (poll(requests.data(), requests.size(), kMillisecondsBetweenLooks) <= 0) return;
    for (size_t i = 0; i < workers_.size(); ++i) {
      Worker& worker = workers_[i];
      if (!worker.index) continue;
      Pending& task = pending_[*worker.index - delivered_];
      if (requests[2 * i].revents != 0) hear(worker, task);
      worker.printed.drainInto(task.printed);
      if (task.printed.size() > kMostBytesHeld) print(task.printed);
    }
  }

  void hear(Worker& worker, Pending& task) {
    try {
      Message message = toMessage(worker.process.receive([](double) {}));
      if (message.back() == kProgressMark) {
        if (worker.index == delivered_) watcher_.progress(message.front());
        return;
      }
      message.pop_back();
      task.answer = std::move(message);
    } catch (const ChildFailure& failure) {
      task.failure = failure.what();
      count_ = 0;  // A loop would start no more.
    }
    worker.index.reset();
  }

  size_t count_;
  const Watcher& watcher_;
  Shared<std::atomic<bool>> stop_;
  std::deque<Worker> workers_;
  std::deque<Pending> pending_;
  size_t delivered_ = 0;
};

}  // namespace

size_t countCores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void runInParallel(size_t count, size_t jobs, const Watcher& watcher, const Task& task,
                   const Delivery& deliver) {
  jobs = std::min(jobs, count);
  if (jobs > 1) return WorkerPool(count, jobs, watcher, task).run(deliver);
  for (size_t i = 0; i < count && !watcher.interrupted(); ++i) deliver(i, task(i, watcher));
}

}  // namespace freezevm::lab
