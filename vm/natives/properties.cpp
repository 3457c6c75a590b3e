// The encoding and the language are fixed, so that both libraries print the same in any locale.
#include "vm/natives/properties.h"

#include <pwd.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <climits>
#include <cstdlib>
#include <utility>

#include "vm/loading/class_loader.h"
#include "vm/loading/jdk.h"
#include "vm/vm.h"

namespace freezevm::vm::natives {
namespace {

#ifdef __aarch64__
constexpr std::string_view kArchitecture = "aarch64";
#else
constexpr std::string_view kArchitecture = "amd64";
#endif

constexpr std::pair<std::string_view, std::string_view> kFixedProperties[] = {
    {"file.encoding", "UTF-8"},
    {"file.separator", "/"},
    {"java.awt.headless", "true"},
    {"java.io.tmpdir", "/tmp"},
    {"java.library.path", ""},
    {"java.runtime.name", "freezevm"},
    {"java.specification.name", "Java Platform API Specification"},
    {"java.vendor", "freezevm"},
    {"java.vm.info", "mixed mode"},
    {"java.vm.name", "freezevm"},
    {"java.vm.specification.name", "Java Virtual Machine Specification"},
    {"java.vm.specification.vendor", "Oracle Corporation"},
    {"java.vm.vendor", "freezevm"},
    {"line.separator", "\n"},
    {"native.encoding", "UTF-8"},
    {"os.arch", kArchitecture},
    {"os.name", "Linux"},
    {"path.separator", ":"},
    {"stderr.encoding", "UTF-8"},
    {"stdin.encoding", "UTF-8"},
    {"stdout.encoding", "UTF-8"},
    {"sun.arch.data.model", "64"},
    {"sun.boot.library.path", ""},
    {"sun.cpu.endian", "little"},
    {"sun.jnu.encoding", "UTF-8"},
    {"user.language", "en"},
};

// As in `java`, the account counts first, and the environment only for a home that it lacks.
template <char* passwd::* kPart>
std::string ofAccount(Vm&) {
  passwd account{};
  passwd* found = nullptr;
  char storage[4096];
  getpwuid_r(getuid(), &account, storage, sizeof storage, &found);
  if (found) return account.*kPart;
  const char* home = kPart == &passwd::pw_dir ? std::getenv("HOME") : nullptr;
  return home ? home : "?";
}

std::string releaseInUse(Vm& vm) { return std::to_string(vm.loader().library().release()); }

std::string classVersion(Vm& vm) {
  return std::to_string(bytecode::majorVersionOf(vm.loader().library().release())) + ".0";
}

std::string workingFolder(Vm&) {
  char path[PATH_MAX];
  return getcwd(path, sizeof path) ? path : "/";
}

std::string systemRelease(Vm&) {
  utsname system{};
  uname(&system);
  return system.release;
}

std::string javaHome(Vm& vm) {
  if (vm.library() == Library::Jdk) return vm.loader().library().jdkHome();
  return findJdk().value_or(Jdk()).home;
}

std::string joinedClassPath(Vm& vm) {
  std::string joined;
  for (const std::string& path : vm.loader().classPath().paths()) {
    joined += (joined.empty() ? "" : ":") + path;
  }
  return joined;
}

constexpr std::pair<std::string_view, std::string (*)(Vm&)> kHostProperties[] = {
    {"java.class.path", joinedClassPath},
    {"java.class.version", classVersion},
    {"java.home", javaHome},
    {"java.runtime.version", releaseInUse},
    {"java.specification.version", releaseInUse},
    {"java.version", releaseInUse},
    {"java.vm.specification.version", releaseInUse},
    {"java.vm.version", releaseInUse},
    {"os.version", systemRelease},
    {"user.dir", workingFolder},
    {"user.home", ofAccount<&passwd::pw_dir>},
    {"user.name", ofAccount<&passwd::pw_name>},
};

}  // namespace

std::vector<std::string_view> propertyNames(Vm& vm) {
  std::vector<std::string_view> names;
  for (const auto& property : kFixedProperties) names.push_back(property.first);
  for (const auto& property : kHostProperties) names.push_back(property.first);
  for (const auto& property : vm.options().properties) names.emplace_back(property.first);
  return names;
}

std::optional<std::string> propertyValue(Vm& vm, std::string_view key) {
  const auto& given = vm.options().properties;
  for (auto each = given.rbegin(); each != given.rend(); ++each) {
    if (each->first == key) return each->second;
  }
  for (const auto& [name, value] : kFixedProperties) {
    if (name == key) return std::string(value);
  }
  for (const auto& [name, find] : kHostProperties) {
    if (name == key) return find(vm);
  }
  return std::nullopt;
}

}  // namespace freezevm::vm::natives
