// What the two emitters have in common: the walk over the blocks, and every sequence that can be
// put in terms of moves and calls. jit/x64/ and jit/a64/ supply the instructions.
//
// An emitter keeps the order, the number and the kind of the IR's heap accesses and fences, and
// computes each value from the operands that the IR gives it, so that no dependency is cut.
// It adds the collector's card marks, which no program can read.
//
// A frame, from high addresses to low: Incoming words, the return address and the caller's frame
// pointer, where this frame's pointer points, Spill slots, Outgoing words.
#pragma once

#include <asmjit/core.h>

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "jit/codegen/allocation.h"
#include "jit/codegen/layout.h"
#include "jit/codegen/machine_code.h"
#include "jit/codegen/runtime_calls.h"

namespace freezevm::jit {

using asmjit::Label;

// How far a conditional branch may have to go.
enum class Reach : uint8_t { Near, Far };

class Emitter {
 public:
  Emitter(const Emitter&) = delete;
  Emitter& operator=(const Emitter&) = delete;
  virtual ~Emitter() = default;

  const Machine& machine() const { return machine_; }

  // One of these three, and then finish.
  void emitMethod(const Graph& graph, const Allocation& allocation, const Layout& layout);
  void emitInvokeStub(std::span<const Type> parameters);
  virtual void emitCallStub(std::span<const Type> parameters) = 0;

  bool outgrewBranches() const { return errors_.first == asmjit::kErrorInvalidDisplacement; }
  MachineCode finish();

 protected:
  struct Frame {
    bool exists = true;
    bool checksStack = false;
    uint32_t outgoingWords = 0;
    uint32_t bytes = 0;  // Below the frame pointer.
  };

  // The spare zone under the stack limit takes a frame of this size without being asked.
  static constexpr uint32_t kSmallFrameBytes = 4096;

  // Where a two-way branch goes. It falls into `otherwise` if it can.
  struct Fork {
    bool negated;  // Jump to `target` if the test fails, not if it holds.
    Label target;
    const Block* otherwise;
  };

  // The subclass attaches `assembler` once it has made it.
  Emitter(const Machine& machine, asmjit::Arch arch, asmjit::BaseAssembler& assembler, bool marks);
  void attachAssembler();

  virtual void openFrame() = 0;
  virtual void returnToCaller() = 0;
  // Any place to any other. Between two stack words it may use only the float scratch register.
  virtual void move(Location to, Location from) = 0;
  // Lays the words out upwards from a new, aligned stack pointer. Pop takes the same words.
  virtual void push(std::span<const Location> words) = 0;
  virtual void pop(std::span<const Location> words) = 0;
  virtual void forgetPushes() {}
  virtual void copyStackPointer(Register to) = 0;
  virtual void jump(const Label& target) = 0;
  virtual void jumpIfThrown(const Label& target) = 0;
  virtual void alignLoop() = 0;
  // Passes the thread as well. Other arguments are in place.
  virtual void callRuntime(RuntimeFunction function) = 0;
  virtual void callMethod() = 0;
  // Takes a value from the result register, where the upper half of an I32 is unspecified.
  virtual void takeResult(Location to, Type type) = 0;
  virtual void emitArithmetic(const Step& step) = 0;
  virtual void emitAccess(const Step& step) = 0;
  virtual void emitCardMark(const Step& step) = 0;  // Comes before the access.
  virtual void emitFence(const Instr& fence) = 0;
  virtual void emitCount(const Instr& count) = 0;
  virtual void emitAllocation(const Step& step) = 0;
  virtual void emitMonitor(const Step& step) = 0;
  virtual void emitBranch(const Step& step) = 0;
  virtual void emitSwitch(const Step& step) = 0;
  // May do the work of both steps at once. Only `second` reads the result of `first`.
  virtual bool emitFused(const Step& first, const Step& second) = 0;
  virtual void emitData() {}

  const Frame& frame() const { return frame_; }
  Label labelOf(const Block* block) const { return labels_[layout_->destination[block->id]->id]; }
  Fork forkOf(const Instr& branch) const;
  void goTo(const Block* block);
  // Each gives the label of code that will follow the blocks.
  Label aside(std::string_view name, const Instr* instr, std::function<void()> body);
  Label slowPath(const Step& step, const Label& done);  // Has the runtime do the whole step.
  Label stackOverflow();
  void markEffect(const Instr& instr) { mark({.kind = Mark::Kind::Effect, .instr = &instr}); }
  void markName(std::string_view name) { mark({.kind = Mark::Kind::Name, .text = name}); }

 private:
  struct Errors : asmjit::ErrorHandler {
    asmjit::Error first = asmjit::kErrorOk;
    std::string message;

    void handleError(asmjit::Error error, const char* text, asmjit::BaseEmitter* origin) override;
  };

  struct Aside {
    Label label;
    Mark mark;
    std::function<void()> body;
  };

  void emitBlock(const Block& block, std::span<const Step> steps);
  void emitStep(const Step& step);
  void emitCall(const Step& step);
  void emitSlowPath(const Step& step, const Label& done);
  void emitAsides();
  void moveAll(std::span<const Move> moves);
  void callWithSlots(RuntimeFunction function, Location first, std::span<const Location> slots);
  void recordCallSite(const Instr& instr);
  Label unwind();
  void mark(Mark mark);

  const Machine& machine_;
  Errors errors_;
  asmjit::CodeHolder holder_;
  asmjit::BaseAssembler& assembler_;
  bool wantsMarks_;
  MachineCode code_;
  Frame frame_;
  const Layout* layout_ = nullptr;
  bool mayLast_ = false;
  const Block* nextBlock_ = nullptr;
  std::vector<Label> labels_;  // By block id.
  std::vector<Aside> asides_;
  Label unwind_;
};

// The number of Slots that an argument of this type takes.
constexpr unsigned slotsOf(Type type) { return type == Type::I64 || type == Type::F64 ? 2 : 1; }

}  // namespace freezevm::jit
