// Conditional branches, switches, and the way back to the interpreter from those never taken.
#include <algorithm>
#include <mutex>

#include "jit/builder/translator.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

using bytecode::Opcode;

// With fewer runs than this, a side that was never taken may just have been unlucky.
constexpr uint64_t kEnoughRuns = 8;

// In the order of the opcodes from ifeq, and again from if_icmpeq.
enum class Relation : uint8_t { Equal, NotEqual, Less, GreaterEqual, Greater, LessEqual };

Fork compare(Emitter& emit, Relation relation, Instr* a, Instr* b, float probability) {
  switch (relation) {
    case Relation::Equal: return emit.branch(Cond::Equal, a, b, probability);
    case Relation::NotEqual: return !emit.branch(Cond::Equal, a, b, 1 - probability);
    case Relation::Less: return emit.branch(Cond::Less, a, b, probability);
    case Relation::GreaterEqual: return !emit.branch(Cond::Less, a, b, 1 - probability);
    case Relation::Greater: return emit.branch(Cond::Less, b, a, probability);
    default: return !emit.branch(Cond::Less, b, a, 1 - probability);
  }
}

// Tests the operands of a Compare in place of its result.
Fork compareOperands(Emitter& emit, Relation relation, const Instr& comparison, float probability) {
  Instr* a = comparison.args[0];
  Instr* b = comparison.args[1];
  if (!isFloat(a->type) || relation <= Relation::NotEqual) {
    return compare(emit, relation, a, b, probability);
  }
  const bool wantsLess = relation == Relation::Less || relation == Relation::LessEqual;
  const bool strict = relation == Relation::Less || relation == Relation::Greater;
  if (!wantsLess) std::swap(a, b);
  const bool takenOnNaN = wantsLess == (comparison.imm < 0);
  if (!takenOnNaN) return emit.branch(strict ? Cond::Less : Cond::LessEqual, a, b, probability);
  return !emit.branch(strict ? Cond::LessEqual : Cond::Less, b, a, 1 - probability);
}

Fork test(Emitter& emit, Opcode op, const Slots& operands, float probability, bool fuses) {
  Instr* a = operands[0];
  if (op == Opcode::Ifnull) return emit.isNull(a, probability);
  if (op == Opcode::Ifnonnull) return !emit.isNull(a, 1 - probability);
  const auto relation = static_cast<Relation>((op - Opcode::Ifeq) % 6);
  if (operands.size() == 2) return compare(emit, relation, a, operands[1], probability);
  if (fuses && a->is(Op::Compare)) return compareOperands(emit, relation, *a, probability);
  return compare(emit, relation, a, emit.graph.i32(0), probability);
}

// A share that is 0 or 1 only if one of the two is nothing.
float shareOf(double part, double rest) {
  if (part == rest) return 0.5F;
  if (part == 0) return 0;
  if (rest == 0) return 1;
  return std::clamp(part / (part + rest), 1e-4, 1 - 1e-4);
}

// Lowers a switch to tables where its keys are dense, and to a binary search where they are not.
class SwitchLowering {
 public:
  struct Case {
    int32_t key;
    uint32_t target;
    double weight;
  };

  SwitchLowering(Emitter& emit, Instr* key, uint32_t fallback, double fallbackWeight)
      : emit_(emit), key_(key), fallback_(fallback), fallbackWeight_(fallbackWeight) {}

  std::map<uint32_t, std::vector<Path>> paths;  // By target.

  void lower(std::span<const Case> cases) {
    if (cases.size() <= 3) return testEach(cases);
    const int64_t range = int64_t{cases.back().key} - cases.front().key + 1;
    if (cases.size() > 4 && range <= 3 * std::ssize(cases) && !key_->isConst()) {
      return useTable(cases, range);
    }
    const auto low = cases.first(cases.size() / 2);
    const auto high = cases.subspan(low.size());
    Fork fork = emit_.branch(Cond::Less, key_, emit_.graph.i32(high[0].key),
                             shareOf(weightOf(low), weightOf(high)));
    emit_.path = std::move(fork.yes);
    lower(low);
    emit_.path = std::move(fork.no);
    lower(high);
  }

 private:
  double weightOf(std::span<const Case> cases) const {
    double weight = fallbackWeight_;
    for (const Case& each : cases) weight += each.weight;
    return weight;
  }

  void testEach(std::span<const Case> cases) {
    for (; !cases.empty(); cases = cases.subspan(1)) {
      Fork fork = emit_.branch(Cond::Equal, key_, emit_.graph.i32(cases[0].key),
                               shareOf(cases[0].weight, weightOf(cases.subspan(1))));
      paths[cases[0].target].push_back(std::move(fork.yes));
      emit_.path = std::move(fork.no);
    }
    paths[fallback_].push_back(emit_.leave());
  }

  void useTable(std::span<const Case> cases, int64_t range) {
    const int32_t first = cases.front().key;
    Instr* index = emit_.op(Op::Sub, Type::I32, {key_, emit_.graph.i32(first)});
    Fork inRange = emit_.branch(Cond::Below, index, emit_.graph.i32(range),
                                shareOf(weightOf(cases), fallbackWeight_));
    paths[fallback_].push_back(std::move(inRange.no));
    emit_.path = std::move(inRange.yes);
    std::vector<Path> entries = emit_.fanOut(emit_.make(Op::Switch, Type::Void, {index}), range);
    for (int64_t i = 0; i < range; ++i) {
      const bool named = cases[0].key == first + i;
      paths[named ? cases[0].target : fallback_].push_back(std::move(entries[i]));
      if (named) cases = cases.subspan(1);
    }
  }

  Emitter& emit_;
  Instr* key_;
  uint32_t fallback_;
  double fallbackWeight_;
};

// Code is never freed, so neither are its resume points.
const vm::ResumePoint* keepForGood(vm::ResumePoint point) {
  static std::mutex mutex;
  static auto& points = *new std::deque<vm::ResumePoint>;
  const std::scoped_lock lock(mutex);
  return &points.emplace_back(std::move(point));
}

}  // namespace

// That a branch is taken, where the profile says nothing.
float Translator::likelihood(const Instruction& at) const {
  const BytecodeBlock& taken = flow_.target(*block_, at.target);
  const BytecodeBlock& next = flow_.target(*block_, at.next());
  if (taken.alwaysThrows != next.alwaysThrows) return taken.alwaysThrows ? 0 : 1;
  if (taken.loopDepth != next.loopDepth) {
    const BytecodeBlock& outer = taken.loopDepth < next.loopDepth ? taken : next;
    if (outer.loopDepth < block_->loopDepth) return &outer == &taken ? 0.05F : 0.95F;
  }
  return 0.5F;
}

void Translator::branch(const Instruction& at) {
  const vm::BranchProfile* counts = profile_ ? profile_->branchAt(at.offset) : nullptr;
  const uint64_t taken = counts ? uint64_t{counts->taken} : 0;
  const uint64_t notTaken = counts ? uint64_t{counts->notTaken} : 0;
  const bool profiled = taken + notTaken >= kEnoughRuns;
  const float probability = profiled ? shareOf(taken, notTaken) : likelihood(at);

  markFrame();
  const Slots operands = popSlots(info(at.op).pops.size());
  // A frame that is resumed here has the result of a comparison, and not its operands.
  const bool fuses = compilation_.reading != Reading::Interpreted;
  Fork fork = test(emit_, at.op, operands, probability, fuses);
  if (fork.yes && fork.no) noteChoice({at.target, at.next()});
  const bool guesses = compilation_.mayGuess && profiled && fork.yes && fork.no;
  const auto follow = [&](Path& side, uint64_t count, uint32_t offset) {
    emit_.path = std::move(side);
    if (guesses && count == 0) {
      resume(operands);
    } else {
      markSeen(graph_.i32(static_cast<int32_t>(offset)));
      goTo(offset);
    }
  };
  follow(fork.yes, taken, at.target);
  follow(fork.no, notTaken, at.next());
}

void Translator::switchOn(const Instruction& at) {
  std::map<uint32_t, uint64_t> counts;
  uint64_t runs = 0;
  if (const vm::SwitchProfile* profile = profile_ ? profile_->switchAt(at.offset) : nullptr) {
    for (const auto& [target, count] : profile->byTarget) {
      counts[target] = count;
      runs += counts[target];
    }
  }
  const bool profiled = runs >= kEnoughRuns * counts.size() && runs > 0;
  const auto weightOf = [&](uint32_t target) { return profiled ? counts[target] : 1.0; };

  std::vector<SwitchLowering::Case> cases;
  for (uint32_t i = 0; i < at.caseCount; ++i) {
    const auto [key, target] = at.caseAt(i);
    if (target != at.target) cases.push_back({key, target, weightOf(target)});
  }
  markFrame();
  Instr* key = pop();
  SwitchLowering lowering(emit_, key, at.target, weightOf(at.target));
  lowering.lower(cases);

  std::vector<uint32_t> targets;
  std::vector<Path> unseen;
  for (auto& [target, paths] : lowering.paths) {
    emit_.join(std::move(paths));
    if (compilation_.mayGuess && weightOf(target) == 0 && !key->isConst()) {
      unseen.push_back(emit_.leave());
    }
    targets.push_back(target);
    markSeen(graph_.i32(static_cast<int32_t>(target)));
    goTo(target);
  }
  if (!key->isConst()) noteChoice(std::move(targets));
  emit_.join(std::move(unseen));
  resume({key});
}

// Ends the path by running the current instruction again, in the interpreter.
void Translator::resume(const Slots& popped) {
  if (!emit_.path) return;
  vm::ResumePoint point{compilation_.request.method, compilation_.request.version, {}, true};
  Instr* instr = emit_.make(Op::Resume, Type::Void);
  describeFrame(point, *instr, popped);
  instr->imm = reinterpret_cast<intptr_t>(keepForGood(std::move(point)));
  emit_.terminate(instr);
}

void Translator::describeFrame(vm::ResumePoint& point, Instr& resume, const Slots& popped) const {
  if (caller_ != nullptr) caller_->describeFrame(point, resume, {});
  const auto depth = static_cast<uint32_t>(frame_.stack.size() + popped.size());
  point.frames.push_back({&method_, offset_, depth});
  const Slots slots = slotsOfFrame(popped);
  resume.args.insert(resume.args.end(), slots.begin(), slots.end());
}

// As vm::resume takes them.
Slots Translator::slotsOfFrame(const Slots& popped) const {
  Slots slots = frame_.locals;
  const Liveness live = flow_.liveBefore(*block_, offset_);
  for (size_t i = 0; i < slots.size(); ++i) {
    if (live[i] == Type::Void) slots[i] = nullptr;
  }
  if (method_.isConstructor() && hasExitWork() && !flow_.storesLocalZero()) slots[0] = self_;
  slots.resize(method_.code->maxLocals);
  slots.insert(slots.end(), frame_.stack.begin(), frame_.stack.end());
  slots.insert(slots.end(), popped.begin(), popped.end());
  slots.push_back(lock_);
  std::ranges::replace(slots, static_cast<Instr*>(nullptr), graph_.i64(0));
  return slots;
}

void Translator::markFrame(Landmark kind) {
  if (compilation_.reading != Reading::Interpreted) return;
  Instr* mark = emit_.op(Op::Keep, Type::Void);
  mark->imm = static_cast<int64_t>(kind);
  mark->args = slotsOfFrame({});
}

void Translator::markSeen(Instr* value) {
  if (compilation_.reading != Reading::Interpreted) return;
  emit_.op(Op::Keep, Type::Void, {value})->imm = static_cast<int64_t>(Landmark::Seen);
}

void Translator::noteChoice(std::vector<uint32_t> targets, vm::Class* receiver) const {
  if (History* history = compilation_.request.history) {
    history->note({&method_, offset_, std::move(targets), receiver});
  }
}

}  // namespace freezevm::jit
