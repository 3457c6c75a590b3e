// The natives behind java.io.File. The receiver of each is the file system, which has no state.
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <filesystem>
#include <vector>

#include "vm/natives/jdk/objects.h"

namespace freezevm::vm::natives::jdk {
namespace {

std::string pathOf(Object& file) { return toUtf8(fieldOf<Object*>(file, "path")); }

// All zero if there is no such file.
struct stat statusOf(Object& file) {
  struct stat status{};
  stat(pathOf(file).c_str(), &status);
  return status;
}

std::string canonicalPath(Object*, Object& name) {
  const std::filesystem::path path = toUtf8(&name);
  std::error_code failure;
  std::string text = std::filesystem::weakly_canonical(path, failure);
  if (failure) text = path.lexically_normal();
  if (text.size() > 1 && text.ends_with('/')) text.pop_back();
  return text;
}

int32_t kindOfFile(Object*, Object& file) {
  constexpr int32_t kExists = 1;
  constexpr int32_t kRegular = 2;
  constexpr int32_t kFolder = 4;
  const mode_t mode = statusOf(file).st_mode;
  return mode == 0 ? 0 : kExists | (S_ISREG(mode) ? kRegular : 0) | (S_ISDIR(mode) ? kFolder : 0);
}

int64_t sizeOfFile(Object*, Object& file) { return statusOf(file).st_size; }

int64_t modifiedMillis(Object*, Object& file) {
  const timespec time = statusOf(file).st_mtim;
  return time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
}

bool setModifiedMillis(Object*, Object& file, int64_t millis) {
  const timespec times[] = {{0, UTIME_OMIT}, {millis / 1000, millis % 1000 * 1'000'000}};
  return utimensat(AT_FDCWD, pathOf(file).c_str(), times, 0) == 0;
}

// Java numbers reading, writing and executing as POSIX does.
bool mayAccess(Object*, Object& file, int32_t mode) {
  return access(pathOf(file).c_str(), mode) == 0;
}

bool setPermission(Object*, Object& file, int32_t mode, bool enable, bool ownerOnly) {
  const mode_t bits = mode * (ownerOnly ? 0100 : 0111);
  const mode_t before = statusOf(file).st_mode;
  return chmod(pathOf(file).c_str(), enable ? before | bits : before & ~bits) == 0;
}

bool setReadOnly(Object*, Object& file) { return setPermission(nullptr, file, W_OK, false, false); }

Result createExclusively(Thread& thread, Object*, Object& name) {
  const int file = open(toUtf8(&name).c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file < 0) return errno == EEXIST ? returning(false) : throwIo(thread);
  close(file);
  return returning(true);
}

bool deleteFile(Object*, Object& file) { return std::remove(pathOf(file).c_str()) == 0; }
bool createFolder(Object*, Object& file) { return mkdir(pathOf(file).c_str(), 0777) == 0; }

bool renameFile(Object*, Object& from, Object& to) {
  return std::rename(pathOf(from).c_str(), pathOf(to).c_str()) == 0;
}

Result listFolder(Thread& thread, Object*, Object& folder) {
  std::vector<std::string> names;
  std::error_code failure;
  for (std::filesystem::directory_iterator each(pathOf(folder), failure), end;
       !failure && each != end; each.increment(failure)) {
    names.push_back(each->path().filename());
  }
  if (failure) return {};
  return mapToArray(thread, "[Ljava/lang/String;", names,
                    [&](const std::string& name) { return newString(thread, name); });
}

int64_t spaceOf(Object*, Object& file, int32_t kind) {
  struct statvfs disk{};
  statvfs(pathOf(file).c_str(), &disk);
  const uint64_t blocksByKind[] = {disk.f_blocks, disk.f_bavail, disk.f_bfree};
  return static_cast<int64_t>(blocksByKind[kind] * disk.f_frsize);
}

int64_t longestName() { return NAME_MAX; }

constexpr Binding kFileNatives[] = {
    {"java/io/UnixFileSystem.canonicalize0(Ljava/lang/String;)Ljava/lang/String;",
     bind<canonicalPath>},
    {"java/io/UnixFileSystem.checkAccess(Ljava/io/File;I)Z", bind<mayAccess>},
    {"java/io/UnixFileSystem.checkAccess0(Ljava/io/File;I)Z", bind<mayAccess>},
    {"java/io/UnixFileSystem.createDirectory(Ljava/io/File;)Z", bind<createFolder>},
    {"java/io/UnixFileSystem.createDirectory0(Ljava/io/File;)Z", bind<createFolder>},
    {"java/io/UnixFileSystem.createFileExclusively(Ljava/lang/String;)Z", bind<createExclusively>},
    {"java/io/UnixFileSystem.createFileExclusively0(Ljava/lang/String;)Z", bind<createExclusively>},
    {"java/io/UnixFileSystem.delete0(Ljava/io/File;)Z", bind<deleteFile>},
    {"java/io/UnixFileSystem.getBooleanAttributes0(Ljava/io/File;)I", bind<kindOfFile>},
    {"java/io/UnixFileSystem.getLastModifiedTime(Ljava/io/File;)J", bind<modifiedMillis>},
    {"java/io/UnixFileSystem.getLastModifiedTime0(Ljava/io/File;)J", bind<modifiedMillis>},
    {"java/io/UnixFileSystem.getLength(Ljava/io/File;)J", bind<sizeOfFile>},
    {"java/io/UnixFileSystem.getLength0(Ljava/io/File;)J", bind<sizeOfFile>},
    {"java/io/UnixFileSystem.getNameMax0(Ljava/lang/String;)J", bind<longestName>},
    {"java/io/UnixFileSystem.getSpace(Ljava/io/File;I)J", bind<spaceOf>},
    {"java/io/UnixFileSystem.getSpace0(Ljava/io/File;I)J", bind<spaceOf>},
    {"java/io/UnixFileSystem.list(Ljava/io/File;)[Ljava/lang/String;", bind<listFolder>},
    {"java/io/UnixFileSystem.list0(Ljava/io/File;)[Ljava/lang/String;", bind<listFolder>},
    {"java/io/UnixFileSystem.rename0(Ljava/io/File;Ljava/io/File;)Z", bind<renameFile>},
    {"java/io/UnixFileSystem.setLastModifiedTime(Ljava/io/File;J)Z", bind<setModifiedMillis>},
    {"java/io/UnixFileSystem.setLastModifiedTime0(Ljava/io/File;J)Z", bind<setModifiedMillis>},
    {"java/io/UnixFileSystem.setPermission(Ljava/io/File;IZZ)Z", bind<setPermission>},
    {"java/io/UnixFileSystem.setPermission0(Ljava/io/File;IZZ)Z", bind<setPermission>},
    {"java/io/UnixFileSystem.setReadOnly(Ljava/io/File;)Z", bind<setReadOnly>},
    {"java/io/UnixFileSystem.setReadOnly0(Ljava/io/File;)Z", bind<setReadOnly>},
};

}  // namespace

std::span<const Binding> fileNatives() { return kFileNatives; }

}  // namespace freezevm::vm::natives::jdk
