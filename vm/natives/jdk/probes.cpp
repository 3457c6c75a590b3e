// The JDK's classes for the features that we lack ask the system about them as they are
// initialised. These answer that there is nothing, so that a program is refused only when it uses a
// feature (see vm/natives/refusals.cpp), and not by an Error from an initialiser.
#include "vm/natives/jdk/objects.h"

namespace freezevm::vm::natives::jdk {
namespace {

// It needs no network, and RuntimeMXBean.getName shows it.
std::string localHostName() { return "localhost"; }

constexpr Binding kProbeNatives[] = {
    {"java/io/Console.encoding()Ljava/lang/String;", nothing},
    {"java/io/Console.istty()Z", nothing},
    {"java/io/Console.ttyStatus()I", nothing},
    {"java/lang/ProcessHandleImpl.isAlive0(J)J", nothing},
    {"java/lang/ProcessImpl.init()V", nothing},
    {"java/net/DatagramPacket.init()V", nothing},
    {"java/net/Inet4Address.init()V", nothing},
    {"java/net/Inet4AddressImpl.getLocalHostName()Ljava/lang/String;", bind<localHostName>},
    {"java/net/Inet6Address.init()V", nothing},
    {"java/net/InetAddress.init()V", nothing},
    {"java/net/InetAddress.isIPv4Available()Z", bind<always<1>>},
    {"java/net/InetAddress.isIPv6Supported()Z", nothing},
    {"java/net/InetAddressImplFactory.isIPv6Supported()Z", nothing},
    {"java/net/NetworkInterface.init()V", nothing},
    {"jdk/internal/platform/CgroupMetrics.isUseContainerSupport()Z", nothing},
    {"jdk/internal/vm/ContinuationSupport.isSupported0()Z", nothing},
    {"jdk/internal/vm/ForeignLinkerSupport.isSupported0()Z", nothing},
    {"jdk/net/LinuxSocketOptions.incomingNapiIdSupported0()Z", nothing},
    {"jdk/net/LinuxSocketOptions.keepAliveOptionsSupported0()Z", nothing},
    {"jdk/net/LinuxSocketOptions.quickAckSupported0()Z", nothing},
    {"sun/net/spi/DefaultProxySelector.init()Z", nothing},
    {"sun/nio/ch/EPoll.dataOffset()I", nothing},
    {"sun/nio/ch/EPoll.eventSize()I", nothing},
    {"sun/nio/ch/EPoll.eventsOffset()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.AFINET()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.AFINET6()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.offsetFamily()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.offsetSin4Addr()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.offsetSin4Port()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.offsetSin6Addr()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.offsetSin6FlowInfo()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.offsetSin6Port()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.offsetSin6ScopeId()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.sizeofFamily()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.sizeofSockAddr4()I", nothing},
    {"sun/nio/ch/NativeSocketAddress.sizeofSockAddr6()I", nothing},
    {"sun/nio/ch/Net.canIPv6SocketJoinIPv4Group0()Z", nothing},
    {"sun/nio/ch/Net.canJoin6WithIPv4Group0()Z", nothing},
    {"sun/nio/ch/Net.canUseIPv6OptionsWithIPv4LocalAddress0()Z", nothing},
    {"sun/nio/ch/Net.isExclusiveBindAvailable()I", nothing},
    {"sun/nio/ch/Net.isIPv6Available0()Z", nothing},
    {"sun/nio/ch/Net.isReusePortAvailable0()Z", nothing},
    {"sun/nio/ch/Net.pollconnValue()S", nothing},
    {"sun/nio/ch/Net.pollerrValue()S", nothing},
    {"sun/nio/ch/Net.pollhupValue()S", nothing},
    {"sun/nio/ch/Net.pollinValue()S", nothing},
    {"sun/nio/ch/Net.pollnvalValue()S", nothing},
    {"sun/nio/ch/Net.polloutValue()S", nothing},
    {"sun/nio/ch/Net.shouldSetBothIPv4AndIPv6Options0()Z", nothing},
    {"sun/nio/ch/Net.shouldShutdownWriteBeforeClose0()Z", nothing},
    {"sun/nio/ch/UnixDomainSockets.init()Z", nothing},
};

}  // namespace

std::span<const Binding> probeNatives() { return kProbeNatives; }

}  // namespace freezevm::vm::natives::jdk
