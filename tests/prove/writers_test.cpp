#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include "jit/placements/placement.h"
#include "lab/prove/method.h"
#include "lab/prove/writer_classes.h"
#include "lab/prove/writer_source.h"
#include "tests/support/programs.h"

namespace freezevm::lab::prove {
namespace {

size_t actionsIn(const Actions& actions) {
  size_t count = actions.size();
  for (const Action& action : actions) count += actionsIn(action.body);
  return count;
}

TEST(Writers, AreDistinctAndOfTheirSize) {
  for (size_t size = 1; size <= 4; ++size) {
    std::set<std::string> sources;
    for (const Actions& writer : writersOfSize(size)) {
      EXPECT_EQ(actionsIn(writer), size);
      EXPECT_TRUE(sources.insert(javaSourceOf("T", writer, nullptr)).second);
    }
  }
}

TEST(Writers, IncludeALeakThatIsPublishedBeforeAnotherAllocation) {
  const Actions writer = {
      {Act::Construct, {{Act::Link}, {Act::StoreFinal}}}, {Act::PublishNode}, {Act::Allocate}};
  EXPECT_EQ(std::ranges::count(writersOfSize(5), writer), 1);
}

TEST(Readers, FollowAStoreThatComesAfterTheFreeze) {
  using Subject = jit::Proof::Subject;
  const Action leak = {Act::Construct, {{Act::PublishBox}, {Act::StoreFinal}}};
  EXPECT_FALSE(findReader({leak}, Subject::Final, true));
  const Actions relinked = {leak, {Act::Branch, {{Act::Link}}}};
  EXPECT_FALSE(findReader(relinked, Subject::Final, false));
  const std::optional<Reader> reader = findReader(relinked, Subject::Final, true);
  ASSERT_TRUE(reader);
  EXPECT_TRUE(reader->startsAtResult);
  EXPECT_EQ(reader->hops.size(), 2);
}

// The verdict is about the class files, and the counter-example is the source.
TEST(Writers, HaveTheSameVerdictAsSourceAndAsClassFiles) {
  constexpr size_t kStride = 151;
  std::vector<Actions> sample;
  std::string source;
  const std::vector<Actions> all = writersOfSize(5);
  for (size_t i = 0; i < all.size(); i += kStride) {
    const std::string name = fmt::format("T{}", sample.size());
    source += fmt::format(
        "class {} {{ static class Node {{ Object ref; int value; }} Object shared; boolean flag; "
        "int turns;"
        " RuntimeException failure; native void pass(Object o);\n{}}}\n",
        name, javaSourceOf(name, sample.emplace_back(all[i]), nullptr));
  }
  const auto compiled = vm::Vm::create({}, test::compileJava(source));
  const auto assembled = vm::Vm::create({}, assembleWriters(sample).classPath);
  const std::span<vm::Method> methods = assembled->load(kWritersClass)->methods;
  methods.front().dontInline = true;

  const auto verdictOf = [](vm::Method& method, const char* placement) {
    Finding finding;
    method.owner->vm.run([&](vm::Thread& thread) {
      finding = proveMethod(thread, method, {.freeze = jit::findPlacement(placement)->policy},
                            Variants::Plain);
    });
    EXPECT_TRUE(finding.isCompiled) << finding.proof.reason;
    return std::pair(finding.proof.verdict, finding.proof.subject);
  };
  size_t refuted = 0;
  for (size_t i = 0; i < sample.size(); ++i) {
    for (const char* placement : {"none", "each-store", "art"}) {
      const auto verdict = verdictOf(methods[i + 1], placement);
      EXPECT_EQ(verdict,
                verdictOf(test::methodOf(*compiled, fmt::format("T{}", i), "write"), placement))
          << placement << "\n"
          << javaSourceOf("T", sample[i], nullptr);
      refuted += verdict.first == Verdict::Refuted ? 1 : 0;
    }
  }
  EXPECT_GT(refuted, sample.size() / 2);
}

}  // namespace
}  // namespace freezevm::lab::prove
