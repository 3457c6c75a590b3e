// Spawns a child whose three streams are files in memory, so that no pipe can fill and block.
#include "lab/process/process.h"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>

namespace freezevm::lab {
namespace {

class MemoryFile {
 public:
  explicit MemoryFile(std::string_view contents = {})
      : descriptor_(memfd_create("freezevm", MFD_CLOEXEC)) {
    if (descriptor_ < 0 || pwrite(descriptor_, contents.data(), contents.size(), 0) !=
                               static_cast<ssize_t>(contents.size())) {
      const int error = errno;
      close(descriptor_);
      throw std::system_error(error, std::generic_category(), "cannot make a file in memory");
    }
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  int descriptor() const { return descriptor_; }

  std::string contents() const {
    std::string text(std::max<off_t>(lseek(descriptor_, 0, SEEK_END), 0), '\0');
    text.resize(std::max<ssize_t>(pread(descriptor_, text.data(), text.size(), 0), 0));
    return text;
  }

 private:
  int descriptor_;
};

std::vector<char*> nullTerminated(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const std::string& text : strings) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> environmentWith(const std::vector<std::string>& overrides) {
  std::vector<std::string> variables = overrides;
  std::erase_if(variables,
                [](const std::string& each) { return each.find('=') == std::string::npos; });
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view variable = *entry;
    const std::string_view name = variable.substr(0, variable.find('='));
    const auto replacesIt = [&](const std::string& other) {
      return other.substr(0, other.find('=')) == name;
    };
    if (std::ranges::none_of(overrides, replacesIt)) variables.emplace_back(variable);
  }
  return variables;
}

int waitForExit(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace

ProcessResult runProcess(const std::vector<std::string>& arguments, std::string_view input,
                         const ProcessOptions& options) {
  const MemoryFile standardInput(input);
  const MemoryFile output;
  const MemoryFile errors;

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, standardInput.descriptor(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output.descriptor(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.descriptor(), STDERR_FILENO);
  if (!options.folder.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, options.folder.c_str());
  }

  // The child hears Ctrl-C even while we hold it back.
  sigset_t noSignals;
  sigemptyset(&noSignals);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &noSignals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

  pid_t child = 0;
  const std::vector<std::string> environment = environmentWith(options.environment);
  const int error =
      posix_spawnp(&child, arguments.front().c_str(), &actions, &attributes,
                   nullTerminated(arguments).data(), nullTerminated(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) return {.errors = std::strerror(error)};

  const int exitCode = waitForExit(child);
  return {true, exitCode, output.contents(), errors.contents()};
}

}  // namespace freezevm::lab
