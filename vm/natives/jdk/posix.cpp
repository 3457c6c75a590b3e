// The natives behind java.nio.file, which are thin wrappers of POSIX. A long is a C string's
// address.
#include <dirent.h>
#include <fcntl.h>
#include <grp.h>
#include <mntent.h>
#include <pwd.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <string>
#include <type_traits>
#include <utility>

#include "vm/natives/jdk/objects.h"

namespace freezevm::vm::natives::jdk {
namespace {

template <typename T = const char>
T* pointerAt(int64_t address) {
  return reinterpret_cast<T*>(address);
}

Result throwErrno(Thread& thread) {
  const Result made = Maker(thread).object("sun/nio/fs/UnixException", "(I)V", {toSlot(errno)});
  return made.exception ? made : throwing(made.as<Object*>());
}

// Calls a function of the C library with Java's arguments, where a pointer is a long.
template <typename T>
using AsJava = std::conditional_t<sizeof(T) == 8, int64_t, int32_t>;

template <typename T>
T fromJava(AsJava<T> value) {
  if constexpr (std::is_pointer_v<T>) {
    return reinterpret_cast<T>(value);
  } else {
    return static_cast<T>(value);
  }
}

template <auto kFunction, typename... Parameters>
Result checked(Thread& thread, AsJava<Parameters>... arguments) {
  for (;;) {
    const auto result = kFunction(fromJava<Parameters>(arguments)...);
    if constexpr (std::is_pointer_v<decltype(result)>) {
      if (result) return returning(result);
    } else {
      if (result >= 0) return returning<int64_t>(result);
    }
    if (errno != EINTR) return throwErrno(thread);
  }
}

template <auto kFunction, typename... Parameters>
constexpr Native kPosix = bind<checked<kFunction, Parameters...>>;

using Path = const char*;

// The JDK may be one for the other processor, where O_NOFOLLOW has the other of these two values.
int openIn(int folder, Path path, int flags, mode_t mode) {
  constexpr int kNoFollow = 0100000 | 0400000;
  if (flags & kNoFollow) flags = (flags & ~kNoFollow) | O_NOFOLLOW;
  return openat(folder, path, flags | O_CLOEXEC, mode);
}

int openPath(Path path, int flags, mode_t mode) { return openIn(AT_FDCWD, path, flags, mode); }

int copyContents(int to, int from) {
  char bytes[1 << 16];
  for (;;) {
    const ssize_t count = TEMP_FAILURE_RETRY(read(from, bytes, sizeof bytes));
    if (count <= 0) return static_cast<int>(count);
    for (ssize_t done = 0, step = 0; done < count; done += step) {
      step = TEMP_FAILURE_RETRY(write(to, bytes + done, count - done));
      if (step < 0) return -1;
    }
  }
}

int setAttribute(int file, Path name, const void* value, int size) {
  return fsetxattr(file, name, value, size, 0);
}

// Times.

timespec timeAt(int64_t nanos) {
  constexpr int64_t kSecond = 1'000'000'000;
  const int64_t within = (nanos % kSecond + kSecond) % kSecond;
  return {(nanos - within) / kSecond, within};
}

int setNanosIn(int folder, Path path, int64_t accessed, int64_t modified, int flags) {
  const timespec times[] = {timeAt(accessed), timeAt(modified)};
  return utimensat(folder, path, times, flags);
}

template <int kFlags>
int setMicros(Path path, int64_t accessed, int64_t modified) {
  return setNanosIn(AT_FDCWD, path, accessed * 1000, modified * 1000, kFlags);
}

template <int64_t kNanosPerUnit>
int setTimes(int file, int64_t accessed, int64_t modified) {
  const timespec times[] = {timeAt(accessed * kNanosPerUnit), timeAt(modified * kNanosPerUnit)};
  return futimens(file, times);
}

// Attributes.

// Gives 0, or the number of the error.
int32_t readStatus(int32_t folder, int64_t path, int32_t flags, Object& result) {
  struct stat status{};
  if (fstatat(folder, pointerAt(path), &status, flags) != 0) return errno;
  const auto setInt = [&](std::string_view name, uint32_t value) {
    fieldOf<uint32_t>(result, name) = value;
  };
  const auto setLong = [&](std::string_view name, uint64_t value) {
    fieldOf<uint64_t>(result, name) = value;
  };
  setInt("st_mode", status.st_mode);
  setInt("st_nlink", status.st_nlink);
  setInt("st_uid", status.st_uid);
  setInt("st_gid", status.st_gid);
  setLong("st_ino", status.st_ino);
  setLong("st_dev", status.st_dev);
  setLong("st_rdev", status.st_rdev);
  setLong("st_size", status.st_size);
  setLong("st_atime_sec", status.st_atim.tv_sec);
  setLong("st_atime_nsec", status.st_atim.tv_nsec);
  setLong("st_mtime_sec", status.st_mtim.tv_sec);
  setLong("st_mtime_nsec", status.st_mtim.tv_nsec);
  setLong("st_ctime_sec", status.st_ctim.tv_sec);
  setLong("st_ctime_nsec", status.st_ctim.tv_nsec);
  return 0;
}

Result statusIn(Thread& thread, int32_t folder, int64_t path, int32_t flags, Object& result) {
  return readStatus(folder, path, flags, result) == 0 ? Result{} : throwErrno(thread);
}

int32_t statusOrError(int64_t path, Object& result) {
  return readStatus(AT_FDCWD, path, 0, result);
}

int32_t accessOrError(int64_t path, int32_t mode) {
  return access(pointerAt(path), mode) == 0 ? 0 : errno;
}

template <int kFlags>
Result statusOfPath(Thread& thread, int64_t path, Object& result) {
  return statusIn(thread, AT_FDCWD, path, kFlags, result);
}

Result statusOfOpenFile(Thread& thread, int32_t file, Object& result) {
  return statusIn(thread, file, reinterpret_cast<int64_t>(""), AT_EMPTY_PATH, result);
}

int32_t modeOrZero(int64_t path) {
  struct stat status{};
  return stat(pointerAt(path), &status) == 0 ? static_cast<int32_t>(status.st_mode) : 0;
}

bool pathExists(int64_t path) { return access(pointerAt(path), F_OK) == 0; }

Result statusOfDisk(Thread& thread, int64_t path, Object& result) {
  struct statvfs disk{};
  if (statvfs(pointerAt(path), &disk) != 0) return throwErrno(thread);
  fieldOf<uint64_t>(result, "f_frsize") = disk.f_frsize;
  fieldOf<uint64_t>(result, "f_blocks") = disk.f_blocks;
  fieldOf<uint64_t>(result, "f_bfree") = disk.f_bfree;
  fieldOf<uint64_t>(result, "f_bavail") = disk.f_bavail;
  return {};
}

// Names.

Result textOrErrno(Thread& thread, const char* text) {
  return text ? newBytes(thread, text) : throwErrno(thread);
}

Result currentFolder(Thread& thread) {
  char path[PATH_MAX];
  return textOrErrno(thread, getcwd(path, sizeof path));
}

Result realPath(Thread& thread, int64_t path) {
  char resolved[PATH_MAX];
  return textOrErrno(thread, realpath(pointerAt(path), resolved));
}

Result linkTarget(Thread& thread, int64_t path) {
  char target[PATH_MAX] = {};
  return textOrErrno(thread,
                     readlink(pointerAt(path), target, sizeof target - 1) < 0 ? nullptr : target);
}

Result nextEntry(Thread& thread, int64_t folder) {
  errno = 0;
  const dirent* entry = readdir(pointerAt<DIR>(folder));
  return !entry && errno == 0 ? Result{} : textOrErrno(thread, entry ? entry->d_name : nullptr);
}

Result errorText(Thread& thread, int32_t number) { return newBytes(thread, std::strerror(number)); }

// Users and groups. The C library keeps one answer for all threads.

std::mutex accountsLock;

template <auto kFind, auto kName>
Result accountName(Thread& thread, int32_t id) {
  std::unique_lock guard(accountsLock);
  const auto* account = kFind(id);
  const std::string name = account ? account->*kName : "";
  guard.unlock();
  errno = ENOENT;
  return textOrErrno(thread, account ? name.c_str() : nullptr);
}

template <auto kFind, auto kId>
int32_t accountId(int64_t name) {
  const std::lock_guard guard(accountsLock);
  const auto* account = kFind(pointerAt(name));
  return account ? static_cast<int32_t>(account->*kId) : -1;
}

// Mounts.

// -1 at the end of the file.
int32_t lineLength(int64_t stream) {
  char* line = nullptr;
  size_t capacity = 0;
  const ssize_t length = getline(&line, &capacity, pointerAt<FILE>(stream));
  std::free(line);
  return static_cast<int32_t>(length);
}

void rewindStream(int64_t stream) { std::fseek(pointerAt<FILE>(stream), 0, SEEK_SET); }

Result nextMount(Thread& thread, int64_t stream, Object& result, int64_t buffer, int32_t size) {
  mntent mount{};
  if (!getmntent_r(pointerAt<FILE>(stream), &mount, pointerAt<char>(buffer), size))
    return returning(-1);
  const std::pair<std::string_view, const char*> parts[] = {{"name", mount.mnt_fsname},
                                                            {"dir", mount.mnt_dir},
                                                            {"fstype", mount.mnt_type},
                                                            {"opts", mount.mnt_opts}};
  for (const auto& [field, text] : parts) {
    const Result bytes = newBytes(thread, text);
    if (bytes.exception) return bytes;
    gc::storeReference(fieldOf<Object*>(result, field), bytes.as<Object*>());
  }
  return {};
}

// The bits for openat, futimes, futimens, lutimes and extended attributes, in any JDK's numbering.
int32_t capabilities() { return 2 | 4 | 8 | 16 | 32; }

constexpr Binding kPosixNatives[] = {
    {"sun/nio/fs/LinuxNativeDispatcher.endmntent(J)V", kPosix<endmntent, FILE*>},
    {"sun/nio/fs/LinuxNativeDispatcher.getmntent0(JLsun/nio/fs/UnixMountEntry;JI)I",
     bind<nextMount>},
    {"sun/nio/fs/LinuxNativeDispatcher.setmntent0(JJ)J", kPosix<setmntent, Path, Path>},
    {"sun/nio/fs/UnixCopyFile.transfer(IIJ)V", kPosix<copyContents, int, int>},
    {"sun/nio/fs/LinuxNativeDispatcher.directCopy0(IIJ)I", kPosix<copyContents, int, int>},
    {"sun/nio/fs/LinuxNativeDispatcher.posix_fadvise(IJJI)I", bind<posix_fadvise>},
    {"sun/nio/fs/UnixFileSystem.bufferedCopy0(IIJIJ)V", kPosix<copyContents, int, int>},
    {"sun/nio/fs/UnixNativeDispatcher.access0(JI)I", bind<accessOrError>},
    {"sun/nio/fs/UnixNativeDispatcher.access0(JI)V", kPosix<access, Path, int>},
    {"sun/nio/fs/UnixNativeDispatcher.fchmodat0(IJII)V", kPosix<fchmodat, int, Path, mode_t, int>},
    {"sun/nio/fs/UnixNativeDispatcher.fchmodatNoFollowSupported0()Z", nothing},
    {"sun/nio/fs/UnixNativeDispatcher.utimensat0(IJJJI)V",
     kPosix<setNanosIn, int, Path, int64_t, int64_t, int>},
    {"sun/nio/fs/UnixNativeDispatcher.chmod0(JI)V", kPosix<chmod, Path, mode_t>},
    {"sun/nio/fs/UnixNativeDispatcher.chown0(JII)V", kPosix<chown, Path, uid_t, gid_t>},
    {"sun/nio/fs/UnixNativeDispatcher.close0(I)V", bind<close>},
    {"sun/nio/fs/UnixNativeDispatcher.closedir(J)V", kPosix<closedir, DIR*>},
    {"sun/nio/fs/UnixNativeDispatcher.dup(I)I", kPosix<dup, int>},
    {"sun/nio/fs/UnixNativeDispatcher.exists0(J)Z", bind<pathExists>},
    {"sun/nio/fs/UnixNativeDispatcher.fchmod(II)V", kPosix<fchmod, int, mode_t>},
    {"sun/nio/fs/UnixNativeDispatcher.fchmod0(II)V", kPosix<fchmod, int, mode_t>},
    {"sun/nio/fs/UnixNativeDispatcher.fchown(III)V", kPosix<fchown, int, uid_t, gid_t>},
    {"sun/nio/fs/UnixNativeDispatcher.fchown0(III)V", kPosix<fchown, int, uid_t, gid_t>},
    {"sun/nio/fs/UnixNativeDispatcher.fdopendir(I)J", kPosix<fdopendir, int>},
    {"sun/nio/fs/UnixNativeDispatcher.fgetxattr0(IJJI)I", kPosix<fgetxattr, int, Path, void*, int>},
    {"sun/nio/fs/UnixNativeDispatcher.flistxattr(IJI)I", kPosix<flistxattr, int, char*, int>},
    {"sun/nio/fs/UnixNativeDispatcher.fremovexattr0(IJ)V", kPosix<fremovexattr, int, Path>},
    {"sun/nio/fs/UnixNativeDispatcher.fsetxattr0(IJJI)V",
     kPosix<setAttribute, int, Path, const void*, int>},
    {"sun/nio/fs/UnixNativeDispatcher.fstat(ILsun/nio/fs/UnixFileAttributes;)V",
     bind<statusOfOpenFile>},
    {"sun/nio/fs/UnixNativeDispatcher.fstat0(ILsun/nio/fs/UnixFileAttributes;)V",
     bind<statusOfOpenFile>},
    {"sun/nio/fs/UnixNativeDispatcher.fstatat0(IJILsun/nio/fs/UnixFileAttributes;)V",
     bind<statusIn>},
    {"sun/nio/fs/UnixNativeDispatcher.futimens(IJJ)V", kPosix<setTimes<1>, int, int64_t, int64_t>},
    {"sun/nio/fs/UnixNativeDispatcher.futimens0(IJJ)V", kPosix<setTimes<1>, int, int64_t, int64_t>},
    {"sun/nio/fs/UnixNativeDispatcher.futimes(IJJ)V",
     kPosix<setTimes<1000>, int, int64_t, int64_t>},
    {"sun/nio/fs/UnixNativeDispatcher.futimes0(IJJ)V",
     kPosix<setTimes<1000>, int, int64_t, int64_t>},
    {"sun/nio/fs/UnixNativeDispatcher.getcwd()[B", bind<currentFolder>},
    {"sun/nio/fs/UnixNativeDispatcher.getgrgid(I)[B", bind<accountName<getgrgid, &group::gr_name>>},
    {"sun/nio/fs/UnixNativeDispatcher.getgrnam0(J)I", bind<accountId<getgrnam, &group::gr_gid>>},
    {"sun/nio/fs/UnixNativeDispatcher.getlinelen(J)I", bind<lineLength>},
    {"sun/nio/fs/UnixNativeDispatcher.getpwnam0(J)I", bind<accountId<getpwnam, &passwd::pw_uid>>},
    {"sun/nio/fs/UnixNativeDispatcher.getpwuid(I)[B",
     bind<accountName<getpwuid, &passwd::pw_name>>},
    {"sun/nio/fs/UnixNativeDispatcher.init()I", bind<capabilities>},
    {"sun/nio/fs/UnixNativeDispatcher.lchown0(JII)V", kPosix<lchown, Path, uid_t, gid_t>},
    {"sun/nio/fs/UnixNativeDispatcher.link0(JJ)V", kPosix<link, Path, Path>},
    {"sun/nio/fs/UnixNativeDispatcher.lstat0(JLsun/nio/fs/UnixFileAttributes;)V",
     bind<statusOfPath<AT_SYMLINK_NOFOLLOW>>},
    {"sun/nio/fs/UnixNativeDispatcher.lutimes0(JJJ)V",
     kPosix<setMicros<AT_SYMLINK_NOFOLLOW>, Path, int64_t, int64_t>},
    {"sun/nio/fs/UnixNativeDispatcher.mkdir0(JI)V", kPosix<mkdir, Path, mode_t>},
    {"sun/nio/fs/UnixNativeDispatcher.mknod0(JIJ)V", kPosix<mknod, Path, mode_t, dev_t>},
    {"sun/nio/fs/UnixNativeDispatcher.open0(JII)I", kPosix<openPath, Path, int, mode_t>},
    {"sun/nio/fs/UnixNativeDispatcher.openat0(IJII)I", kPosix<openIn, int, Path, int, mode_t>},
    {"sun/nio/fs/UnixNativeDispatcher.opendir0(J)J", kPosix<opendir, Path>},
    {"sun/nio/fs/UnixNativeDispatcher.read(IJI)I", kPosix<read, int, void*, int>},
    {"sun/nio/fs/UnixNativeDispatcher.read0(IJI)I", kPosix<read, int, void*, int>},
    {"sun/nio/fs/UnixNativeDispatcher.readdir(J)[B", bind<nextEntry>},
    {"sun/nio/fs/UnixNativeDispatcher.readdir0(J)[B", bind<nextEntry>},
    {"sun/nio/fs/UnixNativeDispatcher.readlink0(J)[B", bind<linkTarget>},
    {"sun/nio/fs/UnixNativeDispatcher.realpath0(J)[B", bind<realPath>},
    {"sun/nio/fs/UnixNativeDispatcher.rename0(JJ)V", kPosix<rename, Path, Path>},
    {"sun/nio/fs/UnixNativeDispatcher.renameat0(IJIJ)V", kPosix<renameat, int, Path, int, Path>},
    {"sun/nio/fs/UnixNativeDispatcher.rewind(J)V", bind<rewindStream>},
    {"sun/nio/fs/UnixNativeDispatcher.rmdir0(J)V", kPosix<rmdir, Path>},
    {"sun/nio/fs/UnixNativeDispatcher.stat0(JLsun/nio/fs/UnixFileAttributes;)I",
     bind<statusOrError>},
    {"sun/nio/fs/UnixNativeDispatcher.stat0(JLsun/nio/fs/UnixFileAttributes;)V",
     bind<statusOfPath<0>>},
    {"sun/nio/fs/UnixNativeDispatcher.stat1(J)I", bind<modeOrZero>},
    {"sun/nio/fs/UnixNativeDispatcher.statvfs0(JLsun/nio/fs/UnixFileStoreAttributes;)V",
     bind<statusOfDisk>},
    {"sun/nio/fs/UnixNativeDispatcher.strerror(I)[B", bind<errorText>},
    {"sun/nio/fs/UnixNativeDispatcher.symlink0(JJ)V", kPosix<symlink, Path, Path>},
    {"sun/nio/fs/UnixNativeDispatcher.unlink0(J)V", kPosix<unlink, Path>},
    {"sun/nio/fs/UnixNativeDispatcher.unlinkat0(IJI)V", kPosix<unlinkat, int, Path, int>},
    {"sun/nio/fs/UnixNativeDispatcher.utimes0(JJJ)V", kPosix<setMicros<0>, Path, int64_t, int64_t>},
    {"sun/nio/fs/UnixNativeDispatcher.write(IJI)I", kPosix<write, int, const void*, int>},
    {"sun/nio/fs/UnixNativeDispatcher.write0(IJI)I", kPosix<write, int, const void*, int>},
};

}  // namespace

std::span<const Binding> posixNatives() { return kPosixNatives; }

}  // namespace freezevm::vm::natives::jdk
