// Checks a method's layout, then runs the typing rules over its blocks to a fixed point.
#include "bytecode/verifier.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "bytecode/descriptor.h"
#include "bytecode/verifier/handler_index.h"
#include "bytecode/verifier/inferred_frames.h"
#include "bytecode/verifier/operands.h"
#include "bytecode/verifier/typing.h"

namespace freezevm::bytecode {
namespace {

class Verifier {
 public:
  Verifier(const ClassFile& owner, const MethodInfo& method, const Code& code,
           ClassHierarchy& hierarchy)
      : owner_(owner),
        method_(method),
        code_(code),
        types_(owner, hierarchy, budget_),
        store_(std::max(code.maxLocals, code.maxStack), types_, budget_),
        typing_(owner, method, code, types_, store_),
        handlers_(code),
        marks_(code.bytes.size()) {}

  void run() {
    try {
      infer();
    } catch (const ClassError& error) {
      if (error.javaClass() != kVerifyError) throw;
      throw ClassError(kVerifyError,
                       fmt::format("{}.{}{} at {}: {}", dottedName(owner_.name), method_.name,
                                   method_.descriptor, position(), error.what()));
    }
  }

  // After `run`.
  InferredFrames frames() {
    InferredFrames frames{.reached = std::vector<bool>(marks_.size())};
    forEachInstruction(code_.bytes, [&](const Instruction& at) {
      std::fill_n(frames.reached.begin() + at.offset, at.length, marks_[at.offset].reached);
    });
    for (const auto& [offset, frame] : entries_) {
      if (!marks_[offset].startsBlock) continue;
      frames.atTargets[offset] = {state(frame.locals, code_.maxLocals),
                                  state(frame.stack, frame.depth)};
    }
    return frames;
  }

 private:
  struct Marks {
    bool startsInstruction : 1;
    bool startsBlock : 1;
    bool entersTry : 1;
    bool reached : 1;
  };

  void infer() {
    checkInstructions();
    for (const Handler& handler : code_.handlers) checkHandler(handler);
    flowTo(0, typing_.frame());
    // Taking the lowest offset first types most joins after all their predecessors.
    while (!pending_.empty()) typeBlock(pending_.extract(pending_.begin()).value());
  }

  // Where the verifier is: the offset, with the line and the mnemonic if they are known.
  std::string position() const {
    std::string text = fmt::format("offset {}", offset_);
    if (code_.bytes[offset_] < kOpcodeCount) {
      text += fmt::format(" ({})", kOpcodes[code_.bytes[offset_]].name);
    }
    if (const int line = code_.lineAt(offset_); line >= 0) text += fmt::format(", line {}", line);
    return text;
  }

  // The first `count` slots, less those at the end that hold nothing.
  std::vector<StatedType> state(Slots slots, uint32_t count) {
    std::vector<StatedType> types;
    for (uint32_t i = 0; i < count; ++i) {
      Type type = store_.get(slots, i);
      if (type.takesTwo() && store_.get(slots, i + 1) != Sort::UpperHalf) type = Sort::Unusable;
      if (type.takesTwo()) ++i;
      types.push_back(state(type));
    }
    while (!types.empty() && types.back().tag == StatedType::Top) types.pop_back();
    return types;
  }

  StatedType state(Type type) {
    switch (type.sort()) {
      case Sort::Int: return {StatedType::Int};
      case Sort::Long: return {StatedType::Long};
      case Sort::Float: return {StatedType::Float};
      case Sort::Double: return {StatedType::Double};
      case Sort::Null: return {StatedType::Null};
      case Sort::NewThis: return {StatedType::NewThis};
      case Sort::New: return {StatedType::New, "", static_cast<uint16_t>(type.index())};
      case Sort::Named:
      case Sort::OneOf: return {StatedType::Object, types_.nearestClassName(type)};
      default: return {};
    }
  }

  void checkInstructions() {
    for (uint32_t next = 0; next < code_.bytes.size();) {
      offset_ = next;
      const Instruction instruction = decode(code_.bytes, offset_);
      if (instruction.flow() == Flow::Subroutine) reject("freezevm does not support jsr and ret");
      checkOperands(owner_, code_, instruction);
      checkLocal(code_, instruction);
      marks_[offset_].startsInstruction = true;
      next = instruction.next();
    }
    forEachInstruction(code_.bytes, [&](const Instruction& instruction) {
      offset_ = instruction.offset;
      forEachTarget(instruction,
                    [&](uint32_t target) { marksAt(target, "the target").startsBlock = true; });
    });
  }

  Marks& marksAt(uint32_t offset, const char* what) {
    if (offset >= marks_.size() || !marks_[offset].startsInstruction) {
      reject(fmt::format("{}, {}, is not the start of an instruction", what,
                         static_cast<int32_t>(offset)));
    }
    return marks_[offset];
  }

  void checkHandler(const Handler& handler) {
    offset_ = 0;
    marksAt(handler.target, "a handler's target").startsBlock = true;
    offset_ = handler.target;
    marksAt(handler.start, "the start of the handler's range").entersTry = true;
    if (handler.end < marks_.size()) marksAt(handler.end, "the end of the handler's range");
    if (code_.maxStack == 0) reject("the exception overflows the stack's limit of 0");
    if (!types_.isAssignable(caughtBy(handler), types_.ofClass(kThrowableClass))) {
      reject(
          fmt::format("{} is caught, but is not a Throwable", types_.describe(caughtBy(handler))));
    }
  }

  Type caughtBy(const Handler& handler) {
    if (handler.catchType == 0) return types_.ofClass(kThrowableClass);
    return types_.ofClass(owner_.pool.className(handler.catchType));
  }

  void flowTo(uint32_t target, const Frame& frame) {
    budget_.spend(kStepsPerVisit);
    store_.share();
    const auto [entry, isNew] = entries_.try_emplace(target, frame);
    Frame& known = entry->second;
    if (known.depth != frame.depth) {
      reject(fmt::format("paths join at offset {} with stacks of {} and of {} slots", target,
                         known.depth, frame.depth));
    }
    const Frame merged{store_.merge(known.locals, frame.locals, false),
                       store_.merge(known.stack, frame.stack, true), frame.depth,
                       known.mustConstruct || frame.mustConstruct};
    if (isNew || merged != known) pending_.insert(target);
    known = merged;
  }

  // Any instruction may throw, and it then leaves the locals as they were before it.
  void flowToHandlers(const Frame& frame) {
    handlers_.forEachCovering(offset_, [&](const Handler& handler) {
      const Type caught = caughtBy(handler);
      const auto [stack, isNew] = catchStacks_.try_emplace(handler.catchType);
      if (isNew) stack->second = store_.set(store_.empty(), 0, caught);
      flowTo(handler.target, {frame.locals, stack->second, 1, frame.mustConstruct});
    });
  }

  void typeBlock(uint32_t start) {
    Frame& frame = typing_.frame() = entries_.at(start);
    // Once a handler has seen some locals they are shared, so any change gives them a new root.
    Slots seenByHandlers = frame.locals;
    for (offset_ = start;;) {
      budget_.spend(kStepsPerVisit);
      if (offset_ == start || marks_[offset_].entersTry || frame.locals != seenByHandlers) {
        flowToHandlers(frame);
        seenByHandlers = frame.locals;
      }
      const Instruction instruction = decode(code_.bytes, offset_);
      marks_[offset_].reached = true;
      typing_.apply(instruction);
      forEachTarget(instruction, [&](uint32_t target) { flowTo(target, frame); });
      if (!instruction.fallsThrough()) return;
      if (instruction.next() == marks_.size()) reject("control falls off the end of the code");
      if (marks_[instruction.next()].startsBlock) return flowTo(instruction.next(), frame);
      offset_ = instruction.next();
    }
  }

  static constexpr size_t kStepsPerVisit = 16;

  const ClassFile& owner_;
  const MethodInfo& method_;
  const Code& code_;
  Budget budget_;
  Types types_;
  SlotStore store_;
  Typing typing_;
  HandlerIndex handlers_;
  std::vector<Marks> marks_;               // By offset.
  std::map<uint32_t, Frame> entries_;      // Of the blocks reached so far.
  std::set<uint32_t> pending_;             // Blocks whose entry has changed.
  std::map<uint16_t, Slots> catchStacks_;  // By catch type.
  uint32_t offset_ = 0;
};

}  // namespace

void verifyMethod(const ClassFile& owner, const MethodInfo& method, ClassHierarchy& hierarchy) {
  if (method.code) Verifier(owner, method, *method.code, hierarchy).run();
}

InferredFrames inferFrames(const ClassFile& owner, const MethodInfo& method,
                           ClassHierarchy& hierarchy) {
  Verifier verifier(owner, method, *method.code, hierarchy);
  verifier.run();
  return verifier.frames();
}

}  // namespace freezevm::bytecode
