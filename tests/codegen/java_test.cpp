// Code for real methods: its barriers under each option, its listing, and its frames at run time.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "jit/engine.h"
#include "jit/listing.h"
#include "jit/placements/placement.h"
#include "tests/codegen/accesses.h"
#include "tests/codegen/dependencies.h"
#include "tests/support/programs.h"
#include "vm/execution/compiler.h"
#include "vm/loading/class_path.h"
#include "vm/threads/thread.h"

namespace freezevm::jit {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr std::string_view kSource = R"(import java.lang.invoke.*;
public class Main {
  static final class Point { final int x; Point(int x) { this.x = x; } }
  static final class Line {
    final Point from, to;
    Line(int a, int b) { from = new Point(a); to = new Point(b); }
  }
  static Object shared;
  static volatile double level;
  static final VarHandle SHORTS = MethodHandles.arrayElementVarHandle(short[].class);
  volatile byte flag;

  static void publishPoint(int x) { shared = new Point(x); }
  static void publishLine(int a, int b) { shared = new Line(a, b); }
  static int sum(Line line, int[] values, Runnable between) {
    int sum = 0;
    for (int i = 0; i < values.length; i++) { between.run(); sum += values[i] * line.to.x; }
    return sum;
  }
  synchronized int order(short[] values, int i) {
    level += flag++;
    VarHandle.releaseFence();
    SHORTS.setRelease(values, i, (short) SHORTS.getAcquire(values, 0));
    VarHandle.fullFence();
    return SHORTS.compareAndSet(values, i, (short) 1, (short) 2) ? new long[i].length : 0;
  }

  static int divide(int a, int b) { return a / b; }
  static int average(int[] values) { return divide(values[0], values.length - 1); }
  public static void main(String[] arguments) { average(new int[1]); }
}
class Hoarder {
  public static void main(String[] arguments) {
    for (int round = 0; round < 3; round++) {
      try {
        Object[] hoard = new Object[1000];
        for (int i = 0; ; i++) hoard[i] = block();
      } catch (OutOfMemoryError full) {
        System.out.println(refill());
      }
    }
  }
  // In pieces, since one stray word can keep a block, and so split the free space.
  static int refill() {
    Object[] blocks = new Object[16];
    for (int i = 0; i < blocks.length; i++) blocks[i] = block();
    return blocks.length;
  }
  static Object block() { return new byte[1 << 20]; }
})";

vm::Options placed(std::string_view policy) {
  vm::Options options;
  options.freeze = findPlacement(policy)->policy;
  return options;
}

std::vector<std::string> instructionsOf(const Listing& listing, std::string_view prefix) {
  std::vector<std::string> found;
  for (const Line& line : listing.lines) {
    if (line.kind == Line::Kind::Instruction && line.text.starts_with(prefix)) {
      found.push_back(line.text);
    }
  }
  return found;
}

std::vector<std::string> textOf(const Listing& listing) {
  std::vector<std::string> text(listing.lines.size());
  std::ranges::transform(listing.lines, text.begin(),
                         [](const Line& line) { return format(line); });
  return text;
}

std::string findCut(const DependencyWalks& walks) {
  DependencyWalks::Totals totals;
  std::string cut;
  for (uint64_t seed = 0; seed < 40 && cut.empty(); ++seed) cut = walks.findCut(seed, totals);
  return cut;
}

class JavaMethods : public testing::Test {
 protected:
  std::unique_ptr<Graph> irOf(std::string_view name, const vm::Options& options) {
    std::unique_ptr<Graph> graph;
    vm::Method& method = test::methodOf(*vm_, "Main", name);
    vm_->run([&](vm::Thread& thread) { graph = irToList(thread, method, options); });
    return graph;
  }

  Listing codeOf(std::string_view name, const vm::Options& options, Target target = Target::A64) {
    return listCode(*irOf(name, options), target, [](std::string_view file, int line) {
      return file == "Main.java" && line == 13 ? "    the text of line 13" : "";
    });
  }

 private:
  std::shared_ptr<vm::Vm> vm_ = vm::Vm::create({}, test::compileJava(kSource));
};

TEST_F(JavaMethods, KeepTheirAccessesFencesAndDependenciesUnderEveryOption) {
  for (const Placement& placement : placements()) {
    for (const uint8_t variant : {0, 1, 2}) {
      vm::Options options = placed(placement.policy.name);
      options.freeze.reads = static_cast<vm::Reads>(variant);
      options.freeze.strength =
          std::array{vm::Fence::StoreStore, vm::Fence::Release, vm::Fence::Full}[variant];
      options.hoistFinals = static_cast<vm::Hoisting>(variant);
      options.countBarriers = variant == 1;
      for (const char* name : {"publishLine", "sum", "order"}) {
        const std::unique_ptr<Graph> graph = irOf(name, options);
        for (const Target target : {Target::X64, Target::A64}) {
          const Accesses expected = accessesInIr(*graph, target);
          ASSERT_FALSE(expected.empty());
          ASSERT_EQ(accessesInCode(*graph, target), expected)
              << name << " under " << placement.policy.name << " on " << nameOf(target);
        }
        ASSERT_EQ(findCut(DependencyWalks(*graph)), "") << name;
      }
    }
  }
}

// So the test above can fail.
TEST_F(JavaMethods, LoseADependencyWithTheInstructionThatCarriesIt) {
  const std::unique_ptr<Graph> graph = irOf("order", {});
  const auto cutWithout = [&](std::string_view mnemonic, std::string_view operands) {
    DependencyWalks walks(*graph);
    for (Decoded& each : walks.instructions) {
      if (each.mnemonic == mnemonic && each.operands.find(operands) != std::string::npos) {
        each = {each.offset, "nop", ""};
      }
    }
    return findCut(walks);
  };
  EXPECT_THAT(cutWithout("add", "x16, x"), HasSubstr("an address dependency"));
  EXPECT_THAT(cutWithout("scvtf", ""), HasSubstr("a data dependency"));
  EXPECT_THAT(cutWithout("cmp", "w"), HasSubstr("a control dependency"));
  EXPECT_THAT(cutWithout("ldp", "[sp"), HasSubstr("dependency"));  // Of a slow path.
}

TEST_F(JavaMethods, PublishingTakesAnAllocationBarrierAndAFreeze) {
  EXPECT_THAT(instructionsOf(codeOf("publishPoint", {}), "dmb"),
              ElementsAre("dmb ishst", "dmb ishst"));
  EXPECT_THAT(instructionsOf(codeOf("publishPoint", placed("none")), "dmb"),
              ElementsAre("dmb ishst"));
}

TEST_F(JavaMethods, ANestOfImmutableObjectsTakesOneBarrierOrAReleaseStore) {
  EXPECT_THAT(instructionsOf(codeOf("publishLine", placed("minimal")), "dmb"),
              ElementsAre("dmb ishst"));
  const Listing published = codeOf("publishLine", placed("publish"));
  EXPECT_THAT(instructionsOf(published, "dmb"), IsEmpty());
  EXPECT_THAT(instructionsOf(published, "stl"), ElementsAre(HasSubstr("stlr x")));
}

TEST_F(JavaMethods, EachBarrierSaysWhyItIsThereEvenWithoutAnInstruction) {
  for (const Target target : {Target::X64, Target::A64}) {
    const Listing listing = codeOf("publishPoint", {}, target);
    std::vector<std::string> reasons;
    for (const Line& line : listing.lines) {
      if (line.isBarrier) reasons.push_back(line.note);
    }
    EXPECT_THAT(reasons, ElementsAre(HasSubstr("allocation"), HasSubstr("freeze")));
    EXPECT_EQ(listing.barriers, target == Target::X64 ? 0 : 2);
  }
}

TEST_F(JavaMethods, ListingsShowSourceLinesAndNameAddresses) {
  for (const Target target : {Target::X64, Target::A64}) {
    const std::vector<std::string> text = textOf(codeOf("publishPoint", {}, target));
    for (const char* wanted :
         {"Main.java:13  the text of line 13", "[inlined Main$Point.<init>]",
          "; final Main$Point.x", "; Main.shared", "; allocateObject", "; class Main$Point"}) {
      EXPECT_THAT(text, Contains(HasSubstr(wanted)));
    }
  }
}

TEST_F(JavaMethods, AHoistedLoadSaysSo) {
  vm::Options options;
  options.hoistFinals = vm::Hoisting::All;
  for (const Target target : {Target::X64, Target::A64}) {
    EXPECT_THAT(textOf(codeOf("sum", options, target)), Contains(HasSubstr("Line.to: hoisted")));
  }
}

test::Outcome runCompiled(std::string_view mainClass, size_t maxHeapBytes = 0) {
  vm::Options options;
  options.engine = vm::Engine::Jit;
  options.maxHeapBytes = maxHeapBytes;
  const std::shared_ptr<vm::Vm> machine = vm::Vm::create(options, test::compileJava(kSource));
  machine->setCompiler(makeCompiler());
  return test::runMain(*machine, mainClass);
}

TEST(CompiledFrames, AppearInStackTracesWithTheirInlinedCallers) {
  EXPECT_THAT(runCompiled("Main").err, HasSubstr("\tat Main.divide(Main.java:28)\n"
                                                 "\tat Main.average(Main.java:29)\n"
                                                 "\tat Main.main(Main.java:30)\n"));
}

TEST(CompiledFrames, LetGoOfWhatTheProgramHasDropped) {
  EXPECT_EQ(runCompiled("Hoarder", 64 << 20).out, "16\n16\n16\n");
}

}  // namespace
}  // namespace freezevm::jit
