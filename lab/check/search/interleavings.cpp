// A depth-first walk that changes one memory in place, and keeps only a digest of each state.
#include "lab/check/search/interleavings.h"

#include <algorithm>
#include <utility>

namespace freezevm::lab::check {
namespace {

// Beyond these the program probably has no end of states.
constexpr size_t kStridesPerTurn = 500;  // On one path, for each turn of the loop bound.
constexpr size_t kMostExecutors = 200'000;
constexpr size_t kMostStates = 40'000'000;

constexpr int kStepsPerPause = 64;

}  // namespace

Interleavings::Interleavings(const World& world, Budget& budget, const Visitor& visit)
    : world_(world.withEveryVariant()),
      budget_(budget),
      finisher_(world_, budget, visit, arbitration_, true),
      strides_(std::in_place, world_, budget, true) {}

bool Interleavings::isExact() const {
  return isExact_ && strides_->isExact() && arbitration_.stoppedBy.empty() &&
         arbitration_.hang.empty();
}

void Interleavings::explore(const Pause& pause) {
  while (!isOver_ && !pause()) {
    try {
      if (path_.empty()) begin();
      for (int i = 0; i < kStepsPerPause && !path_.empty(); i++) step();
      if (path_.empty()) {
        isOver_ = !isExact() || strides_->coversOmitted();
        omitsSpeculation_ = false;
        continue;
      }
    } catch (const StartAgain&) {
      path_.clear();
    }
    if (path_.size() / kStridesPerTurn > world_.loopBound || seen_.size() > kMostStates ||
        strides_->executorCount() > kMostExecutors) {
      isOver_ = true;
      isExact_ = false;
    }
  }
}

void Interleavings::begin() {
  strides_.emplace(world_, budget_, omitsSpeculation_);
  isExact_ = true;
  memory_.clear();
  threads_ = {};
  digest_ = {};
  seen_ = {};
  options_.clear();
  open_.clear();
  isOpen_.clear();
  for (size_t actor = 0; actor < world_.harness.actorCount(); actor++) {
    threads_.add(actor);
    points_[actor] = strides_->firstPoint(actor);
  }
  enter({}, seen_.number(digest_).first);
}

void Interleavings::step() {
  budget_.step();
  Frame& frame = path_.back();
  if (options_.size() == frame.firstOption) return leave();
  const Option option = options_.back();
  options_.pop_back();
  const auto [number, isNew] = seen_.number(digest_ + option.move->change);
  if (isNew) {
    enter(option, number);
  } else if (isOpen_[number]) {
    frame.lowest = std::min(frame.lowest, number);
  } else {
    frame.canEnd = true;
  }
}

void Interleavings::flip(const Move& move) {
  for (const auto& [location, bits] : move.flips) memory_[location] ^= bits;
}

void Interleavings::enter(const Option& option, uint32_t number) {
  path_.push_back({option, points_[option.thread], options_.size(), number, number, false});
  open_.push_back(number);
  isOpen_.push_back(true);
  if (const Move* move = option.move) {
    flip(*move);
    digest_ += move->change;
    points_[option.thread] = move->to;
    if (move->started) {
      threads_.add(*move->started);
      points_[*move->started] = strides_->firstPoint(*move->started);
    }
  }

  std::array<const Stride*, kMaxThreads> next;
  size_t running = 0;
  for (ThreadId thread : threads_) {
    if (strides_->hasEnded(points_[thread])) continue;
    const Stride& stride = strides_->from(points_[thread], memory_);
    for (size_t i = 0; i < running; i++) isExact_ &= !stride.racesWith(*next[i]);
    next[running++] = &stride;
    for (const Move& move : stride.moves) options_.push_back({thread, &move});
  }
  if (running > 0) return;
  path_.back().canEnd = true;
  report();
}

void Interleavings::leave() {
  const Frame frame = path_.back();
  path_.pop_back();
  if (frame.lowest == frame.number) {
    isExact_ &= frame.canEnd;
    for (; !open_.empty() && open_.back() >= frame.number; open_.pop_back()) {
      isOpen_[open_.back()] = false;
    }
  }
  if (path_.empty()) return;
  path_.back().lowest = std::min(path_.back().lowest, frame.lowest);
  path_.back().canEnd |= frame.canEnd;

  const Move& move = *frame.taken.move;
  flip(move);
  digest_ = digest_ - move.change;
  points_[frame.taken.thread] = frame.left;
  if (move.started) threads_.remove(*move.started);
}

// All threads have ended. The first one's cells stand for the whole of memory.
void Interleavings::report() {
  Cells cells;
  for (size_t id = 0; id < memory_.size(); id++) {
    const Location& location = world_.heap.locations()[id];
    if (memory_[id] != 0) cells.edit(location).value.bits ^= memory_[id];
  }
  State state;
  for (ThreadId thread : threads_) {
    Actor actor;
    for (Executor& executor : strides_->executorsAt(points_[thread])) {
      actor.variants.push_back({std::move(executor), std::exchange(cells, {})});
    }
    state.add(thread, std::move(actor));
  }
  finisher_.finish(std::move(state));
}

}  // namespace freezevm::lab::check
