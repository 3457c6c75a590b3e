#include "cli/input/project.h"

#include <algorithm>
#include <filesystem>

#include "cli/files.h"
#include "cli/input/class_files.h"
#include "cli/input/dependencies.h"

namespace freezevm::cli {
namespace {

namespace fs = std::filesystem;

constexpr int kDeepestModule = 4;
constexpr const char* kBuildFiles[] = {"pom.xml", "build.gradle", "build.gradle.kts",
                                       "settings.gradle", "settings.gradle.kts"};

std::vector<fs::path> foldersIn(const fs::path& folder) {
  std::vector<fs::path> folders;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const bool hidden = entry.path().filename().native().starts_with('.');
    if (!hidden && entry.is_directory(ignored)) folders.push_back(entry.path());
  }
  std::ranges::sort(folders);
  return folders;
}

void addFiles(std::vector<std::string>& files, const fs::path& folder,
              const std::vector<std::string_view>& extensions) {
  if (pathExists(folder))
    std::ranges::move(filesUnder(folder, extensions), std::back_inserter(files));
}

void addFolder(std::vector<std::string>& folders, const fs::path& folder) {
  if (pathExists(folder)) folders.push_back(folder);
}

void addModule(Project& project, std::vector<std::string>& buildFiles, const fs::path& module,
               int depth) {
  for (const char* name : kBuildFiles) {
    if (pathExists(module / name)) buildFiles.push_back(module / name);
  }
  for (const fs::path& set : foldersIn(module / "src")) {
    addFiles(set.filename() == "main" ? project.mainSources : project.otherSources, set / "java",
             {".java", ".j"});
    addFolder(project.libraries, set / "resources");
  }
  for (const char* generated :
       {"target/generated-sources", "target/generated-test-sources", "build/generated"}) {
    addFiles(project.otherSources, module / generated, {".java"});
  }
  addFolder(project.classFolders, module / "target/classes");
  addFolder(project.classFolders, module / "target/test-classes");
  for (const fs::path& language : foldersIn(module / "build/classes")) {
    for (const fs::path& set : foldersIn(language)) addFolder(project.classFolders, set);
  }
  for (const char* jars : {"lib", "libs", "target/dependency"})
    addFiles(project.libraries, module / jars, {".jar"});
  if (depth == kDeepestModule) return;
  for (const fs::path& child : foldersIn(module)) {
    const std::string name = child.filename();
    if (name != "src" && name != "target" && name != "build" && name != "buildSrc") {
      addModule(project, buildFiles, child, depth + 1);
    }
  }
}

}  // namespace

std::optional<Project> findProject(const std::string& folder) {
  const auto isThere = [&](const char* name) { return pathExists(fs::path(folder) / name); };
  if (std::ranges::none_of(kBuildFiles, isThere)) return std::nullopt;
  Project project;
  std::vector<std::string> buildFiles;
  addModule(project, buildFiles, folder, 0);
  if (project.mainSources.empty() && project.otherSources.empty()) return std::nullopt;
  Dependencies dependencies = findDependencies(buildFiles);
  std::ranges::move(dependencies.jars, std::back_inserter(project.libraries));
  project.missing = std::move(dependencies.missing);
  // A shaded jar holds the dependencies too. It comes last, since its own classes may be stale.
  for (const fs::path& built : {fs::path(folder) / "target", fs::path(folder) / "build/libs"}) {
    if (!project.missing.empty()) addFiles(project.libraries, built, {".jar"});
  }
  return project;
}

bool isGeneratedHarness(const std::string& path) {
  const std::string name = fs::path(path).stem();
  const auto has = [&](std::string_view mark) { return name.find(mark) != std::string::npos; };
  return has("_jmhTest") || has("_jmhType") || has("_jcstress");
}

}  // namespace freezevm::cli
