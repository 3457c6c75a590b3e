// The life of a thread: its stacks, its number, and its native thread.
#include "vm/threads/thread.h"

#include <pthread.h>
#include <sys/mman.h>

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include "vm/site_counts.h"
#include "vm/threads/pages.h"
#include "vm/threads/thread_list.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// Below the limit of the native stack, for the JIT, the class loader and natives.
constexpr size_t kSpareStackBytes = size_t{8} << 20;

// Beyond the limit of the interpreter's stack: two reserves, and the frames of one `resume`.
constexpr size_t kSpareFrameBytes = 2 * kStackReserveBytes + (size_t{4} << 20);

// Twice what -Xss says, so that what fits in Java's smallest frames also fits in ours.
size_t javaStackBytes(const Vm& vm, size_t requested) {
  return 2 * std::clamp(requested != 0 ? requested : vm.options().stackBytes, size_t{32} << 10,
                        size_t{4} << 30);
}

// Numbers are unique in the process, and are used again so that they fit in a lock word.
class ThreadNumbers {
 public:
  uint32_t take() {
    const std::lock_guard guard(lock_);
    if (spare_.empty()) return ++highest_;
    const uint32_t number = spare_.back();
    spare_.pop_back();
    return number;
  }

  void giveBack(uint32_t number) {
    const std::lock_guard guard(lock_);
    spare_.push_back(number);
  }

 private:
  std::mutex lock_;
  std::vector<uint32_t> spare_;
  uint32_t highest_ = 0;
};

// Never destroyed, since threads may outlive main.
ThreadNumbers& threadNumbers() {
  static auto* instance = new ThreadNumbers;
  return *instance;
}

void setStackBounds(Thread& thread, size_t bytes) {
  pthread_attr_t attributes;
  void* lowest = nullptr;
  size_t size = 0;
  pthread_getattr_np(pthread_self(), &attributes);
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  thread.stackBase = reinterpret_cast<uintptr_t>(lowest) + size;
  const size_t usable = size > kSpareStackBytes ? size - kSpareStackBytes : size / 2;
  thread.stackLimit = thread.stackBase - std::min(bytes, usable);
}

void mapInterpreterStack(Thread& thread, size_t bytes) {
  void* stack = mmap(nullptr, bytes + kSpareFrameBytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (stack == MAP_FAILED) {
    thread.vm.write(2, "freezevm: out of memory for the stack of a thread\n");
    thread.vm.halt(1);
  }
  // The collector may look between the two stores, and must then see an empty range.
  storePlain(thread.sideStackBase, stack);
  std::atomic_signal_fence(std::memory_order_seq_cst);
  storePlain(thread.sideStackTop, stack);
  thread.frameLimit = static_cast<char*>(stack) + bytes;
}

struct Launch {
  std::shared_ptr<Vm> vm;
  std::string name;
  std::function<void(Thread&)> body;
  bool daemon;
  size_t stackBytes;
};

void* runLaunch(void* argument) {
  const std::unique_ptr<Launch> launch(static_cast<Launch*>(argument));
  Thread thread(*launch->vm, launch->name, launch->daemon, launch->stackBytes);
  launch->body(thread);
  return nullptr;
}

}  // namespace

Thread::Thread(Vm& vm, std::string name, bool daemon, size_t stackBytes)
    : vm(vm),
      name(std::move(name)),
      daemon(daemon),
      number(threadNumbers().take()),
      keepsVmAlive_(vm.shared_from_this()),
      javaStackBytes_(javaStackBytes(vm, stackBytes)) {
  lockId = number << kOwnerShift;
  pthread_getcpuclockid(pthread_self(), &cpuClock);
  setStackBounds(*this, javaStackBytes_);
  mapInterpreterStack(*this, javaStackBytes_);
  if (vm.options().freeze.paged) startPaging(*this);
  if (vm.options().siteCounts) siteCounters = vm.options().siteCounts->takeCounters();
  vm.threads().add(*this);
}

Thread::~Thread() {
  if (pages) stopPaging(*this);
  vm.threads().remove(*this);
  if (siteCounters) vm.options().siteCounts->giveBack(siteCounters);
  storePlain(sideStackTop, sideStackBase);
  munmap(sideStackBase, javaStackBytes_ + kSpareFrameBytes);
  threadNumbers().giveBack(number);
}

void countNativeSite(Thread& thread, Barrier barrier, Cause cause) {
  addOne(thread.siteCounters[nativeSite(barrier, cause)]);
}

NativeThread::NativeThread(Vm& vm, std::string name, std::function<void(Thread&)> body, bool daemon,
                           size_t stackBytes) {
  auto launch = std::make_unique<Launch>(
      Launch{vm.shared_from_this(), std::move(name), std::move(body), daemon, stackBytes});
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, javaStackBytes(vm, stackBytes) + kSpareStackBytes);
  pthread_t handle{};
  if (pthread_create(&handle, &attributes, runLaunch, launch.get()) == 0) {
    handle_ = handle;
    static_cast<void>(launch.release());  // NOLINT(bugprone-unused-return-value): the thread's now.
  }
  pthread_attr_destroy(&attributes);
}

NativeThread::NativeThread(NativeThread&& other) noexcept
    : handle_(std::exchange(other.handle_, 0)) {}

void NativeThread::join() {
  if (joinable()) pthread_join(std::exchange(handle_, 0), nullptr);
}

void NativeThread::detach() {
  if (joinable()) pthread_detach(std::exchange(handle_, 0));
}

}  // namespace freezevm::vm
