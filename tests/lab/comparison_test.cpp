// The rates at which paired rounds find a difference, on a simulated machine.
#include "lab/bench/comparison.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <random>

#include "lab/bench/bench_report.h"
#include "lab/bench/estimate.h"

namespace freezevm::lab {
namespace {

// In each round it is fast or 40% slower, for both processes. Each process has its own luck, and
// one in ten is badly disturbed.
class SimulatedMachine {
 public:
  explicit SimulatedMachine(double luck) : luck_(0, luck) {}

  // As `bench` does by default: 20 rounds, and more while the comparison is open.
  Comparison compare(double ratio, size_t mostRounds = 80) {
    base.clear();
    times.clear();
    while (true) {
      double state = chance(0.5) ? 1 : 1.4;
      base.push_back(state * ofOneProcess());
      times.push_back(state * ofOneProcess() * ratio);
      if (times.size() < 20) continue;
      Comparison comparison = comparePairs(base, times);
      if (comparison.isSettled() || times.size() >= mostRounds) return comparison;
    }
  }

  std::map<Difference, int> verdictsOf(int runs, double ratio) {
    std::map<Difference, int> verdicts;
    while (runs-- > 0) ++verdicts[compare(ratio).difference];
    return verdicts;
  }

  std::vector<double> base;
  std::vector<double> times;

 private:
  bool chance(double probability) { return std::bernoulli_distribution(probability)(random_); }
  double ofOneProcess() { return std::exp(luck_(random_)) * (chance(0.1) ? 1.5 : 1); }

  std::mt19937 random_{1};
  std::normal_distribution<double> luck_;
};

TEST(Comparison, FindsFivePercentThroughDriftAndLuck) {
  for (double luck : {0.01, 0.03}) {
    EXPECT_GE(SimulatedMachine(luck).verdictsOf(400, 1.05)[Difference::Slower], 388) << luck;
    EXPECT_GE(SimulatedMachine(luck).verdictsOf(400, 1 / 1.05)[Difference::Faster], 388) << luck;
  }
}

TEST(Comparison, RarelyCallsTwinsDifferent) {
  for (double luck : {0.01, 0.03, 0.1}) {
    std::map<Difference, int> verdicts = SimulatedMachine(luck).verdictsOf(400, 1);
    EXPECT_LE(verdicts[Difference::Slower] + verdicts[Difference::Faster], 10) << luck;
  }
}

TEST(Comparison, SeesWhatTheTwoIntervalsHide) {
  SimulatedMachine machine(0.01);
  int hiddenButFound = 0;
  for (int run = 0; run < 100; ++run) {
    bool found = machine.compare(1.05).difference == Difference::Slower;
    if (found && estimate(machine.base).overlaps(estimate(machine.times))) ++hiddenButFound;
  }
  EXPECT_GE(hiddenButFound, 80);
}

TEST(Comparison, IsInconclusiveAndNotEqualWhereNoiseHidesADifference) {
  std::map<Difference, int> verdicts = SimulatedMachine(0.2).verdictsOf(200, 1.05);
  EXPECT_GE(verdicts[Difference::Inconclusive], 140);
  EXPECT_EQ(verdicts[Difference::NotMeasurable], 0);
  EXPECT_EQ(SimulatedMachine(0.01).compare(1).difference, Difference::NotMeasurable);
  EXPECT_EQ(comparePairs(std::vector{1.0}, std::vector{9.0}).difference, Difference::Inconclusive);
}

TEST(StudentQuantile, FollowsTheTable) {
  EXPECT_NEAR(studentQuantile(1, 0.99), 63.657, 1e-3);
  EXPECT_NEAR(studentQuantile(4, 0.999), 8.610, 1e-3);
  EXPECT_NEAR(studentQuantile(29, 0.95), 2.045, 1e-3);
}

TEST(Plot, KeepsItsScaleForTheRatiosNearOne) {
  auto row = [](const char* label, double ratio) {
    return BenchResult{
        .name = "B",
        .configuration = {label},
        .time = Estimate{ratio, 0},
        .comparison = Comparison{ratio, Difference::Slower, Interval{ratio / 1.01, ratio * 1.01}}};
  };
  std::vector results = {row("exit", 1), row("full", 1.17), row("paged", 300)};
  results[0].comparison.reset();
  std::string plot = plotResults(results);
  EXPECT_THAT(plot, testing::HasSubstr(">1.1×<"));
  EXPECT_THAT(plot, testing::HasSubstr("300.00× slower (off the scale)"));
}

}  // namespace
}  // namespace freezevm::lab
