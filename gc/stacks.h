// Where the native stacks of stopped threads lie. Boehm knows, but does not tell.
#pragma once

#include "gc/cards.h"
#include "gc/roots.h"

namespace freezevm::gc {

struct NativeStack {
  char* base = nullptr;
  char* top = nullptr;  // Null while the thread runs. Its registers lie between the two.
  const detail::Words* beingCopiedTo = nullptr;

  Range range() const { return top != nullptr ? Range{top, base} : Range{}; }
};

NativeStack& ownStack();

// Has each thread that Boehm stops from now on note its top.
void watchSuspensions();

// Runs `action` with the calling thread's own top noted.
template <typename Action>
[[gnu::noinline]] void withOwnStackNoted(Action action) {
  __builtin_unwind_init();  // Saves every register in this frame.
  [&]() __attribute__((noinline)) {
    ownStack().top = static_cast<char*>(__builtin_frame_address(0));
    action();
  }();
  ownStack().top = nullptr;
}

}  // namespace freezevm::gc
