// Copies of a PagedVector against copies of a std::vector, under seeded random changes.
#include "lab/check/program/paged_vector.h"

#include <gtest/gtest.h>

#include <random>
#include <vector>

namespace freezevm::lab::check {
namespace {

struct Twins {
  PagedVector<int> paged;
  std::vector<int> plain;
};

std::vector<int> contentOf(const PagedVector<int>& paged) {
  std::vector<int> content(paged.size());
  for (size_t i = 0; i < paged.size(); i++) content[i] = paged[i];
  return content;
}

TEST(PagedVector, CopiesAreIndependentAndGrowBlank) {
  std::mt19937 dice(1);
  std::vector<Twins> all(3);
  for (int step = 1; step <= 5000; step++) {
    Twins& one = all[dice() % all.size()];
    const size_t number = dice() % 100;
    switch (dice() % 4) {
      case 0: one = Twins(all[number % all.size()]); break;
      case 1:
        one.paged.resize(number);
        one.plain.resize(number);
        break;
      case 2:
        one.paged.append(step);
        one.plain.push_back(step);
        break;
      default:
        if (number < one.plain.size()) one.paged.edit(number) = one.plain[number] = step;
    }
    for (const Twins& each : all) ASSERT_EQ(contentOf(each.paged), each.plain) << "step " << step;
  }
}

}  // namespace
}  // namespace freezevm::lab::check
