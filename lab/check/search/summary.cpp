// Events are named by what they are, since their numbers differ from one state to another.
#include "lab/check/search/summary.h"

#include <map>
#include <set>
#include <utility>

#include "lab/check/models/machine_models.h"
#include "lab/check/search/live_events.h"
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
      noteJunction(id);
      if (!mayBeSeen(id)) continue;
      writes_.add(id);
      names_[id] = nameOfWrite(id);
    }
    for (EventId id : x_.reads()) {
      if (x_[id].source >= 0 && !x_[id].ancestry.has(x_[id].source)) noteJunction(id);
    }
    for (ThreadId thread : state.threads()) {
      throws_ |= state.actor(thread).pending().kind == Action::Kind::Throw;
    }
  }

  Digest digest() {
    Digest sum = Digest::of({state_.threads().bits()});
    std::set<std::pair<int64_t, Reference>> endings;
    for (ThreadId thread : state_.threads()) {
      const Action& action = state_.actor(thread).pending();
      if (!action.ends()) {
        sum += ofRunning(thread).then(thread);
      } else if (!throws_) {
        sum += ofEnded(thread).then(thread);
      } else if (action.kind != Action::Kind::Return) {
        endings.emplace(static_cast<int64_t>(action.kind), exceptionOf(action));
      }
    }
    for (const auto& [kind, thrown] : endings) sum += Digest::of({kind, thrown}).then(0);
    for (EventId id : writes_) {
      sum += names_[id].then(ofWrites(reachOf(id)));
      const Location& location = *x_[id].location;
      if (x_.accessesOf(location).meets(x_.reads()) && Sharing::mayBeWritten(state_, location)) {
        sum += ofReaders(id, location);
      }
    }
    for (EventId id : x_.reads()) {
      const Location& location = *x_[id].location;
      if (x_[id].source != kInitial || !Sharing::mayBeWritten(state_, location)) continue;
      if (readersOf(kInitial, location).first() == id) sum += ofReaders(kInitial, location);
    }
    return sum;
  }

 private:
  // By a read to come, other than those of the outcome.
  bool mayBeSeen(EventId id) const {
    const Event& write = x_[id];
    if (!write.location->raced) return !state_.actor(write.thread).hasEnded();
    return write.role != Event::Role::Monitor || id == x_.lastWrite(*write.location);
  }

  Digest nameOfWrite(EventId id) const {
    const Event& write = x_[id];
    const Location& location = *write.location;
    if (write.role == Event::Role::Monitor) {
      const bool isOfEnded = state_.actor(write.thread).hasEnded();
      return Digest::of({isOfEnded ? kSetUp : write.thread, location.id, write.value});
    }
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
    const EventSet writes = events & writes_;
    for (EventId write : writes - summed_) sum_ += names_[write];
    for (EventId write : summed_ - writes) sum_ = sum_ - names_[write];
    summed_ = writes;
    return sum_;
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
    if (!reach.meets(writes_)) return {};
    return ofWrites(reach).then(write == kInitial ? Digest::of({location.id}) : names_[write]);
  }

  // Its class, or 0.
  Reference exceptionOf(const Action& ending) const {
    if (ending.kind != Action::Kind::Throw) return 0;
    return referenceTo(&world_.heap.classOf(ending.event.value));
  }

  Digest ofEnded(ThreadId thread) const {
    const Actor& actor = state_.actor(thread);
    Digest sum = Digest::of({static_cast<int64_t>(actor.pending().kind)});
    const bool showsFresh = showsFreshObjects(world_);
    const auto add = [&](const Location& location, int64_t value) {
      if (value != location.initial && (showsFresh || !Heap::isFresh(location.object)))
        sum += Digest::of({location.id, value, 0});
    };
    for (const Cell& cell : actor.variants.front().cells.all())
      add(*cell.location, cell.value.bits);
    for (EventId id : x_.ofThread(thread) & (x_.writes() - writes_)) {
      if (id == x_.lastWrite(*x_[id].location)) add(*x_[id].location, x_[id].value);
    }
    return sum;
  }

  // Its history decides all else about it.
  Digest ofRunning(ThreadId thread) {
    const Actor& actor = state_.actor(thread);
    Digest digest = state_.historyOf(thread);
    for (EventId id : x_.ofThread(thread)) {
      const EventId source = x_[id].source;
      digest = digest.then(source >= 0 ? names_[source] : Digest()).then(ofWrites(reachOf(id)));
    }
    if (!state_.waitsFrom(thread)) return digest;
    return digest.then(ofWrites(x_.accessesOf(*actor.pending().location) -
                                EventSet::below(*state_.waitsFrom(thread))));
  }

  const World& world_;
  const State& state_;
  const Execution& x_;
  EventSet writes_;            // Those that still matter.
  std::vector<Digest> names_;  // Of those.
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
  return isLanguage(world.model) ? isRepeatedInLanguage(world, state)
                                 : isRepeatedOnMachine(world, state);
}

// It looks when a monitor has just been released.
bool Summaries::isRepeatedInLanguage(const World& world, State& state) {
  const Execution& x = state.execution;
  if (!world.reducesBy(Reduction::DeadEvents) ||
      std::exchange(state.summarisedAt, x.size()) == x.size())
    return false;
  const Event& last = x[x.size() - 1];
  if (last.role != Event::Role::Monitor || !last.releases()) return false;
  const std::optional<Digest> digest = digestOfLiveEvents(world, state);
  if (!digest || seen_.number(*digest).second) return false;
  world.count(Reduction::DeadEvents);
  return true;
}

// It looks when a thread has just ended.
bool Summaries::isRepeatedOnMachine(const World& world, State& state) {
  if (!world.reducesBy(Reduction::Summaries) || !state.promises.empty()) return false;
  ThreadSet ended;
  for (ThreadId thread : state.threads()) {
    const Action& action = state.actor(thread).pending();
    // Whether a thread spins for ever depends on its reads, and the arbiter's are in no order.
    if (action.kind == Action::Kind::Spin || world.isArbiter(thread)) return false;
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
