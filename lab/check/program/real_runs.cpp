#include "lab/check/program/real_runs.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <mutex>
#include <utility>

#include "jit/builder/type_tests.h"
#include "lab/check/program/identity_hashes.h"
#include "lab/check/program/initializers.h"
#include "lab/check/program/stop.h"
#include "vm/execution/stack_trace.h"
#include "vm/loading/class_loader.h"
#include "vm/natives/binding.h"
#include "vm/threads/parking.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

constexpr std::string_view kNanoTime = "java/lang/System.nanoTime";
constexpr std::string_view kCurrentTime = "java/lang/System.currentTimeMillis";
constexpr std::string_view kLaunch = "java/lang/Thread.launch";
constexpr std::string_view kProcessors = "java/lang/Runtime.availableProcessors";

constexpr std::string_view kClockNote =
    "The set-up or an initialiser read the real clock. An outcome that needs another reading is "
    "missing.";
constexpr std::string_view kSeedNote =
    "A random generator of the set-up or an initialiser was given one seed. An outcome that needs "
    "another is missing.";
constexpr std::string_view kScheduleNote =
    "The set-up or an initialiser started a thread, which ran for real on one schedule. An outcome "
    "that needs another is missing.";
constexpr std::string_view kSaltNote =
    "What Set.of, Map.of and their like make was given one order. An outcome that needs another is "
    "missing.";

// Collections call a key's hashCode() within so many frames of their own caller.
constexpr size_t kFramesOfHash = 32;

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

// Of the running native. Null if no Java code has called it.
const vm::Class* callerOf(vm::Thread& thread) {
  const std::vector<vm::StackFrame> frames = vm::captureStackTrace(thread, 1);
  return frames.empty() ? nullptr : frames.front().method->owner;
}

bool isGenerator(const vm::Class& klass) {
  return klass.fromLibrary && klass.name.find("Random") != std::string::npos;
}

// The JDK draws the order of its immutable sets and maps from the clock. Only iteration uses it.
void fixSalt(vm::Thread& thread) {
  if (thread.vm.library() != vm::Library::Jdk) return;
  vm::Class& collections = *thread.vm.load("java/util/ImmutableCollections");
  vm::initializeClass(thread, &collections);
  for (const std::string_view name : {"SALT32L", "REVERSE"}) {
    if (const vm::Field* field = collections.declaredField(name)) {
      poke(field->offset, jit::widthOf(field->kind), 1);
    }
  }
}

// The salt is a constant, which compiled code does not load. So this goes by what a class names.
bool namesSaltedCollection(const vm::Class& klass) {
  if (!isUsers(klass) || klass.file == nullptr) return false;
  const bytecode::ConstantPool& pool = klass.pool();
  for (size_t i = 0; i < pool.size(); i++) {
    if (pool.tag(i) != bytecode::Tag::Methodref && pool.tag(i) != bytecode::Tag::InterfaceMethodref)
      continue;
    const bytecode::MemberRef method = pool.member(i);
    if (method.name == "toUnmodifiableSet" || method.name == "toUnmodifiableMap") return true;
    if ((method.owner == "java/util/Set" || method.owner == "java/util/Map") &&
        (method.name.starts_with("of") || method.name == "copyOf") &&
        !method.descriptor.starts_with("()")) {
      return true;
    }
  }
  return false;
}

void watchHash(vm::Thread& thread, const vm::Object& object, std::set<std::string_view>& notes) {
  if (notes.contains(kHashNote)) return;
  const std::vector<vm::StackFrame> frames = vm::captureStackTrace(thread, kFramesOfHash);
  const auto user = std::ranges::find_if(
      frames, [](const vm::StackFrame& frame) { return usesHashItself(*frame.method->owner); });
  if (mayShowHash(*object.klass(), user == frames.end() ? nullptr : user->method->owner)) {
    notes.insert(kHashNote);
  }
}

}  // namespace

bool wasStarted(vm::Object& thread) { return statusOf(thread) != vm::Status::New; }
bool hasTerminated(vm::Object& thread) { return statusOf(thread) == vm::Status::Terminated; }

template <Clock kClock>
vm::Result RealRuns::readClock(vm::Thread& thread, const vm::Slot* arguments) {
  constexpr auto kIndex = static_cast<size_t>(kClock);
  static const vm::Native kOriginal = boundTo(kClock == Clock::Nanos ? kNanoTime : kCurrentTime);
  const vm::Result reading = kOriginal(thread, arguments);
  if (currentRuns == nullptr) return reading;
  const vm::Class* caller = callerOf(thread);
  const bool seeds = caller != nullptr && isGenerator(*caller);
  currentRuns->pendingNotes_.insert(seeds ? kSeedNote : kClockNote);
  if (seeds) return vm::returning(kOrigins[kIndex]);
  currentRuns->readings_[kIndex] = static_cast<int64_t>(reading.value);
  return reading;
}

// The time of day, in nanoseconds since a given second. It keeps to whole milliseconds, as the
// search's clock does, which goes on from it.
vm::Result RealRuns::readInstant(vm::Thread& thread, const vm::Slot* arguments) {
  const std::chrono::milliseconds now(readClock<Clock::Millis>(thread, arguments).value);
  const std::chrono::seconds origin(arguments[0]);
  return vm::returning<int64_t>(std::chrono::nanoseconds(now - origin).count());
}

vm::Result RealRuns::launch(vm::Thread& thread, const vm::Slot* arguments) {
  static const vm::Native kOriginal = boundTo(kLaunch);
  const vm::Result result = kOriginal(thread, arguments);
  auto* peer = vm::fromSlot<vm::Object*>(arguments[0]);
  if (currentRuns != nullptr && !servesCollector(*peer->klass())) {
    currentRuns->started_.emplace_back(peer);
    currentRuns->pendingNotes_.insert(kScheduleNote);
  }
  return result;
}

vm::Result RealRuns::hash(vm::Thread& thread, const vm::Slot* arguments) {
  const auto* object = vm::fromSlot<vm::Object*>(arguments[0]);
  if (object == nullptr) return vm::returning(0);
  if (currentRuns != nullptr) watchHash(thread, *object, currentRuns->pendingNotes_);
  return vm::returning(hashOfReal(*object));
}

vm::Result RealRuns::countProcessors(vm::Thread& thread, const vm::Slot* arguments) {
  static const vm::Native kOriginal = boundTo(kProcessors);
  const vm::Class* caller = currentRuns != nullptr ? callerOf(thread) : nullptr;
  if (caller != nullptr && !caller->fromLibrary) currentRuns->pendingNotes_.insert(kProcessorsNote);
  return kOriginal(thread, arguments);
}

// A method handle tests for initialisation only if its class needed that when it was made. But an
// initialiser that has run early may yet be left to the search.
vm::Result RealRuns::needsInitializing(vm::Thread& thread, const vm::Slot* arguments) {
  const vm::Class& klass = *vm::classOfMirror(vm::fromSlot<vm::Object*>(arguments[1]));
  const auto makesHandle = [](const vm::StackFrame& frame) {
    return frame.method->owner->name == "java/lang/invoke/DirectMethodHandle";
  };
  return vm::returning(
      klass.file != nullptr &&
      (!klass.isInitialized() ||
       (isUsers(klass) && std::ranges::any_of(vm::captureStackTrace(thread, 2), makesHandle))));
}

void RealRuns::watch(std::string_view name, vm::Native standIn) {
  const size_t dot = name.find('.');
  const std::span methods = vm_.load(name.substr(0, dot))->methods;
  vm::Method& method = *std::ranges::find(methods, name.substr(dot + 1), &vm::Method::name);
  watched_.emplace_back(&method, method.native.exchange(standIn));
}

RealRuns::RealRuns(vm::Thread& thread) : vm_(thread.vm), outer_(currentRuns) {
  fixSalt(thread);
  currentRuns = this;
  watch(kNanoTime, readClock<Clock::Nanos>);
  watch(kCurrentTime, readClock<Clock::Millis>);
  watch(kLaunch, launch);
  watch(kProcessors, countProcessors);
  watch("java/lang/Object.hashCode", hash);
  watch("java/lang/System.identityHashCode", hash);
  if (vm_.library() != vm::Library::Jdk) return;
  watch("jdk/internal/misc/VM.getNanoTimeAdjustment", readInstant);
  watch("jdk/internal/misc/Unsafe.shouldBeInitialized0", needsInitializing);
}

RealRuns::~RealRuns() {
  currentRuns = outer_;
  for (const auto& [method, original] : watched_) method->native = original;
}

void RealRuns::finish(bool ranUsersCode) {
  count_++;
  for (size_t i = 0; i < readings_.size(); i++) {
    const std::optional<int64_t> reading = std::exchange(readings_[i], std::nullopt);
    if (reading && ranUsersCode) firstReadings_[i] = *reading;
  }
  if (ranUsersCode) keepNotes();
  pendingNotes_.clear();
  for (const gc::Root& thread : started_) {
    if (hasTerminated(*thread.get<vm::Object>())) continue;
    throw unsupported(
        "its set-up, or an initialiser that the search cannot follow, starts a thread "
        "and leaves it running");
  }
}

bool RealRuns::mayHaveSeeded() const {
  return notes_.contains(kSeedNote) || notes_.contains(kClockNote);
}

std::set<std::string> RealRuns::notes() const {
  std::set<std::string> notes(notes_.begin(), notes_.end());
  const std::lock_guard guard(vm_.lock());
  for (const vm::OwnedClass& klass : vm_.loader().classes()) {
    if (namesSaltedCollection(*klass)) notes.emplace(kSaltNote);
  }
  return notes;
}

}  // namespace freezevm::lab::check
