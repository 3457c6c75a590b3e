// Walks folders and jars for class files.
#include "cli/input/class_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "bytecode/class_file.h"
#include "bytecode/jar.h"
#include "bytecode/limits.h"
#include "cli/files.h"
#include "cli/usage_error.h"
#include "vm/loading/jdk.h"

namespace freezevm::cli {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxFolderEntries = 200'000;
constexpr std::string_view kClassExtension = ".class";

// Modules and other releases' variants are not classes of the program.
bool isProgramClass(std::string_view name) {
  return !name.starts_with("META-INF/") && !name.ends_with("module-info");
}

std::string classNameAt(const fs::path& file, const std::string& folder) {
  return file.lexically_relative(folder).replace_extension();
}

std::vector<std::string> jarsIn(const std::string& folder) {
  std::vector<std::string> jars;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (extensionOf(entry.path()) == ".jar") jars.push_back(entry.path());
  }
  std::ranges::sort(jars);
  return jars;
}

}  // namespace

std::string extensionOf(const std::string& path) {
  std::string extension = fs::path(path).extension();
  for (char& letter : extension) letter = std::tolower(static_cast<unsigned char>(letter));
  return extension;
}

std::vector<std::string> filesUnder(const std::string& folder,
                                    const std::vector<std::string_view>& extensions) {
  std::vector<std::string> files;
  std::error_code error;
  size_t seen = 0;
  fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                         error);
  for (; !error && entry != fs::end(entry); entry.increment(error)) {
    if (++seen > kMaxFolderEntries) {
      throw UsageError(
          fmt::format("{} holds more than the limit of {} files", folder, kMaxFolderEntries));
    }
    std::error_code ignored;
    if (entry->path().filename().native().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (std::ranges::count(extensions, extensionOf(entry->path())) > 0 &&
               entry->is_regular_file(ignored)) {
      files.push_back(entry->path());
    }
  }
  if (error) throw UsageError(fmt::format("cannot read {}: {}", folder, error.message()));
  std::ranges::sort(files);
  return files;
}

std::string addClassFile(ClassFiles& classes, const std::string& path, std::string fallbackName) {
  const std::string contents = readFile(path, bytecode::kMaxClassFileBytes);
  bytecode::Bytes bytes(contents.begin(), contents.end());
  std::string name;
  try {
    name = bytecode::parseBorrowedClass(bytes).name;
  } catch (const bytecode::ClassError&) {
    name = std::move(fallbackName);
  }
  classes.emplace(name, std::move(bytes));
  return name;
}

ClassFiles readClassesUnder(const std::string& folder) {
  ClassFiles classes;
  for (const std::string& path : filesUnder(folder, {kClassExtension})) {
    std::string name = classNameAt(path, folder);
    if (isProgramClass(name)) addClassFile(classes, path, std::move(name));
  }
  return classes;
}

std::vector<std::string> listClasses(const std::string& entry, vm::Library library) {
  std::vector<std::string> names;
  if (fs::is_directory(entry)) {
    for (const std::string& path : filesUnder(entry, {kClassExtension})) {
      names.push_back(classNameAt(path, entry));
    }
  } else {
    bytecode::Jar jar(entry);
    if (jar.isMultiRelease()) jar.chooseVersions(vm::releaseFor(library));
    for (const std::string& path : jar.entryNames()) {
      if (path.ends_with(kClassExtension)) names.push_back(fs::path(path).replace_extension());
    }
  }
  std::erase_if(names, [](const std::string& name) { return !isProgramClass(name); });
  return names;
}

std::vector<std::string> splitClassPath(std::string_view classPath) {
  std::vector<std::string> entries;
  for (size_t start = 0; !classPath.empty() && start <= classPath.size();) {
    const size_t end = std::min(classPath.find(':', start), classPath.size());
    std::string entry(classPath.substr(start, end - start));
    if (entry == "*" || entry.ends_with("/*")) {
      entry.back() = '.';
      std::ranges::move(jarsIn(entry), std::back_inserter(entries));
    } else {
      entries.push_back(entry.empty() ? "." : entry);
    }
    start = end + 1;
  }
  return entries;
}

}  // namespace freezevm::cli
