// A home is known by its image of classes, since some have no `release` file.
#include "vm/loading/jdk.h"

#include <fmt/core.h>
#include <glob.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <stdexcept>

#include "vm/loading/class_library.h"
#include "vm/loading/jdk_image.h"

namespace freezevm::vm {
namespace {

std::string resolvedPath(const std::string& path) {
  char resolved[PATH_MAX];
  return realpath(path.c_str(), resolved) ? resolved : "";
}

// The folder above the one where a program such as `java` really lies.
std::string homeOfProgram(const std::string& path) {
  const std::string real = resolvedPath(path);
  return real.substr(0, real.rfind('/', real.rfind('/') - 1));
}

std::vector<std::string> candidateHomes() {
  if (const char* only = std::getenv("FREEZEVM_JDK")) return {only};
  std::vector<std::string> homes;
  if (const char* home = std::getenv("JAVA_HOME"); home && *home) homes.emplace_back(home);
  const char* path = std::getenv("PATH");
  for (std::string_view rest = path ? path : ""; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    rest.remove_prefix(std::min(rest.size(), folder.size() + 1));
    if (!folder.empty()) homes.push_back(homeOfProgram(std::string(folder) + "/java"));
  }
  glob_t installed{};
  if (glob("/usr/lib{,64}/jvm/*", GLOB_BRACE, nullptr, &installed) == 0) {
    homes.insert(homes.end(), installed.gl_pathv, installed.gl_pathv + installed.gl_pathc);
  }
  globfree(&installed);
  return homes;
}

struct JdkSurvey {
  std::vector<Jdk> usable;
  std::vector<std::string> refusals;
};

JdkSurvey surveyJdks(size_t wanted) {
  JdkSurvey survey;
  std::vector<std::string> seen;
  for (const std::string& home : candidateHomes()) {
    if (survey.usable.size() == wanted) break;
    if (home.empty() || access((home + "/lib/modules").c_str(), F_OK) != 0) continue;
    const std::string real = resolvedPath(home);
    if (std::ranges::count(seen, real) != 0) continue;
    seen.push_back(real);
    try {
      const Jdk jdk{home, JdkImage(home + "/lib/modules").release()};
      if (additionsFor(jdk.release).empty()) {
        survey.refusals.push_back(fmt::format("{} is Java {}", home, jdk.release));
      } else {
        survey.usable.push_back(jdk);
      }
    } catch (const std::runtime_error& failure) {
      survey.refusals.emplace_back(failure.what());
    }
  }
  return survey;
}

}  // namespace

std::vector<Jdk> installedJdks() { return surveyJdks(SIZE_MAX).usable; }

std::optional<Jdk> findJdk() {
  const std::vector<Jdk> first = surveyJdks(1).usable;
  return first.empty() ? std::nullopt : std::optional(first.front());
}

std::string explainNoJdk() {
  const char* only = std::getenv("FREEZEVM_JDK");
  std::string text = "the JDK's class library needs Java 17, 21 or 25, and there is none ";
  text +=
      only ? fmt::format("in FREEZEVM_JDK ({})", only) : "in JAVA_HOME, on PATH or in /usr/lib/jvm";
  for (const std::string& refusal : surveyJdks(SIZE_MAX).refusals) text += "; " + refusal;
  return text + "; install the package default-jre-headless, or set JAVA_HOME";
}

int releaseFor(Library library) {
  const std::optional<Jdk> jdk = library == Library::Small ? std::nullopt : findJdk();
  return jdk ? jdk->release : kSmallLibraryRelease;
}

}  // namespace freezevm::vm
