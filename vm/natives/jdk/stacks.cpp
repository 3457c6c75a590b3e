// The natives that ask who is calling.
#include <cstdint>
#include <vector>

#include "vm/execution/stack_trace.h"
#include "vm/natives/jdk/objects.h"

namespace freezevm::vm::natives::jdk {
namespace {

// The innermost frame is that of the method that asks.
Class* callerClass(Thread& thread) {
  for (const size_t depth : {size_t{2}, size_t{16}, SIZE_MAX}) {
    const std::vector<StackFrame> frames = captureStackTrace(thread, depth, /*withHidden=*/true);
    for (size_t i = 1; i < frames.size(); ++i) {
      if (!isGoBetween(*frames[i].method)) return frames[i].method->owner;
    }
  }
  return nullptr;
}

Object* latestLoaderOfProgram(Thread& thread) {
  for (const StackFrame& frame : captureStackTrace(thread, SIZE_MAX)) {
    const Class& owner = *frame.method->owner;
    if (!owner.fromLibrary) return fieldOf<Object*>(*owner.mirror, "classLoader");
  }
  return nullptr;
}

Result walkFrames(Thread& thread) {
  const auto describe = [&](const StackFrame& frame) {
    const Method& method = *frame.method;
    const auto text = [&](std::string_view name) { return toSlot(symbolOrNull(thread.vm, name)); };
    return Maker(thread).object(
        "java/lang/WalkedFrame",
        "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;Ljava/lang/"
        "String;II)V",
        {toSlot(method.owner->mirror), text(method.owner->module), text(method.name),
         text(method.descriptor), text(method.owner->file->sourceFile),
         toSlot(method.lineAt(frame.offset)), frame.offset});
  };
  return mapToArray(thread, "[Ljava/lang/WalkedFrame;", captureStackTrace(thread, SIZE_MAX),
                    describe);
}

constexpr Binding kStackNatives[] = {
    {"java/lang/WalkedFrame.capture", bind<walkFrames>},
    {"jdk/internal/misc/VM.latestUserDefinedLoader0()Ljava/lang/ClassLoader;",
     bind<latestLoaderOfProgram>},
    {"jdk/internal/reflect/Reflection.getCallerClass()Ljava/lang/Class;", bind<callerClass>},
};

}  // namespace

std::span<const Binding> stackNatives() { return kStackNatives; }

}  // namespace freezevm::vm::natives::jdk
