// The translator's pass over a method.
#include "vm/interpreter/translate.h"

#include "vm/execution/tiers.h"
#include "vm/interpreter/barriers.h"
#include "vm/interpreter/control_flow.h"
#include "vm/interpreter/frame.h"
#include "vm/interpreter/handlers.h"
#include "vm/interpreter/operand_stack.h"
#include "vm/interpreter/tracer.h"
#include "vm/loading/resolve.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

using bytecode::Flow;
using bytecode::Instruction;
using bytecode::isBetween;
using bytecode::Opcode;
using bytecode::slotCount;
using handlers::Compared;
using handlers::Test;
using enum bytecode::Opcode;

// The slots of the value that a letter of the opcode table stands for.
constexpr int slotsOf(char letter) { return letter == 'J' || letter == 'D' ? 2 : 1; }

int pushedSlots(Opcode op) { return slotsOf(info(op).pushes.front()); }
int topSlots(Opcode op) { return slotsOf(info(op).pops.back()); }

// An edge of the bytecode, whose jump is filled in at the end.
struct Edge {
  uint32_t from;     // An operation's index.
  uint32_t target;   // An offset.
  Counter* counter;  // If set, the jump goes through an operation that increments it.
  uint32_t* jump;    // In a SwitchTable. If null, it is the operation's `c`.
};

class Translator {
 public:
  Translator(ThreadedCode& code, const Options& options)
      : code_(code),
        method_(code.method),
        pool_(method_.owner->pool()),
        options_(options),
        barriers_(code.barriers),
        profile_(code.profile.get()),
        flow_(analyzeFlow(method_)),
        starts_(flow_.size()),
        stack_(method_.code->maxLocals, [this](const Operation& op) { emit(op); }) {}

  void run() {
    emitPrologue();
    bool fallsThrough = false;
    for (uint32_t offset = 0; offset < method_.code->bytes.size(); offset = current_.next()) {
      current_ = decodeAt(offset);
      if (flow_[offset].stackDepth < 0) continue;
      if (flow_[offset].isTarget) beginBlock(fallsThrough);
      if (code_.traced) stack_.sendAllHome();
      stack_.beginInstruction();
      emitPreliminaries();
      translateInstruction();
      fallsThrough = current_.fallsThrough();
    }
    for (const Edge& edge : edges_) connect(edge);
    for (const bytecode::Handler& handler : method_.code->handlers) {
      code_.handlerStarts.push_back(starts_[handler.target]);
    }
  }

 private:
  Instruction decodeAt(uint32_t offset) const {
    return bytecode::decode(method_.code->bytes, offset);
  }

  // The next instruction, if it can be fused with this one. Otherwise a `nop`.
  Instruction follower() const {
    const uint32_t next = current_.next();
    const bool standsAlone =
        flow_[next].isTarget || code_.traced || !barriers_.fencesBefore(next).empty();
    return standsAlone ? Instruction{} : decodeAt(next);
  }

  uint32_t nextIndex() const { return code_.operations.size(); }

  void emit(const Operation& op) {
    code_.operations.push_back(op);
    code_.origins.push_back({current_.offset, stack_.liveOperands()});
  }

  // Emits `op` and pushes its result, which goes straight to a local if it is stored next.
  uint32_t emitWithResult(Operation op, int slots) {
    op.a = stack_.nextHome();
    if (const Instruction next = follower(); slots > 0 && isBetween(next.op, Istore, Astore)) {
      op.a = next.operand;
      stack_.releaseLocal(op.a);
    }
    const uint32_t index = nextIndex();
    emit(op);
    stack_.pushRegister(op.a, slots);
    return index;
  }

  // A fence that only restrains the compiler needs no operation: handlers are compiled apart.
  bool needsOperation(Fence fence) const {
    return options_.countBarriers || code_.traced || !costsNothing(fence);
  }

  bool freezeNeedsOperation() const {
    return options_.freeze.paged || needsOperation(options_.freezeFence());
  }

  void emitFence(Handler handler, std::optional<Fence> fence) {
    if (fence && needsOperation(*fence)) emit({handler, static_cast<uint32_t>(*fence)});
  }

  void emitFreeze(Duty duty) {
    if (freezeNeedsOperation()) emit({handlers::freezeThis, static_cast<uint32_t>(duty)});
  }

  void emitPreliminaries() {
    for (const Fence fence : barriers_.fencesBefore(current_.offset)) {
      emitFence(handlers::plannedFence, fence);
    }
    if (barriers_.freezesBefore(current_.offset)) emitFreeze(Duty::Super);
    if (code_.traced) emit({handlers::traceInstruction});
  }

  void emitPrologue() {
    emit({.a = code_.frameBytes, .pointer = &code_});
    // What an earlier frame left in the locals would keep objects alive.
    if (const uint32_t locals = method_.code->maxLocals; locals > method_.argumentSlots) {
      emit({handlers::clear, method_.argumentSlots, locals});
    }
    if (profile_) emit({handlers::countInvocation});
    if (method_.isSynchronized()) emit({handlers::lockMethod});
    if (method_.isConstructor() && (options_.freeze.paged || code_.traced)) {
      emit({handlers::rememberThis});
    }
    if (code_.traced) emit({handlers::traceEntry});
  }

  void beginBlock(bool fromPrevious) {
    const FlowPoint& point = flow_[current_.offset];
    if (fromPrevious) stack_.sendAllHome();
    stack_.reset(point.stackDepth);
    stack_.beginInstruction();
    starts_[current_.offset] = nextIndex();
    if (!profile_ || point.loopDepth == 0) return;
    LoopEntry* entry = point.stackDepth == 0 ? &code_.loops.emplace_back(current_.offset) : nullptr;
    const auto heat = static_cast<uint32_t>(loopCompileHeat(point.loopDepth - 1));
    emit({.handler = handlers::countLoop, .b = heat, .pointer = entry});
  }

  void translateInstruction() {
    const Opcode op = current_.op;
    if (isBetween(op, AconstNull, Ldc)) return translateConstant();
    if (isBetween(op, Iload, Aload)) return stack_.pushRegister(current_.operand, pushedSlots(op));
    if (isBetween(op, Istore, Astore)) return stack_.popInto(current_.operand, topSlots(op));
    if (isBetween(op, Iaload, Saload)) return translateArrayLoad();
    if (isBetween(op, Iastore, Sastore)) return translateArrayStore();
    if (isBetween(op, Pop, Swap)) return translateShuffle();
    if (isBetween(op, Iadd, Dcmpg)) return translateArithmetic();
    if (isBetween(op, Getstatic, Putfield)) return translateField();
    if (isBetween(op, Invokevirtual, Invokedynamic)) return translateCall();
    switch (current_.flow()) {
      case Flow::Branch: return translateBranch();
      case Flow::Jump: return emitJump({handlers::jump}, nullptr);
      case Flow::Switch: return translateSwitch();
      case Flow::Return: return translateReturn();
      default: return translateObjectInstruction();
    }
  }

  void translateConstant() {
    const int32_t number = current_.operand;
    switch (info(current_.op).pushes.front()) {
      case 'A': return stack_.pushConstant(0, 1);
      case 'I': return stack_.pushConstant(toSlot(number), 1);
      case 'J': return stack_.pushConstant(toSlot(int64_t{number}), 2);
      case 'F': return stack_.pushConstant(toSlot(static_cast<float>(number)), 1);
      case 'D': return stack_.pushConstant(toSlot(static_cast<double>(number)), 2);
      default: break;
    }
    const int slots = stackEffect(current_, pool_).pushes;
    if (pool_.tag(number) <= bytecode::Tag::Double) {
      stack_.pushConstant(pool_.bits(number), slots);
    } else {
      emitWithResult({handlers::linkObjectOperation}, slots);
    }
  }

  void translateArrayLoad() {
    const uint32_t index = stack_.pop(1);
    const uint32_t array = stack_.pop(1);
    const auto kind = static_cast<Kind>(current_.op - Iaload);
    const bool guarded = guardsLoad(barriers_, current_.offset, kind, options_);
    emitWithResult({.handler = handlers::arrayLoad(current_.op, guarded), .b = array, .c = index},
                   pushedSlots(current_.op));
  }

  void translateArrayStore() {
    const uint32_t value = stack_.pop(topSlots(current_.op));
    const uint32_t index = stack_.pop(1);
    const auto kind = static_cast<Kind>(current_.op - Iastore);
    const bool guarded = guardsStore(barriers_, current_.offset, kind);
    emit({handlers::arrayStore(current_.op, guarded), value, stack_.pop(1), index});
  }

  void translateShuffle() {
    const auto [pops, pushes] = stackEffect(current_, pool_);
    if (pushes == 0) return stack_.drop(pops);
    if (current_.op != Swap) return stack_.duplicate(pushes - pops, 2 * pops - pushes);
    stack_.duplicate(1, 1);
    stack_.drop(1);
  }

  void translateArithmetic() {
    const Opcode op = current_.op;
    if (op == Iinc) {
      const auto local = static_cast<uint32_t>(current_.operand);
      stack_.releaseLocal(local);
      emit({.handler = handlers::binary(Iadd, true),
            .a = local,
            .b = local,
            .value = toSlot(current_.second)});
    } else if (info(op).pops.size() == 1) {
      emitWithResult({.handler = handlers::unary(op), .b = stack_.pop(topSlots(op))},
                     pushedSlots(op));
    } else if (!profile_ && op >= Lcmp && isBetween(follower().op, Ifeq, Ifle)) {
      // Not while profiling: `resume` may enter between the two.
      current_ = follower();
      emitBranch(static_cast<Compared>(op - Lcmp + 1), static_cast<Test>(current_.op - Ifeq),
                 topSlots(op), stack_.popConstant(topSlots(op)));
    } else {
      const std::optional<Slot> constant = stack_.popConstant(topSlots(op));
      const uint32_t right = constant ? 0 : stack_.pop(topSlots(op));
      const uint32_t left = stack_.pop(slotsOf(info(op).pops.front()));
      emitWithResult({.handler = handlers::binary(op, constant.has_value()),
                      .b = left,
                      .c = right,
                      .value = constant.value_or(0)},
                     pushedSlots(op));
    }
  }

  void translateField() {
    const int slots = slotCount(pool_.descriptor(current_.operand));
    const bool stores = current_.op == Putfield || current_.op == Putstatic;
    Operation op{handlers::linkField};
    if (stores) op.a = stack_.pop(slots);
    if (current_.op == Getfield || current_.op == Putfield) op.b = stack_.pop(1);
    if (stores) return emit(op);
    emitWithResult(op, slots);
  }

  void translateObjectInstruction() {
    Operation op{handlers::linkObjectOperation};
    switch (current_.op) {
      case Athrow: return emit({.handler = handlers::throwObject, .b = stack_.pop(1)});
      case Monitorenter: return emit({.handler = handlers::enterMonitor, .b = stack_.pop(1)});
      case Monitorexit: return emit({.handler = handlers::exitMonitor, .b = stack_.pop(1)});
      case Checkcast: op.b = stack_.peek(0); return emit(op);
      case Arraylength: op.handler = handlers::arrayLength; [[fallthrough]];
      case Instanceof:
        op.b = stack_.pop(1);
        emitWithResult(op, 1);
        return;
      case Multianewarray:
        op.value = current_.second;
        op.b = popRange(current_.second);
        emitWithResult(op, 1);  // It has its own barrier.
        return;
      case Newarray:
      case Anewarray: op.b = stack_.pop(1); [[fallthrough]];
      case New:
        emitWithResult(op, 1);
        return emitFence(handlers::allocationBarrier, barriers_.allocationFence());
      default: return;  // `nop`. The verifier refuses `jsr` and `ret`.
    }
  }

  // Gives the first of the registers that hold the slots, one after another.
  uint32_t popRange(int slots) {
    stack_.sendHome(slots);
    stack_.drop(slots);
    return stack_.nextHome();
  }

  void translateCall() {
    const auto [slots, resultSlots] = stackEffect(current_, pool_);
    if (profile_) {
      markResumeSite();
      countCall(slots);
    }
    constexpr bytecode::MemberRef kEmptyConstructor{bytecode::kObjectClass, "<init>", "()V"};
    if (current_.op == Invokespecial && pool_.member(current_.operand) == kEmptyConstructor) {
      return stack_.drop(1);
    }
    Operation op{.handler = handlers::linkCall, .b = static_cast<uint32_t>(slots)};
    if (op.b <= handlers::kInlineArguments && stack_.nextHome() <= UINT16_MAX) {
      op.arguments = {};
      for (int i = slots; i-- > 0;) op.arguments[i] = stack_.pop(1);
    } else {
      op.b += handlers::kArgumentRange;
      op.value = popRange(slots);
    }
    if (resultSlots == 0 && mayDropCall(options_, {&method_, current_.offset})) {
      emit({handlers::skipDroppedCall});
    }
    const uint32_t call = emitWithResult(op, resultSlots);
    if (profile_) code_.resumeSites[current_.offset].call = call;
    if (current_.op == Invokespecial && barriers_.freezesAfterCalls() && freezeNeedsOperation()) {
      emit({handlers::linkFreezeAfterCall});
    }
  }

  void countCall(int argumentSlots) {
    CallProfile& call = profile_->calls[current_.offset];
    if (current_.op != Invokevirtual && current_.op != Invokeinterface) return count(call.others);
    emit({.handler = handlers::countReceiver,
          .b = stack_.peek(argumentSlots - 1),
          .pointer = &call});
  }

  void translateReturn() {
    const Kind kind = method_.returnKind;
    const uint32_t value = kind == Kind::Void ? 0 : stack_.pop(slotCount(kind));
    if (barriers_.freezesOnReturn()) emitFreeze(Duty::Return);
    if (method_.isSynchronized()) emit({handlers::unlockMethod});
    emit({.handler = handlers::returnFrom(kind), .b = value});
  }

  void translateBranch() {
    if (profile_) markResumeSite();
    const Opcode op = current_.op;
    if (op <= Ifle) return emitBranch(Compared::Int, static_cast<Test>(op - Ifeq), 1, 0);
    if (op >= Ifnull) return emitBranch(Compared::Long, static_cast<Test>(op - Ifnull), 1, 0);
    const bool onInts = op <= IfIcmple;
    emitBranch(onInts ? Compared::Int : Compared::Long,
               static_cast<Test>(op - (onInts ? IfIcmpeq : IfAcmpeq)), 1, stack_.popConstant(1));
  }

  // The right operand is `constant`, or else on the stack.
  void emitBranch(Compared compared, Test test, int slots, std::optional<Slot> constant) {
    Operation op{.handler = handlers::branch(compared, test, constant.has_value()),
                 .value = constant.value_or(0)};
    if (!constant) op.b = stack_.pop(slots);
    op.a = stack_.pop(slots);
    BranchProfile* counts = profile_ ? &profile_->branches[current_.offset] : nullptr;
    emitJump(op, counts ? &counts->taken : nullptr);
    if (counts) count(counts->notTaken);
  }

  void translateSwitch() {
    if (profile_) markResumeSite();
    const auto counter = [&](uint32_t target) {
      return profile_ ? &profile_->switches[current_.offset].byTarget[target] : nullptr;
    };
    SwitchTable& table = code_.switches.emplace_back();
    const Handler handler =
        current_.op == Tableswitch ? handlers::tableSwitch : handlers::lookupSwitch;
    emitJump({.handler = handler, .a = stack_.pop(1), .pointer = &table}, counter(current_.target));
    table.jumps.resize(current_.caseCount);
    for (uint32_t i = 0; i < current_.caseCount; ++i) {
      const auto [key, target] = current_.caseAt(i);
      table.keys.push_back(key);
      edges_.push_back({nextIndex() - 1, target, counter(target), &table.jumps[i]});
    }
  }

  // Emits an operation that may jump to the current instruction's target.
  void emitJump(const Operation& op, Counter* counter) {
    stack_.sendAllHome();
    edges_.push_back({nextIndex(), current_.target, counter, nullptr});
    emit(op);
  }

  void count(Counter& counter) {
    emit({.handler = handlers::countAndJump, .c = sizeof(Operation), .pointer = &counter});
  }

  void markResumeSite() { code_.resumeSites[current_.offset] = {nextIndex(), 0, stack_.aliases()}; }

  void connect(const Edge& edge) {
    const auto distance = [](uint32_t from, uint32_t to) {
      return static_cast<uint32_t>((to - from) * sizeof(Operation));
    };
    uint32_t to = starts_[edge.target];
    if (edge.counter) {
      const uint32_t stub = nextIndex();
      emit({.handler = handlers::countAndJump, .c = distance(stub, to), .pointer = edge.counter});
      to = stub;
    }
    (edge.jump ? *edge.jump : code_.operations[edge.from].c) = distance(edge.from, to);
  }

  ThreadedCode& code_;
  Method& method_;
  const bytecode::ConstantPool& pool_;
  const Options& options_;
  const MethodBarriers& barriers_;
  Profile* profile_;
  const std::vector<FlowPoint> flow_;
  std::vector<uint32_t> starts_;  // By the offset of a target, its first operation.
  OperandStack stack_;
  std::vector<Edge> edges_;
  Instruction current_{};
};

}  // namespace

std::unique_ptr<ThreadedCode> translate(Method& method, bool profiles) {
  const Options& options = method.owner->vm.options();
  auto code = std::make_unique<ThreadedCode>(method, options);
  // One register more than the bytecode uses: `swap` needs it, as do void calls and loop entries.
  const size_t registers = method.code->maxLocals + method.code->maxStack + 1;
  code->frameBytes = sizeof(Frame) + registers * sizeof(Slot);
  code->traced = options.tracer && options.tracer->watches(method);
  if (profiles) code->profile = std::make_unique<Profile>();
  Translator(*code, options).run();
  if (options.siteCounts) code->sites.resize(code->operations.size());
  return code;
}

}  // namespace freezevm::vm
