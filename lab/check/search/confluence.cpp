#include "lab/check/search/confluence.h"

#include <algorithm>
#include <ranges>
#include <tuple>

namespace freezevm::lab::check {
namespace {

// A loop that counts its turns never comes back to a point.
constexpr size_t kLongestStretch = 32;

// Whether the two ranges have the same elements once their slots are resolved, in any order.
template <typename Range, typename Resolve>
bool areAlike(Range&& a, const Step& ofA, Range&& b, const Step& ofB, Resolve resolve) {
  return std::ranges::is_permutation(
      a, b, {}, [&](const auto& each) { return resolve(each, ofA.from.first); },
      [&](const auto& each) { return resolve(each, ofB.from.first); });
}

}  // namespace

// One for a whole orbit, or a renamed state would have other moves.
bool& Confluence::isTurn(Point point) {
  if (point >= turnsByPoint_.size()) turnsByPoint_.resize(point + 1);
  bool*& known = turnsByPoint_[point];
  if (known == nullptr) {
    std::vector<Site> stack = transactions_.leaderAt(symmetry_.orbitOf(point)).stack();
    if (stack.size() > 1 && !symmetry_.isTrivial()) stack.pop_back();  // The actor's own method.
    known = &(*turns_)[stack];
  }
  return *known;
}

bool Confluence::isInert(const Transaction& transaction) {
  if (turns_ == nullptr || transaction.written != 0 || transaction.moves.size() != 1) return false;
  const Move& move = transaction.moves.front();
  return move.stores.empty() && !move.started && !transactions_.hasEnded(move.to) &&
         !isTurn(move.to);
}

void Confluence::follow(Position position, Memory& memory, Stretch& stretch) {
  stretch.steps.clear();
  for (stretch.spins = false; !stretch.spins;) {
    const Step next = symmetry_.from(position, memory);
    stretch.spins = std::ranges::any_of(stretch.steps, [&](const Step& each) {
      return each.transaction == next.transaction &&
             std::ranges::equal(transactions_.boundAt(each.from, memory),
                                transactions_.boundAt(next.from, memory));
    });
    stretch.steps.push_back(next);
    if (stretch.steps.size() == kLongestStretch || !isInert(*next.transaction)) return;
    position = memory.apply(next.transaction->moves.front(), next.from.first);
  }
}

bool Confluence::confirm(Point probe, const Stretch& fromProbe, const Stretch& fromStart,
                         const Memory& memory) {
  const Step& a = fromProbe.last();
  const Step& b = fromStart.last();
  const auto resolved = [&](const auto& each, uint32_t first) {
    return memory.resolve(each, first);
  };
  const auto isSame = [&](const Move& x, const Move& y) {
    return x.to == y.to && x.started == y.started && areAlike(x.stores, a, y.stores, b, resolved) &&
           std::ranges::equal(x.kept, y.kept, [&](Reference ofX, Reference ofY) {
             return resolved(ofX, a.from.first) == resolved(ofY, b.from.first);
           });
  };
  // A write of what is there already changes nothing, and can still race.
  const auto writesOf = [](const Step& step) {
    return step.transaction->touches | std::views::filter(&Touch::writes);
  };
  const auto asRaced = [&](const Touch& write, uint32_t first) {
    return std::tuple(write.location, memory.resolve(write.slot, first), write.synchronises,
                      write.isUsers, write.synchronises ? Site() : write.site);
  };
  if (std::ranges::equal(fromProbe.moves(), fromStart.moves(), isSame) &&
      areAlike(writesOf(a), a, writesOf(b), b, asRaced)) {
    return true;
  }
  isTurn(probe) = true;
  return false;
}

}  // namespace freezevm::lab::check
