// Finding class files in folders, in jars and in memory.
#include "vm/loading/class_path.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstring>
#include <memory>
#include <stdexcept>

#include "bytecode/jar.h"
#include "bytecode/limits.h"
#include "bytecode/unicode.h"
#include "vm/loading/jdk.h"
#include "vm/log.h"

namespace freezevm::vm {
namespace {

std::string fileNameOf(std::string_view className) {
  return bytecode::toUtf8(bytecode::toUtf16(className)) + ".class";
}

[[noreturn]] void cannotRead(const std::string& path, std::string_view cause) {
  throw std::runtime_error(fmt::format("cannot read {}: {}", path, cause));
}

std::optional<ClassPath::Bytes> readClassFile(const std::string& path) {
  struct stat status{};
  const bool named = path.find('\0') == std::string::npos;
  if (!named || stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  if (static_cast<size_t>(status.st_size) > bytecode::kMaxClassFileBytes) {
    cannotRead(path, fmt::format("a class file may have at most {} MiB",
                                 bytecode::kMaxClassFileBytes / bytecode::kMiB));
  }
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) cannotRead(path, std::strerror(errno));
  ClassPath::Bytes bytes(status.st_size);
  if (!bytes.empty()) bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  if (std::ferror(file.get())) cannotRead(path, std::strerror(errno));
  return bytes;
}

std::string realPathOf(const std::string& path) {
  char resolved[PATH_MAX];
  return realpath(path.c_str(), resolved) ? resolved : path;
}

}  // namespace

void ClassPath::addFolder(std::string path) {
  paths_.push_back(path);
  sources_.emplace_back([folder = std::move(path)](std::string_view name) {
    return readClassFile(folder + "/" + fileNameOf(name));
  });
}

void ClassPath::addJar(const std::string& path) {
  const std::string realPath = realPathOf(path);
  if (std::ranges::find(jarPaths_, realPath) != jarPaths_.end()) return;
  jarPaths_.push_back(realPath);
  paths_.push_back(path);
  const auto jar = std::make_shared<bytecode::Jar>(path);
  if (jar->isMultiRelease()) jar->chooseVersions(releaseFor(library_));
  sources_.emplace_back([jar](std::string_view name) { return jar->read(fileNameOf(name)); });
  const std::string folder = realPath.substr(0, realPath.rfind('/') + 1);
  for (const std::string& entry : jar->manifest().classPath) {
    add(entry.starts_with('/') ? entry : folder + entry);
  }
}

void ClassPath::add(const std::string& path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0) {
    log(LogLevel::Warning, fmt::format("the class path names {}, which is missing", path));
  } else if (S_ISDIR(status.st_mode)) {
    addFolder(path);
  } else {
    addJar(path);
  }
}

void ClassPath::addClass(std::string name, Bytes bytes) {
  classes_.emplace(std::move(name), std::make_shared<const Bytes>(std::move(bytes)));
}

void ClassPath::addEmbedded(const EmbeddedClasses& classes) {
  sources_.emplace_back([classes](std::string_view name) -> std::optional<Bytes> {
    const std::span<const uint8_t> bytes = classes.find(name);
    if (bytes.empty()) return std::nullopt;
    return Bytes(bytes.begin(), bytes.end());
  });
}

std::vector<std::string> ClassPath::namesInMemory() const {
  std::vector<std::string> names;
  names.reserve(classes_.size());
  for (const auto& [name, bytes] : classes_) names.push_back(name);
  return names;
}

std::optional<ClassPath::Bytes> ClassPath::find(std::string_view name) const {
  if (const auto found = classes_.find(name); found != classes_.end()) return *found->second;
  for (const Source& source : sources_) {
    if (std::optional<Bytes> bytes = source(name)) return bytes;
  }
  return std::nullopt;
}

}  // namespace freezevm::vm
