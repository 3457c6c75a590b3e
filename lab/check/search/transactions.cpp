// Runs executors against one memory, with no events and no dependencies.
#include "lab/check/search/transactions.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace freezevm::lab::check {
namespace {

// A transaction goes on past a synchronising access that no other thread shares, but only so often:
// the thread may be spinning until one does.
constexpr int kMostUnsharedSynchronisations = 32;

bool isFinal(const vm::Field* field) {
  return field != nullptr && field->isFinal() && !field->isStatic();
}

template <typename Visit>
void forEachFinal(const vm::Class& klass, Visit visit) {
  for (const vm::Class* owner = &klass; owner != nullptr; owner = owner->super) {
    for (const vm::Field& field : owner->fields) {
      if (isFinal(&field)) visit(field);
    }
  }
}

bool isFixedHeader(const Location& location) {
  return location.isHeader() && location.offset >= 0 && location.offset != vm::kLockOffset;
}

Digest digestOfPoint(Point point) { return Digest::of({point}); }

void summarise(Transaction& transaction) {
  std::vector<Touch>& touches = transaction.touches;
  const auto whole = [](const Touch& each) { return std::pair(each.key(), each.site); };
  std::ranges::sort(touches, {}, whole);
  touches.erase(std::ranges::unique(touches, {}, whole).begin(), touches.end());
  touches.shrink_to_fit();
  for (const Touch& touch : touches) {
    const uint64_t bit = uint64_t{1} << touch.location % 64;
    transaction.touched |= bit;
    if (touch.writes) transaction.written |= bit;
    if (!touch.synchronises) transaction.touchedWeakly |= bit;
    if (touch.writes && !touch.synchronises) transaction.writtenWeakly |= bit;
  }
}

}  // namespace

// Takes the executors of a point through their transaction, one after another.
class Transactions::Run {
 public:
  Run(Transactions& owner, Memory& memory) : owner_(owner), world_(owner.world_), memory_(memory) {}

  // Returns false if it is blocked.
  bool take(Runner& runner) {
    Executor& executor = runner.executor;
    heap_ = &runner.heap;
    move = {};
    const bool isFirst = world_.harness.isProgram() && heap_->owner() == 0;
    int unshared = 0;
    for (bool isOver = false;;) {
      owner_.budget_.step();
      const Action& action = executor.next();
      if (action.kind == Action::Kind::Start && !isOver) {
        const Reference peer = world_.peerOf(action.started);
        move.started = action.started;
        if (isLanguage(world_.model)) noteStored(peer);
        if (!isFirst) owner_.contention_.noteEntanglement();
        publish(peer);
        executor.answer();
        return true;
      }
      if (action.kind != Action::Kind::Event || (isOver && !action.event.completes)) return true;
      const Event& event = action.event;
      if (isLanguage(world_.model)) guardFinals(event);
      if (action.location == nullptr) {
        executor.answer();
        continue;
      }
      const Location& location = *action.location;
      if (!canReach(location)) {
        hasStrayed = true;
        return false;
      }
      if (!isOwn(location)) {
        const bool synchronises = owner_.contention_.synchronises(event);
        touches.push_back({location.id, event.isWrite(), synchronises, event.isPlain(),
                           isUsersAccess(executor), event.site});
        isOver |= owner_.contention_.noteUse(action, !isFirst || executor.hasChildren());
        if (synchronises && !isOver) isOver = ++unshared > kMostUnsharedSynchronisations;
        // A loop that waits for another thread is no spin here, but a cycle of states.
        if (synchronises || isOver) executor.progress.synchronisations++;
      } else if (event.role == Event::Role::Monitor || event.role == Event::Role::Start) {
        // With no turn to give, a wait on a monitor of its own would poll for ever.
        isOver |= ++unshared > kMostUnsharedSynchronisations;
      }
      const Value value{read(location)};
      if (event.isWrite()) {
        if (value.bits != event.value && event.isObservable()) executor.progress.effects++;
        write(location, event.value);
      } else if (!action.accepts(value.bits)) {
        return false;
      }
      executor.answer(value);
    }
  }

  bool hasStrayed = false;  // Into an object whose content the memory lacks.
  Move move;                // Of the last executor.
  std::vector<Touch> touches;
  std::vector<uint32_t> asked;  // The locations whose content has mattered, in order.

 private:
  bool isOwn(const Location& location) const { return heap_->has(world_.heap, location.object); }

  // False if the object came by some way that publish() has not seen, and its content is elsewhere.
  bool canReach(const Location& location) {
    if (location.creator == kSetUp || location.creator == heap_->owner()) return true;
    if (isFixedHeader(location)) return true;
    return read(world_.heap.word(location.object, Word::Published)) != 0;
  }

  void publish(Reference object) {
    for (std::vector<Reference> left = {object}; !left.empty();) {
      const Reference next = left.back();
      left.pop_back();
      if (!heap_->has(world_.heap, next)) continue;
      for (const auto& [location, value] : heap_->publish(next)) {
        flipsOf(*location) ^= location->initial ^ value;
        if (location->holdsReferences()) left.push_back(value);
      }
      flipsOf(world_.heap.word(next, Word::Published)) ^= 1;
    }
  }

  int64_t& flipsOf(const Location& location) {
    if (location.id >= memory_.size()) memory_.resize(location.id + 1);
    auto place = std::ranges::lower_bound(move.flips, location.id, {}, &Flips::value_type::first);
    if (place == move.flips.end() || place->first != location.id) {
      place = move.flips.emplace(place, location.id, 0);
    }
    return place->second;
  }

  int64_t read(const Location& location) {
    if (isOwn(location)) return heap_->read(location);
    const int64_t flipped = flipsOf(location);
    if (isAsked_.size() <= location.id) isAsked_.resize(memory_.size());
    if (!isAsked_[location.id]) asked.push_back(location.id);
    isAsked_[location.id] = true;
    return location.initial ^ memory_[location.id] ^ flipped;
  }

  void write(const Location& location, int64_t value) {
    if (isOwn(location)) return heap_->write(location, value);
    const int64_t old = read(location);
    flipsOf(location) ^= old ^ value;
    if (!location.holdsReferences()) return;
    publish(value);
    if (location.creator == kSetUp) owner_.garbageFinder_.addRoot(location);
  }

  // Happens-before does not order a final field's write before another thread's read. The rule
  // does, if the creator has written and frozen the field before the object is stored anywhere.
  void guardFinals(const Event& event) {
    Heap& heap = world_.heap;
    if (event.kind == Event::Kind::Freeze) {
      forEachFinal(heap.classOf(event.value), [&](const vm::Field& field) {
        if (event.freezes(field)) write(heap.word(event.value, Word::Unfrozen, field.offset), 0);
      });
    }
    if (!event.isWrite()) return;
    if (const Location& location = *event.location; isFinal(location.field)) {
      if (location.creator != event.thread || read(heap.word(location.object, Word::Stored)) != 0) {
        owner_.contention_.noteUnfrozen(*location.field);
      }
      write(heap.word(location.object, Word::Unfrozen, location.offset), 1);
    }
    if (event.location->holdsReferences()) noteStored(event.value);
  }

  void noteStored(Reference object) {
    Heap& heap = world_.heap;
    if (!Heap::isFresh(object)) return;
    forEachFinal(heap.classOf(object), [&](const vm::Field& field) {
      if (read(heap.word(object, Word::Unfrozen, field.offset)) != 0)
        owner_.contention_.noteUnfrozen(field);
      write(heap.word(object, Word::Stored), 1);
    });
  }

  Transactions& owner_;
  World& world_;
  Memory& memory_;
  LocalHeap* heap_ = nullptr;
  std::vector<bool> isAsked_;
};

// Collects the thread-local garbage first.
Digest Transactions::digestOf(Runner& runner) {
  Executor& executor = runner.executor;
  const Digest start = Digest::of({runner.heap.owner(), executor.engines(), endingOf(executor)});
  if (executor.pending().ends()) return start;
  key_.clear();
  executor.fingerprint(key_);
  if (world_.reducesBy(Reduction::Garbage) && runner.heap.collect(world_.heap, key_, executor)) {
    world_.count(Reduction::Garbage);
    key_.clear();
    executor.fingerprint(key_);
  }
  Digest digest = start.then(runner.heap.digest());
  for (int64_t part : key_) digest = digest.then(part);
  return digest.then(key_.size());
}

uint32_t Transactions::numberOf(Runner runner) {
  const auto [number, isNew] = executorNumbers_.number(digestOf(runner));
  if (isNew) executors_.push_back(std::move(runner));
  return number;
}

Point Transactions::pointOf(std::vector<uint32_t> executors) {
  std::ranges::sort(executors);
  executors.erase(std::unique(executors.begin(), executors.end()), executors.end());
  Digest digest;
  for (uint32_t executor : executors) digest += Digest::of({executor});
  const auto [point, isNew] = pointNumbers_.number(digest);
  if (isNew) {
    const bool ended = executors_[executors.front()].executor.pending().ends();
    points_.push_back({std::move(executors), ended, static_cast<uint32_t>(questions_.size())});
    questions_.emplace_back();
    std::vector<Reference>& held = points_.back().held;
    for (uint32_t number : ended ? std::vector<uint32_t>() : points_.back().executors) {
      key_.clear();
      executors_[number].executor.fingerprint(key_);
      std::ranges::copy(executors_[number].heap.roots(world_.heap, key_), std::back_inserter(held));
    }
    std::ranges::sort(held);
    held.erase(std::ranges::unique(held).begin(), held.end());
  }
  return point;
}

Point Transactions::firstPoint(ThreadId thread) {
  if (const auto known = firstPoints_.find(thread); known != firstPoints_.end())
    return known->second;
  std::vector<uint32_t> executors;
  for (const Regime* regime : world_.regimesOf(thread)) {
    executors.push_back(numberOf({Executor(world_, thread, regime), LocalHeap(thread)}));
  }
  return firstPoints_[thread] = pointOf(std::move(executors));
}

Actor Transactions::endingAt(Point point, Memory& memory) {
  Actor actor;
  for (uint32_t number : points_[point].executors) {
    if (hasEnded(point)) {
      actor.variants.push_back({executors_[number].executor});
      continue;
    }
    Runner runner = executors_[number];
    const bool moves = Run(*this, memory).take(runner);
    runner.executor.freeze(moves ? Action::Kind::Spin : Action::Kind::Stuck);
    actor.variants.push_back({std::move(runner.executor)});
  }
  return actor;
}

// Runs an executor up to its next action, with each answer to a Choose on the way.
void Transactions::settle(Runner runner, std::vector<Runner>& settled) {
  budget_.step();
  const Action& action = runner.executor.next();
  if (action.kind != Action::Kind::Choose) {
    if (action.kind == Action::Kind::Unsupported)
      throw unsupported(world_.sentence(action.event, action.reason));
    isExact_ &= action.kind < Action::Kind::Garbage;
    settled.push_back(std::move(runner));
    return;
  }
  for (int64_t choice = 0; choice < action.alternatives; choice++) {
    Runner chosen = runner;
    chosen.executor.answer({choice});
    settle(std::move(chosen), settled);
  }
}

const Transaction& Transactions::from(Point point, Memory& memory) {
  const Question* question = &questions_[points_[point].firstQuestion];
  while (question->transaction == nullptr) {
    if (question->answers.empty()) return workOut(point, memory);
    const auto answer = std::ranges::find(question->answers, memory[question->location],
                                          &std::pair<int64_t, uint32_t>::first);
    if (answer == question->answers.end()) return workOut(point, memory);
    question = &questions_[answer->second];
  }
  return *question->transaction;
}

const Transaction& Transactions::workOut(Point point, Memory& memory) {
  // Executors stay together if they change the same, start the same thread, and end alike or not.
  using Effect = std::tuple<Flips, std::optional<ThreadId>, int64_t, size_t>;
  std::map<Effect, std::vector<uint32_t>> groups;
  std::vector<uint32_t> blocked;
  Run run(*this, memory);
  for (uint32_t number : std::vector(points_[point].executors)) {
    Runner runner = executors_[number];
    if (!run.take(runner)) {
      blocked.push_back(number);
      continue;
    }
    std::erase_if(run.move.flips, [](const auto& flip) { return flip.second == 0; });
    std::vector<Runner> settled;
    settle(std::move(runner), settled);
    // Two answers to one Choose must not hide a hang from each other.
    for (size_t choice = 0; choice < settled.size(); choice++) {
      const Effect effect(run.move.flips, run.move.started, endingOf(settled[choice].executor),
                          choice);
      groups[effect].push_back(numberOf(std::move(settled[choice])));
    }
  }

  isExact_ &= !run.hasStrayed;
  Transaction transaction{.blocks = !blocked.empty()};
  for (uint32_t location : run.asked) transaction.given.emplace_back(location, memory[location]);
  const auto addMove = [&](Move move) {
    move.change = digestOfPoint(move.to) - digestOfPoint(point);
    if (move.started) move.change += digestOfPoint(firstPoint(*move.started));
    for (const auto& [location, bits] : move.flips) {
      move.change += Digest::ofChange(location, memory[location] ^ bits) -
                     Digest::ofChange(location, memory[location]);
    }
    if (world_.reducesBy(Reduction::Garbage)) noteDropped(move, point, memory);
    transaction.moves.push_back(std::move(move));
  };
  for (auto& [effect, executors] : groups) {
    addMove({std::get<0>(effect), std::get<1>(effect), pointOf(std::move(executors))});
  }
  // Those that are blocked must not hide among those that are not.
  if (!blocked.empty() && !groups.empty()) addMove({.to = pointOf(std::move(blocked))});
  transaction.touches = std::move(run.touches);
  summarise(transaction);
  transactions_.push_back(std::move(transaction));
  points_[point].transactions.push_back(&transactions_.back());
  remember(point, run.asked, memory);
  return transactions_.back();
}

void Transactions::noteDropped(Move& move, Point from, const Memory& memory) {
  std::ranges::set_difference(heldAt(from), heldAt(move.to), std::back_inserter(move.dropped));
  for (const auto& [id, bits] : move.flips) {
    const Location& location = world_.heap.locations()[id];
    const Reference old = location.initial ^ memory[id];
    if (location.holdsReferences() && Heap::isFresh(old)) move.dropped.push_back(old);
  }
}

// 0 if it has not ended.
int64_t Transactions::endingOf(const Executor& executor) const {
  const Action& action = executor.pending();
  if (action.kind == Action::Kind::Throw)
    return referenceTo(&world_.heap.classOf(action.event.value));
  return action.ends() ? static_cast<int64_t>(action.kind) : 0;
}

bool Transactions::includes(ThreadId thread, const Regime& regime) {
  std::vector<Follower> pending;
  pending.emplace_back(firstPoint(thread),
                       Runner{Executor(world_, thread, &regime), LocalHeap(thread)});
  DigestTable followed;
  Memory memory(world_.heap.locations().size());
  while (!pending.empty()) {
    auto [point, runner] = std::move(pending.back());
    pending.pop_back();
    if (!followed.number(digestOf(runner).then(point)).second) continue;
    for (const Transaction* transaction : points_[point].transactions) {
      for (const auto& [location, bits] : transaction->given) memory[location] = bits;
      if (!follow(runner, *transaction, memory, pending)) return false;
      for (const auto& [location, bits] : transaction->given) memory[location] = 0;
    }
  }
  return true;
}

// Returns whether the executor does only what the transaction does.
bool Transactions::follow(Runner runner, const Transaction& transaction, Memory& memory,
                          std::vector<Follower>& next) {
  Run run(*this, memory);
  const bool moves = run.take(runner);
  for (const Touch& touch : run.touches) {
    const Location& location = world_.heap.locations()[touch.location];
    const bool isConstant =
        location.writers.empty() && (location.creator == kSetUp || isFixedHeader(location));
    if (!isConstant &&
        !std::ranges::binary_search(transaction.touches, touch.key(), {}, &Touch::key)) {
      return false;
    }
  }
  if (!moves) return !run.hasStrayed && transaction.blocks && transaction.moves.empty();
  std::erase_if(run.move.flips, [](const auto& flip) { return flip.second == 0; });
  std::vector<Runner> settled;
  settle(std::move(runner), settled);
  // The moves of one effect are in the order of their choices.
  std::vector<bool> isTaken(transaction.moves.size());
  for (Runner& each : settled) {
    size_t i = 0;
    for (; i < isTaken.size(); i++) {
      const Move& known = transaction.moves[i];
      const Executor& leader = executors_[points_[known.to].executors.front()].executor;
      if (!isTaken[i] && known.flips == run.move.flips && known.started == run.move.started &&
          endingOf(leader) == endingOf(each.executor)) {
        break;
      }
    }
    if (i == isTaken.size() || transaction.blocks) return false;
    isTaken[i] = true;
    next.emplace_back(transaction.moves[i].to, std::move(each));
  }
  return true;
}

// Enters the newest transaction into the point's tree.
void Transactions::remember(Point point, const std::vector<uint32_t>& asked, const Memory& memory) {
  uint32_t at = points_[point].firstQuestion;
  for (uint32_t location : asked) {
    Question& question = questions_[at];
    // Executors are deterministic, so equal answers lead to the same question.
    if (!question.answers.empty() && question.location != location) {
      isExact_ = false;
      return;
    }
    question.location = location;
    const auto answer =
        std::ranges::find(question.answers, memory[location], &std::pair<int64_t, uint32_t>::first);
    if (answer != question.answers.end()) {
      at = answer->second;
      continue;
    }
    at = static_cast<uint32_t>(questions_.size());
    question.answers.emplace_back(memory[location], at);
    questions_.emplace_back();
  }
  questions_[at].transaction = &transactions_.back();
}

}  // namespace freezevm::lab::check
