// A home is known by its `release` file, which gives the version, and by its image of classes.
#include "vm/loading/jdk.h"

#include <glob.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <vector>

namespace freezevm::vm {
namespace {

bool isHomeOfJava17(const std::string& home) {
  const std::unique_ptr<FILE, int (*)(FILE*)> release(std::fopen((home + "/release").c_str(), "re"),
                                                      std::fclose);
  if (!release || access((home + "/lib/modules").c_str(), R_OK) != 0) return false;
  int major = 0;
  for (char line[256]; major == 0 && std::fgets(line, sizeof line, release.get());) {
    constexpr std::string_view kKey = "JAVA_VERSION=\"";
    if (std::string_view(line).starts_with(kKey)) {
      major = static_cast<int>(std::strtol(line + kKey.size(), nullptr, 10));
    }
  }
  return major == 17;
}

// The folder above the one where the real file lies.
void addHomeOfLauncher(const std::string& launcher, std::vector<std::string>& homes) {
  char resolved[PATH_MAX];
  if (!realpath(launcher.c_str(), resolved)) return;
  const std::string_view path = resolved;
  homes.emplace_back(path.substr(0, path.rfind('/', path.rfind('/') - 1)));
}

std::vector<std::string> candidateHomes() {
  if (const char* only = std::getenv("FREEZEVM_JDK")) return {only};
  std::vector<std::string> homes;
  if (const char* home = std::getenv("JAVA_HOME"); home && *home) homes.emplace_back(home);
  const char* path = std::getenv("PATH");
  for (std::string_view rest = path ? path : ""; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    rest.remove_prefix(std::min(rest.size(), folder.size() + 1));
    if (!folder.empty()) addHomeOfLauncher(std::string(folder) + "/java", homes);
  }
  glob_t installed{};
  if (glob("/usr/lib{,64}/jvm/*", GLOB_BRACE, nullptr, &installed) == 0) {
    homes.insert(homes.end(), installed.gl_pathv, installed.gl_pathv + installed.gl_pathc);
  }
  globfree(&installed);
  return homes;
}

}  // namespace

std::optional<std::string> findJdk() {
  const std::vector<std::string> homes = candidateHomes();
  const auto found = std::ranges::find_if(homes, isHomeOfJava17);
  return found == homes.end() ? std::nullopt : std::optional(*found);
}

}  // namespace freezevm::vm
