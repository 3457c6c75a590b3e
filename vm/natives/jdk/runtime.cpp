// The JDK's natives for the process, the clock and weak references.
#include <unistd.h>

#include <chrono>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "gc/weak.h"
#include "vm/natives/jdk/objects.h"
#include "vm/natives/properties.h"

namespace freezevm::vm::natives::jdk {
namespace {

// Serves for a result of any type: nothing, false, 0 or null.
Result nothing(Thread&, const Slot*) { return {}; }

// Keys and values by turns.
Result initialProperties(Thread& thread) {
  std::vector<std::string> texts;
  for (const std::string_view key : propertyNames(thread.vm)) {
    texts.emplace_back(key);
    texts.push_back(propertyValue(thread.vm, key).value_or(""));
  }
  return mapToArray(thread, "[Ljava/lang/String;", texts,
                    [&](const std::string& text) { return newString(thread, text); });
}

// Likewise.
Result wholeEnvironment(Thread& thread) {
  std::vector<std::string_view> texts;
  for (char** each = environ; *each; ++each) {
    const char* equals = std::strchr(*each, '=');
    if (!equals) continue;
    texts.emplace_back(*each, equals - *each);
    texts.emplace_back(equals + 1);
  }
  return mapToArray(thread, "[[B", texts,
                    [&](std::string_view text) { return newBytes(thread, text); });
}

Result noArguments(Thread& thread) {
  return newArray(thread, thread.vm.arrayOf(*thread.vm.core().string).value, 0);
}

// The three streams are final, so Java cannot write them.
template <int kDescriptor>
void setStandardStream(Thread& thread, Object* stream) {
  constexpr std::string_view kNames[] = {"in", "out", "err"};
  const Field& field = *thread.vm.load("java/lang/System")->declaredField(kNames[kDescriptor]);
  // Pairs with the dependent loads of a thread that is printing.
  std::atomic_ref(*static_cast<Object**>(field.address())).store(stream, std::memory_order_release);
}

void haltProcess(Thread& thread, int32_t status) { thread.vm.halt(status); }

template <auto kQuery>
int64_t widened() {
  return kQuery();
}

// -1 asks the caller for a closer second.
int64_t nanosSince(int64_t second) {
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  const int64_t distance = std::chrono::floor<std::chrono::seconds>(now).count() - second;
  if (distance > UINT32_MAX || distance < -int64_t{UINT32_MAX}) return -1;
  return std::chrono::nanoseconds(now - std::chrono::seconds(second)).count();
}

std::string timeZoneName() {
  if (const char* given = std::getenv("TZ"); given && *given) return given + (*given == ':');
  constexpr std::string_view kZones = "zoneinfo/";
  char target[PATH_MAX] = {};
  if (readlink("/etc/localtime", target, sizeof target - 1) < 0) return "GMT";
  const char* zones = std::strstr(target, kZones.data());
  return zones ? zones + kZones.size() : "GMT";
}

void watchReferent(Object& reference, bool isSoft) {
  const Class* base = reference.klass();
  while (base->super->super) base = base->super;
  gc::addWeak(&reference, base->declaredField("referent")->offset, isSoft);
}

constexpr Binding kRuntimeNatives[] = {
    {"java/io/Console.encoding", nothing},
    {"java/io/Console.istty", nothing},
    {"java/lang/Module.addExports0", nothing},
    {"java/lang/Module.addExportsToAll0", nothing},
    {"java/lang/Module.addExportsToAllUnnamed0", nothing},
    {"java/lang/Module.addReads0", nothing},
    {"java/lang/ProcessEnvironment.environ", bind<wholeEnvironment>},
    {"java/lang/ProcessHandleImpl.getCurrentPid0", bind<widened<getpid>>},
    {"java/lang/ProcessHandleImpl.isAlive0", nothing},
    {"java/lang/Shutdown.beforeHalt", nothing},
    {"java/lang/Shutdown.halt0", bind<haltProcess>},
    {"java/lang/StringUTF16.isBigEndian", nothing},
    {"java/lang/System.setErr0", bind<setStandardStream<STDERR_FILENO>>},
    {"java/lang/System.setIn0", bind<setStandardStream<STDIN_FILENO>>},
    {"java/lang/System.setOut0", bind<setStandardStream<STDOUT_FILENO>>},
    {"java/lang/ref/Reference.awaitCleared", bind<gc::awaitClearedHolder>},
    {"java/lang/ref/Reference.takeCleared", bind<gc::takeClearedHolder>},
    {"java/lang/ref/Reference.watch", bind<watchReferent>},
    {"java/util/TimeZone.getSystemGMTOffsetID", nothing},
    {"java/util/TimeZone.getSystemTimeZoneID", bind<timeZoneName>},
    {"jdk/internal/loader/BootLoader.setBootLoaderUnnamedModule0", nothing},
    {"jdk/internal/misc/CDS.defineArchivedModules", nothing},
    {"jdk/internal/misc/CDS.getRandomSeedForDumping", nothing},
    {"jdk/internal/misc/CDS.initializeFromArchive", nothing},
    {"jdk/internal/misc/CDS.isDumpingArchive0", nothing},
    {"jdk/internal/misc/CDS.isDumpingClassList0", nothing},
    {"jdk/internal/misc/CDS.isSharingEnabled0", nothing},
    {"jdk/internal/misc/UnsafeConstants.pageSize", bind<widened<getpagesize>>},
    {"jdk/internal/misc/VM.getNanoTimeAdjustment", bind<nanosSince>},
    {"jdk/internal/misc/VM.getRuntimeArguments", bind<noArguments>},
    {"jdk/internal/misc/VM.getegid", bind<widened<getegid>>},
    {"jdk/internal/misc/VM.geteuid", bind<widened<geteuid>>},
    {"jdk/internal/misc/VM.getgid", bind<widened<getgid>>},
    {"jdk/internal/misc/VM.getuid", bind<widened<getuid>>},
    {"jdk/internal/misc/VM.initialize", nothing},
    {"jdk/internal/util/SystemProps.initialProperties", bind<initialProperties>},
    {"sun/nio/ch/FileDispatcherImpl.init", nothing},
    {"sun/nio/ch/NativeThread.init", nothing},
    {"sun/nio/fs/LinuxNativeDispatcher.init", nothing},
};

}  // namespace

std::span<const Binding> runtimeNatives() { return kRuntimeNatives; }

}  // namespace freezevm::vm::natives::jdk
