// Profiles, the hand-over to compiled code, and the way back, against a compiler that is a script.
#include "vm/execution/tiers.h"

#include <gmock/gmock.h>

#include "tests/vm/machine.h"
#include "vm/execution/compiler.h"
#include "vm/execution/profile.h"
#include "vm/threads/monitor.h"

namespace freezevm::test {
namespace {

using bytecode::Opcode;
using vm::Slot;

// Its code is a function that the test supplies.
struct ScriptedCompiler : vm::Compiler {
  const void* initialEntry(vm::Method&) override { return &compiled; }
  const void* compile(vm::Thread&, vm::Method& method, uint32_t newVersion) override {
    compiled.emplace_back(method.name);
    version = newVersion;
    return &code;
  }
  const void* compileLoop(vm::Thread& thread, vm::Method& method, uint32_t,
                          uint32_t newVersion) override {
    return compile(thread, method, newVersion);
  }
  vm::Result call(vm::Thread& thread, vm::Method&, const void*, const Slot* arguments) override {
    return code(thread, arguments);
  }
  vm::Result callLoop(vm::Thread& thread, const void*, const Slot* locals) override {
    return code(thread, locals);
  }
  void appendFrames(const void*, std::vector<vm::StackFrame>&) override {}

  std::function<vm::Result(vm::Thread&, const Slot*)> code;
  std::vector<std::string> compiled;
  uint32_t version = 0;
};

uint32_t offsetOf(const vm::Method& method, Opcode op) {
  uint32_t offset = 0;
  while (bytecode::decode(method.code->bytes, offset).op != op) {
    offset = bytecode::decode(method.code->bytes, offset).next();
  }
  return offset;
}

class Tiering : public testing::Test {
 protected:
  Tiering() { machine->setCompiler(std::unique_ptr<vm::Compiler>(compiler)); }

  vm::Method& method(std::string_view name) { return methodOf(*machine, "Guesses", name); }

  std::string resume(std::vector<vm::ResumeFrame> frames, std::vector<Slot> values) {
    const vm::ResumePoint point{frames.front().method, compiler->version, std::move(frames)};
    return describe(thread, vm::resume(thread, &point, values.data()));
  }

  std::shared_ptr<vm::Vm> machine = bootPrograms();
  ScriptedCompiler* compiler = new ScriptedCompiler;
  vm::Thread thread{*machine};
};

TEST_F(Tiering, ProfilesBranchesSwitchesAndReceivers) {
  ASSERT_FALSE(call(thread, method("exercise")).exception);
  const vm::Profile& pick = *method("pick").profile;
  EXPECT_EQ(pick.invocations, 10);
  EXPECT_EQ(pick.branchAt(offsetOf(method("pick"), Opcode::Ifle))->taken, 7);
  EXPECT_EQ(pick.branchAt(offsetOf(method("pick"), Opcode::Ifle))->notTaken, 3);

  std::vector<uint64_t> cases;
  for (const auto& row : method("classify").profile.load()->switchAt(1)->byTarget) {
    cases.push_back(row.second);
  }
  EXPECT_THAT(cases, testing::ElementsAre(2, 1, 7));

  const vm::CallProfile& site = *method("sides").profile.load()->callAt(1);
  EXPECT_EQ(site.receivers[0].count, 4);
  EXPECT_EQ(site.receivers[1].count, 3);
  EXPECT_EQ(site.others, 3);
}

TEST(Interpreting, KeepsNoProfile) {
  const auto vm = bootPrograms({.engine = vm::Engine::Interpreter});
  EXPECT_EQ(evaluate(*vm, "Guesses", "pick", {1, 1}), "11");
  EXPECT_EQ(methodOf(*vm, "Guesses", "pick").profile, nullptr);
}

TEST_F(Tiering, CompilesAHotMethodAndWarmsUpAgainAfterAFailedGuess) {
  vm::Method& pick = method("pick");
  compiler->code = [](vm::Thread&, const Slot*) { return vm::returning(-1); };
  const auto callsUntilCompiled = [&] {
    uint64_t calls = 1;
    while (call(thread, pick, {1, 1}).as<int32_t>() == 11) ++calls;
    return calls;
  };
  EXPECT_EQ(callsUntilCompiled(), vm::kCompileHeat / vm::kHeatOfCall);
  EXPECT_EQ(pick.entry, &compiler->code);

  // Two threads may fail in the same code. That counts once.
  for (int i = 0; i < 2; ++i) {
    EXPECT_EQ(resume({{&pick, offsetOf(pick, Opcode::Ifle), 2}}, {1, 0, 1, 0, 0}), "21");
  }
  EXPECT_EQ(pick.failedGuesses, 1);
  EXPECT_EQ(pick.entry, compiler->initialEntry(pick));
  EXPECT_EQ(callsUntilCompiled(), vm::kCompileHeat / vm::kHeatOfCall);
}

TEST_F(Tiering, EntersAHotLoopWithItsLocals) {
  compiler->code = [](vm::Thread&, const Slot* locals) {
    const int64_t turns = vm::fromSlot<int32_t>(locals[3]);
    EXPECT_EQ(vm::fromSlot<int64_t>(locals[1]), turns * (turns - 1) / 2);
    return vm::returning(int64_t{-1});
  };
  EXPECT_EQ(call(thread, method("sum"), {1'000'000}).as<int64_t>(), -1);
  EXPECT_EQ(machine->statistics().loopsCompiled, 1);
}

TEST_F(Tiering, ResumesWithOperandsWhoseLocalsAreDead) {
  constexpr Slot kDead = 999;
  vm::Method& pick = method("pick");
  EXPECT_EQ(resume({{&pick, offsetOf(pick, Opcode::Ifle), 2}}, {kDead, kDead, 5, 1, 0}), "15");
}

TEST_F(Tiering, ResumesInlinedFramesAndUnlocksThem) {
  vm::Method& outer = method("outer");
  vm::Method& divide = method("divide");
  vm::Object* lock = outer.owner->mirror;
  const auto resumeWith = [&](Slot divisor) {
    monitorEnter(thread, lock);
    return resume({{&outer, offsetOf(outer, Opcode::Invokestatic), 1},
                   {&divide, offsetOf(divide, Opcode::IfIcmpne), 2}},
                  {0, 0, 0, 3, vm::toSlot(lock), 100, divisor, divisor, 1, 0});
  };
  EXPECT_EQ(resumeWith(4), "75");
  EXPECT_EQ(resumeWith(0), "-1");
  EXPECT_FALSE(holdsLock(thread, lock));
}

}  // namespace
}  // namespace freezevm::test
