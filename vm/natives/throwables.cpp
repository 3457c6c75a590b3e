// The natives that record a throwable's frames, and describe them when a program asks.
//
// The frames are an int[] of pairs: a compressed Method*, then an offset. They include hidden ones,
// so that a fault in one of those is not blamed on its caller.
#include <vector>

#include "bytecode/unicode.h"
#include "gc/cards.h"
#include "vm/execution/stack_trace.h"
#include "vm/natives/binding.h"
#include "vm/natives/null_pointer.h"
#include "vm/vm.h"

namespace freezevm::vm::natives {
namespace {

constexpr size_t kMaxShownFrames = 1024;
// With room for a hidden frame beside each, and for those that construct the throwable.
constexpr size_t kMaxCapturedFrames = 2 * kMaxShownFrames + 16;

StackFrame frameAt(Array& frames, int32_t index) {
  const uint32_t* pair = frames.elements<uint32_t>() + 2 * index;
  return {expand<Method>(pair[0]), pair[1]};
}

// Drops the frames that are only filling in this throwable, and then constructing it.
std::span<const StackFrame> withoutConstruction(std::span<const StackFrame> frames,
                                                const Class& throwable) {
  for (const std::string_view name : {"fillInStackTrace", "<init>"}) {
    while (!frames.empty() && frames[0].method->name == name &&
           throwable.isSubtypeOf(*frames[0].method->owner)) {
      frames = frames.subspan(1);
    }
  }
  return frames;
}

Result captureFrames(Thread& thread, Object& throwable) {
  const std::vector<StackFrame> all =
      captureStackTrace(thread, kMaxCapturedFrames, /*withHidden=*/true);
  const auto frames = withoutConstruction(all, *throwable.klass());
  Class* ints = thread.vm.arrayOf(thread.vm.primitive(Kind::Int)).value;
  const Result array = allocateArray(thread, ints, 2 * frames.size());
  if (array.exception) return {};  // A full heap costs the trace, not the throwable.
  uint32_t* next = array.as<Array*>()->elements<uint32_t>();
  for (const StackFrame& frame : frames) {
    *next++ = compress(frame.method);
    *next++ = frame.offset;
  }
  // Pairs with the address dependency in frameAt, if the throwable is published by a race.
  std::atomic_thread_fence(std::memory_order_release);
  return array;
}

// Names are few, so interning them saves copies and cannot run out of heap halfway.
Slot nameOrNull(Vm& vm, std::string_view name) {
  return name.empty() ? 0 : toSlot(intern(vm, bytecode::toUtf16(name)));
}

Result describeFrame(Thread& thread, Class& elementClass, const StackFrame& frame) {
  Vm& vm = thread.vm;
  const Class& owner = *frame.method->owner;
  return construct(thread, elementClass,
                   "(Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;I)V",
                   {nameOrNull(vm, owner.module), nameOrNull(vm, owner.javaName()),
                    nameOrNull(vm, frame.method->name), nameOrNull(vm, owner.file->sourceFile),
                    toSlot(frame.method->lineAt(frame.offset))});
}

std::vector<StackFrame> shownFrames(Array& frames) {
  std::vector<StackFrame> shown;
  for (int32_t i = 0; i < frames.length / 2 && shown.size() < kMaxShownFrames; ++i) {
    if (const StackFrame frame = frameAt(frames, i); !frame.method->hidden) shown.push_back(frame);
  }
  return shown;
}

Result describeFrames(Thread& thread, Array& frames) {
  const std::vector<StackFrame> shown = shownFrames(frames);
  Class* arrayClass = thread.vm.load("[Ljava/lang/StackTraceElement;").value;
  const Result trace = newArray(thread, arrayClass, shown.size());
  if (trace.exception) return trace;
  for (size_t i = 0; i < shown.size(); ++i) {
    const Result element = describeFrame(thread, *arrayClass->element, shown[i]);
    if (element.exception) return element;
    gc::storeReference(trace.as<Array*>()->elements<Object*>()[i], element.as<Object*>());
  }
  return trace;
}

Result explain(Thread& thread, Array& frames) {
  if (frames.length == 0) return {};
  const StackFrame top = frameAt(frames, 0);
  if (top.method->hidden) return {};
  const std::string message = explainNullPointer(*top.method, top.offset);
  return message.empty() ? Result{} : newString(thread, message);
}

constexpr Binding kThrowableNatives[] = {
    {"java/lang/Throwable.captureFrames", bind<captureFrames>},
    {"java/lang/Throwable.describeFrames", bind<describeFrames>},
    {"java/lang/NullPointerException.explain", bind<explain>},
};

}  // namespace

std::span<const Binding> throwableNatives() { return kThrowableNatives; }

}  // namespace freezevm::vm::natives
