// The natives that record a throwable's frames, and describe them when a program asks.
//
// The frames are an int[] of pairs: a compressed Method*, then an offset.
#include <algorithm>

#include "bytecode/unicode.h"
#include "vm/natives/binding.h"
#include "vm/natives/null_pointer.h"
#include "vm/stack_trace.h"
#include "vm/vm.h"

namespace freezevm::vm::natives {
namespace {

constexpr size_t kMaxFrames = 1024;
constexpr size_t kConstructionFrames = 16;  // More than usual hierarchies of throwables need.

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
  return frames.first(std::min(frames.size(), kMaxFrames));
}

Result captureFrames(Thread& thread, Object& throwable) {
  const std::vector<StackFrame> all = captureStackTrace(thread, kMaxFrames + kConstructionFrames);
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
  return construct(
      thread, elementClass,
      "(Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;I)V",
      {nameOrNull(vm, owner.fromLibrary ? "java.base" : ""), nameOrNull(vm, owner.javaName()),
       nameOrNull(vm, frame.method->name), nameOrNull(vm, owner.file->sourceFile),
       toSlot(frame.method->lineAt(frame.offset))});
}

Result describeFrames(Thread& thread, Array& frames) {
  Class* arrayClass = thread.vm.load("[Ljava/lang/StackTraceElement;").value;
  const Result trace = newArray(thread, arrayClass, frames.length / 2);
  if (trace.exception) return trace;
  for (int32_t i = 0; i < frames.length / 2; ++i) {
    const Result element = describeFrame(thread, *arrayClass->element, frameAt(frames, i));
    if (element.exception) return element;
    storePlain(trace.as<Array*>()->elements<Object*>()[i], element.as<Object*>());
  }
  return trace;
}

Result explain(Thread& thread, Array& frames) {
  if (frames.length == 0) return {};
  const StackFrame top = frameAt(frames, 0);
  const std::string message = explainNullPointer(*top.method, top.offset);
  return message.empty() ? Result{} : newString(thread, message);
}

constexpr Binding kNatives[] = {
    {"java/lang/Throwable.captureFrames", bind<captureFrames>},
    {"java/lang/Throwable.describeFrames", bind<describeFrames>},
    {"java/lang/NullPointerException.explain", bind<explain>},
};

}  // namespace

std::span<const Binding> throwableNatives() { return kNatives; }

}  // namespace freezevm::vm::natives
