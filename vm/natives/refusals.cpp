// The natives of the JDK that freezevm leaves out. Each throws what the callers of its feature are
// prepared for, so that a program which only probes for the feature goes on.
#include <algorithm>

#include "vm/library.h"

namespace freezevm::vm {
namespace {

constexpr std::string_view kIo = "java/io/IOException";
constexpr std::string_view kSocket = "java/net/SocketException";
constexpr std::string_view kUnknownHost = "java/net/UnknownHostException";

// The JDK's code that would call these has been replaced, or serves only HotSpot.
constexpr std::string_view kInternal = "such native method";

// The first that fits counts. A prefix ends at a package only where none of its natives is bound,
// so that a new one beside those that we bind is noticed.
constexpr Refusal kRefusals[] = {
    {"java/net/Inet4AddressImpl.", "network", kUnknownHost},
    {"java/net/Inet6AddressImpl.", "network", kUnknownHost},
    {"java/net/", "sockets", kSocket},
    {"jdk/net/", "sockets", kSocket},
    {"sun/net/", "sockets", kSocket},
    {"sun/nio/ch/Datagram", "sockets", kSocket},
    {"sun/nio/ch/InheritedChannel.", "sockets", kSocket},
    {"sun/nio/ch/Net.", "sockets", kSocket},
    {"sun/nio/ch/SocketDispatcher.", "sockets", kSocket},
    {"sun/nio/ch/UnixAsynchronousSocketChannelImpl.", "sockets", kSocket},
    {"sun/nio/ch/UnixDomainSockets.", "sockets", kSocket},
    {"sun/nio/ch/UnixDispatcher.preClose0", "sockets", kSocket},
    {"sun/nio/ch/FileDispatcherImpl.preClose0", "sockets", kSocket},
    {"sun/nio/ch/FileDispatcherImpl.dup0", "sockets", kSocket},
    {"sun/nio/ch/sctp/", "sockets"},
    {"sun/nio/ch/EPoll.", "selectors", kIo},
    {"sun/nio/ch/EventFD.", "selectors", kIo},
    {"sun/nio/ch/PollSelectorImpl.", "selectors", kIo},
    {"sun/nio/ch/IOUtil.configureBlocking", "selectors", kIo},
    {"sun/nio/ch/IOUtil.drain", "selectors", kIo},
    {"sun/nio/ch/IOUtil.fdLimit", "selectors", kIo},
    {"sun/nio/ch/IOUtil.makePipe", "pipes", kIo},
    {"sun/nio/ch/IOUtil.write1", "selectors", kIo},
    {"sun/nio/ch/FileDispatcherImpl.setDirect0", "direct I/O", kIo},
    {"sun/nio/ch/UnixFileDispatcherImpl.setDirect0", "direct I/O", kIo},
    {"sun/nio/fs/LinuxWatchService.", "watch service", kIo},
    {"java/io/Console.echo", "console", kIo},
    {"jdk/internal/io/JdkConsoleImpl.echo", "console", kIo},
    {"jdk/internal/org/jline/", "console", kIo},
    {"java/lang/ProcessImpl.forkAndExec", "child processes", kIo},
    {"java/lang/ProcessHandleImpl", "view of other processes"},
    {"jdk/internal/misc/Signal.", "signal handlers", "java/lang/IllegalArgumentException"},
    {"java/lang/SecurityManager.", "security manager"},
    {"jdk/internal/misc/ScopedMemoryAccess.closeScope0", "shared arenas"},
    {"jdk/internal/misc/Unsafe.writeback", "persistent memory"},
    {"jdk/internal/foreign/", "foreign calls"},
    {"jdk/internal/invoke/NativeEntryPoint.", "foreign calls"},
    {"jdk/internal/loader/NativeLibrar", "JNI", kUnsatisfiedLinkError},
    {"jdk/internal/loader/RawNativeLibraries.", "JNI", kUnsatisfiedLinkError},
    {"java/lang/VirtualThread.", "continuations"},
    {"java/lang/Thread.setCurrentThread", "continuations"},
    {"jdk/internal/vm/Continuation.", "continuations"},
    {"jdk/internal/vm/vector/", "vector API"},
    {"com/sun/java/", "GUIs"},
    {"com/sun/imageio/", "GUIs"},
    {"com/sun/media/", "sound"},
    {"java/awt/", "GUIs"},
    {"sun/awt/", "GUIs"},
    {"sun/font/", "GUIs"},
    {"sun/java2d/", "GUIs"},
    {"sun/print/", "printing"},
    {"sun/instrument/", "agents"},
    {"sun/tools/attach/", "agents"},
    {"sun/jvm/hotspot/", "agents"},
    {"jdk/internal/agent/", "agents"},
    {"jdk/internal/vm/VMSupport.", "agents"},
    {"jdk/jfr/", "flight recorder"},
    {"jdk/vm/ci/", "compiler interface"},
    {"com/sun/security/auth/", "native security providers"},
    {"sun/security/", "native security providers"},
    {"java/util/prefs/", "stored preferences"},
    {"sun/rmi/", "sockets"},
    {"com/sun/management/", "such measurement"},
    {"sun/management/", "such measurement"},
    {"jdk/internal/perf/Perf.", "such measurement"},
    {"jdk/internal/platform/CgroupMetrics.", "such measurement"},
    {"jdk/internal/vm/ThreadSnapshot.", "such measurement"},
    {"java/lang/StackFrameInfo.", kInternal},
    {"java/lang/StackStreamFactory", kInternal},
    {"java/lang/StackTraceElement.initStackTraceElement", kInternal},
    {"java/lang/Object.wait0", kInternal},
    {"java/lang/Thread.getNextThreadIdOffset", kInternal},
    {"java/lang/invoke/LambdaProxyClassArchive.", kInternal},
    {"java/lang/invoke/MethodHandleNatives.clearCallSiteContext", kInternal},
    {"java/lang/invoke/MethodHandleNatives.copyOutBootstrapArguments", kInternal},
    {"java/lang/invoke/MethodHandleNatives.getMember", kInternal},
    {"java/lang/invoke/MethodHandleNatives.getNamedCon", kInternal},
    {"java/lang/ref/Finalizer.", kInternal},
    {"java/lang/ref/Reference.get0", kInternal},
    {"java/lang/ref/Reference.getAndClearReferencePendingList", kInternal},
    {"java/lang/ref/Reference.hasReferencePendingList", kInternal},
    {"java/lang/ref/Reference.waitForReferencePendingList", kInternal},
    {"java/lang/reflect/Array.newArray", kInternal},
    {"jdk/internal/misc/CDS.dump", kInternal},
    {"jdk/internal/misc/CDS.logLambdaFormInvoker", kInternal},
    {"java/util/concurrent/TaskThread.", kInternal},  // Only the checker runs it.
    {"jdk/internal/misc/CDS.needsClassInitBarrier0", kInternal},
    {"jdk/internal/misc/Unsafe.getUncompressedObject", kInternal},
    {"jdk/internal/reflect/ConstantPool.", kInternal},
    {"jdk/internal/reflect/Direct", kInternal},
    {"jdk/internal/reflect/Native", kInternal},
    {"jdk/internal/util/SystemProps$Raw.", kInternal},
    {"sun/nio/ch/IOUtil.randomBytes", kInternal},
};

}  // namespace

const Refusal* findRefusal(std::string_view className, std::string_view name) {
  const std::string qualified = std::string(className).append(".").append(name);
  const auto* found = std::ranges::find_if(
      kRefusals, [&](const Refusal& each) { return qualified.starts_with(each.prefix); });
  return found == std::end(kRefusals) ? nullptr : found;
}

}  // namespace freezevm::vm
