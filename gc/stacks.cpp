#include "gc/stacks.h"

#include <csignal>

#include "gc/boehm.h"

namespace freezevm::gc {
namespace {

thread_local constinit NativeStack stackOfThread;
struct sigaction boehmsAction;

// The system has put the registers on the stack, above this frame. Boehm's handler tells the
// collecting thread that this one has stopped, which publishes the top, and returns at the restart.
void onSuspension(int signal, siginfo_t* information, void* context) {
  stackOfThread.top = static_cast<char*>(__builtin_frame_address(0));
  if ((boehmsAction.sa_flags & SA_SIGINFO) != 0) {
    boehmsAction.sa_sigaction(signal, information, context);
  } else {
    boehmsAction.sa_handler(signal);
  }
  stackOfThread.top = nullptr;
}

}  // namespace

NativeStack& ownStack() { return stackOfThread; }

void watchSuspensions() {
  sigaction(GC_get_suspend_signal(), nullptr, &boehmsAction);
  struct sigaction action = boehmsAction;
  action.sa_flags |= SA_SIGINFO;
  action.sa_sigaction = onSuspension;
  sigaction(GC_get_suspend_signal(), &action, nullptr);
}

}  // namespace freezevm::gc
