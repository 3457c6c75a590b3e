// Reads jar files: stored and deflated entries, zip64, and the manifest.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::bytecode {

// The message names the jar and the cause.
class JarError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Manifest {
  std::string mainClass;               // As written, with dots; empty if there is none.
  std::vector<std::string> classPath;  // URL-decoded; relative to the jar's folder, or absolute.
  bool multiRelease = false;
};

Manifest parseManifest(std::string_view text);

// Opening reads only the directory. Any number of threads may then read entries. Every function
// throws a JarError if the file is unreadable, damaged or over a limit.
class Jar {
 public:
  explicit Jar(const std::string& path);

  const std::string& path() const;
  std::vector<std::string> entryNames() const;  // Sorted, without folders.
  bool contains(std::string_view name) const { return entries_.contains(name); }
  std::optional<std::vector<uint8_t>> read(std::string_view name) const;
  Manifest manifest() const;

  bool isMultiRelease() const;
  // Makes each name of such a jar stand for the entry that this release of Java would take.
  void chooseVersions(int newestRelease);

 private:
  class File;
  struct Entry {
    uint16_t flags;
    uint16_t method;
    uint32_t checksum;
    uint64_t storedSize;
    uint64_t size;
    uint64_t headerOffset;
  };

  void readDirectory();

  std::shared_ptr<const File> file_;
  std::map<std::string, Entry, std::less<>> entries_;
};

}  // namespace freezevm::bytecode
