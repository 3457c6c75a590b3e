// An entry is one file, named by the hash of its key and replaced atomically, so runs that share
// the cache need no lock. It holds a digest of the rest, the whole key, then names and classes.
#include "cli/input/cache.h"

#include <fmt/core.h>

#include <chrono>
#include <cstdlib>
#include <filesystem>

#include "cli/files.h"
#include "vm/log.h"

namespace freezevm::cli {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxEntryBytes = size_t{1} << 30;
constexpr auto kLifeOfUnusedEntry = std::chrono::days(30);
constexpr std::string_view kEntryExtension = ".classes";

std::string digestOf(std::string_view bytes) {
  return fmt::format("{:016x}", std::hash<std::string_view>()(bytes));
}

void appendField(std::string& record, std::string_view field) {
  record += fmt::format("{:08x}", field.size());
  record += field;
}

// Throws a std::logic_error if the record does not start with a field.
std::string_view takeField(std::string_view& record) {
  constexpr size_t kLengthDigits = 8;
  const size_t length = std::stoul(std::string(record.substr(0, kLengthDigits)), nullptr, 16);
  const std::string_view field = record.substr(kLengthDigits, length);
  record.remove_prefix(kLengthDigits + field.size());
  return field;
}

fs::path entryPath(const CacheKey& key) {
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return fs::path(value == nullptr ? "" : value);
  };
  fs::path folder = variable("XDG_CACHE_HOME");
  if (folder.empty() && !variable("HOME").empty()) folder = variable("HOME") / ".cache";
  if (folder.empty()) throw std::runtime_error("neither XDG_CACHE_HOME nor HOME is set");
  return folder / "freezevm" / digestOf(key.bytes()).append(kEntryExtension);
}

ClassFiles parseEntry(std::string_view entry, const CacheKey& key) {
  const std::string_view digest = takeField(entry);
  if (digest != digestOf(entry)) throw std::runtime_error("the entry is damaged");
  if (takeField(entry) != key.bytes()) throw std::runtime_error("the entry is of other sources");
  ClassFiles classes;
  while (!entry.empty()) {
    const std::string_view name = takeField(entry);
    const std::string_view bytes = takeField(entry);
    classes.emplace(name, bytecode::Bytes(bytes.begin(), bytes.end()));
  }
  return classes;
}

std::string formatEntry(const CacheKey& key, const ClassFiles& classes) {
  std::string body;
  appendField(body, key.bytes());
  for (const auto& [name, bytes] : classes) {
    appendField(body, name);
    appendField(body, textOf(bytes));
  }
  std::string entry;
  appendField(entry, digestOf(body));
  return entry + body;
}

void removeUnusedEntries(const fs::path& folder) {
  const auto oldest = fs::file_time_type::clock::now() - kLifeOfUnusedEntry;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() == kEntryExtension && entry.last_write_time() < oldest) {
      fs::remove(entry.path());
    }
  }
}

}  // namespace

void CacheKey::add(std::string_view part) { appendField(bytes_, part); }

void CacheKey::addDigest(std::string_view part) { add(digestOf(part)); }

std::optional<ClassFiles> findInCache(const CacheKey& key) {
  try {
    const fs::path path = entryPath(key);
    ClassFiles classes = parseEntry(readFile(path, kMaxEntryBytes), key);
    std::error_code ignored;
    fs::last_write_time(path, fs::file_time_type::clock::now(), ignored);
    vm::log(vm::LogLevel::Info, fmt::format("cache hit: {}", path.native()));
    return classes;
  } catch (const std::exception& error) {
    vm::log(vm::LogLevel::Info, fmt::format("cache miss: {}", error.what()));
    return std::nullopt;
  }
}

void storeInCache(const CacheKey& key, const ClassFiles& classes) {
  try {
    const fs::path path = entryPath(key);
    fs::create_directories(path.parent_path());
    replaceFile(path, formatEntry(key, classes));
    removeUnusedEntries(path.parent_path());
  } catch (const std::exception& error) {
    vm::log(vm::LogLevel::Warning, fmt::format("cache not updated: {}", error.what()));
  }
}

}  // namespace freezevm::cli
