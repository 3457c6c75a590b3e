#include "vm/execution/peer.h"

#include <fmt/core.h>

#include <algorithm>

#include "gc/reserve.h"
#include "vm/heap/strings.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/threads/thread_list.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

constexpr std::string_view kThreadClass = "java/lang/Thread";

}  // namespace

Result currentThread(Thread& thread) {
  if (auto* peer = thread.peer.get<Object>()) return returning(peer);
  Class& klass = *thread.vm.load(kThreadClass);
  if (const Result result = initializeClass(thread, &klass); result.exception) return result;
  const Result name = newString(thread, thread.name);
  if (name.exception) return name;
  const Result peer = newObject(thread, &klass);
  if (peer.exception) return peer;
  thread.peer.set(peer.as<Object*>());
  const Result constructed = call(thread, kThreadClass, "<init>", "(Ljava/lang/String;Z)V",
                                  {peer.value, name.value, toSlot(thread.daemon)});
  if (!constructed.exception) return peer;
  thread.peer.set(nullptr);
  return constructed;
}

Result startThread(Thread& parent, Object* peer, bool daemon, int64_t stackBytes) {
  const auto body = [root = std::make_shared<gc::Root>(peer)](Thread& thread) {
    thread.peer.set(root->get());
    const Slot self = toSlot(root->get());
    finishThread(thread, call(thread, kThreadClass, "run", "()V", {self}).exception);
    if (!thread.daemon) thread.vm.threads().nonDaemonEnded();
  };
  if (!daemon) parent.vm.threads().expectNonDaemon();
  NativeThread started(parent.vm, "thread", body, daemon, std::max<int64_t>(stackBytes, 0));
  if (started.joinable()) {
    started.detach();
    return {};
  }
  if (!daemon) parent.vm.threads().nonDaemonEnded();
  return throwOutOfMemory(parent, "unable to create native thread");
}

void finishThread(Thread& thread, Object* uncaught) {
  if (!uncaught && !thread.peer.get()) return;
  if (uncaught && uncaught->klass()->name == kOutOfMemoryError) {
    gc::openReserve(gc::Need::Dying);
  }
  Result result = currentThread(thread);
  if (!result.exception) {
    result = call(thread, kThreadClass, "exit", "(Ljava/lang/Throwable;)V",
                  {result.value, toSlot(uncaught)});
  }
  if (result.exception && uncaught) {
    thread.vm.write(2, fmt::format("Exception in thread \"{}\" {}\n", thread.name,
                                   uncaught->klass()->javaName()));
  }
}

}  // namespace freezevm::vm
