// The natives behind ManagementFactory's beans for the runtime, the memory and threads' times.
#include <unistd.h>

#include <chrono>

#include "vm/natives/jdk/objects.h"
#include "vm/threads/thread_list.h"

namespace freezevm::vm::natives::jdk {
namespace {

const auto kStartedAt = std::chrono::system_clock::now();
const auto kStartedSteadily = std::chrono::steady_clock::now();

template <typename Duration>
int64_t inMillis(Duration duration) {
  return std::chrono::duration_cast<std::chrono::milliseconds>(duration).count();
}

int64_t startMillis() { return inMillis(kStartedAt.time_since_epoch()); }
int64_t uptimeMillis() { return inMillis(std::chrono::steady_clock::now() - kStartedSteadily); }

Result processorCount(Thread& thread) {
  return findNative("java/lang/Runtime", "availableProcessors", "()I")(thread, nullptr);
}

int64_t classCount(Thread& thread) {
  return static_cast<int64_t>(thread.vm.statistics().classesLoaded);
}

int64_t compileMillis(Thread& thread) {
  return inMillis(std::chrono::nanoseconds(thread.vm.statistics().compileNanos));
}

int64_t cpuNanosOf(Thread& thread, Object& peer, bool userOnly) {
  return thread.vm.threads().cpuNanosOf(peer, userOnly);
}

// What lies outside the heap is not measured, and -1 says so where Java allows it.
Result memoryUsage(Thread& thread, Object*, bool ofHeap) {
  const gc::Statistics heap = ofHeap ? gc::statistics() : gc::Statistics();
  const Slot unknown = toSlot<int64_t>(-1);
  const Slot most = ofHeap ? std::max(heap.maxBytes, heap.heapBytes) : unknown;
  return Maker(thread).object(
      "java/lang/management/MemoryUsage", "(JJJJ)V",
      {unknown, 0, heap.heapBytes - heap.freeBytes, 0, heap.heapBytes, 0, most, 0});
}

Result noBeans(Thread& thread, std::string_view arrayClass) {
  return newArray(thread, thread.vm.load(arrayClass).value, 0);
}

Result noPools(Thread& thread) {
  return noBeans(thread, "[Ljava/lang/management/MemoryPoolMXBean;");
}

Result noManagers(Thread& thread) {
  return noBeans(thread, "[Ljava/lang/management/MemoryManagerMXBean;");
}

constexpr Binding kManagementNatives[] = {
    {"com/sun/management/internal/Flag.getFlags([Ljava/lang/String;[Lcom/sun/management/internal/"
     "Flag;I)I",
     nothing},
    {"com/sun/management/internal/Flag.getInternalFlagCount()I", nothing},
    {"com/sun/management/internal/Flag.initialize()V", nothing},
    {"com/sun/management/internal/OperatingSystemImpl.initialize0()V", nothing},
    {"sun/management/MemoryImpl.getMemoryManagers0()[Ljava/lang/management/MemoryManagerMXBean;",
     bind<noManagers>},
    {"sun/management/MemoryImpl.getMemoryPools0()[Ljava/lang/management/MemoryPoolMXBean;",
     bind<noPools>},
    {"sun/management/MemoryImpl.getMemoryUsage0(Z)Ljava/lang/management/MemoryUsage;",
     bind<memoryUsage>},
    {"sun/management/ThreadImpl.cpuNanos", bind<cpuNanosOf>},
    {"sun/management/VMManagementImpl.getAvailableProcessors()I", bind<processorCount>},
    {"sun/management/VMManagementImpl.getProcessId()I", bind<getpid>},
    {"sun/management/VMManagementImpl.getStartupTime()J", bind<startMillis>},
    {"sun/management/VMManagementImpl.getTotalClassCount()J", bind<classCount>},
    {"sun/management/VMManagementImpl.getTotalCompileTime()J", bind<compileMillis>},
    {"sun/management/VMManagementImpl.getUnloadedClassCount()J", nothing},
    {"sun/management/VMManagementImpl.getUptime0()J", bind<uptimeMillis>},
    {"sun/management/VMManagementImpl.getVerboseClass()Z", nothing},
    {"sun/management/VMManagementImpl.getVerboseGC()Z", nothing},
    {"sun/management/VMManagementImpl.getVmArguments0()[Ljava/lang/String;", nothing},
    {"sun/management/VMManagementImpl.isThreadAllocatedMemoryEnabled()Z", nothing},
    {"sun/management/VMManagementImpl.isThreadContentionMonitoringEnabled()Z", nothing},
};

}  // namespace

std::span<const Binding> managementNatives() { return kManagementNatives; }

}  // namespace freezevm::vm::natives::jdk
