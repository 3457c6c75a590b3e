// Sets of numbers that have a member in each of some others.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace freezevm::lab {

// Ascending numbers of candidates.
using Choice = std::vector<uint32_t>;

Choice intersectionOf(const Choice& a, const Choice& b);
Choice unionOf(const Choice& a, const Choice& b);

// The one whose `costs` have the least sum. No core is empty, and equal input gives equal output.
Choice cheapestHittingSet(std::span<const Choice> cores, std::span<const uint64_t> costs);

// Every one that has fewer than `size` members of `universe`. Nothing if they are more than `most`.
std::optional<std::vector<Choice>> smallerHittingSets(std::span<const Choice> cores,
                                                      const Choice& universe, size_t size,
                                                      size_t most);

// The indexes of the sets, in groups such that no two groups have a member in common.
std::vector<std::vector<size_t>> independentGroups(std::span<const Choice> sets);

}  // namespace freezevm::lab
