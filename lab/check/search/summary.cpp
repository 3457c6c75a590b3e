// Events are named by what they are, since their numbers differ from one state to another.
#include "lab/check/search/summary.h"

#include <map>
#include <utility>

#include "lab/check/models/machine_models.h"
#include "lab/check/search/sharing.h"
#include "lab/check/search/variants.h"

namespace freezevm::lab::check {
namespace {

// Beside the engines. A state that has used up its one speculating thread stands for no other.
constexpr Engines kMaySpeculate = 2 * kSpeculative;

class Summary {
 public:
  Summary(const World& world, const State& state)
      : world_(world), state_(state), x_(state.execution), names_(x_.size()) {
    for (EventId id : x_.writes()) {
      names_[id] = nameOfWrite(id);
      noteJunction(id);
    }
    for (EventId id : x_.reads()) {
      if (x_[id].source >= 0 && !x_[id].ancestry.has(x_[id].source)) noteJunction(id);
    }
    for (ThreadId thread : state.threads()) {
      throws_ |= state.actor(thread).pending().kind == Action::Kind::Throw;
    }
  }

  Digest digest() {
    Digest sum;
    for (ThreadId thread : state_.threads()) {
      sum += (state_.actor(thread).hasEnded() ? ofEnded(thread) : ofRunning(thread)).then(thread);
    }
    for (EventId id : x_.writes()) {
      sum += names_[id].then(ofWrites(reachOf(id)));
      const Location& location = *x_[id].location;
      if (x_.accessesOf(location).meets(x_.reads()) && mayBeWritten(location)) {
        sum += ofReaders(id, location);
      }
    }
    for (EventId id : x_.reads()) {
      const Location& location = *x_[id].location;
      if (x_[id].source != kInitial || !mayBeWritten(location)) continue;
      if (readersOf(kInitial, location).first() == id) sum += ofReaders(kInitial, location);
    }
    return sum;
  }

 private:
  Digest nameOfWrite(EventId id) const {
    const Event& write = x_[id];
    const Location& location = *write.location;
    const size_t place =
        location.permuted ? write.rank : (x_.writesTo(location) & x_.programOrder(id)).size();
    return Digest::of(
        {write.thread, location.id, static_cast<int64_t>(place), write.value, write.completes});
  }

  // A junction is an event that has more ordered before it than its ancestry.
  void noteJunction(EventId id) {
    EventSet more = machine::surelyBefore(x_, id) - x_[id].ancestry;
    if (more.empty()) return;
    for (EventId event : more) more |= x_[event].ancestry;
    junctions_.add(id);
    beyond_.emplace(id, std::move(more));
  }

  // The events that are surely ordered before this one, and itself.
  EventSet reachOf(EventId id) const {
    EventSet reach = x_[id].ancestry;
    reach.add(id);
    for (EventSet left = junctions_; reach.meets(left);) {
      const EventId junction = (reach & left).last();
      left.remove(junction);
      reach |= beyond_.at(junction);
    }
    return reach;
  }

  // One set is much like the last, so this adds up only the difference.
  Digest ofWrites(const EventSet& events) {
    const EventSet writes = events & x_.writes();
    for (EventId write : writes - summed_) sum_ += names_[write];
    for (EventId write : summed_ - writes) sum_ = sum_ - names_[write];
    summed_ = writes;
    return sum_;
  }

  bool mayBeWritten(const Location& location) const {
    for (ThreadId thread : location.writers) {
      if (Sharing::writesLeft(state_, thread, location) > 0) return true;
    }
    return false;
  }

  EventSet readersOf(EventId write, const Location& location) const {
    return (x_.accessesOf(location) & x_.reads()).where([&](EventId read) {
      return x_[read].source == write;
    });
  }

  Digest ofReaders(EventId write, const Location& location) {
    // No write to come is sure to replace that of a thread which has ended.
    if (write != kInitial && !location.permuted && state_.actor(x_[write].thread).hasEnded())
      return {};
    EventSet reach;
    for (EventId read : readersOf(write, location)) reach |= reachOf(read);
    if (!reach.meets(x_.writes())) return {};
    return ofWrites(reach).then(write == kInitial ? Digest::of({location.id}) : names_[write]);
  }

  Digest ofEnded(ThreadId thread) const {
    const Actor& actor = state_.actor(thread);
    const Action& ending = actor.pending();
    const bool throws = ending.kind == Action::Kind::Throw;
    Digest sum = Digest::of({static_cast<int64_t>(ending.kind),
                             throws ? referenceTo(&world_.heap.classOf(ending.event.value)) : 0});
    if (throws_) return sum;
    const bool showsFresh = showsFreshObjects(world_);
    for (const Cell& cell : actor.variants.front().cells.all()) {
      if (cell.value.bits == cell.location->initial) continue;
      if (showsFresh || !Heap::isFresh(cell.location->object)) {
        sum += Digest::of({cell.location->id, cell.value.bits, 0});
      }
    }
    return sum;
  }

  // Its choices and what it has read decide all else about it.
  Digest ofRunning(ThreadId thread) {
    const Actor& actor = state_.actor(thread);
    Digest digest;
    for (const Variant& variant : actor.variants) digest += variant.choices.then(0);
    for (EventId id : x_.ofThread(thread)) {
      const EventId source = x_[id].source;
      digest = digest.then(source >= 0 ? names_[source] : Digest()).then(ofWrites(reachOf(id)));
    }
    if (!actor.waitsFrom) return digest;
    return digest.then(
        ofWrites(x_.accessesOf(*actor.pending().location) - EventSet::below(*actor.waitsFrom)));
  }

  const World& world_;
  const State& state_;
  const Execution& x_;
  std::vector<Digest> names_;  // Of the writes.
  EventSet junctions_;
  std::map<EventId, EventSet> beyond_;  // What each of them adds.
  EventSet summed_;
  Digest sum_;
  bool throws_ = false;  // Some thread, so that no result is read.
};

// Those that a thread has run on, and those for which it has no variant of its own.
Engines enginesOf(const World& world, const State& state, ThreadId thread) {
  Engines offered = 0;
  Engines taken = 0;
  for (const Regime* regime : world.regimesOf(thread)) offered |= regime->engine();
  for (const Variant& variant : state.actor(thread).variants) taken |= variant.executor.engines();
  return taken | ((taken & kJit) != 0 ? (kInterp & ~offered) | kSpeculative : 0);
}

}  // namespace

bool Summaries::isRepeated(const World& world, State& state) {
  if (isLanguage(world.model) || !world.reducesBy(Reduction::Summaries) || !state.promises.empty())
    return false;
  ThreadSet ended;
  for (ThreadId thread : state.threads()) {
    const Action& action = state.actor(thread).pending();
    // Whether a thread spins for ever depends on its reads, and the arbiter's are in no order.
    if (action.kind == Action::Kind::Spin || world.harness.participants()[thread].isArbiter)
      return false;
    if (action.ends()) ended.add(thread);
  }
  if (ended == state.threads() || std::exchange(state.summarised, ended) == ended) return false;

  Engines common = kInterp | kJit | kSpeculative;
  for (ThreadId thread : ended) common &= enginesOf(world, state, thread);
  if (maySpeculate(world, state)) common |= kMaySpeculate;
  const auto [number, isNew] = seen_.number(Summary(world, state).digest());
  if (isNew) engines_.push_back(0);
  const bool addsEngine = (common & ~engines_[number]) != 0;
  engines_[number] |= common;
  if (!isNew && !addsEngine) world.count(Reduction::Summaries);
  return !isNew && !addsEngine;
}

}  // namespace freezevm::lab::check
