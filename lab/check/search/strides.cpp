// Runs executors against one memory, with no events and no dependencies.
#include "lab/check/search/strides.h"

#include <algorithm>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "lab/check/search/sharing.h"

namespace freezevm::lab::check {
namespace {

// A stride goes on past a synchronising access that no other thread shares, but only so often: the
// thread may be spinning until one does.
constexpr int kMostUnsharedSynchronisations = 8;

// Words of a fresh object. All but the first follow what the final-field rule needs: see
// Run::guardFinals.
constexpr int64_t kIsPublished = -999;
constexpr int64_t kWasStored = -1000;
constexpr int64_t kFirstUnfrozen = -1001;  // Less the offset of the field.

// Whether the model keeps all such accesses in one order, and the plain ones between them.
bool synchronises(Model model, const Action& action) {
  const Event& access = action.event;
  if (model == Model::Sc || access.isVolatile()) return true;
  const bool isOrdered = access.acquires() || access.releases();
  if (isOrdered && (model == Model::Armv8 || model == Model::Alpha)) return true;
  // Nobody can tell when a monitor was released, except by waiting for it.
  if (access.role != Event::Role::Monitor) return false;
  return isOrdered || access.completes;
}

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

Digest digestOf(Point point) { return Digest::of({point}); }

void summarise(Stride& stride) {
  std::ranges::sort(stride.touches);
  stride.touches.erase(std::unique(stride.touches.begin(), stride.touches.end()),
                       stride.touches.end());
  for (const Touch& touch : stride.touches) {
    const uint64_t bit = uint64_t{1} << touch.location % 64;
    stride.touched |= bit;
    if (touch.writes) stride.written |= bit;
    if (!touch.synchronises) stride.touchedPlainly |= bit;
    if (touch.writes && !touch.synchronises) stride.writtenPlainly |= bit;
  }
}

}  // namespace

bool Stride::racesWith(const Stride& other) const {
  const uint64_t suspects = (touchedPlainly & other.written) | (writtenPlainly & other.touched) |
                            (other.touchedPlainly & written) | (other.writtenPlainly & touched);
  if (suspects == 0) return false;
  for (const Touch& mine : touches) {
    if ((suspects >> mine.location % 64 & 1) == 0) continue;
    auto theirs = std::ranges::lower_bound(other.touches, mine.location, {}, &Touch::location);
    for (; theirs != other.touches.end() && theirs->location == mine.location; ++theirs) {
      const bool conflict = mine.writes || theirs->writes;
      if (conflict && !(mine.synchronises && theirs->synchronises)) return true;
    }
  }
  return false;
}

// Takes the executors of a point through their stride, one after another.
class Strides::Run {
 public:
  enum class End : uint8_t { Moved, Blocked };

  Run(Strides& owner, Memory& memory) : owner_(owner), world_(owner.world_), memory_(memory) {}

  End take(Runner& runner) {
    Executor& executor = runner.executor;
    belongings_ = &runner.belongings;
    move = {};
    unshared_ = 0;
    for (bool isOver = false;;) {
      owner_.budget_.step();
      const Action& action = executor.next();
      if (action.kind == Action::Kind::Start && !isOver) {
        move.started = action.started;
        publish(world_.harness.participants()[action.started].peer);
        executor.answer();
        return End::Moved;
      }
      if (action.kind != Action::Kind::Event || (isOver && !action.event.completes)) {
        return End::Moved;
      }
      if (isLanguage(world_.model)) guardFinals(action.event);
      if (action.location == nullptr) {
        executor.answer();
        continue;
      }
      if (!canReach(*action.location)) {
        owner_.isExact_ = false;
        return End::Blocked;
      }
      const bool isSynchronising = !isOwn(*action.location) && synchronises(world_.model, action);
      noteUse(action, isSynchronising);
      Value value;
      if (action.event.isWrite()) {
        write(*action.location, action.event.value);
      } else if (value.bits = read(*action.location); !action.accepts(value.bits)) {
        return End::Blocked;
      }
      // A loop that waits for another thread is no spin here, but a cycle of states.
      if (isSynchronising || action.event.isWrite()) executor.progress.effects++;
      if (isSynchronising) {
        isOver |= action.location->raced || ++unshared_ > kMostUnsharedSynchronisations;
      }
      executor.answer(value);
    }
  }

  Move move;  // Of the last executor.
  std::vector<Touch> touches;
  std::vector<uint32_t> asked;  // The locations whose content has mattered, in order.

 private:
  const Location& word(Reference object, int64_t offset) {
    return world_.heap.locate(object, offset, jit::Width::I32);
  }

  bool isOwn(const Location& location) const {
    return belongings_->has(world_.heap, location.object);
  }

  // False if the object came by some way that publish() has not seen, and its content is elsewhere.
  bool canReach(const Location& location) {
    if (location.creator == kSetUp || location.creator == belongings_->owner()) return true;
    return read(word(location.object, kIsPublished)) != 0 || location.writers.empty();
  }

  void publish(Reference object) {
    for (std::vector<Reference> left = {object}; !left.empty();) {
      const Reference next = left.back();
      left.pop_back();
      if (!belongings_->has(world_.heap, next)) continue;
      for (const auto& [location, value] : belongings_->publish(next)) {
        flip(*location, location->initial ^ value);
        if (location->holdsReferences()) left.push_back(value);
      }
      flip(word(next, kIsPublished), 1);
    }
  }

  void flip(const Location& location, int64_t bits) {
    if (location.id >= memory_.size()) memory_.resize(location.id + 1);
    if ((move.flips[location.id] ^= bits) == 0) move.flips.erase(location.id);
  }

  int64_t read(const Location& location) {
    if (isOwn(location)) return belongings_->read(location);
    if (location.id >= memory_.size()) memory_.resize(location.id + 1);
    if (isAsked_.insert(location.id).second) asked.push_back(location.id);
    const auto flip = move.flips.find(location.id);
    return location.initial ^ memory_[location.id] ^ (flip == move.flips.end() ? 0 : flip->second);
  }

  void write(const Location& location, int64_t value) {
    if (isOwn(location)) return belongings_->write(location, value);
    flip(location, read(location) ^ value);
    if (location.holdsReferences()) publish(value);
  }

  void noteUse(const Action& action, bool isSynchronising) {
    Location& location = *action.location;
    if (!isOwn(location)) touches.push_back({location.id, action.event.isWrite(), isSynchronising});
    location.users.add(action.event.thread);
    if (action.event.isWrite()) location.writers.add(action.event.thread);
    const bool races = !location.writers.empty() && location.users.hasSeveral();
    const bool wasPassedOver = location.coherent && !location.raced;
    location.raced = races;
    location.coherent |= isSynchronising;
    if (races && wasPassedOver) throw StartAgain();
  }

  // Happens-before does not order a final field's write before another thread's read. The rule
  // does, if the creator has written and frozen the field before the object is stored anywhere.
  void guardFinals(const Event& event) {
    Heap& heap = world_.heap;
    if (event.kind == Event::Kind::Freeze) {
      forEachFinal(heap.classOf(event.value), [&](const vm::Field& field) {
        if (event.freezes(field)) write(word(event.value, kFirstUnfrozen - field.offset), 0);
      });
    }
    if (!event.isWrite()) return;
    if (const Location& location = *event.location; isFinal(location.field)) {
      if (location.creator != event.thread || read(word(location.object, kWasStored)) != 0) {
        owner_.isExact_ = false;
      }
      write(word(location.object, kFirstUnfrozen - location.offset), 1);
    }
    if (!event.location->holdsReferences() || !Heap::isFresh(event.value)) return;
    forEachFinal(heap.classOf(event.value), [&](const vm::Field& field) {
      if (read(word(event.value, kFirstUnfrozen - field.offset)) != 0) owner_.isExact_ = false;
      write(word(event.value, kWasStored), 1);
    });
  }

  Strides& owner_;
  World& world_;
  Memory& memory_;
  Belongings* belongings_ = nullptr;
  std::unordered_set<uint32_t> isAsked_;
  int unshared_ = 0;
};

uint32_t Strides::numberOf(Runner runner) {
  const Executor& executor = runner.executor;
  const Action& action = executor.pending();
  std::vector<int64_t> key = {runner.belongings.owner(), static_cast<int64_t>(action.kind),
                              executor.engines()};
  if (action.kind == Action::Kind::Throw) {
    key.push_back(referenceTo(&world_.heap.classOf(action.event.value)));
  } else if (!action.ends()) {
    executor.fingerprint(key);
  }
  Digest digest = action.ends() ? Digest() : runner.belongings.digest();
  for (int64_t part : key) digest = digest.then(part);
  const auto [number, isNew] = executorNumbers_.number(digest.then(key.size()));
  if (isNew) executors_.push_back(std::move(runner));
  return number;
}

Point Strides::pointOf(std::vector<uint32_t> executors) {
  std::ranges::sort(executors);
  executors.erase(std::unique(executors.begin(), executors.end()), executors.end());
  Digest digest;
  for (uint32_t executor : executors) digest += Digest::of({executor});
  const auto [point, isNew] = pointNumbers_.number(digest);
  if (isNew) {
    const bool ended = executors_[executors.front()].executor.pending().ends();
    points_.push_back({std::move(executors), ended, static_cast<uint32_t>(questions_.size())});
    questions_.emplace_back();
  }
  return point;
}

Point Strides::firstPoint(ThreadId thread) {
  Runner runner{Executor(world_, thread), Belongings(thread)};
  runner.executor.next();
  // Its first stride finds out if it has ended already.
  const Point point = pointOf({numberOf(std::move(runner))});
  points_[point].hasEnded &= executorsAt(point).front().pending().kind == Action::Kind::Return;
  return point;
}

std::vector<Executor> Strides::executorsAt(Point point) const {
  std::vector<Executor> executors;
  for (uint32_t number : points_[point].executors) executors.push_back(executors_[number].executor);
  return executors;
}

// Runs an executor up to its next action, with each answer to a Choose on the way.
void Strides::settle(Runner runner, std::vector<uint32_t>& settled) {
  budget_.step();
  const Action& action = runner.executor.next();
  if (action.kind == Action::Kind::Choose) {
    for (int64_t choice = 0; choice < action.alternatives; choice++) {
      Runner chosen = runner;
      chosen.executor.answer({choice});
      settle(std::move(chosen), settled);
    }
  } else if (action.kind > Action::Kind::Exit) {
    isExact_ = false;
  } else {
    settled.push_back(numberOf(std::move(runner)));
  }
}

const Stride& Strides::from(Point point, Memory& memory) {
  const Question* question = &questions_[points_[point].firstQuestion];
  while (question->stride == nullptr) {
    if (question->answers.empty()) return workOut(point, memory);
    const auto answer = std::ranges::find(question->answers, memory[question->location],
                                          &std::pair<int64_t, uint32_t>::first);
    if (answer == question->answers.end()) return workOut(point, memory);
    question = &questions_[answer->second];
  }
  return *question->stride;
}

const Stride& Strides::workOut(Point point, Memory& memory) {
  // Executors stay together if they change the same, start the same thread, and end alike or not.
  using Effect = std::tuple<std::map<uint32_t, int64_t>, std::optional<ThreadId>, int64_t>;
  std::map<Effect, std::vector<uint32_t>> groups;
  std::vector<uint32_t> blocked;
  Run run(*this, memory);
  for (uint32_t number : std::vector(points_[point].executors)) {
    Runner runner = executors_[number];
    if (run.take(runner) == Run::End::Blocked) {
      blocked.push_back(number);
      continue;
    }
    std::vector<uint32_t> settled;
    settle(std::move(runner), settled);
    for (uint32_t each : settled) {
      if (isOmitted(each)) {
        forks_.insert(point);
      } else {
        groups[{run.move.flips, run.move.started, endingOf(each)}].push_back(each);
      }
    }
  }

  Stride stride{.blocks = !blocked.empty()};
  for (uint32_t location : run.asked) stride.given.emplace_back(location, memory[location]);
  const auto addMove = [&](Move move) {
    move.change = digestOf(move.to) - digestOf(point);
    if (move.started) move.change += digestOf(firstPoint(*move.started));
    for (const auto& [location, bits] : move.flips) {
      move.change += Digest::ofChange(location, memory[location] ^ bits) -
                     Digest::ofChange(location, memory[location]);
    }
    stride.moves.push_back(std::move(move));
  };
  for (auto& [effect, executors] : groups) {
    addMove({std::get<0>(effect), std::get<1>(effect), pointOf(std::move(executors))});
  }
  // Those that are blocked must not hide among those that are not.
  if (!blocked.empty() && !groups.empty()) addMove({.to = pointOf(std::move(blocked))});
  stride.touches = std::move(run.touches);
  summarise(stride);
  strides_.push_back(std::move(stride));
  points_[point].strides.push_back(&strides_.back());
  remember(point, run.asked, memory);
  return strides_.back();
}

bool Strides::isOmitted(uint32_t executor) const {
  return omitsSpeculation_ && executors_[executor].executor.engines() == kSpeculative;
}

// 0 if it has not ended.
int64_t Strides::endingOf(uint32_t executor) const {
  const Action& action = executors_[executor].executor.pending();
  if (action.kind == Action::Kind::Throw)
    return referenceTo(&world_.heap.classOf(action.event.value));
  return action.ends() ? static_cast<int64_t>(action.kind) : 0;
}

bool Strides::coversOmitted() {
  std::vector<Follower> pending;
  for (Point fork : forks_) {
    for (uint32_t executor : points_[fork].executors) pending.emplace_back(fork, executor);
  }
  DigestTable followed;
  Memory memory(world_.heap.locations().size());
  while (!pending.empty()) {
    const auto [point, executor] = pending.back();
    pending.pop_back();
    if (!followed.number(Digest::of({point, executor})).second) continue;
    for (const Stride* stride : points_[point].strides) {
      for (const auto& [location, bits] : stride->given) memory[location] = bits;
      if (!follow(executor, *stride, memory, pending)) return false;
      for (const auto& [location, bits] : stride->given) memory[location] = 0;
    }
  }
  return true;
}

// Returns whether the executor does only what the stride does.
bool Strides::follow(uint32_t number, const Stride& stride, Memory& memory,
                     std::vector<Follower>& next) {
  Runner runner = executors_[number];
  Run run(*this, memory);
  const Run::End end = run.take(runner);
  for (const Touch& touch : run.touches) {
    const bool isConstant = world_.heap.locations()[touch.location].writers.empty();
    if (!isConstant && !std::ranges::binary_search(stride.touches, touch)) return false;
  }
  if (end == Run::End::Blocked) return stride.blocks && stride.moves.empty();
  std::vector<uint32_t> settled;
  settle(std::move(runner), settled);
  for (uint32_t each : settled) {
    if (!isOmitted(each)) continue;
    const auto move = std::ranges::find_if(stride.moves, [&](const Move& known) {
      return known.flips == run.move.flips && known.started == run.move.started &&
             endingOf(points_[known.to].executors.front()) == endingOf(each);
    });
    if (move == stride.moves.end() || stride.blocks) return false;
    next.emplace_back(move->to, each);
  }
  return true;
}

// Enters the newest stride into the point's tree.
void Strides::remember(Point point, const std::vector<uint32_t>& asked, const Memory& memory) {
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
  questions_[at].stride = &strides_.back();
}

}  // namespace freezevm::lab::check
