#include "cli/input/dependencies.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <filesystem>
#include <set>

#include "cli/files.h"
#include "cli/input/class_files.h"

namespace freezevm::cli {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxBuildFileBytes = size_t{16} << 20;

struct Artifact {
  std::string group;
  std::string name;
  std::string version;
  bool isDirect = true;
};

// What stands between each `open` and the next `close`.
std::vector<std::string_view> eachBetween(std::string_view text, std::string_view open,
                                          std::string_view close) {
  std::vector<std::string_view> parts;
  for (size_t start = text.find(open); start != std::string_view::npos; start = text.find(open)) {
    text.remove_prefix(start + open.size());
    const size_t end = text.find(close);
    if (end == std::string_view::npos) break;
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + close.size());
  }
  return parts;
}

std::string withoutParts(std::string text, std::string_view open, std::string_view close) {
  for (size_t start = text.find(open); start != std::string::npos; start = text.find(open, start)) {
    const size_t end = text.find(close, start);
    text.erase(start, end == std::string::npos ? end : end + close.size() - start);
  }
  return text;
}

std::string xmlElement(std::string_view xml, std::string_view tag) {
  const auto parts = eachBetween(xml, fmt::format("<{}>", tag), fmt::format("</{}>", tag));
  std::string text(parts.empty() ? "" : parts.front());
  std::erase_if(text, [](unsigned char c) { return std::isspace(c); });
  return text;
}

// `properties` is XML in which to look up a ${name}.
std::vector<Artifact> artifactsOfPom(const std::string& path, std::string_view properties,
                                     bool isDirect) {
  std::string pom = withoutParts(readFile(path, kMaxBuildFileBytes), "<!--", "-->");
  for (const char* tag : {"build", "dependencyManagement", "exclusions", "profiles", "reporting"}) {
    pom = withoutParts(std::move(pom), fmt::format("<{}>", tag), fmt::format("</{}>", tag));
  }
  const std::string known = pom + std::string(properties);
  std::vector<Artifact> artifacts;
  for (const std::string_view entry : eachBetween(pom, "<dependency>", "</dependency>")) {
    const std::string scope = xmlElement(entry, "scope");
    const bool isPassedOn =
        scope != "test" && scope != "provided" && xmlElement(entry, "optional") != "true";
    if (!isDirect && !isPassedOn) continue;
    std::string version = xmlElement(entry, "version");
    if (version.starts_with("${"))
      version = xmlElement(known, version.substr(2, version.size() - 3));
    artifacts.push_back(
        {xmlElement(entry, "groupId"), xmlElement(entry, "artifactId"), version, isDirect});
  }
  return artifacts;
}

// Every quoted "group:name:version".
std::vector<Artifact> artifactsOfGradle(const std::string& path) {
  std::string script = readFile(path, kMaxBuildFileBytes) + "\n";
  std::ranges::replace(script, '\'', '"');
  std::vector<Artifact> artifacts;
  for (const std::string_view line : eachBetween(script, "", "\n")) {
    for (const std::string_view text : eachBetween(line.substr(0, line.find("//")), "\"", "\"")) {
      const std::string fields = std::string(text) + ":";
      const auto parts = eachBetween(fields, "", ":");
      if (parts.size() != 3 || parts[0].empty() ||
          text.find_first_of(" /") != std::string_view::npos)
        continue;
      artifacts.push_back({std::string(parts[0]), std::string(parts[1]),
                           parts[2].starts_with('$') ? "" : std::string(parts[2])});
    }
  }
  return artifacts;
}

// The folders that have a folder for each version of the artifact.
std::vector<fs::path> shelvesOf(const Artifact& artifact) {
  const char* home = std::getenv("HOME");
  const char* gradleHome = std::getenv("GRADLE_USER_HOME");
  const fs::path user = home == nullptr ? "" : home;
  const fs::path gradle = gradleHome == nullptr ? user / ".gradle" : gradleHome;
  std::string groupPath = artifact.group;
  std::ranges::replace(groupPath, '.', '/');
  return {user / ".m2/repository" / groupPath / artifact.name,
          gradle / "caches/modules-2/files-2.1" / artifact.group / artifact.name};
}

// Empty if it is not there.
std::string cachedFile(const Artifact& artifact, std::string_view extension) {
  for (const fs::path& shelf : shelvesOf(artifact)) {
    if (!pathExists(shelf)) continue;
    std::vector<std::string> files = filesUnder(shelf, {extension});
    std::erase_if(files, [&](const std::string& file) {
      const std::string version = *fs::path(file).lexically_relative(shelf).begin();
      return fs::path(file).stem() != artifact.name + "-" + version ||
             (!artifact.version.empty() && version != artifact.version);
    });
    if (files.size() == 1) return files.front();
  }
  return {};
}

}  // namespace

// Breadth first, so that the nearest version wins, as in Maven.
Dependencies findDependencies(const std::vector<std::string>& buildFiles) {
  std::string properties;
  std::deque<Artifact> pending;
  for (const std::string& path : buildFiles) {
    const bool isPom = path.ends_with(".xml");
    std::ranges::move(isPom ? artifactsOfPom(path, properties, true) : artifactsOfGradle(path),
                      std::back_inserter(pending));
    if (isPom) properties += xmlElement(readFile(path, kMaxBuildFileBytes), "properties");
  }
  Dependencies found;
  std::set<std::string> seen;
  for (; !pending.empty(); pending.pop_front()) {
    const Artifact artifact = pending.front();
    const std::string name = artifact.group + ":" + artifact.name;
    const bool isOurs =
        artifact.group == "org.openjdk.jmh" || artifact.group == "org.openjdk.jcstress";
    if (isOurs || artifact.group.empty() || !seen.insert(name).second) continue;
    if (std::string jar = cachedFile(artifact, ".jar"); !jar.empty()) {
      found.jars.push_back(std::move(jar));
    } else if (artifact.isDirect) {
      found.missing.push_back(artifact.version.empty() ? name : name + ":" + artifact.version);
    }
    if (const std::string pom = cachedFile(artifact, ".pom"); !pom.empty()) {
      std::ranges::move(artifactsOfPom(pom, "", false), std::back_inserter(pending));
    }
  }
  return found;
}

}  // namespace freezevm::cli
