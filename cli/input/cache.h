// Keeps compiled classes between runs, under XDG_CACHE_HOME. The cache is only ever a short cut:
// if it is missing, read-only or damaged, the sources are compiled again.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/input/class_files.h"

namespace freezevm::cli {

// Everything that a compilation depends on.
class CacheKey {
 public:
  void add(std::string_view part);
  void addDigest(std::string_view part);  // For what is too large to keep in each entry.

  const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

std::optional<ClassFiles> findInCache(const CacheKey& key);
void storeInCache(const CacheKey& key, const ClassFiles& classes);

}  // namespace freezevm::cli
