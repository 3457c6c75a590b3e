// The jars that build files ask for, as far as Maven's and Gradle's caches on this machine have
// them.
#pragma once

#include <string>
#include <vector>

namespace freezevm::cli {

struct Dependencies {
  std::vector<std::string> jars;
  std::vector<std::string>
      missing;  // "group:artifact:version", of those that are asked for directly.
};

// It reads coordinates, and evaluates no build logic. A version that it cannot work out is taken
// to be the only one in the cache, if there is only one. JMH and jcstress are left out.
Dependencies findDependencies(const std::vector<std::string>& buildFiles);

}  // namespace freezevm::cli
