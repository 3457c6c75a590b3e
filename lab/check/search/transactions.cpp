#include "lab/check/search/transactions.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace freezevm::lab::check {
namespace {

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

int64_t Transactions::endingOf(const Executor& executor) const {
  const Action& action = executor.pending();
  if (action.kind == Action::Kind::Throw)
    return referenceTo(&world_.heap.classOf(action.event.value));
  return action.ends() ? static_cast<int64_t>(action.kind) : 0;
}

// Collects the thread-local garbage, and gives the digest of what is left.
Digest Transactions::normalise(Runner& runner) {
  Executor& executor = runner.executor;
  const Digest start = Digest::of({runner.heap.owner(), executor.engines(), endingOf(executor)});
  if (executor.pending().ends()) {
    runner.heap.aliases.clear();
    return start;
  }
  words_.clear();
  executor.fingerprint(words_);
  if (world_.reducesBy(Reduction::Garbage) && runner.heap.collect(world_.heap, words_, executor)) {
    world_.count(Reduction::Garbage);
    words_.clear();
    executor.fingerprint(words_);
  }
  return start.then(runner.heap.normalise(anonymity(), words_));
}

Transactions::Member Transactions::memberOf(Runner runner) {
  const auto [number, isNew] = runnerNumbers_.number(normalise(runner));
  Member member{number};
  for (const LocalHeap::Alias& alias : runner.heap.aliases) member.slots.push_back(alias.shared);
  if (isNew) runners_.push_back(std::move(runner));
  return member;
}

Runner Transactions::runnerOf(const Member& member) const {
  Runner runner = runners_[member.runner];
  for (size_t i = 0; i < member.slots.size(); i++) runner.heap.aliases[i].shared = member.slots[i];
  return runner;
}

// Numbers the members' slots afresh. `kept` gets what each new one was.
Point Transactions::pointOf(std::vector<Member> members, std::vector<Reference>& kept) {
  std::ranges::sort(members, {}, [&](const Member& each) {
    return std::pair<Engines, const Member&>(runners_[each.runner].executor.engines(), each);
  });
  members.erase(std::ranges::unique(members).begin(), members.end());
  std::vector<Reference> slots;
  Digest digest;
  for (Member& member : members) {
    digest = digest.then(member.runner);
    for (Reference& slot : member.slots) {
      const size_t number = std::ranges::find(kept, slot) - kept.begin();
      if (number == kept.size()) {
        kept.push_back(slot);
        slots.push_back(anonymity().name(slot, number));
      }
      digest = digest.then(slot = slots[number]);
    }
  }
  const auto [point, isNew] = pointNumbers_.number(digest);
  if (!isNew) return point;
  const bool ended = runners_[members.front().runner].executor.pending().ends();
  Place& place = points_.emplace_back(
      Place{std::move(members), std::move(slots), ended, static_cast<uint32_t>(questions_.size())});
  questions_.emplace_back();
  for (size_t i = 0; !ended && i < place.members.size(); i++) {
    const Runner& runner = runners_[place.members[i].runner];
    words_.clear();
    runner.executor.fingerprint(words_);
    std::ranges::copy(runner.heap.roots(world_.heap, words_), std::back_inserter(place.held));
  }
  std::ranges::sort(place.held);
  place.held.erase(std::ranges::unique(place.held).begin(), place.held.end());
  return point;
}

Point Transactions::firstPoint(ThreadId thread) {
  if (const auto known = firstPoints_.find(thread); known != firstPoints_.end())
    return known->second;
  std::vector<Member> members;
  for (const Regime* regime : world_.regimesOf(thread))
    members.push_back(memberOf({Executor(world_, thread, regime), LocalHeap(thread)}));
  std::vector<Reference> none;
  return firstPoints_[thread] = pointOf(std::move(members), none);
}

// Makes the position's slots the memory's last, and gives their first.
uint32_t Transactions::bindLast(Position position, Memory& memory) const {
  const size_t count = points_[position.point].slots.size();
  if (position.first + count == memory.size()) return position.first;
  const uint32_t first = memory.size();
  for (size_t i = 0; i < count; i++) memory.bound.push_back(memory.bound[position.first + i]);
  return first;
}

Actor Transactions::stoppedAt(Position position, Memory& memory) {
  Actor actor;
  for (const Member& member : points_[position.point].members) {
    Runner runner = runnerOf(member);
    if (!hasEnded(position.point)) {
      const bool moves = Run(context_, memory, bindLast(position, memory)).take(runner);
      runner.executor.freeze(moves ? Action::Kind::Spin : Action::Kind::Stuck);
    }
    actor.variants.push_back({std::move(runner.executor)});
  }
  return actor;
}

// Runs an executor up to its next action, with each answer to a Choose on the way.
void Transactions::settle(Runner runner, std::vector<Runner>& settled) {
  context_.budget.step();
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

Step Transactions::from(Position position, Memory& memory) {
  position.first = bindLast(position, memory);
  const Memory::Mark unread = memory.mark();
  const Question* question = &questions_[points_[position.point].firstQuestion];
  while (question->location != nullptr) {
    const auto answer =
        std::ranges::find(question->answers, memory.read(*question->location, position.first),
                          &std::pair<int64_t, uint32_t>::first);
    if (answer == question->answers.end()) break;
    question = &questions_[answer->second];
  }
  if (question->transaction != nullptr) return {question->transaction, position};
  memory.rewind(unread);
  return {&workOut(position, memory), position};
}

void Transactions::load(const Changes& given, const std::vector<Reference>& slots) {
  scratch_.rewind({});
  for (const auto& [location, bits] : given) scratch_.set(location, bits);
  scratch_.bound = slots;
}

const Transaction& Transactions::from(Point point, const Changes& given) {
  load(given, points_[point].slots);
  return *from({point, 0}, scratch_).transaction;
}

const Transaction& Transactions::workOut(Position position, Memory& memory) {
  // Executors stay together if they change the same, start the same thread, and end alike or not.
  using Effect =
      std::tuple<Changes, std::optional<ThreadId>, std::vector<Reference>, int64_t, size_t>;
  const Point point = position.point;
  std::map<Effect, std::vector<Member>> groups;
  std::vector<Member> blocked;
  Run run(context_, memory, position.first);
  for (const Member& member : points_[point].members) {
    Runner runner = runnerOf(member);
    if (!run.take(runner)) {
      blocked.push_back(member);
      continue;
    }
    std::vector<Runner> settled;
    settle(std::move(runner), settled);
    // Two answers to one Choose must not hide a hang from each other.
    for (size_t choice = 0; choice < settled.size(); choice++) {
      const Effect effect(run.move.stores, run.move.started, run.move.newborns,
                          endingOf(settled[choice].executor), choice);
      groups[effect].push_back(memberOf(std::move(settled[choice])));
    }
  }

  isExact_ &= !run.hasStrayed;
  Transaction transaction{.number = static_cast<uint32_t>(transactions_.size()),
                          .blocks = !blocked.empty(),
                          .isLast = blocked.empty(),
                          .given = run.given,
                          .touches = run.touches};
  for (uint32_t i = position.first; i < memory.size(); i++)
    transaction.slots.push_back(anonymity().name(memory.bound[i], i - position.first));
  const auto addMove = [&](Move move, std::vector<Member>& members) {
    move.to = pointOf(std::move(members), move.kept);
    complete(move, point, run);
    transaction.isLast &= hasEnded(move.to) && !move.started;
    transaction.moves.push_back(std::move(move));
  };
  for (auto& [effect, members] : groups) {
    addMove({.stores = get<0>(effect), .started = get<1>(effect), .newborns = get<2>(effect)},
            members);
  }
  // Those that are blocked must not hide among those that are not.
  if (!blocked.empty() && !groups.empty()) addMove({}, blocked);
  summarise(transaction);
  transactions_.push_back(std::move(transaction));
  remember(point, transactions_.back());
  return transactions_.back();
}

// Works out its `change` and what it has `dropped`.
void Transactions::complete(Move& move, Point from, const Run& run) {
  move.change = digestOfPoint(move.to) - digestOfPoint(from);
  if (move.started) move.change += digestOfPoint(firstPoint(*move.started));
  std::ranges::set_difference(heldAt(from), heldAt(move.to), std::back_inserter(move.dropped));
  for (Reference slot : points_[from].slots) {
    if (std::ranges::count(move.kept, slot) == 0) move.dropped.push_back(slot);
  }
  for (const auto& [id, bits] : move.stores) {
    const Location& location = world_.heap.locations()[id];
    const int64_t before = run.bitsBefore(id);
    move.change += anonymity().digestOfNamed(id, bits) - anonymity().digestOfNamed(id, before);
    if (!location.holdsReferences()) continue;
    if (location.creator == kSetUp) garbageFinder_.addRoot(location);
    if (Heap::isFresh(location.initial ^ before)) move.dropped.push_back(location.initial ^ before);
  }
}

// Enters it into the point's tree.
void Transactions::remember(Point point, const Transaction& transaction) {
  points_[point].transactions.push_back(&transaction);
  uint32_t at = points_[point].firstQuestion;
  for (const auto& [id, bits] : transaction.given) {
    Question& question = questions_[at];
    // Equal answers lead to the same question, unless turns are taken at more places by now.
    if (question.location != nullptr && question.location->id != id) {
      isExact_ &= context_.contention.isStale;
      return;
    }
    question.location = &world_.heap.locations()[id];
    const auto answer =
        std::ranges::find(question.answers, bits, &std::pair<int64_t, uint32_t>::first);
    if (answer != question.answers.end()) {
      at = answer->second;
      continue;
    }
    at = static_cast<uint32_t>(questions_.size());
    question.answers.emplace_back(bits, at);
    questions_.emplace_back();
  }
  questions_[at] = {.transaction = &transaction};
}

}  // namespace freezevm::lab::check
