// The natives of FileInputStream, FileOutputStream and RandomAccessFile. Each has a field `fd`.
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "vm/natives/jdk/objects.h"

namespace freezevm::vm::natives::jdk {
namespace {

Object& descriptorOf(Object& stream) { return *fieldOf<Object*>(stream, "fd"); }

// Gives what the system call gives, which is negative if it fails.
template <typename Call>
Result onStream(Thread& thread, Object& stream, Call systemCall) {
  const int file = numberOf(descriptorOf(stream));
  if (file < 0) return throwNew(thread, "java/io/IOException", "Stream Closed");
  const int64_t result = TEMP_FAILURE_RETRY(systemCall(file));
  return result < 0 ? throwIo(thread) : returning(result);
}

// Opening and closing.

Result openStream(Thread& thread, Object& stream, Object& name, int flags) {
  const std::string path = toUtf8(&name);
  const int file = TEMP_FAILURE_RETRY(open(path.c_str(), flags | O_CLOEXEC, 0666));
  int cause = errno;
  if (file >= 0) {
    struct stat status{};
    if (fstat(file, &status) != 0 || !S_ISDIR(status.st_mode)) {
      numberOf(descriptorOf(stream)) = file;
      fieldOf<bool>(descriptorOf(stream), "append") = flags & O_APPEND;
      return {};
    }
    close(file);
    cause = EISDIR;
  }
  return throwNew(thread, "java/io/FileNotFoundException",
                  fmt::format("{} ({})", path, std::strerror(cause)));
}

Result openInput(Thread& thread, Object& stream, Object& name) {
  return openStream(thread, stream, name, O_RDONLY);
}

Result openOutput(Thread& thread, Object& stream, Object& name, bool append) {
  return openStream(thread, stream, name, O_WRONLY | O_CREAT | (append ? O_APPEND : O_TRUNC));
}

Result openRandomAccess(Thread& thread, Object& stream, Object& name, int32_t mode) {
  constexpr int32_t kReadOnly = 1;
  constexpr int32_t kSync = 4;
  constexpr int32_t kSyncData = 8;
  const int flags =
      O_RDWR | O_CREAT | (mode & kSync ? O_SYNC : 0) | (mode & kSyncData ? O_DSYNC : 0);
  return openStream(thread, stream, name, mode & kReadOnly ? O_RDONLY : flags);
}

// The standard descriptors stay open, since freezevm itself writes to them.
Result closeNumber(Thread& thread, int32_t file) {
  const bool failed = file > STDERR_FILENO && close(file) != 0 && errno != EINTR;
  return failed ? throwIo(thread) : Result{};
}

Result closeDescriptor(Thread& thread, Object& descriptor) {
  return closeNumber(thread, std::exchange(numberOf(descriptor), -1));
}

Result syncDescriptor(Thread& thread, Object& descriptor) {
  if (fsync(numberOf(descriptor)) == 0) return {};
  return throwNew(thread, "java/io/SyncFailedException", "sync failed");
}

int64_t noHandle() { return -1; }
bool appends(int32_t file) { return std::max(fcntl(file, F_GETFL), 0) & O_APPEND; }

// Reading and writing. An array stays alive, since it is among the arguments.

Result readRange(Thread& thread, Object& stream, Array& bytes, int32_t offset, int32_t count) {
  if (Object* outside = checkRange(thread, bytes, offset, count)) return throwing(outside);
  if (count == 0) return {};
  const Result got = onStream(
      thread, stream, [&](int file) { return read(file, bytes.elements<char>() + offset, count); });
  return got.exception || got.value != 0 ? got : returning(-1);
}

Result readOne(Thread& thread, Object& stream) {
  uint8_t byte = 0;
  const Result got = onStream(thread, stream, [&](int file) { return read(file, &byte, 1); });
  return got.exception ? got : returning(got.value == 0 ? -1 : byte);
}

Result writeAll(Thread& thread, Object& stream, std::string_view rest) {
  const int standard = numberOf(descriptorOf(stream));
  if (standard == STDOUT_FILENO || standard == STDERR_FILENO) {
    thread.vm.write(standard, rest);
    return {};
  }
  while (!rest.empty()) {
    const Result written =
        onStream(thread, stream, [&](int file) { return write(file, rest.data(), rest.size()); });
    if (written.exception) return written;
    rest.remove_prefix(written.value);
  }
  return {};
}

Result writeRange(Thread& thread, Object& stream, Array& bytes, int32_t offset, int32_t count) {
  if (Object* outside = checkRange(thread, bytes, offset, count)) return throwing(outside);
  return writeAll(thread, stream, {bytes.elements<char>() + offset, static_cast<size_t>(count)});
}

Result writeOne(Thread& thread, Object& stream, char byte) {
  return writeAll(thread, stream, {&byte, 1});
}

// Positions and sizes.

Result positionOf(Thread& thread, Object& stream) {
  return onStream(thread, stream, [](int file) { return lseek(file, 0, SEEK_CUR); });
}

Result seekTo(Thread& thread, Object& stream, int64_t position) {
  return onStream(thread, stream, [&](int file) { return lseek(file, position, SEEK_SET); });
}

Result skipOver(Thread& thread, Object& stream, int64_t count) {
  const Result moved =
      onStream(thread, stream, [&](int file) { return lseek(file, count, SEEK_CUR); });
  return moved.exception ? moved : returning(count);
}

Result lengthOfStream(Thread& thread, Object& stream) {
  return onStream(thread, stream, [](int file) -> int64_t {
    struct stat status{};
    return fstat(file, &status) == 0 ? status.st_size : -1;
  });
}

Result setLength(Thread& thread, Object& stream, int64_t length) {
  return onStream(thread, stream, [&](int file) -> int64_t {
    if (ftruncate(file, length) != 0) return -1;
    return lseek(file, std::min<int64_t>(lseek(file, 0, SEEK_CUR), length), SEEK_SET);
  });
}

int64_t bytesLeftIn(int file) {
  struct stat status{};
  if (fstat(file, &status) != 0) return -1;
  if (S_ISREG(status.st_mode)) {
    return std::clamp<int64_t>(status.st_size - lseek(file, 0, SEEK_CUR), 0, INT32_MAX);
  }
  int count = 0;
  return ioctl(file, FIONREAD, &count) == 0 ? count : 0;
}

Result bytesAvailable(Thread& thread, Object& stream) {
  return onStream(thread, stream, bytesLeftIn);
}

Result bytesAvailableAt(Thread& thread, Object& descriptor) {
  const int64_t count = bytesLeftIn(numberOf(descriptor));
  return count < 0 ? throwIo(thread) : returning(count);
}

bool isRegularFile(Object*, Object& descriptor) {
  struct stat status{};
  return fstat(numberOf(descriptor), &status) == 0 && S_ISREG(status.st_mode);
}

constexpr Binding kStreamNatives[] = {
    {"java/io/FileCleanable.cleanupClose0(IJ)V", bind<closeNumber>},
    {"java/io/FileDescriptor.close0()V", bind<closeDescriptor>},
    {"java/io/FileDescriptor.getAppend(I)Z", bind<appends>},
    {"java/io/FileDescriptor.getHandle(I)J", bind<noHandle>},
    {"java/io/FileDescriptor.sync()V", bind<syncDescriptor>},
    {"java/io/FileDescriptor.sync0()V", bind<syncDescriptor>},
    {"java/io/FileInputStream.available0()I", bind<bytesAvailable>},
    {"java/io/FileInputStream.isRegularFile0(Ljava/io/FileDescriptor;)Z", bind<isRegularFile>},
    {"java/io/FileInputStream.length0()J", bind<lengthOfStream>},
    {"sun/nio/ch/UnixFileDispatcherImpl.available0(Ljava/io/FileDescriptor;)I",
     bind<bytesAvailableAt>},
    {"java/io/FileInputStream.open0(Ljava/lang/String;)V", bind<openInput>},
    {"java/io/FileInputStream.position0()J", bind<positionOf>},
    {"java/io/FileInputStream.read0()I", bind<readOne>},
    {"java/io/FileInputStream.readBytes([BII)I", bind<readRange>},
    {"java/io/FileInputStream.skip0(J)J", bind<skipOver>},
    {"java/io/FileOutputStream.open0(Ljava/lang/String;Z)V", bind<openOutput>},
    {"java/io/FileOutputStream.write(IZ)V", bind<writeOne>},
    {"java/io/FileOutputStream.writeBytes([BIIZ)V", bind<writeRange>},
    {"java/io/RandomAccessFile.getFilePointer()J", bind<positionOf>},
    {"java/io/RandomAccessFile.length()J", bind<lengthOfStream>},
    {"java/io/RandomAccessFile.length0()J", bind<lengthOfStream>},
    {"java/io/RandomAccessFile.open0(Ljava/lang/String;I)V", bind<openRandomAccess>},
    {"java/io/RandomAccessFile.read0()I", bind<readOne>},
    {"java/io/RandomAccessFile.readBytes([BII)I", bind<readRange>},
    {"java/io/RandomAccessFile.readBytes0([BII)I", bind<readRange>},
    {"java/io/RandomAccessFile.seek0(J)V", bind<seekTo>},
    {"java/io/RandomAccessFile.setLength(J)V", bind<setLength>},
    {"java/io/RandomAccessFile.setLength0(J)V", bind<setLength>},
    {"java/io/RandomAccessFile.write0(I)V", bind<writeOne>},
    {"java/io/RandomAccessFile.writeBytes([BII)V", bind<writeRange>},
    {"java/io/RandomAccessFile.writeBytes0([BII)V", bind<writeRange>},
    {"sun/nio/ch/FileDispatcherImpl.close0(Ljava/io/FileDescriptor;)V", bind<closeDescriptor>},
    {"sun/nio/ch/UnixDispatcher.close0(Ljava/io/FileDescriptor;)V", bind<closeDescriptor>},
    {"sun/nio/ch/FileDispatcherImpl.closeIntFD(I)V", bind<closeNumber>},
    {"sun/nio/ch/UnixFileDispatcherImpl.closeIntFD(I)V", bind<closeNumber>},
};

}  // namespace

std::span<const Binding> streamNatives() { return kStreamNatives; }

}  // namespace freezevm::vm::natives::jdk
