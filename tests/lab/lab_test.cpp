// The parts of the lab that need no virtual machine: grading, statistics and reports.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "bytecode/class_file.h"
#include "lab/api/api.h"
#include "lab/api/result_classes.h"
#include "lab/bench/bench_report.h"
#include "lab/litmus/test_report.h"
#include "lab/report/markup.h"

namespace freezevm::lab {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

LitmusTest testWith(std::vector<Expectation> expectations) {
  return {.name = "T", .expectations = std::move(expectations)};
}

TEST(Grading, AnExactIdThenTheFirstExpressionThenTheDefault) {
  LitmusTest test = testWith({{"", Expect::Unknown, "default"},
                              {"1, .*", Expect::Acceptable, "first"},
                              {".*, 2", Expect::Acceptable, "second"},
                              {"1, 1", Expect::Forbidden, "exact"}});
  EXPECT_EQ(test.expectationOf("1, 1").description, "exact");
  EXPECT_EQ(test.expectationOf("1, 2").description, "first");
  EXPECT_EQ(test.expectationOf("0, 2").description, "second");
  EXPECT_EQ(test.expectationOf("0, 22").description, "default");
}

TEST(Grading, AnOutcomeThatNothingCoversIsForbidden) {
  LitmusTest test = testWith({{"\\(1", Expect::Acceptable}, {"(?i)TRUE", Expect::Acceptable}});
  EXPECT_EQ(test.expectationOf("(1").expect, Expect::Acceptable);
  EXPECT_EQ(test.expectationOf("true").expect, Expect::Acceptable);
  EXPECT_EQ(test.expectationOf("1").expect, Expect::Forbidden);
}

TEST(Report, AForbiddenOutcomeOutranksAnUnfinishedSearch) {
  LitmusTest test = testWith({{"", Expect::Acceptable}});
  std::vector reports{TestReport(test)};
  reports[0].add(test, "1");
  EXPECT_EQ(exitCodeOf(reports), 0);
  reports[0].reason = "out of time";
  EXPECT_EQ(reports[0].verdict(), Verdict::Incomplete);
  EXPECT_EQ(exitCodeOf(reports), 3);
  reports[0].add(test, "0", "jmm");
  EXPECT_EQ(reports[0].verdict(), Verdict::Forbidden);
  EXPECT_EQ(exitCodeOf(reports), 1);
}

TEST(Report, OrdersNumbersByValue) {
  LitmusTest test = testWith({});
  TestReport report(test);
  for (const char* id : {"null", "10, 1", "9, 1", "-1, 5", "9, -3"}) report.add(test, id);
  std::string order;
  for (const Outcome& outcome : report.outcomes) order += outcome.id + '|';
  EXPECT_EQ(order, "-1, 5|9, -3|9, 1|10, 1|null|");
}

TEST(Report, PrintsCountsAsATable) {
  LitmusTest test =
      testWith({{"0", Expect::AcceptableInteresting, "rare"}, {"", Expect::Acceptable}});
  TestReport report(test);
  report.add(test, "42").count = 1'999'999;
  report.add(test, "0").count = 1;
  EXPECT_EQ(formatReport(report, false),
            "T: ok\n"
            "  RESULT    SAMPLES     FREQ  EXPECT       DESCRIPTION\n"
            "       0          1   <0.01%  Interesting  rare\n"
            "      42  1,999,999  100.00%  Acceptable\n");
}

TEST(Markup, TextStaysText) {
  EXPECT_EQ(escapeXml("<a href='x'>&\"\x01"), "&lt;a href=&#39;x&#39;&gt;&amp;&quot;\\u0001");
  EXPECT_EQ(escapeDot("a\"];\\N\n&lt;"), "a\\\"];\\\\N\\n&amp;lt;");
  EXPECT_EQ(styled("\x1b[2J", Style::Plain, true), "\\u001b[2J");
  EXPECT_EQ(printable("é€😀\xff"), "é€😀\uFFFD");
  EXPECT_EQ(Json("\"\n\xff").text(), "\"\\\"\\n\uFFFD\"\n");
}

TEST(Markup, ShowsWhatWouldReorderOrHideText) {
  std::string hidden =
      "a\xe2\x80\xae"
      "b\xe2\x80\x8b\xf3\xa0\x81\x81";
  std::string shown = R"(a\u202eb\u200b\udb40\udc41)";
  EXPECT_EQ(printable(hidden), shown);
  EXPECT_EQ(escapeXml(hidden), shown);
  EXPECT_EQ(escapeDot(hidden), R"(a\\u202eb\\u200b\\udb40\\udc41)");
  EXPECT_EQ(Json(hidden).text(), '"' + shown + "\"\n");
}

TEST(Api, HasEveryResultClassOfJcstress) {
  std::vector<std::string> names = resultClassNames();
  EXPECT_EQ(names.size(), 9 + 9 * 9 + 9 * 9 * 9 + 9 * 5);
  for (const std::string& name : names) {
    EXPECT_EQ(bytecode::parseClass(apiClass(name).value_or(std::vector<uint8_t>{})).name, name);
  }
  EXPECT_FALSE(apiClass("org/openjdk/jcstress/infra/results/X_Result"));
  EXPECT_FALSE(apiClass("org/openjdk/jcstress/infra/results/_Result"));
}

TEST(Estimate, FollowsStudentsTable) {
  Estimate few = estimate(std::vector{1.0, 2.0, 3.0});
  EXPECT_DOUBLE_EQ(few.mean, 2);
  EXPECT_NEAR(few.error, 9.925 / std::sqrt(3), 1e-3);

  std::vector many(20, 1.0);
  many.insert(many.end(), 20, -1.0);
  EXPECT_NEAR(estimate(many).error, 2.819 * std::sqrt(40.0 / (24 * 23)), 2e-3);
}

TEST(Estimate, IsNotMovedByOneDisturbedSample) {
  Estimate calm = estimate(std::vector{1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0});
  Estimate disturbed = estimate(std::vector{800.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0});
  EXPECT_EQ(disturbed.mean, 4.5);
  EXPECT_EQ(disturbed.error, calm.error);
}

TEST(Estimate, CoversTheTrueMeanAsOftenAsItClaims) {
  std::mt19937 random(1);
  std::normal_distribution<double> time(10, 1);
  int misses = 0;
  for (int i = 0; i < 10'000; ++i) {
    std::vector<double> samples(10);
    for (double& sample : samples) sample = time(random);
    misses += estimate(samples).overlaps({10, 0}) ? 0 : 1;
  }
  EXPECT_LE(misses, 100);
  EXPECT_GE(misses, 50);
}

TEST(BenchReport, SaysWhereThereIsNoDifference) {
  std::vector<BenchResult> results = {
      {.name = "a<b>", .configuration = {"exit"}, .time = Estimate{4, 0.5}},
      {.name = "a<b>",
       .configuration = {"none"},
       .time = Estimate{3.8, 0.25},
       .comparison = Comparison{0.95, Difference::NotMeasurable}}};
  EXPECT_THAT(formatResults(results, false),
              HasSubstr("3.80 ± 0.25   0.95  no measurable difference"));
  EXPECT_THAT(plotResults(results), HasSubstr("a&lt;b&gt;"));
  EXPECT_THAT(plotResults(results), Not(HasSubstr("<b>")));
}

TEST(BuiltInSuite, IsFilteredByItsShortNames) {
  std::vector<std::string> names;
  auto filter = [](std::string_view name) { return name.starts_with("Escaping.final1"); };
  for (const Benchmark& benchmark : builtInBenchmarks(filter)) names.push_back(benchmark.name);
  EXPECT_THAT(names, ElementsAre("Escaping.final1", "Escaping.final16"));
}

}  // namespace
}  // namespace freezevm::lab
