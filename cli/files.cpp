// Whole-file input and output. A file is replaced by renaming a finished copy over it.
#include "cli/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "cli/usage_error.h"

namespace freezevm::cli {
namespace {

namespace fs = std::filesystem;

UsageError cannot(std::string_view verb, const std::string& path, int error) {
  return UsageError(fmt::format("cannot {} {}: {}", verb, path, std::strerror(error)));
}

// Where the bytes go: a symbolic link is written through, not replaced.
fs::path destinationOf(const std::string& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? fs::path(path) : resolved;
}

// A device or a pipe, such as /dev/stdout, has no old contents to keep.
bool isStream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

// Closes the descriptor. Returns 0, or the cause of failure.
int writeAndClose(int descriptor, std::string_view contents) {
  int error = 0;
  while (!contents.empty() && error == 0) {
    const ssize_t written = write(descriptor, contents.data(), contents.size());
    if (written >= 0) {
      contents.remove_prefix(written);
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

mode_t permissionsFor(const fs::path& destination) {
  struct stat existing{};
  if (stat(destination.c_str(), &existing) == 0) return existing.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

int replaceByRenaming(const fs::path& destination, std::string_view contents) {
  std::string draft = destination.parent_path() / ".freezevm-XXXXXX";
  const int descriptor = mkostemp(draft.data(), O_CLOEXEC);
  if (descriptor < 0) return errno;
  fchmod(descriptor, permissionsFor(destination));
  int error = writeAndClose(descriptor, contents);
  if (error == 0 && rename(draft.c_str(), destination.c_str()) != 0) error = errno;
  if (error != 0) unlink(draft.c_str());
  return error;
}

int writeToStream(const std::string& path, std::string_view contents) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  return descriptor < 0 ? errno : writeAndClose(descriptor, contents);
}

}  // namespace

bool pathExists(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

std::string readFile(const std::string& path, size_t maxBytes) {
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) throw cannot("read", path, errno);
  std::string contents;
  char block[16384];
  while (const size_t count = std::fread(block, 1, sizeof block, file.get())) {
    if (count > maxBytes - contents.size()) {
      throw UsageError(fmt::format("{} is larger than the limit of {} MiB", path, maxBytes >> 20));
    }
    contents.append(block, count);
  }
  if (std::ferror(file.get()) != 0) throw cannot("read", path, errno);
  return contents;
}

void replaceFile(const std::string& path, std::string_view contents) {
  const int error = isStream(path) ? writeToStream(path, contents)
                                   : replaceByRenaming(destinationOf(path), contents);
  if (error != 0) throw cannot("write", path, error);
}

void requireWritable(const std::string& path) {
  if (path.empty()) throw UsageError("the file's name is empty");
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) throw cannot("write", path, EISDIR);
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) throw cannot("write", path, errno);
  if (!isStream(path) && access(destinationOf(path).parent_path().c_str(), W_OK | X_OK) != 0) {
    throw cannot("write", path, errno);
  }
}

}  // namespace freezevm::cli
