// Picks the events worth showing, and works out what was reordered.
#include "lab/check/witness/witness.h"

#include <fmt/core.h>

#include <optional>

#include "lab/check/models/final_rule.h"
#include "lab/check/models/language_model.h"

namespace freezevm::lab::check {
namespace {

using Role = Event::Role;

// A partial order that grows, and refuses what would make a cycle.
class Timeline {
 public:
  explicit Timeline(EventId events) : before_(events) {}

  bool order(EventId first, EventId second) {
    if (before_[first].has(second)) return false;
    const EventSet earlier = before_[first] | EventSet::of(first);
    for (size_t event = 0; event < before_.size(); event++) {
      if (static_cast<EventId>(event) == second || before_[event].has(second)) {
        before_[event] |= earlier;
      }
    }
    return true;
  }

 private:
  std::vector<EventSet> before_;
};

class Builder {
 public:
  Builder(const World& world, const State& state, ObjectNames given)
      : world_(world),
        state_(state),
        x_(state.execution),
        names_(world, std::move(given)),
        rule_(world.model, world.heap, x_, world.harness.arguments()),
        stepOf_(x_.size()) {
    witness_.onMachine = !isLanguage(world.model);
    const EventSet violations = rule_.violations();
    witness_.complexity = 1000 * violations.size();
    if (!violations.empty()) chain_ = rule_.chainAgainst(violations.first());
  }

  Witness build() {
    shown_ = x_.all().where([&](EventId id) { return matters(id); }) | chainEvents();
    for (ThreadId thread : state_.threads()) addThread(thread);
    for (EventId id : shown_) addEdgesTo(id);
    if (chain_) {
      addChain();
    } else {
      addReorderings();
    }
    witness_.complexity += witness_.steps.size();
    witness_.names = names_.given();
    return std::move(witness_);
  }

 private:
  bool isGarbage(const Event& read) const {
    return read.isRead() && read.source == kInitial && read.location->zeroed;
  }

  bool matters(EventId id) const {
    const Event& event = x_[id];
    if (event.kind == Event::Kind::Pick) return false;
    if (event.role != Role::Output && (event.isRoutine || isInRoutine(*event.instr))) {
      return isGarbage(event);
    }
    if (event.location == nullptr) return true;
    const Location& location = *event.location;
    const bool missed =
        !x_.accessesOf(location).where([&](EventId other) { return isGarbage(x_[other]); }).empty();
    switch (event.role) {
      case Role::Monitor: return !event.completes;
      case Role::FullFence: return event.isWrite();
      case Role::Runtime: return location.object == 0;
      case Role::Start:
      case Role::Join:
      case Role::Initialise: return location.raced && !(event.isRead() && event.atomic);
      case Role::Output:
      case Role::Time: return event.isWrite();
      case Role::Paging:
      case Role::Poll:
      case Role::Interrupt: return location.raced;
      default: break;
    }
    if (location.isHeader()) return missed;
    if (event.role == Role::Allocation) return x_.accessesOf(location).size() > 1;
    // The class library keeps an eye on Thread.interrupted, which is no news while nobody sets it.
    const bool isLibrarys = location.field != nullptr && location.field->owner->fromLibrary;
    return location.raced || (!event.isPlain() && !isLibrarys);
  }

  EventSet chainEvents() const {
    if (!chain_) return {};
    EventSet events = EventSet::of(chain_->write).add(chain_->freeze);
    for (EventId id : chain_->memory) events.add(id);
    for (EventId id : chain_->dereference) events.add(id);
    return events;
  }

  // A reference is good if a memory chain leads to it from each freeze of its object.
  Mark markOf(EventId id) {
    const Event& event = x_[id];
    if (event.location == nullptr || !event.location->holdsReferences()) return Mark::None;
    const EventSet freezes = rule_.freezesOf(event.value);
    if (freezes.empty()) return Mark::None;
    if (event.isRead() && x_[freezes.last()].thread == event.thread) {
      return freezes.last() < id ? Mark::Good : Mark::Bad;
    }
    for (EventId freeze : freezes) {
      if (!rule_.chainedTo(freeze).has(id)) return Mark::Bad;
    }
    return Mark::Good;
  }

  Step describeStep(EventId id) {
    const Event& event = x_[id];
    Step step{
        .thread = witness_.threads.size() - 1, .text = names_.ofEvent(event), .site = event.site};
    step.mark = markOf(id);
    step.isOrdering = event.location == nullptr || event.fences != 0 ||
                      event.role == Role::Monitor || event.role >= Role::Start;
    step.inChain = chainEvents().has(id);
    step.isExcluded = chain_ && chain_->dereference.back() == id;
    if (event.role == Role::Allocation) {
      step.note = "allocation";
    } else if (witness_.onMachine && event.instr->cause != vm::Cause::Program) {
      step.note = event.instr->note;
    } else if (witness_.onMachine && event.instr->isAccess()) {
      step.note = event.instr->note;
      step.isMoved = !step.note.empty();
    }
    witness_.hasFreeze |= event.kind == Event::Kind::Freeze;
    return step;
  }

  std::string describeEnding(const Action& action) {
    const std::string place = describe(action.event.site);
    switch (action.kind) {
      case Action::Kind::Return:
      case Action::Kind::Garbage: return {};
      case Action::Kind::Exit: return "ends the program at " + place;
      case Action::Kind::Spin: return "spins for ever at " + place;
      case Action::Kind::Throw:
        return fmt::format("throws {} at {}", world_.heap.classOf(action.event.value).javaName(),
                           place);
      case Action::Kind::HitBound: return action.reason + " at " + place;
      default:
        return fmt::format("blocks for ever on {} at {}", names_.ofObject(action.location->object),
                           place);
    }
  }

  void addThread(ThreadId thread) {
    const size_t column = witness_.threads.size();
    witness_.threads.push_back(world_.harness.participants()[thread].name);
    witness_.engines.emplace_back(state_.actor(thread).variants.front().executor.engineName());
    size_t count = 0;
    for (EventId id : shown_& x_.ofThread(thread)) {
      stepOf_[id] = witness_.steps.size();
      witness_.steps.push_back(describeStep(id));
      witness_.steps.back().label = fmt::format("{:c}{}", static_cast<char>('a' + column), ++count);
    }
    witness_.endings.push_back(describeEnding(state_.actor(thread).pending()));
  }

  void addEdge(EventId from, EventId to, Relation relation) {
    if (from < 0 || !shown_.has(from) || !shown_.has(to)) return;
    const Edge edge{stepOf_[from], stepOf_[to], relation};
    if (std::ranges::count(witness_.edges, edge) == 0) witness_.edges.push_back(edge);
  }

  // The writes that come after the one which an access makes or sees.
  EventSet laterWrites(EventId id) const {
    const Location& location = *x_[id].location;
    const EventId seen = x_[id].isWrite() ? id : x_[id].source;
    if (!location.coherent) return language::superseding(x_, seen, location);
    return x_.writesTo(location).where(
        [&](EventId write) { return x_.rankOf(write) > x_.rankOf(seen); });
  }

  void addEdgesTo(EventId id) {
    const Event& event = x_[id];
    addEdge((x_.programOrder(id) & shown_).last(), id, Relation::Po);
    const EventId acquirer = event.role == Role::FullFence ? x_.programOrder(id).last() : id;
    for (EventId release : language::synchronizesWith(x_, acquirer)) {
      if (!witness_.onMachine || release == event.source) addEdge(release, id, Relation::Hb);
    }
    if (event.location == nullptr || witness_.steps[stepOf_[id]].isOrdering) return;

    const ThreadId creator = event.location->creator;
    if (!chain_ && creator != kSetUp && creator != event.thread) {
      addEdge(event.address
                  .where([&](EventId read) {
                    return x_[read].isRead() && x_[read].value == event.location->object;
                  })
                  .last(),
              id, Relation::Dc);
    }
    EventId next = kNoEvent;
    for (EventId write : laterWrites(id)) {
      if (next == kNoEvent || x_[write].rank < x_[next].rank) next = write;
    }
    if (next != kNoEvent && x_[next].thread != event.thread) {
      addEdge(id, next, event.isRead() ? Relation::Fr : Relation::Co);
    }
    if (event.isRead()) addSource(id);
  }

  void addSource(EventId id) {
    const Event& read = x_[id];
    std::string& sees = witness_.steps[stepOf_[id]].sees;
    if (read.source == kInitial) {
      sees = isGarbage(read) ? "what was there before" : "the initial value";
      return;
    }
    if (shown_.has(read.source)) sees = witness_.steps[stepOf_[read.source]].label;
    addEdge(read.source, id, Relation::Rf);
    if (!chain_ && read.location->holdsReferences() && Heap::isFresh(read.value)) {
      addEdge(read.source, id, Relation::Mc);
    }
  }

  void addChain() {
    const auto link = [&](EventId from, EventId to, Relation relation) {
      addEdge(from, to, relation);
      witness_.chain.push_back({stepOf_[from], stepOf_[to], relation});
    };
    const auto linkAll = [&](const std::vector<EventId>& path, Relation relation) {
      for (size_t i = 1; i < path.size(); i++) link(path[i - 1], path[i], relation);
    };
    linkAll({chain_->write, chain_->freeze, chain_->memory.front()}, Relation::Hb);
    linkAll(chain_->memory, Relation::Mc);
    linkAll(chain_->dereference, Relation::Dc);
    // The step to the read of the final field is in mc because it is in dc.
    for (size_t i = 1; i < chain_->memory.size(); i++) {
      const EventId from = chain_->memory[i - 1];
      if (rule_.startsOfAccess(chain_->memory[i]).has(from)) {
        addEdge(from, chain_->memory[i], Relation::Dc);
      }
    }
  }

  // Lays the accesses out in time: first as they communicate, then as the model keeps them, and
  // then in program order wherever that is still possible. Where it is not, they were reordered.
  void addReorderings() {
    const EventSet accesses = x_.reads() | x_.writes();
    Timeline time(x_.size());
    for (EventId id : accesses) {
      for (EventId write : x_.readsFromExternal(id)) time.order(write, id);
      for (EventId write : laterWrites(id) - EventSet::of(id)) time.order(id, write);
    }
    for (EventId id : accesses) {
      for (EventId earlier : keptAhead(id)) time.order(earlier, id);
    }
    for (EventId id : accesses& shown_) {
      for (EventSet earlier = x_.programOrder(id) & accesses & shown_; !earlier.empty();) {
        const EventId nearest = earlier.last();
        earlier.remove(nearest);
        if (time.order(nearest, id)) continue;
        addEdge(nearest, id, Relation::Reordered);
        witness_.complexity += 10;
      }
    }
  }

  EventSet keptAhead(EventId id) const {
    if (witness_.onMachine && !world_.harness.participants()[x_[id].thread].isArbiter) {
      return x_[id].before;
    }
    if (x_[id].releases()) return x_.programOrder(id);
    return x_[id].address |
           x_.programOrder(id).where([&](EventId earlier) { return x_[earlier].acquires(); });
  }

  const World& world_;
  const State& state_;
  const Execution& x_;
  Names names_;
  FinalRule rule_;
  std::optional<Chain> chain_;
  EventSet shown_;
  std::vector<size_t> stepOf_;
  Witness witness_;
};

}  // namespace

Witness makeWitness(const World& world, const State& state, const Witness* other) {
  return Builder(world, state, other != nullptr ? other->names : ObjectNames()).build();
}

}  // namespace freezevm::lab::check
