// Where a Maven or Gradle project keeps things. Neither tool is run, and nothing is downloaded.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace freezevm::cli {

struct Project {
  std::vector<std::string> mainSources;
  std::vector<std::string> otherSources;  // Tests and generated ones, which may need what we lack.
  std::vector<std::string> classFolders;  // What a build has left.
  std::vector<std::string> libraries;     // Resource folders and jars.
  std::vector<std::string> missing;       // Dependencies that no local repository has.
};

// With all its modules. Nothing if the folder has no build file, or no sources where one puts them.
std::optional<Project> findProject(const std::string& folder);

// Whether JMH or jcstress wrote this source or class for its own harness, which ours replaces.
bool isGeneratedHarness(const std::string& path);

}  // namespace freezevm::cli
