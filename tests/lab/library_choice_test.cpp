// Which library's answer stands, with attempts that are made up.
#include "lab/verdicts/library_choice.h"

#include <gmock/gmock.h>

#include "bytecode/assembler.h"

namespace freezevm::lab {
namespace {

using testing::ElementsAre;
using vm::Library;

constexpr std::string_view kClassesToChooseFor = R"(
.class Bare
.class Listing
.method static go()V
    invokestatic java/util/List/of()Ljava/util/List;
    return
.end method
.class Caller
.method static go()V
    invokestatic Listing/go()V
    return
.end method
.class Dated
.method static go()V
    invokestatic java/time/Instant/now()Ljava/time/Instant;
    return
.end method
)";

class LibraryChoiceTest : public testing::Test {
 protected:
  struct Answer {
    std::vector<std::string> outcomes;
    bool gaveUp = false;
  };

  static vm::ClassPath classPath() {
    vm::ClassPath path;
    for (bytecode::AssembledClass& each : bytecode::assemble(kClassesToChooseFor, "All.j"))
      path.addClass(each.name, std::move(each.bytes));
    return path;
  }

  TestReport judge(const std::string& name, Library asked, const Answer& jdk, const Answer& small) {
    const LitmusTest test{.name = name, .testClass = name, .isProgram = true};
    tried_.clear();
    const auto attempt = [&](Library library) {
      tried_.push_back(library);
      const Answer& answer = library == Library::Jdk ? jdk : small;
      Judgement judgement{.report = TestReport(test), .gaveUp = answer.gaveUp};
      judgement.report.reason = answer.gaveUp ? "too large" : "";
      for (const std::string& id : answer.outcomes) judgement.report.add(test, id);
      return std::vector{judgement};
    };
    return choice_.judge(test, asked, attempt, {}).front().report;
  }

  static std::vector<std::string> idsOf(const TestReport& report) {
    std::vector<std::string> ids;
    std::ranges::transform(report.outcomes, std::back_inserter(ids), &Outcome::id);
    return ids;
  }

  const UserClasses classes_{classPath(), {}};
  LibraryChoice choice_{classes_};
  std::vector<Library> tried_;
};

TEST_F(LibraryChoiceTest, TakesTheJdksWhereAnyClassThatIsReachedRunsLibraryCode) {
  EXPECT_EQ(judge("Bare", Library::Auto, {}, {}).library, Library::Small);
  EXPECT_EQ(judge("Caller", Library::Auto, {}, {}).library, Library::Jdk);
  EXPECT_THAT(tried_, ElementsAre(Library::Jdk));
}

TEST_F(LibraryChoiceTest, TheSmallLibraryClearsNoTest) {
  const TestReport report = judge("Caller", Library::Auto, {{"1"}, true}, {{"2"}});
  EXPECT_EQ(report.verdict(), Verdict::Incomplete);
  EXPECT_THAT(idsOf(report), ElementsAre("1"));
  EXPECT_THAT(report.notes, ElementsAre(testing::HasSubstr("--library=small")));
}

TEST_F(LibraryChoiceTest, AFaultOnTheSmallLibraryKeepsTheJdksOutcomes) {
  const TestReport report = judge("Caller", Library::Auto, {{"1", "2"}, true}, {{"2", "garbage"}});
  EXPECT_EQ(report.verdict(), Verdict::Forbidden);
  EXPECT_THAT(idsOf(report), ElementsAre("1", "2", "garbage"));
  EXPECT_THAT(report.standIns, ElementsAre("java.util.List"));
}

TEST_F(LibraryChoiceTest, TriesNoOtherIfOneIsAskedForOrNeeded) {
  judge("Caller", Library::Jdk, {{}, true}, {});
  EXPECT_THAT(tried_, ElementsAre(Library::Jdk));
  judge("Dated", Library::Auto, {{}, true}, {});
  EXPECT_THAT(tried_, ElementsAre(Library::Jdk));
  EXPECT_THAT(judge("Caller", Library::Small, {}, {{}, true}).standIns,
              ElementsAre("java.util.List"));
  EXPECT_THAT(tried_, ElementsAre(Library::Small));
}

}  // namespace
}  // namespace freezevm::lab
