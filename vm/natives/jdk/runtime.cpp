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
  const size_t zones = std::string_view(target).find(kZones);
  return zones != kZones.npos ? target + zones + kZones.size() : "GMT";
}

void watchReferent(Object& reference, bool isSoft) {
  const Class* base = reference.klass();
  while (base->super->super) base = base->super;
  gc::addWeak(&reference, base->declaredField("referent")->offset, isSoft);
}

constexpr Binding kRuntimeNatives[] = {
    {"java/lang/Module.addExports0(Ljava/lang/Module;Ljava/lang/String;Ljava/lang/Module;)V",
     nothing},
    {"java/lang/Module.addExportsToAll0(Ljava/lang/Module;Ljava/lang/String;)V", nothing},
    {"java/lang/Module.addExportsToAllUnnamed0(Ljava/lang/Module;Ljava/lang/String;)V", nothing},
    {"java/lang/Module.addReads0(Ljava/lang/Module;Ljava/lang/Module;)V", nothing},
    {"java/lang/ProcessEnvironment.environ()[[B", bind<wholeEnvironment>},
    {"java/lang/ProcessHandleImpl.getCurrentPid0()J", bind<widened<getpid>>},
    {"java/lang/Shutdown.beforeHalt()V", nothing},
    {"java/lang/Shutdown.halt0(I)V", bind<haltProcess>},
    {"java/lang/StringUTF16.isBigEndian()Z", nothing},
    {"java/lang/System.setErr0(Ljava/io/PrintStream;)V", bind<setStandardStream<STDERR_FILENO>>},
    {"java/lang/System.setIn0(Ljava/io/InputStream;)V", bind<setStandardStream<STDIN_FILENO>>},
    {"java/lang/System.setOut0(Ljava/io/PrintStream;)V", bind<setStandardStream<STDOUT_FILENO>>},
    {"java/lang/ref/Reference.awaitCleared", bind<gc::awaitClearedHolder>},
    {"java/lang/ref/Reference.takeCleared", bind<gc::takeClearedHolder>},
    {"java/lang/ref/Reference.watch", bind<watchReferent>},
    {"java/util/TimeZone.getSystemGMTOffsetID()Ljava/lang/String;", nothing},
    {"java/util/TimeZone.getSystemTimeZoneID(Ljava/lang/String;)Ljava/lang/String;",
     bind<timeZoneName>},
    {"jdk/internal/loader/BootLoader.setBootLoaderUnnamedModule0(Ljava/lang/Module;)V", nothing},
    {"jdk/internal/misc/CDS.defineArchivedModules(Ljava/lang/ClassLoader;Ljava/lang/ClassLoader;)V",
     nothing},
    {"jdk/internal/misc/CDS.getCDSConfigStatus()I", nothing},
    {"jdk/internal/misc/CDS.getRandomSeedForDumping()J", nothing},
    {"jdk/internal/misc/PreviewFeatures.isPreviewEnabled()Z", nothing},
    {"jdk/internal/misc/Unsafe.checkMappings", nothing},  // Any native call does that.
    {"sun/nio/ch/FileDispatcherImpl.init0()V", nothing},
    {"sun/nio/ch/UnixDispatcher.init()V", nothing},
    {"jdk/internal/misc/CDS.initializeFromArchive(Ljava/lang/Class;)V", nothing},
    {"jdk/internal/misc/CDS.isDumpingArchive0()Z", nothing},
    {"jdk/internal/misc/CDS.isDumpingClassList0()Z", nothing},
    {"jdk/internal/misc/CDS.isSharingEnabled0()Z", nothing},
    {"jdk/internal/misc/UnsafeConstants.pageSize", bind<widened<getpagesize>>},
    {"jdk/internal/misc/VM.getNanoTimeAdjustment(J)J", bind<nanosSince>},
    {"jdk/internal/misc/VM.getRuntimeArguments()[Ljava/lang/String;", bind<noArguments>},
    {"jdk/internal/misc/VM.getegid()J", bind<widened<getegid>>},
    {"jdk/internal/misc/VM.geteuid()J", bind<widened<geteuid>>},
    {"jdk/internal/misc/VM.getgid()J", bind<widened<getgid>>},
    {"jdk/internal/misc/VM.getuid()J", bind<widened<getuid>>},
    {"jdk/internal/misc/VM.initialize()V", nothing},
    {"jdk/internal/util/SystemProps.initialProperties", bind<initialProperties>},
    {"sun/nio/ch/FileDispatcherImpl.init()V", nothing},
    {"sun/nio/ch/NativeThread.init()V", nothing},
    {"sun/nio/fs/LinuxNativeDispatcher.init()V", nothing},
};

}  // namespace

std::span<const Binding> runtimeNatives() { return kRuntimeNatives; }

}  // namespace freezevm::vm::natives::jdk
