// The natives of FileChannel and of mapped buffers. A long is an address outside the heap.
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <vector>

#include "vm/execution/mapped_faults.h"
#include "vm/natives/jdk/objects.h"

namespace freezevm::vm::natives::jdk {
namespace {

// What sun.nio.ch.IOStatus calls these.
constexpr int64_t kEndOfFile = -1;
constexpr int64_t kInterrupted = -3;
constexpr int64_t kUnsupported = -4;  // Of a transfer. Java then copies.

// No thread needs a signal, since a call on a file does not block for long.
constexpr int64_t kAnyThread = 1;

void* bufferAt(int64_t address) { return reinterpret_cast<void*>(address); }

Result statusOrIo(Thread& thread, int64_t result) {
  if (result >= 0) return returning(result);
  return errno == EINTR ? returning(kInterrupted) : throwIo(thread);
}

Result countRead(Thread& thread, int64_t count) {
  return count == 0 ? returning(kEndOfFile) : statusOrIo(thread, count);
}

Result readHere(Thread& thread, Object& file, int64_t address, int32_t count) {
  return countRead(thread, read(numberOf(file), bufferAt(address), count));
}

Result readAt(Thread& thread, Object& file, int64_t address, int32_t count, int64_t position) {
  return countRead(thread, pread(numberOf(file), bufferAt(address), count, position));
}

Result readScattered(Thread& thread, Object& file, int64_t pieces, int32_t count) {
  return countRead(thread, readv(numberOf(file), static_cast<iovec*>(bufferAt(pieces)), count));
}

Result writeHere(Thread& thread, Object& file, int64_t address, int32_t count) {
  return statusOrIo(thread, write(numberOf(file), bufferAt(address), count));
}

Result writeAt(Thread& thread, Object& file, int64_t address, int32_t count, int64_t position) {
  return statusOrIo(thread, pwrite(numberOf(file), bufferAt(address), count, position));
}

Result writeGathered(Thread& thread, Object& file, int64_t pieces, int32_t count) {
  return statusOrIo(thread, writev(numberOf(file), static_cast<iovec*>(bufferAt(pieces)), count));
}

// A negative position only asks for the present one.
Result seekChannel(Thread& thread, Object& file, int64_t position) {
  return statusOrIo(thread, position < 0 ? lseek(numberOf(file), 0, SEEK_CUR)
                                         : lseek(numberOf(file), position, SEEK_SET));
}

Result forceChannel(Thread& thread, Object& file) {
  return statusOrIo(thread, fsync(numberOf(file)));
}

Result truncateChannel(Thread& thread, Object& file, int64_t size) {
  return statusOrIo(thread, ftruncate(numberOf(file), size));
}

Result sizeOfChannel(Thread& thread, Object& file) {
  struct stat status{};
  return statusOrIo(thread, fstat(numberOf(file), &status) == 0 ? status.st_size : -1);
}

// Locks.

int setLock(Object& file, int command, int16_t kind, int64_t start, int64_t size) {
  struct flock range{};
  range.l_type = kind;
  range.l_whence = SEEK_SET;
  range.l_start = start;
  range.l_len = size == INT64_MAX ? 0 : size;
  return TEMP_FAILURE_RETRY(fcntl(numberOf(file), command, &range));
}

// 0 if it is taken, or -1 if another process has it.
Result lockRange(Thread& thread, Object& file, bool waits, int64_t start, int64_t size,
                 bool shared) {
  if (setLock(file, waits ? F_SETLKW : F_SETLK, shared ? F_RDLCK : F_WRLCK, start, size) == 0)
    return {};
  return errno == EAGAIN || errno == EACCES ? returning(-1) : throwIo(thread);
}

Result unlockRange(Thread& thread, Object& file, int64_t start, int64_t size) {
  return statusOrIo(thread, setLock(file, F_SETLK, F_UNLCK, start, size));
}

// What a file is.

Result identify(Thread& thread, Object& file, uint64_t& device, uint64_t& node) {
  struct stat status{};
  if (fstat(numberOf(file), &status) != 0) return throwIo(thread);
  device = status.st_dev;
  node = status.st_ino;
  return {};
}

Result identifyInKey(Thread& thread, Object& key, Object& file) {
  return identify(thread, file, fieldOf<uint64_t>(key, "st_dev"), fieldOf<uint64_t>(key, "st_ino"));
}

Result identifyInArray(Thread& thread, Object& file, Array& pair) {
  return identify(thread, file, pair.elements<uint64_t>()[0], pair.elements<uint64_t>()[1]);
}

Result isSpecialFile(Thread& thread, Object& file) {
  struct stat status{};
  if (fstat(numberOf(file), &status) != 0) return throwIo(thread);
  return returning(!S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

// Mappings.

Result mapFile(Thread& thread, Object& file, int32_t mode, int64_t position, int64_t size) {
  constexpr int32_t kReadOnly = 0;
  constexpr int32_t kPrivate = 2;
  catchMappedFaults();
  void* mapped = mmap(nullptr, size, mode == kReadOnly ? PROT_READ : PROT_READ | PROT_WRITE,
                      mode == kPrivate ? MAP_PRIVATE : MAP_SHARED, numberOf(file), position);
  return mapped == MAP_FAILED ? throwIo(thread) : returning(mapped);
}

Result mapChannel(Thread& thread, Object& channel, int32_t mode, int64_t position, int64_t size) {
  return mapFile(thread, *fieldOf<Object*>(channel, "fd"), mode, position, size);
}

int32_t unmapFile(int64_t address, int64_t size) { return munmap(bufferAt(address), size); }

Result forceMapping(Thread& thread, Object*, int64_t address, int64_t size) {
  return statusOrIo(thread, msync(bufferAt(address), size, MS_SYNC));
}

template <int kAdvice>
void advise(int64_t address, int64_t size) {
  madvise(bufferAt(address), size, kAdvice);
}

bool isResident(int64_t address, int64_t size, int64_t pageCount) {
  std::vector<unsigned char> pages(pageCount + 1);
  return mincore(bufferAt(address), size, pages.data()) == 0 &&
         std::all_of(pages.begin(), pages.end() - 1, [](unsigned char page) { return page & 1; });
}

int64_t bytesPerPage() { return getpagesize(); }
int32_t numberOfDescriptor(Object& file) { return numberOf(file); }
void setNumberOfDescriptor(Object& file, int32_t number) { numberOf(file) = number; }

constexpr Binding kChannelNatives[] = {
    {"java/nio/MappedMemoryUtils.force0(Ljava/io/FileDescriptor;JJ)V", bind<forceMapping>},
    {"java/nio/MappedMemoryUtils.isLoaded0(JJJ)Z", bind<isResident>},
    {"java/nio/MappedMemoryUtils.load0(JJ)V", bind<advise<MADV_WILLNEED>>},
    {"java/nio/MappedMemoryUtils.unload0(JJ)V", bind<advise<MADV_DONTNEED>>},
    {"sun/nio/ch/FileChannelImpl.initIDs()J", bind<bytesPerPage>},
    {"sun/nio/ch/FileChannelImpl.map0(IJJZ)J", bind<mapChannel>},
    {"sun/nio/ch/UnixFileDispatcherImpl.map0(Ljava/io/FileDescriptor;IJJZ)J", bind<mapFile>},
    {"sun/nio/ch/UnixFileDispatcherImpl.allocationGranularity0()J", bind<bytesPerPage>},
    {"sun/nio/ch/UnixFileDispatcherImpl.isOther0(Ljava/io/FileDescriptor;)Z", bind<isSpecialFile>},
    {"sun/nio/ch/FileDispatcherImpl.transferFrom0(Ljava/io/FileDescriptor;Ljava/io/"
     "FileDescriptor;JJZ)J",
     bind<always<kUnsupported>>},
    {"sun/nio/ch/IOUtil.writevMax()J", bind<always<INT32_MAX>>},
    {"sun/nio/ch/NativeThread.supportPendingSignals0()Z", nothing},
    {"sun/nio/ch/FileChannelImpl.maxDirectTransferSize0()I", bind<always<INT32_MAX>>},
    {"sun/nio/ch/FileChannelImpl.transferTo0(Ljava/io/FileDescriptor;JJLjava/io/FileDescriptor;)J",
     bind<always<kUnsupported>>},
    {"sun/nio/ch/FileDispatcherImpl.transferTo0(Ljava/io/FileDescriptor;JJLjava/io/"
     "FileDescriptor;Z)J",
     bind<always<kUnsupported>>},
    {"sun/nio/ch/FileChannelImpl.unmap0(JJ)I", bind<unmapFile>},
    {"sun/nio/ch/UnixFileDispatcherImpl.unmap0(JJ)I", bind<unmapFile>},
    {"sun/nio/ch/FileDispatcherImpl.canTransferToFromOverlappedMap0()Z", bind<always<1>>},
    {"sun/nio/ch/FileDispatcherImpl.force0(Ljava/io/FileDescriptor;Z)I", bind<forceChannel>},
    {"sun/nio/ch/UnixFileDispatcherImpl.force0(Ljava/io/FileDescriptor;Z)I", bind<forceChannel>},
    {"sun/nio/ch/FileDispatcherImpl.lock0(Ljava/io/FileDescriptor;ZJJZ)I", bind<lockRange>},
    {"sun/nio/ch/UnixFileDispatcherImpl.lock0(Ljava/io/FileDescriptor;ZJJZ)I", bind<lockRange>},
    {"sun/nio/ch/FileDispatcherImpl.pread0(Ljava/io/FileDescriptor;JIJ)I", bind<readAt>},
    {"sun/nio/ch/UnixFileDispatcherImpl.pread0(Ljava/io/FileDescriptor;JIJ)I", bind<readAt>},
    {"sun/nio/ch/FileDispatcherImpl.pwrite0(Ljava/io/FileDescriptor;JIJ)I", bind<writeAt>},
    {"sun/nio/ch/UnixFileDispatcherImpl.pwrite0(Ljava/io/FileDescriptor;JIJ)I", bind<writeAt>},
    {"sun/nio/ch/FileDispatcherImpl.read0(Ljava/io/FileDescriptor;JI)I", bind<readHere>},
    {"sun/nio/ch/UnixFileDispatcherImpl.read0(Ljava/io/FileDescriptor;JI)I", bind<readHere>},
    {"sun/nio/ch/FileDispatcherImpl.readv0(Ljava/io/FileDescriptor;JI)J", bind<readScattered>},
    {"sun/nio/ch/UnixFileDispatcherImpl.readv0(Ljava/io/FileDescriptor;JI)J", bind<readScattered>},
    {"sun/nio/ch/FileDispatcherImpl.release0(Ljava/io/FileDescriptor;JJ)V", bind<unlockRange>},
    {"sun/nio/ch/UnixFileDispatcherImpl.release0(Ljava/io/FileDescriptor;JJ)V", bind<unlockRange>},
    {"sun/nio/ch/FileDispatcherImpl.seek0(Ljava/io/FileDescriptor;J)J", bind<seekChannel>},
    {"sun/nio/ch/UnixFileDispatcherImpl.seek0(Ljava/io/FileDescriptor;J)J", bind<seekChannel>},
    {"sun/nio/ch/FileDispatcherImpl.size0(Ljava/io/FileDescriptor;)J", bind<sizeOfChannel>},
    {"sun/nio/ch/UnixFileDispatcherImpl.size0(Ljava/io/FileDescriptor;)J", bind<sizeOfChannel>},
    {"sun/nio/ch/FileDispatcherImpl.truncate0(Ljava/io/FileDescriptor;J)I", bind<truncateChannel>},
    {"sun/nio/ch/UnixFileDispatcherImpl.truncate0(Ljava/io/FileDescriptor;J)I",
     bind<truncateChannel>},
    {"sun/nio/ch/FileDispatcherImpl.write0(Ljava/io/FileDescriptor;JI)I", bind<writeHere>},
    {"sun/nio/ch/UnixFileDispatcherImpl.write0(Ljava/io/FileDescriptor;JI)I", bind<writeHere>},
    {"sun/nio/ch/FileDispatcherImpl.writev0(Ljava/io/FileDescriptor;JI)J", bind<writeGathered>},
    {"sun/nio/ch/UnixFileDispatcherImpl.writev0(Ljava/io/FileDescriptor;JI)J", bind<writeGathered>},
    {"sun/nio/ch/FileKey.init(Ljava/io/FileDescriptor;)V", bind<identifyInKey>},
    {"sun/nio/ch/FileKey.init(Ljava/io/FileDescriptor;[J)V", bind<identifyInArray>},
    {"sun/nio/ch/IOUtil.fdVal(Ljava/io/FileDescriptor;)I", bind<numberOfDescriptor>},
    {"sun/nio/ch/IOUtil.iovMax()I", bind<always<IOV_MAX>>},
    {"sun/nio/ch/IOUtil.setfdVal(Ljava/io/FileDescriptor;I)V", bind<setNumberOfDescriptor>},
    {"sun/nio/ch/NativeThread.current()J", bind<always<kAnyThread>>},
    {"sun/nio/ch/NativeThread.current0()J", bind<always<kAnyThread>>},
    {"sun/nio/ch/NativeThread.signal(J)V", nothing},
    {"sun/nio/ch/NativeThread.signal0(J)V", nothing},
};

}  // namespace

std::span<const Binding> channelNatives() { return kChannelNatives; }

}  // namespace freezevm::vm::natives::jdk
