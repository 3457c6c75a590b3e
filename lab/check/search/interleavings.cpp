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

}  // namespace

Interleavings::Interleavings(const World& world, Budget& budget, const Visitor& visit, Races& races,
                             std::optional<uint32_t> preemptions)
    : world_{world.model, world.inquiry, world.code, world.regimes, {}, false, true},
      budget_(budget),
      preemptions_(preemptions),
      finisher_(world_, budget, visit, result_, true),
      sharing_(world_, races),
      transactions_(std::in_place, world_, budget, sharing_) {
  for (ThreadId thread = 0; world.regimes.hasSeveral() && !preemptions && thread < kMaxThreads;
       thread++) {
    world_.lineup[thread] = {&world.regimes.first(), &world.regimes.interpreted()};
  }
  if (world.harness.hasArbiter()) world_.lineup.erase(world.harness.actorCount());
}

void Interleavings::explore(const Pause& pause) {
  while (!isOver_ && !pause()) {
    if (path_.empty()) begin();
    for (int i = 0; i < kStepsPerPause && !path_.empty(); i++) step();
    if (path_.empty() && !sharing_.isStale) isOver_ = !isExact() || !needsMoreRegimes();
    if (sharing_.isStale && (path_.empty() || seen_.size() > kStatesOfLostPass)) {
      world_.inquiry.counts.restarts++;
      vm::log(vm::LogLevel::Debug,
              "the search of interleavings starts again, with what it has learnt");
      isOver_ = false;
      path_.clear();
    } else if (path_.size() / kTransactionsPerTurn > world_.loopBound ||
               seen_.size() > kMostStates || transactions_->executorCount() > kMostExecutors) {
      isOver_ = true;
      result_.stop = {Cutoff::Bound, "its interleavings seem to have no end"};
    }
  }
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
  sharing_.isStale = false;
  transactions_.emplace(world_, budget_, sharing_);
  memory_.clear();
  threads_ = {};
  digest_ = {};
  seen_ = {};
  options_.clear();
  cleared_.clear();
  open_.clear();
  isOpen_.clear();
  for (size_t actor = 0; actor < world_.harness.actorCount(); actor++) {
    threads_.add(actor);
    points_[actor] = transactions_->firstPoint(actor);
  }
  enter({}, seen_.number(digest_).first, 0, digest_);
}

void Interleavings::step() {
  budget_.step();
  Frame& frame = path_.back();
  if (options_.size() == frame.firstOption) return leave();
  const Option option = options_.back();
  options_.pop_back();
  const size_t firstCleared = cleared_.size();
  Digest next = digest_ + option.move->change;
  if (!option.move->dropped.empty()) next = next - clearGarbage(option);
  const auto [number, isNew] =
      seen_.number(preemptions_ ? next.then(option.thread).then(option.preemptions) : next);
  if (isNew) return enter(option, number, firstCleared, next);
  cleared_.resize(firstCleared);
  world_.count(Reduction::StateCaching);
  if (isOpen_[number]) {
    frame.lowest = std::min(frame.lowest, number);
  } else {
    frame.hasExit = true;
  }
}

void Interleavings::flip(const Move& move) {
  for (const auto& [location, bits] : move.flips) memory_[location] ^= bits;
}

// Lists the garbage that the move would leave, and gives its digest.
Digest Interleavings::clearGarbage(const Option& option) {
  const Move& move = *option.move;
  held_ = transactions_->heldAt(move.to);
  for (ThreadId thread : threads_) {
    const std::vector<Reference>& held = transactions_->heldAt(points_[thread]);
    if (thread != option.thread) held_.insert(held_.end(), held.begin(), held.end());
  }
  if (move.started) held_.push_back(world_.peerOf(*move.started));
  const size_t first = cleared_.size();
  flip(move);
  transactions_->garbageFinder().find(memory_, held_, move.dropped, cleared_);
  flip(move);
  Digest digest;
  for (const auto& [location, bits] : std::span(cleared_).subspan(first))
    digest += Digest::ofChange(location, bits);
  if (cleared_.size() > first) world_.count(Reduction::Garbage);
  return digest;
}

void Interleavings::enter(const Option& option, uint32_t number, size_t firstCleared,
                          const Digest& digest) {
  world_.inquiry.counts.states++;
  path_.push_back({option, points_[option.thread], options_.size(), firstCleared,
                   std::exchange(digest_, digest), number, number, false});
  open_.push_back(number);
  isOpen_.push_back(true);
  if (const Move* move = option.move) {
    flip(*move);
    for (const auto& [location, bits] : std::span(cleared_).subspan(firstCleared))
      memory_[location] = 0;
    points_[option.thread] = move->to;
    if (move->started) {
      threads_.add(*move->started);
      points_[*move->started] = transactions_->firstPoint(*move->started);
    }
  }

  std::array<const Transaction*, kMaxThreads> next;
  size_t running = 0;
  bool couldGoOn = false;
  for (ThreadId thread : threads_) {
    if (transactions_->hasEnded(points_[thread])) continue;
    const Transaction& transaction = transactions_->from(points_[thread], memory_);
    for (size_t i = 0; i < running; i++) {
      if (transaction.mayRaceWith(*next[i]))
        sharing_.noteRaces(transaction.touches, next[i]->touches);
    }
    next[running++] = &transaction;
    for (const Move& move : transaction.moves) {
      options_.push_back({thread, &move, option.preemptions});
      couldGoOn |= option.move != nullptr && thread == option.thread && move.to != points_[thread];
    }
    if (preemptions_) continue;
    // The digest is known, so the table's line can be on its way.
    for (const Move& move : transaction.moves) seen_.prefetch(digest_ + move.change);
  }
  if (!preemptions_ || !couldGoOn) return;
  for (size_t i = options_.size(); i-- > path_.back().firstOption;) {
    if (options_[i].thread == option.thread || options_[i].preemptions++ < *preemptions_) continue;
    options_.erase(options_.begin() + static_cast<ptrdiff_t>(i));
    hasMetBound_ = path_.back().hasExit = true;
  }
}

void Interleavings::leave() {
  const Frame frame = path_.back();
  const bool isRoot = frame.lowest == frame.number;
  if (isRoot && !frame.hasExit && !sharing_.isStale) report();
  path_.pop_back();
  for (; isRoot && !open_.empty() && open_.back() >= frame.number; open_.pop_back()) {
    isOpen_[open_.back()] = false;
  }
  if (path_.empty()) return;
  path_.back().lowest = std::min(path_.back().lowest, frame.lowest);
  path_.back().hasExit |= isRoot || frame.hasExit;

  const Move& move = *frame.taken.move;
  for (; cleared_.size() > frame.firstCleared; cleared_.pop_back())
    memory_[cleared_.back().first] = cleared_.back().second;
  flip(move);
  digest_ = frame.digestBefore;
  points_[frame.taken.thread] = frame.left;
  if (move.started) threads_.remove(*move.started);
}

// The first thread's cells stand for the whole of memory.
void Interleavings::report() {
  State state;
  for (ThreadId thread : threads_)
    state.add(thread, transactions_->endingAt(points_[thread], memory_));
  Cells& cells = state.edit(0).variants.front().cells;
  for (size_t id = 0; id < memory_.size(); id++) {
    if (memory_[id] != 0) cells.edit(world_.heap.locations()[id]).value.bits ^= memory_[id];
  }
  finisher_.finish(std::move(state));
}

}  // namespace freezevm::lab::check
