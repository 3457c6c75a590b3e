// Follows the chain of frame pointers. Return addresses give the compiled frames, and each entry
// into the interpreter, as the chain passes it, gives the interpreted ones.
#include "vm/execution/stack_trace.h"

#include "vm/execution/compiler.h"
#include "vm/interpreter/frame.h"
#include "vm/interpreter/threaded_code.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// What a frame pointer points to, on both targets.
struct FrameRecord {
  const FrameRecord* caller;
  const void* returnAddress;
};

// With pointer authentication, a saved return address has a signature in its top bits.
const void* withoutSignature(const void* returnAddress) {
#ifdef __aarch64__
  // `xpaclri`, under the name by which older processors ignore it.
  asm("mov x30, %0; hint #7; mov %0, x30" : "+r"(returnAddress) : : "x30");
#endif
  return returnAddress;
}

class Walk {
 public:
  Walk(const Thread& thread, size_t maxFrames, bool withHidden)
      : activation_(thread.activation),
        frame_(thread.frame),
        maxFrames_(maxFrames),
        withHidden_(withHidden) {}

  bool isFull() const { return frames_.size() >= maxFrames_; }

  // Adds the frames of each activation whose native frame is not above `record`.
  void addInterpreted(const void* record) {
    for (; activation_ && activation_->nativeFrame <= record; activation_ = activation_->outer) {
      for (; frame_ != activation_->base; frame_ = frame_->caller) {
        if (isFull()) return;
        if (frame_->at) add({&frame_->code->method, frame_->offset()});
      }
      frame_ = frame_->caller;
      resumed_ = activation_->resumeFrame;
    }
  }

  void addCompiled(Compiler& compiler, const FrameRecord& record) {
    if (&record == resumed_) return;
    inlined_.clear();
    compiler.appendFrames(withoutSignature(record.returnAddress), inlined_);
    for (const StackFrame& frame : inlined_) add(frame);
  }

  std::vector<StackFrame> finish() { return std::move(frames_); }

 private:
  void add(const StackFrame& frame) {
    if ((withHidden_ || !frame.method->hidden) && !isFull()) frames_.push_back(frame);
  }

  const Activation* activation_;
  const Frame* frame_;
  const void* resumed_ = nullptr;  // Returns to compiled frames that the interpreter has taken.
  size_t maxFrames_;
  bool withHidden_;
  std::vector<StackFrame> frames_;
  std::vector<StackFrame> inlined_;
};

}  // namespace

std::vector<StackFrame> captureStackTrace(Thread& thread, size_t maxFrames, bool withHidden) {
  Walk walk(thread, maxFrames, withHidden);
  const auto* end = reinterpret_cast<const FrameRecord*>(thread.stackBase) - 1;
  if (Compiler* compiler = thread.vm.compiler()) {
    // The C library keeps no frame pointers, so the chain ends in an arbitrary word.
    const auto* record = static_cast<const FrameRecord*>(__builtin_frame_address(0));
    for (; !walk.isFull(); record = record->caller) {
      walk.addInterpreted(record);
      walk.addCompiled(*compiler, *record);
      const bool aligned = reinterpret_cast<uintptr_t>(record->caller) % alignof(FrameRecord) == 0;
      if (!aligned || record->caller <= record || record->caller > end) break;
    }
  }
  walk.addInterpreted(end);
  return walk.finish();
}

bool isGoBetween(const Method& method) {
  const Class& owner = *method.owner;
  if (owner.super && owner.super->name == "jdk/internal/reflect/Invoker") return true;
  if (!owner.fromLibrary) return false;
  return method.hidden ||
         (owner.name.starts_with("jdk/internal/reflect/") &&
          owner.name.ends_with("AccessorImpl")) ||
         (owner.name == "java/lang/reflect/Method" && method.name == "invoke");
}

}  // namespace freezevm::vm
