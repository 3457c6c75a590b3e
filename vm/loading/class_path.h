// Where a program's classes come from. The class library is searched before any of these.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vm/classlib/embedded_classes.h"
#include "vm/options.h"

namespace freezevm::vm {

// Classes in memory come first, then the other entries in the order in which they were added.
// Copies share the open jars.
class ClassPath {
 public:
  using Bytes = std::vector<uint8_t>;
  using Source = std::function<std::optional<Bytes>(std::string_view name)>;

  // The library that the program is to run on, whose release picks among a jar's versions.
  void setLibrary(Library library) { library_ = library; }

  void addFolder(std::string path);
  // Adds the jar, then what its manifest's Class-Path names. Throws a bytecode::JarError.
  void addJar(const std::string& path);
  // Adds a folder or a jar, whichever the path is. As in `java`, one that is missing is skipped.
  void add(const std::string& path);
  void addClass(std::string name, Bytes bytes);  // The name has slashes.
  void addEmbedded(const EmbeddedClasses& classes);
  void addSource(Source source) { sources_.push_back(std::move(source)); }

  // Throws a std::runtime_error that names the cause if the class is there but cannot be read.
  std::optional<Bytes> find(std::string_view name) const;

  // The folders and jars, as java.class.path lists them.
  const std::vector<std::string>& paths() const { return paths_; }
  std::vector<std::string> namesInMemory() const;  // Those given to addClass.

 private:
  std::map<std::string, std::shared_ptr<const Bytes>, std::less<>> classes_;
  Library library_ = Library::Auto;
  std::vector<Source> sources_;
  std::vector<std::string> paths_;
  std::vector<std::string> jarPaths_;  // Manifests may name one another in a cycle.
};

}  // namespace freezevm::vm
