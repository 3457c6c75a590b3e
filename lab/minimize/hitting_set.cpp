#include "lab/minimize/hitting_set.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

namespace freezevm::lab {
namespace {

using Cores = std::vector<Choice>;

Cores missedBy(const Cores& cores, uint32_t member) {
  Cores left;
  std::ranges::copy_if(cores, std::back_inserter(left), [member](const Choice& core) {
    return !std::ranges::binary_search(core, member);
  });
  return left;
}

// Branch and bound, on the members of the smallest core that is not yet hit.
class CheapestSearch {
 public:
  explicit CheapestSearch(std::span<const uint64_t> costs) : costs_(costs) {}

  Choice run(Cores cores) {
    dropDominated(cores);
    std::ranges::stable_sort(cores, {}, &Choice::size);
    extend(cores, 0);
    std::ranges::sort(best_);
    return best_;
  }

 private:
  // Among equals, the later is nearer to what it guards.
  bool isBetter(uint32_t a, uint32_t b) const {
    return costs_[a] != costs_[b] ? costs_[a] < costs_[b] : a > b;
  }

  // A member is of no use if a better one is in all the cores that it is in.
  void dropDominated(Cores& cores) const {
    std::map<uint32_t, Choice> coresOf;
    for (uint32_t i = 0; i < cores.size(); ++i) {
      for (const uint32_t member : cores[i]) coresOf[member].push_back(i);
    }
    for (Choice& core : cores) {
      const Choice all = core;
      std::erase_if(core, [&](uint32_t member) {
        return std::ranges::any_of(all, [&](uint32_t other) {
          return isBetter(other, member) && std::ranges::includes(coresOf[other], coresOf[member]);
        });
      });
    }
  }

  // Cores that share no member need one each.
  uint64_t leastCostOf(const Cores& cores) const {
    uint64_t sum = 0;
    Choice taken;
    for (const Choice& core : cores) {
      if (!intersectionOf(core, taken).empty()) continue;
      taken = unionOf(taken, core);
      sum += costs_[std::ranges::min(core, {}, [this](uint32_t each) { return costs_[each]; })];
    }
    return sum;
  }

  void extend(const Cores& left, uint64_t cost) {
    if (cost + leastCostOf(left) >= bestCost_) return;
    if (left.empty()) {
      best_ = chosen_;
      bestCost_ = cost;
      return;
    }
    Choice members = left.front();
    std::ranges::sort(members, [this](uint32_t a, uint32_t b) { return isBetter(a, b); });
    for (const uint32_t member : members) {
      chosen_.push_back(member);
      extend(missedBy(left, member), cost + costs_[member]);
      chosen_.pop_back();
    }
  }

  std::span<const uint64_t> costs_;
  Choice chosen_;
  Choice best_;
  uint64_t bestCost_ = UINT64_MAX;
};

class Enumeration {
 public:
  Enumeration(const Choice& universe, size_t size, size_t most)
      : universe_(universe), size_(size), most_(most) {}

  // Gives false if there are too many.
  bool extend(const Cores& left, const Choice& chosen) {
    if (chosen.size() >= size_ || !seen_.insert(chosen).second) return true;
    if (left.empty()) found.push_back(chosen);
    if (found.size() > most_ || seen_.size() > kStepsForEach * most_) return false;
    if (chosen.size() + 1 == size_) return true;
    return std::ranges::all_of(left.empty() ? universe_ : left.front(), [&](uint32_t member) {
      return extend(missedBy(left, member), unionOf(chosen, {member}));
    });
  }

  std::vector<Choice> found;

 private:
  static constexpr size_t kStepsForEach = 20;

  const Choice& universe_;
  size_t size_;
  size_t most_;
  std::set<Choice> seen_;
};

}  // namespace

Choice intersectionOf(const Choice& a, const Choice& b) {
  Choice both;
  std::ranges::set_intersection(a, b, std::back_inserter(both));
  return both;
}

Choice unionOf(const Choice& a, const Choice& b) {
  Choice either;
  std::ranges::set_union(a, b, std::back_inserter(either));
  return either;
}

Choice cheapestHittingSet(std::span<const Choice> cores, std::span<const uint64_t> costs) {
  Choice all;
  for (const std::vector<size_t>& group : independentGroups(cores)) {
    Cores some;
    for (const size_t index : group) some.push_back(cores[index]);
    all = unionOf(all, CheapestSearch(costs).run(std::move(some)));
  }
  return all;
}

std::optional<std::vector<Choice>> smallerHittingSets(std::span<const Choice> cores,
                                                      const Choice& universe, size_t size,
                                                      size_t most) {
  const std::vector<uint64_t> ones(universe.empty() ? 0 : universe.back() + 1, 1);
  if (cheapestHittingSet(cores, ones).size() >= size) return std::vector<Choice>();
  Enumeration enumeration(universe, size, most);
  if (!enumeration.extend({cores.begin(), cores.end()}, {})) return std::nullopt;
  return std::move(enumeration.found);
}

std::vector<std::vector<size_t>> independentGroups(std::span<const Choice> sets) {
  std::vector<std::vector<size_t>> groups;
  std::vector<Choice> members;  // Of each group.
  for (size_t index = 0; index < sets.size(); ++index) {
    std::vector<size_t> group = {index};
    Choice joined = sets[index];
    for (size_t i = groups.size(); i-- > 0;) {
      if (intersectionOf(members[i], sets[index]).empty()) continue;
      group.insert(group.begin(), groups[i].begin(), groups[i].end());
      joined = unionOf(joined, members[i]);
      groups.erase(groups.begin() + static_cast<ptrdiff_t>(i));
      members.erase(members.begin() + static_cast<ptrdiff_t>(i));
    }
    groups.push_back(std::move(group));
    members.push_back(std::move(joined));
  }
  return groups;
}

}  // namespace freezevm::lab
