// Reads sources. Helpers are found here and not by javac, because the cache's key must cover them.
#include "cli/input/source.h"

#include <algorithm>
#include <filesystem>

#include "cli/files.h"
#include "cli/input/class_files.h"
#include "cli/input/encoding.h"

namespace freezevm::cli {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxSourceBytes = size_t{16} << 20;

// The folder in which packages start: the source's own, unless it sits where its package says.
fs::path packageRoot(const Source& source) {
  fs::path folder = fs::path(source.path).parent_path();
  const std::string& package = source.outline.package;
  const std::string absolute = fs::absolute(source.path).lexically_normal().parent_path();
  if (package.empty() || !absolute.ends_with("/" + package)) return folder;
  for (auto depth = std::ranges::count(package, '/'); depth >= 0; --depth) folder /= "..";
  return folder;
}

std::vector<fs::path> foldersToSearch(const Source& source) {
  std::vector<fs::path> folders = {fs::path(source.path).parent_path() / "."};
  const fs::path root = packageRoot(source);
  for (const std::string& package : source.outline.prefixes) folders.push_back(root / package);
  return folders;
}

// Those in the source's own language come first, so that Point.java wins over Point.j.
std::vector<std::string> mentionedFiles(const Source& source) {
  std::vector<std::string> paths;
  for (const fs::path& folder : foldersToSearch(source)) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
      const fs::path& path = entry.path();
      if (languageOf(path) && source.outline.words.contains(path.stem()) &&
          entry.is_regular_file(ignored)) {
        paths.push_back(path.lexically_normal());
      }
    }
  }
  std::ranges::sort(paths, {}, [&](const std::string& path) {
    return std::pair<bool, const std::string&>(languageOf(path) != source.language, path);
  });
  return paths;
}

// What Point.java, Point.j and a class Point in another file of their folder have in common.
fs::path identityOf(const std::string& path, const std::string& type) {
  return fs::weakly_canonical(fs::absolute(path).parent_path()) / type;
}

}  // namespace

std::string Source::fileName() const {
  const fs::path file(path);
  if (language == Language::Jasmin) return file.filename();
  return (outline.publicType.empty() ? file.stem().string() : outline.publicType) + ".java";
}

std::optional<Language> languageOf(const std::string& path) {
  const std::string extension = extensionOf(path);
  if (extension == ".java") return Language::Java;
  if (extension == ".j") return Language::Jasmin;
  return std::nullopt;
}

Source readSource(const std::string& path, const std::string& encoding) {
  const Language language = languageOf(path).value_or(Language::Java);
  Source source{path, language,
                decodeSource(readFile(path, kMaxSourceBytes), path, language, encoding)};
  if (language == Language::Java) {
    if (source.text.starts_with("#!")) source.text.replace(0, 2, "//");  // A script.
    source.outline = outlineOfJava(source.text);
  } else {
    source.assembled = bytecode::assemble(source.text, path);
    source.outline = outlineOfClasses(source.assembled);
  }
  return source;
}

std::vector<Source> readWithHelpers(const std::string& path, const std::string& encoding) {
  std::vector<Source> sources;
  std::set<fs::path> provided;
  const auto add = [&](const std::string& file, bool isOptional) {
    if (!provided.insert(identityOf(file, fs::path(file).stem())).second) return;
    Source& source = sources.emplace_back(readSource(file, encoding));
    source.isOptional = isOptional;
    for (const std::string& type : source.outline.types) provided.insert(identityOf(file, type));
  };
  add(path, false);
  for (size_t i = 0; i < sources.size(); ++i) {
    // javac cannot see what assembly refers to, so it must be told to compile that.
    const bool isJava = sources[i].language == Language::Java;
    for (const std::string& mentioned : mentionedFiles(sources[i])) add(mentioned, isJava);
  }
  return sources;
}

}  // namespace freezevm::cli
