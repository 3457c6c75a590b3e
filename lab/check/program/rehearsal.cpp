#include "lab/check/program/rehearsal.h"

#include <set>

namespace freezevm::lab::check {
namespace {

// Two steps are taken for the same if these are: 64 well-mixed bits.
class Digest {
 public:
  Digest& add(uint64_t word) {
    bits_ = (bits_ ^ word) * 0x9E3779B97F4A7C15;
    bits_ = (bits_ ^ (bits_ >> 32)) * 0xD6E8FEB86659FD93;
    bits_ ^= bits_ >> 32;
    return *this;
  }
  uint64_t bits() const { return bits_; }

 private:
  uint64_t bits_ = 1;
};

}  // namespace

// Runs one thread alone, from each step that matters to others to the next. It is a plain value.
// Step n has the event 2n, and what a conditional move takes from it is 2n + 1.
class Rehearsal::Player {
 public:
  Player(const Rehearsal& rehearsal, const Regime& regime)
      : rehearsal_(&rehearsal), executor_(rehearsal.world_, rehearsal.thread_, &regime) {}

  const Action& pending() const { return executor_.pending(); }
  bool wantsForeignValue() const {
    const Action& action = pending();
    return action.kind == Action::Kind::Event && action.event.isRead() && isShared(action);
  }

  size_t steps() const { return steps_; }
  // For a spin, the number of steps before its turn.
  size_t stepsBeforeTurn() const { return (pending().since + 1) / 2; }

  // Goes on as if it had taken no step from this one on. It can do that once.
  bool canRewind() const { return skipped_ == 0; }
  bool hasJustRewound() const { return skipped_ != 0 && firstSkipped_ + skipped_ == 2 * steps_; }
  void rewindTo(size_t step) {
    firstSkipped_ = 2 * step;
    skipped_ = 2 * steps_ - firstSkipped_;
    fences_ = fencesBefore_[step];
  }

  // Equal for two that have rewound, stand at a read and will take the same steps.
  std::vector<int64_t> fingerprint() const {
    std::vector<int64_t> key = {steps_, firstSkipped_, skipped_, fences_};
    const auto addAll = [&](const auto& numbers) {
      key.push_back(static_cast<int64_t>(numbers.size()));
      for (int64_t number : numbers) key.push_back(number);
    };
    addAll(read_);
    addAll(published_);
    addAll(storedReads_);
    key.push_back(std::ssize(cells_));
    for (const auto& [id, cell] : cells_) {
      key.insert(key.end(), {id, cell.value.bits});
      addAll(cell.value.sources);
    }
    executor_.fingerprint(key);
    executor_.fingerprintOrder(key);
    return key;
  }

  Value contentOf(const Location& location) const {
    const auto cell = cells_.find(location.id);
    return cell != cells_.end() ? cell->second.value : Value{location.initial};
  }

  // Gives a digest of the step.
  uint64_t advance() {
    do {
      rehearsal_->poll_();
    } while (performAlone(executor_.next()));
    const Action& action = pending();
    Digest digest;
    digest.add(static_cast<uint64_t>(action.kind));
    if (action.ends()) return digestOfEnding(digest);
    if (action.kind == Action::Kind::Choose) return digest.add(action.alternatives).bits();
    fencesBefore_.resize(steps_ + 1, fences_);
    digest.add(std::exchange(fences_, 0));
    if (action.kind == Action::Kind::Start) return digest.add(action.started).bits();

    const Event& event = action.event;
    digest.add(event.isRead() ? 1 : 2).add(static_cast<uint64_t>(event.order));
    digest.add(static_cast<uint64_t>(event.role)).add(event.atomic ? 1 : 0);
    if (isShared(action)) {
      digest.add(action.location->id).add(action.guard.mask).add(action.guard.wantsAny ? 1 : 0);
      if (event.isWrite()) digest.add(event.value);
    }
    if (isWeak()) addEvents(digest, event.address);
    if (isWeak() && event.isWrite()) {
      addEvents(digest, event.data);
      addEvents(digest, event.control);
    }
    return digest.bits();
  }

  // Takes the step. `value` is for a choice, or a read that wants one.
  void answer(int64_t value = 0) {
    const Action& action = pending();
    if (action.kind != Action::Kind::Event) return executor_.answer({value});
    const Event& event = action.event;
    const EventId id = 2 * steps_++;
    executor_.progress.nextEvent = id + 1;
    if (event.isWrite()) {
      const bool keepsValue = event.completes && event.value == lastRead_;
      if (event.isObservable() && !keepsValue) executor_.progress.effects++;
      cells_[event.location->id] = {event.location, {event.value, event.address | event.data}};
      if (event.location->holdsReferences()) published_.insert(event.value);
      return executor_.answer();
    }
    executor_.progress.races++;
    if (read_.insert(event.location->id).second) executor_.progress.firstReads++;
    Value result = contentOf(*event.location);
    if (isShared(action) && result.bits != value) result = {value};
    if (!action.accepts(result.bits)) return executor_.end(Action::Kind::Stuck);
    lastRead_ = result.bits;
    result.sources.add(id);
    executor_.answer(result);
  }

 private:
  struct Content {
    const Location* location;
    Value value;
  };

  Model model() const { return rehearsal_->world_.model; }
  bool isWeak() const { return model() == Model::Armv8 || model() == Model::Alpha; }

  void addEvents(Digest& digest, const EventSet& events) const {
    for (EventId event : events) {
      if (event < firstSkipped_) {
        digest.add(event + 1);
      } else if (event >= firstSkipped_ + skipped_) {
        digest.add(event - skipped_ + 1);
      }
    }
    digest.add(0);
  }

  bool isShared(const Action& action) const {
    const Location& location = *action.location;
    const ThreadId thread = rehearsal_->thread_;
    if (rehearsal_->world_.isForeign(location, thread)) return true;
    return action.event.isWrite() && !rehearsal_->world_.isFixed(location) &&
           (location.users.hasSeveral() ||
            (!location.users.empty() && !location.users.has(thread)));
  }

  // Whether the access orders others, even if its location is private.
  bool orders(const Event& event) const {
    if (isWeak()) return !event.isPlain();
    return model() == Model::X86Tso && (event.atomic || (event.isWrite() && event.isVolatile()));
  }

  bool performAlone(const Action& action) {
    if (action.kind != Action::Kind::Event) return false;
    const Event& event = action.event;
    if (action.location == nullptr) {
      performMarker(event);
      return true;
    }
    if (isShared(action) || orders(event)) return false;
    Value value = contentOf(*event.location);
    if (event.isWrite()) {
      if (value.bits != event.value && event.isObservable()) executor_.progress.effects++;
      value = {event.value, event.address | event.data};
      storedReads_ |= value.sources;
      cells_[event.location->id] = {event.location, value};
    } else if (!action.accepts(value.bits)) {
      executor_.end(Action::Kind::Stuck);
      return true;
    }
    value.sources |= event.address;
    executor_.answer(value);
    return true;
  }

  void performMarker(const Event& event) {
    Value picked;
    for (EventId read : event.data) picked.sources.add(read | 1);
    if (event.isFence(kStoreStore)) executor_.orderStoresAfter(storedReads_);
    if (isWeak()) fences_ |= event.fences;
    if (model() == Model::X86Tso) fences_ |= event.fences & kStoreLoad;
    executor_.answer(picked);
  }

  // What it leaves in objects that were there before, and in those of its own that others can
  // reach.
  uint64_t digestOfEnding(Digest digest) const {
    const Action& action = pending();
    const Heap& heap = rehearsal_->world_.heap;
    if (action.kind == Action::Kind::Throw)
      digest.add(referenceTo(&heap.classOf(action.event.value)));
    if (action.kind == Action::Kind::Spin) {
      const bool hasSkipped = action.since + 1 < firstSkipped_ + skipped_;
      digest.add(steps_ - stepsBeforeTurn()).add(hasSkipped ? 1 : 0);
    }
    std::set<Reference> reachable = published_;
    const auto isVisible = [&](const Location& location) {
      return location.creator != rehearsal_->thread_ || reachable.contains(location.object);
    };
    for (size_t known = SIZE_MAX; known != reachable.size();) {
      known = reachable.size();
      for (const auto& [id, cell] : cells_) {
        if (cell.location->holdsReferences() && isVisible(*cell.location)) {
          reachable.insert(cell.value.bits);
        }
      }
    }
    for (const auto& [id, cell] : cells_) {
      if (isVisible(*cell.location) && cell.value.bits != cell.location->initial) {
        digest.add(id).add(cell.value.bits);
      }
    }
    return digest.bits();
  }

  const Rehearsal* rehearsal_;
  Executor executor_;
  std::map<uint32_t, Content> cells_;  // By Location::id.
  std::set<uint32_t> read_;
  std::set<Reference> published_;
  EventSet storedReads_;
  Fences fences_ = 0;                 // Since the last step.
  std::vector<Fences> fencesBefore_;  // Each step.
  EventId steps_ = 0;
  EventId firstSkipped_ = 0;  // The events that rewinding has left out.
  EventId skipped_ = 0;
  int64_t lastRead_ = 0;
};

Rehearsal::Node& Rehearsal::after(Node& node, uint64_t key) {
  Node*& next = node.next[key];
  if (next == nullptr) next = &nodes_.emplace_back(Node{.parent = &node});
  return *next;
}

void Rehearsal::learn(const Regime& regime) {
  struct Branch {
    Player player;
    const Trail* trail;
    Node* node;
  };
  std::vector<Branch> branches = {
      {Player(*this, regime), &world_.trails[{thread_, &regime}], &nodes_.front()}};
  while (!branches.empty()) {
    Branch branch = std::move(branches.back());
    branches.pop_back();
    branch.node->steps = branch.player.steps();
    Node& node = after(*branch.node, branch.player.advance());
    const Action& action = branch.player.pending();
    if (action.kind == Action::Kind::Spin) {
      const Node* turn = branch.node;
      while (turn->steps != branch.player.stepsBeforeTurn()) turn = turn->parent;
      if (turn != branch.node) branch.node->turn = turn;
    }
    const auto fork = [&](int64_t value, const Trail* trail) {
      branches.push_back({branch.player, trail, &after(node, value)});
      branches.back().player.answer(value);
    };
    if (action.ends()) continue;
    if (action.kind == Action::Kind::Choose) {
      for (uint32_t choice = 0; choice < action.alternatives; choice++) fork(choice, branch.trail);
    } else if (branch.player.wantsForeignValue()) {
      const size_t before = branches.size();
      for (const Trail* step : branch.trail->next) {
        if (step->location == action.location) fork(step->value, step);
      }
      // The search may have made the read before it knew that another thread writes there.
      const int64_t own = branch.player.contentOf(*action.location).bits;
      if (branches.size() == before && action.accepts(own)) fork(own, branch.trail);
    } else {
      branch.player.answer();
      branches.push_back({std::move(branch.player), branch.trail, &node});
    }
  }
}

std::optional<uint64_t> Rehearsal::departureOf(const Regime& regime) {
  std::vector<std::pair<Player, const Node*>> branches = {{Player(*this, regime), &nodes_.front()}};
  std::set<std::pair<const Node*, std::vector<int64_t>>> rewound;
  while (!branches.empty()) {
    auto [player, from] = std::move(branches.back());
    branches.pop_back();
    std::optional<Player> before;
    if (from->turn != nullptr && player.canRewind()) before = player;
    const uint64_t step = player.advance();
    const auto known = from->next.find(step);
    if (known == from->next.end() && before) {
      before->rewindTo(*from->turn->steps);
      branches.emplace_back(std::move(*before), from->turn);
      continue;
    }
    if (known == from->next.end()) return Digest().add(referenceTo(from)).add(step).bits();
    if (player.pending().ends()) continue;
    // The ways to fail a turn are many, and most leave the thread the same.
    if (player.hasJustRewound() && player.wantsForeignValue() &&
        !rewound.emplace(known->second, player.fingerprint()).second) {
      continue;
    }
    if (player.pending().kind == Action::Kind::Choose || player.wantsForeignValue()) {
      for (const auto& [value, node] : known->second->next) {
        branches.emplace_back(player, node).first.answer(static_cast<int64_t>(value));
      }
    } else {
      player.answer();
      branches.emplace_back(std::move(player), known->second);
    }
  }
  return std::nullopt;
}

}  // namespace freezevm::lab::check
