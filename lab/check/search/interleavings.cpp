// A depth-first walk that changes one memory in place, and keeps only a digest of each state. An
// execution ends in a strongly connected component that has no way out: mostly a single state in
// which all threads have ended, and otherwise one in which some block or spin for ever.
#include "lab/check/search/interleavings.h"

#include <algorithm>
#include <utility>

#include "vm/log.h"

namespace freezevm::lab::check {
namespace {

// Beyond these the program probably has no end of states.
constexpr size_t kTransactionsPerTurn = 5000;  // On one path, for each turn of the loop bound.
constexpr size_t kMostExecutors = 200'000;
constexpr size_t kMostStates = 80'000'000;

constexpr int kStepsPerPause = 64;
// A pass that has to start again first goes on for so many states, to learn more at once.
constexpr size_t kStatesOfLostPass = 300;

// With fewer actors these reductions cost more than they save.
constexpr size_t kActorsForSymmetry = 3;
constexpr size_t kActorsForConfluence = 3;

}  // namespace

Interleavings::Interleavings(const World& world, Budget& budget, const Visitor& visit, Races& races,
                             std::optional<uint32_t> preemptions)
    : world_{world.model, world.inquiry, world.code, world.regimes, {}, false, true},
      budget_(budget),
      preemptions_(preemptions),
      finisher_(world_, budget, visit, result_, true),
      sharing_(world_, races),
      guess_(reducesBy(Reduction::Symmetry, kActorsForSymmetry) ? Guess::ResultsCarry
                                                                : Guess::NoneAlike),
      transactions_(std::in_place, Run::Context{world_, budget, sharing_, anonymity_}) {
  for (ThreadId thread = 0; world.regimes.hasSeveral() && !preemptions && thread < kMaxThreads;
       thread++) {
    world_.lineup[thread] = {&world.regimes.first(), &world.regimes.interpreted()};
  }
  if (world.harness.hasArbiter()) world_.lineup.erase(world.harness.actorCount());
}

// A bound on preemptions counts the switches of the plain walk.
bool Interleavings::reducesBy(Reduction reduction, size_t fromActors) const {
  return !preemptions_ && world_.reducesBy(reduction) &&
         (world_.inquiry.limits.interleavesFirst || world_.harness.actorCount() >= fromActors);
}

void Interleavings::explore(const Pause& pause) {
  while (!isOver_ && !pause()) {
    try {
      walk();
    } catch (Restart scope) {
      if (scope != Restart::Pass || guess_ == Guess::NoneAlike) throw;
      // Until the transactions stand, two alike actors may have been cut at different places.
      if (!std::exchange(sharing_.isStale, true))
        guess_ = guess_ == Guess::ResultsCarry ? Guess::ResultsStay : Guess::NoneAlike;
      path_.clear();
    }
    const bool isLost = sharing_.isStale || hasNewTurns_;
    if (path_.empty() && !isLost) {
      const bool grows = isExact() && needsMoreRegimes();
      sharing_.isStale |= grows;
      isOver_ = !sharing_.isStale;
    }
    if (isLost && (path_.empty() || seen_.size() > kStatesOfLostPass)) {
      world_.inquiry.counts.restarts++;
      vm::log(vm::LogLevel::Debug,
              "the search of interleavings starts again, with what it has learnt");
      path_.clear();
    } else if (path_.size() / kTransactionsPerTurn > world_.loopBound ||
               seen_.size() > kMostStates || transactions_->executorCount() > kMostExecutors) {
      isOver_ = true;
      result_.stop = {Cutoff::Bound, "its interleavings seem to have no end"};
    }
  }
}

void Interleavings::walk() {
  if (path_.empty()) begin();
  for (int i = 0; i < kStepsPerPause && !path_.empty(); i++) step();
}

// Speculative regimes would multiply the points, since each history fails other guesses. So one
// joins the lineup only if it does something of its own.
bool Interleavings::needsMoreRegimes() {
  bool grew = false;
  for (auto& [thread, searched] : world_.lineup) {
    if (!transactions_->hasStarted(thread)) continue;
    for (const Regime* regime : world_.regimes.speculative(thread)) {
      if (std::ranges::count(searched, regime) > 0) continue;
      if (world_.reducesBy(Reduction::TraceInclusion) && transactions_->includes(thread, *regime)) {
        world_.count(Reduction::TraceInclusion);
      } else {
        searched.push_back(regime);
        grew = true;
      }
    }
  }
  return grew;
}

SearchResult Interleavings::result() {
  result_.isSequential = isExact();
  if (isExact()) world_.assumptions.contracts.insert(contracts().begin(), contracts().end());
  if (isExact() && sharing_.restsOnCoherence()) world_.count(Reduction::OneLocation);
  return result_;
}

void Interleavings::begin() {
  if (std::exchange(sharing_.isStale, false) || !confluence_) {
    anonymity_.beginPass();
    Transactions& transactions =
        transactions_.emplace(Run::Context{world_, budget_, sharing_, anonymity_});
    renaming_.reset();
    if (guess_ != Guess::NoneAlike)
      renaming_.emplace(world_, transactions, guess_ == Guess::ResultsCarry);
    symmetry_.emplace(transactions, renaming_ ? &*renaming_ : nullptr);
    representatives_.emplace(transactions, *symmetry_);
    confluence_.emplace(transactions, *symmetry_,
                        reducesBy(Reduction::Confluence, kActorsForConfluence) ? &turns_ : nullptr);
  }
  hasNewTurns_ = false;
  state_ = {};
  memory_.rewind({});
  digest_ = {};
  seen_ = {};
  options_.clear();
  results_.clear();
  open_.clear();
  isOpen_.clear();
  for (size_t actor = 0; actor < world_.harness.actorCount(); actor++) {
    state_.threads.add(actor);
    state_.positions[actor] = {transactions_->firstPoint(actor)};
  }
  enter({}, seen_.number(keyOf({})).first);
}

void Interleavings::step() {
  budget_.step();
  Frame& frame = path_.back();
  if (options_.size() == frame.firstOption) return leave();
  const Option option = options_.back();
  options_.pop_back();
  const Frame next = apply(option);
  const auto [number, isNew] = seen_.number(keyOf(option));
  if (isNew) return enter(next, number);
  undo(next);
  world_.count(Reduction::StateCaching);
  if (!symmetry_->isTrivial()) world_.count(Reduction::Symmetry);
  if (anonymity_.isUsed()) world_.count(Reduction::HeapSymmetry);
  if (option.movesProbe) return;
  if (isOpen_[number]) {
    frame.lowest = std::min(frame.lowest, number);
  } else {
    frame.hasExit = true;
  }
}

Interleavings::Frame Interleavings::apply(const Option& option) {
  const Move& move = *option.move;
  Frame frame{option, {}, memory_.mark(), digest_};
  const Position to = memory_.apply(move, option.from.first);
  if (option.movesProbe) {
    frame.left = std::exchange(state_.probe, to);
    state_.probed = option.thread;
    digest_ += digestOfProbe(to) - digestOfProbe(frame.left);
    clearGarbage(option, option.from);
    if (!frame.left) clearResults();
    return frame;
  }
  const Position left = std::exchange(state_.positions[option.thread], to);
  frame.left = left;
  digest_ += move.change;
  if (option.followsInert) {
    digest_ += digestOfPoint(option.from.point) - digestOfPoint(left.point);
    world_.count(Reduction::Confluence);
  }
  if (move.started) {
    state_.threads.add(*move.started);
    state_.positions[*move.started] = {transactions_->firstPoint(*move.started)};
  }
  clearGarbage(option, left);
  if (state_.probe && transactions_->hasEnded(move.to)) clearResults();
  return frame;
}

void Interleavings::undo(const Frame& frame) {
  memory_.rewind(frame.memoryBefore);
  digest_ = frame.digestBefore;
  if (frame.taken.movesProbe) {
    state_.probe = frame.left;
    return;
  }
  state_.positions[frame.taken.thread] = frame.left.value_or(Position());
  if (const std::optional<ThreadId> started = frame.taken.move->started)
    state_.threads.remove(*started);
}

// Of the move that has just been made.
void Interleavings::clearGarbage(const Option& option, Position left) {
  if (!world_.reducesBy(Reduction::Garbage)) return;
  const auto add = [&](std::vector<Reference>& objects, Position position) {
    for (Reference object : transactions_->heldAt(position.point)) objects.push_back(object);
    for (Reference object : transactions_->boundAt(position, memory_)) objects.push_back(object);
  };
  dropped_.clear();
  for (Reference object : option.move->dropped)
    dropped_.push_back(memory_.resolve(object, option.from.first));
  if (option.followsInert) add(dropped_, left);
  if (dropped_.empty()) return;
  held_.clear();
  for (ThreadId thread : state_.threads) add(held_, state_.positions[thread]);
  if (state_.probe) add(held_, *state_.probe);
  garbage_.clear();
  transactions_->garbageFinder().find(memory_.bits(), held_, dropped_, garbage_);
  if (!garbage_.empty()) world_.count(Reduction::Garbage);
  for (const auto& [location, bits] : garbage_) clear(location);
}

// No outcome follows from a probe, so it forgets what ended threads have left for the result alone.
void Interleavings::clearResults() {
  for (const auto& [location, writer] : results_) {
    if (memory_.at(location) != 0 && state_.threads.has(writer) && hasEnded(writer))
      clear(location);
  }
}

void Interleavings::clear(uint32_t location) {
  digest_ = digest_ - anonymity_.digestOfNamed(location, memory_.at(location));
  memory_.set(location, 0);
}

Digest Interleavings::keyOf(const Option& option) {
  const Digest digest = representatives_->digestOf(state_, memory_, digest_);
  return preemptions_ ? digest.then(option.thread).then(option.preemptions) : digest;
}

void Interleavings::enter(Frame frame, uint32_t number) {
  world_.inquiry.counts.states++;
  frame.firstOption = options_.size();
  frame.number = frame.lowest = number;
  path_.push_back(frame);
  open_.push_back(number);
  isOpen_.push_back(true);
  listOptions();
  if (preemptions_) boundPreemptions();
}

void Interleavings::listOptions() {
  ThreadSet running;
  for (ThreadId thread : state_.threads) {
    if (hasEnded(thread)) continue;
    running.add(thread);
    confluence_->follow(state_.positions[thread], memory_, stretches_[thread]);
  }
  if (state_.probe) {
    running.remove(state_.probed);
    confluence_->follow(*state_.probe, memory_, fromProbe_);
    if (!confluence_->confirm(state_.probe->point, fromProbe_, stretches_[state_.probed],
                              memory_)) {
      hasNewTurns_ = true;
      return;
    }
  }
  if (listPersistentSet(running)) return;

  const uint32_t preemptions = path_.back().taken.preemptions;
  const auto addProbe = [&](ThreadId thread, const Stretch& stretch) {
    if (!stretch.hasInert()) return;
    const Step& step = stretch.steps.front();
    options_.push_back({step.transaction->moves.data(), step.from, thread, false, true});
  };
  for (ThreadId thread : running) {
    const Stretch& stretch = stretches_[thread];
    for (const Move& move : stretch.moves()) {
      options_.push_back(
          {&move, stretch.last().from, thread, stretch.hasInert(), false, preemptions});
      // The digest is often known, so the table's line can be on its way.
      seen_.prefetch(digest_ + move.change);
    }
    if (state_.probe) {
      noteRaces(stretch, fromProbe_);
      continue;
    }
    for (ThreadId other : running) {
      if (other < thread) noteRaces(stretch, stretches_[other]);
    }
    addProbe(thread, stretch);
  }
  if (state_.probe) addProbe(state_.probed, fromProbe_);
}

// A thread's last transaction mostly just stores its result. If it touches nothing that is shared,
// it is a persistent set (Godefroid, 1996), and lies on no cycle.
bool Interleavings::listPersistentSet(ThreadSet running) {
  if (!reducesBy(Reduction::PersistentSets, 0)) return false;
  for (ThreadId thread : running) {
    const Step& step = stretches_[thread].steps.front();
    const Transaction& next = *step.transaction;
    if (!next.isLast || !sharing_.takesForPrivate(next.touches)) continue;
    for (const Move& move : next.moves) options_.push_back({&move, step.from, thread});
    for (const Touch& touch : next.touches) {
      if (touch.writes && touch.slot == 0) results_.try_emplace(touch.location, thread);
    }
    world_.count(Reduction::PersistentSets);
    return true;
  }
  return false;
}

void Interleavings::noteRaces(const Stretch& first, const Stretch& second) {
  for (const Step& step : first.steps) noteRaces(step, second.last());
  for (size_t i = 0; i + 1 < second.steps.size(); i++) noteRaces(second.steps[i], first.last());
}

void Interleavings::noteRaces(const Step& first, const Step& second) {
  const uint64_t conflicts = first.transaction->conflictsWith(*second.transaction);
  if (conflicts == 0) return;
  for (const Touch& mine : first.transaction->touches) {
    if ((conflicts >> mine.location % 64 & 1) == 0) continue;
    if (mine.slot != 0 && anonymity_.isNewborn(mine.slot)) continue;
    for (const Touch& theirs : std::ranges::equal_range(second.transaction->touches, mine.location,
                                                        {}, &Touch::location)) {
      if ((mine.writes || theirs.writes) && !(mine.synchronises && theirs.synchronises) &&
          memory_.resolve(mine.slot, first.from.first) ==
              memory_.resolve(theirs.slot, second.from.first)) {
        sharing_.noteRace(mine, theirs);
      }
    }
  }
}

void Interleavings::boundPreemptions() {
  Frame& frame = path_.back();
  const ThreadId current = frame.taken.thread;
  const auto goesOn = [&](const Option& option) {
    return option.thread == current && option.move->to != state_.positions[current].point;
  };
  if (frame.taken.move == nullptr ||
      std::ranges::none_of(std::span(options_).subspan(frame.firstOption), goesOn)) {
    return;
  }
  for (size_t i = options_.size(); i-- > frame.firstOption;) {
    if (options_[i].thread == current || options_[i].preemptions++ < preemptions_) continue;
    options_.erase(options_.begin() + static_cast<ptrdiff_t>(i));
    hasMetBound_ = frame.hasExit = true;
  }
}

// No probe leads back to a state that is none, and none ends an execution.
void Interleavings::leave() {
  const Frame frame = path_.back();
  const bool isRoot = frame.lowest == frame.number || frame.taken.movesProbe;
  if (isRoot && !frame.hasExit && !state_.probe && !sharing_.isStale && !hasNewTurns_) reportAll();
  path_.pop_back();
  for (; isRoot && !open_.empty() && open_.back() >= frame.number; open_.pop_back()) {
    isOpen_[open_.back()] = false;
  }
  if (path_.empty()) return;
  undo(frame);
  if (frame.taken.movesProbe) return;
  path_.back().lowest = std::min(path_.back().lowest, frame.lowest);
  path_.back().hasExit |= isRoot || frame.hasExit;
}

void Interleavings::reportAll() {
  if (symmetry_->isTrivial()) return report(state_, memory_);
  const Reference result = world_.harness.result();
  bool isResultAll = result != 0 && !world_.showsFreshObjects();
  for (ThreadId thread : state_.threads) isResultAll &= hasEnded(thread);
  Memory memory(anonymity_);
  symmetry_->forEachImage(
      state_, memory_,
      [&](uint32_t id) { return !isResultAll || world_.heap.locations()[id].object == result; },
      [&](const Configuration& image, const Changes& changes) {
        memory.rewind({});
        memory.bound = memory_.bound;
        for (const auto& [location, bits] : changes) memory.set(location, bits);
        report(image, memory);
      });
}

// The first thread's cells stand for the whole of memory.
void Interleavings::report(const Configuration& state, Memory& memory) {
  State ending;
  for (ThreadId thread : state.threads) {
    Position position = state.positions[thread];
    if (!transactions_->hasEnded(position.point)) {
      confluence_->follow(position, memory, fromProbe_);
      position = fromProbe_.last().from;
    }
    ending.add(thread, transactions_->stoppedAt(position, memory));
  }
  Cells& cells = ending.edit(0).variants.front().cells;
  for (uint32_t id = 0; id < memory.bits().size(); id++) {
    if (memory.at(id) != 0) cells.edit(world_.heap.locations()[id]).value.bits ^= memory.at(id);
  }
  finisher_.finish(std::move(ending));
}

}  // namespace freezevm::lab::check
