#include "lab/check/search/symmetry.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace freezevm::lab::check {
namespace {

constexpr Point kNoPoint = UINT32_MAX;

void require(bool isAlike) {
  if (!isAlike) throw Restart::Pass;
}

template <typename Rename>
auto touchesOf(const Transaction& transaction, Rename rename) {
  std::vector<std::tuple<uint32_t, Reference, bool, bool, bool, std::optional<Site>>> touches;
  touches.reserve(transaction.touches.size());
  for (const Touch& touch : transaction.touches) {
    // A report names the lines of a race, and the search meets only one actor's.
    touches.emplace_back(rename(touch.location), touch.slot, touch.writes, touch.synchronises,
                         touch.isUsers, touch.isRacy ? std::optional(touch.site) : std::nullopt);
  }
  std::ranges::sort(touches);
  touches.erase(std::ranges::unique(touches).begin(), touches.end());
  return touches;
}

}  // namespace

Digest Configuration::digestOfPoints() const {
  Digest digest = digestOfProbe(probe);
  for (ThreadId thread : threads) digest += digestOfPoint(positions[thread].point);
  return digest;
}

Symmetry::Symmetry(Transactions& transactions, Renaming* renaming)
    : transactions_(transactions), renaming_(renaming) {
  if (renaming == nullptr) return;
  for (const std::vector<ThreadId>& group : renaming->groups()) {
    for (size_t i = 1; i < group.size(); i++) {
      Swap& swap = swaps_.emplace_back(Swap{group[i - 1], group[i], identity()});
      std::swap(swap.to[swap.first], swap.to[swap.second]);
      toLeaders_[group[i]] = group.front();
    }
  }
  for (size_t actor = 0; actor < renaming->actorCount(); actor++) {
    for (size_t swap = 0; swap < swaps_.size(); swap++)
      pair(transactions.firstPoint(actor), swap, transactions.firstPoint(swaps_[swap].to[actor]));
  }
}

Step Symmetry::from(Position position, Memory& memory) {
  const Step step = transactions_.from(position, memory);
  const uint32_t number = step.transaction->number;
  if (isTrivial() || (number < isChecked_.size() && isChecked_[number])) return step;
  try {
    checkOrbit(position.point, *step.transaction);
  } catch (const Stop& stop) {
    // A wrong renaming may lead an actor where no execution does.
    require(stop.cutoff != Cutoff::Unsupported);
    throw;
  }
  return step;
}

void Symmetry::checkOrbit(Point point, const Transaction& transaction) {
  std::vector<std::pair<Point, const Transaction*>> pending;
  const auto add = [&](Point at, const Transaction& found) {
    if (found.number >= isChecked_.size()) isChecked_.resize(found.number + 1);
    if (!isChecked_[found.number]) pending.emplace_back(at, &found);
    isChecked_[found.number] = true;
  };
  for (add(point, transaction); !pending.empty();) {
    const auto [at, next] = pending.back();
    pending.pop_back();
    for (size_t swap = 0; swap < swaps_.size(); swap++)
      add(imageOf(at, swap), imageOf(at, *next, swap));
  }
}

// Checks that it is one.
const Transaction& Symmetry::imageOf(Point point, const Transaction& transaction, size_t swap) {
  const Permutation& to = swaps_[swap].to;
  const Changes given = rename(transaction.given, to);
  const Transaction& image = transactions_.from(imageOf(point, swap), given);
  require(std::ranges::is_permutation(given, image.given) && image.blocks == transaction.blocks &&
          image.moves.size() == transaction.moves.size());
  require(touchesOf(transaction, [&](uint32_t id) { return renaming_->location(id, to); }) ==
          touchesOf(image, std::identity()));
  std::vector<bool> isTaken(image.moves.size());
  for (const Move& move : transaction.moves) {
    for (const auto& [location, bits] : move.stores) noteChanged(location, to);
    Changes stores = rename(move.stores, to);
    std::ranges::sort(stores);
    size_t i = 0;
    while (i < isTaken.size() &&
           (isTaken[i] || image.moves[i].stores != stores ||
            transactions_.endingAt(image.moves[i].to) != transactions_.endingAt(move.to))) {
      i++;
    }
    require(i < isTaken.size() && !move.started && !image.moves[i].started &&
            image.moves[i].kept == move.kept);
    isTaken[i] = true;
    pair(move.to, swap, image.moves[i].to);
  }
  return image;
}

Changes Symmetry::rename(const Changes& changes, const Permutation& to) {
  Changes renamed;
  for (const Change& change : changes) renamed.push_back(renaming_->change(change, to));
  return renamed;
}

void Symmetry::noteChanged(uint32_t location, const Permutation& to) {
  require(renaming_->keepsInitial(location, to));
  const Anonymity& anonymity = transactions_.anonymity();
  if (!anonymity.has(anonymity.heap().locations()[location].object) &&
      std::ranges::count(changed_, location) == 0) {
    changed_.push_back(location);
  }
}

// A point has one image, by whatever path it is reached.
void Symmetry::pair(Point point, size_t swap, Point image) {
  orbits_.resize(std::max<size_t>(orbits_.size(), std::max(point, image) + 1), kNoPoint);
  images_.resize(orbits_.size() * swaps_.size(), kNoPoint);
  if (orbits_[point] == kNoPoint) orbits_[point] = point;
  if (orbits_[image] == kNoPoint) orbits_[image] = orbits_[point];
  require(orbits_[image] == orbits_[point]);
  for (const auto& [from, to] : {std::pair(point, image), std::pair(image, point)}) {
    const Point known = std::exchange(images_[from * swaps_.size() + swap], to);
    require(known == kNoPoint || known == to);
  }
}

void Symmetry::apply(size_t swap, Configuration& state) const {
  for (ThreadId thread : state.threads)
    state.positions[thread].point = imageOf(state.positions[thread].point, swap);
  std::swap(state.positions[swaps_[swap].first], state.positions[swaps_[swap].second]);
  if (state.probe) state.probe->point = imageOf(state.probe->point, swap);
}

void Symmetry::forEachImage(
    const Configuration& state, const Memory& memory, const std::function<bool(uint32_t)>& matters,
    const std::function<void(const Configuration&, const Changes&)>& visit) {
  std::vector<std::pair<Configuration, Changes>> pending;
  const auto add = [&](const Configuration& image, Changes changes) {
    Digest digest = image.digestOfPoints();
    for (const auto& [location, bits] : changes) digest += Digest::ofChange(location, bits);
    if (shown_.number(digest).second) pending.emplace_back(image, std::move(changes));
  };
  std::set<uint32_t> leaders;
  for (uint32_t location : changed_) {
    if (matters(location)) leaders.insert(renaming_->location(location, toLeaders_));
  }
  Changes kept;
  for (uint32_t id = 0; id < memory.bits().size(); id++) {
    if (memory.at(id) != 0 &&
        (matters(id) || leaders.contains(renaming_->location(id, toLeaders_))))
      kept.emplace_back(id, memory.at(id));
  }
  for (add(state, kept); !pending.empty();) {
    const auto [next, changes] = std::move(pending.back());
    pending.pop_back();
    for (size_t swap = 0; swap < swaps_.size(); swap++) {
      Configuration image = next;
      apply(swap, image);
      add(image, rename(changes, swaps_[swap].to));
    }
    visit(next, changes);
  }
}

}  // namespace freezevm::lab::check
