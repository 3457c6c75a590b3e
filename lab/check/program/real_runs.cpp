#include "lab/check/program/real_runs.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "lab/check/program/stop.h"
#include "vm/natives/binding.h"
#include "vm/threads/parking.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

constexpr std::array<std::string_view, 3> kWatchedNatives = {
    "java/lang/System.nanoTime", "java/lang/System.currentTimeMillis", "java/lang/Thread.launch"};

// A native has no argument that could say who watches it.
thread_local RealRuns* currentRuns = nullptr;

vm::Native boundTo(std::string_view name) {
  for (const auto table : {vm::natives::systemNatives(), vm::natives::threadNatives()}) {
    for (const vm::natives::Binding& binding : table) {
      if (binding.method.starts_with(name)) return binding.native;
    }
  }
  return nullptr;
}

vm::Status statusOf(vm::Object& thread) {
  const vm::Field& status = *thread.klass()->vm.load("java/lang/Thread")->declaredField("status");
  return static_cast<vm::Status>(std::atomic_ref(thread.at<int32_t>(status.offset)).load());
}

// The library's cleaners serve the collector, which does not run in the search.
bool servesCollector(const vm::Class& thread) {
  return thread.name == "jdk/internal/misc/InnocuousThread" ||
         thread.name.starts_with("java/lang/ref/");
}

}  // namespace

bool wasStarted(vm::Object& thread) { return statusOf(thread) != vm::Status::New; }
bool hasTerminated(vm::Object& thread) { return statusOf(thread) == vm::Status::Terminated; }

template <size_t kIndex>
vm::Result RealRuns::intercept(vm::Thread& thread, const vm::Slot* arguments) {
  static const vm::Native kOriginal = boundTo(kWatchedNatives[kIndex]);
  const vm::Result result = kOriginal(thread, arguments);
  if (currentRuns == nullptr) return result;
  if constexpr (kIndex < 2) {
    currentRuns->readings_[kIndex] = static_cast<int64_t>(result.value);
  } else if (auto* peer = vm::fromSlot<vm::Object*>(arguments[0]);
             !servesCollector(*peer->klass())) {
    currentRuns->started_.emplace_back(peer);
  }
  return result;
}

RealRuns::RealRuns(vm::Thread& thread) : outer_(std::exchange(currentRuns, this)) {
  constexpr std::array kInterceptors = {intercept<0>, intercept<1>, intercept<2>};
  for (size_t i = 0; i < kWatchedNatives.size(); i++) {
    const size_t dot = kWatchedNatives[i].find('.');
    const std::span methods = thread.vm.load(kWatchedNatives[i].substr(0, dot))->methods;
    methods_[i] =
        &*std::ranges::find(methods, kWatchedNatives[i].substr(dot + 1), &vm::Method::name);
    methods_[i]->native = kInterceptors[i];
  }
}

RealRuns::~RealRuns() {
  currentRuns = outer_;
  for (size_t i = 0; outer_ == nullptr && i < methods_.size(); i++) {
    methods_[i]->native = boundTo(kWatchedNatives[i]);
  }
}

void RealRuns::finish(bool ranUsersCode) {
  count_++;
  for (size_t i = 0; i < readings_.size(); i++) {
    const std::optional<int64_t> reading = std::exchange(readings_[i], std::nullopt);
    if (!reading || !ranUsersCode) continue;
    firstReadings_[i] = *reading;
    hasReadClock_ = true;
  }
  for (const gc::Root& thread : started_) {
    if (hasTerminated(*thread.get<vm::Object>())) continue;
    throw unsupported(
        "its set-up, or an initialiser that the search cannot follow, starts a thread "
        "and leaves it running");
  }
}

}  // namespace freezevm::lab::check
