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

#include "vm/natives/jdk/objects.h"

namespace freezevm::vm::natives::jdk {
namespace {

// What sun.nio.ch.IOStatus calls these.
constexpr int64_t kEndOfFile = -1;
constexpr int64_t kInterrupted = -3;
constexpr int64_t kUnsupported = -4;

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
  struct stat status {};
  return statusOrIo(thread, fstat(numberOf(file), &status) == 0 ? status.st_size : -1);
}

// Locks.

int setLock(Object& file, int command, int16_t kind, int64_t start, int64_t size) {
  struct flock range {};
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

Result identifyFile(Thread& thread, Object& key, Object& file) {
  struct stat status {};
  if (fstat(numberOf(file), &status) != 0) return throwIo(thread);
  fieldOf<uint64_t>(key, "st_dev") = status.st_dev;
  fieldOf<uint64_t>(key, "st_ino") = status.st_ino;
  return {};
}

// Mappings.

Result mapFile(Thread& thread, Object& channel, int32_t mode, int64_t position, int64_t size) {
  constexpr int32_t kReadOnly = 0;
  constexpr int32_t kPrivate = 2;
  void* mapped = mmap(nullptr, size, mode == kReadOnly ? PROT_READ : PROT_READ | PROT_WRITE,
                      mode == kPrivate ? MAP_PRIVATE : MAP_SHARED,
                      numberOf(*fieldOf<Object*>(channel, "fd")), position);
  return mapped == MAP_FAILED ? throwIo(thread) : returning(mapped);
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

template <int64_t kValue>
int64_t always() {
  return kValue;
}

int64_t bytesPerPage() { return getpagesize(); }
int32_t numberOfDescriptor(Object& file) { return numberOf(file); }
void setNumberOfDescriptor(Object& file, int32_t number) { numberOf(file) = number; }

constexpr Binding kChannelNatives[] = {
    {"java/nio/MappedMemoryUtils.force0", bind<forceMapping>},
    {"java/nio/MappedMemoryUtils.isLoaded0", bind<isResident>},
    {"java/nio/MappedMemoryUtils.load0", bind<advise<MADV_WILLNEED>>},
    {"java/nio/MappedMemoryUtils.unload0", bind<advise<MADV_DONTNEED>>},
    {"sun/nio/ch/FileChannelImpl.initIDs", bind<bytesPerPage>},
    {"sun/nio/ch/FileChannelImpl.map0", bind<mapFile>},
    {"sun/nio/ch/FileChannelImpl.maxDirectTransferSize0", bind<always<INT32_MAX>>},
    {"sun/nio/ch/FileChannelImpl.transferTo0", bind<always<kUnsupported>>},  // Java then copies.
    {"sun/nio/ch/FileChannelImpl.unmap0", bind<unmapFile>},
    {"sun/nio/ch/FileDispatcherImpl.canTransferToFromOverlappedMap0", bind<always<1>>},
    {"sun/nio/ch/FileDispatcherImpl.force0", bind<forceChannel>},
    {"sun/nio/ch/FileDispatcherImpl.lock0", bind<lockRange>},
    {"sun/nio/ch/FileDispatcherImpl.pread0", bind<readAt>},
    {"sun/nio/ch/FileDispatcherImpl.pwrite0", bind<writeAt>},
    {"sun/nio/ch/FileDispatcherImpl.read0", bind<readHere>},
    {"sun/nio/ch/FileDispatcherImpl.readv0", bind<readScattered>},
    {"sun/nio/ch/FileDispatcherImpl.release0", bind<unlockRange>},
    {"sun/nio/ch/FileDispatcherImpl.seek0", bind<seekChannel>},
    {"sun/nio/ch/FileDispatcherImpl.size0", bind<sizeOfChannel>},
    {"sun/nio/ch/FileDispatcherImpl.truncate0", bind<truncateChannel>},
    {"sun/nio/ch/FileDispatcherImpl.write0", bind<writeHere>},
    {"sun/nio/ch/FileDispatcherImpl.writev0", bind<writeGathered>},
    {"sun/nio/ch/FileKey.init", bind<identifyFile>},
    {"sun/nio/ch/IOUtil.fdVal", bind<numberOfDescriptor>},
    {"sun/nio/ch/IOUtil.iovMax", bind<always<IOV_MAX>>},
    {"sun/nio/ch/IOUtil.setfdVal", bind<setNumberOfDescriptor>},
    // It stands for a thread that needs no signal: a call on a file does not block for long.
    {"sun/nio/ch/NativeThread.current", bind<always<-1>>},
    {"sun/nio/ch/NativeThread.signal", bind<always<0>>},
};

}  // namespace

std::span<const Binding> channelNatives() { return kChannelNatives; }

}  // namespace freezevm::vm::natives::jdk
