// Finds the class that the user means, or says why there is none.
#include "cli/input/class_name.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "bytecode/class_file.h"
#include "bytecode/descriptor.h"
#include "cli/files.h"
#include "cli/usage_error.h"

namespace freezevm::cli {
namespace {

// Nothing if it is missing or damaged, which the virtual machine reports when it needs the class.
std::optional<bytecode::ClassFile> tryToParse(const std::string& name,
                                              const vm::ClassPath& classPath) {
  try {
    if (auto bytes = classPath.find(name)) return bytecode::parseClass(std::move(*bytes));
  } catch (const bytecode::ClassError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

bool hasMain(const std::string& name, const vm::ClassPath& classPath) {
  const auto file = tryToParse(name, classPath);
  // Since Java 25 it need be neither static nor public, and may take no arguments.
  const auto declares = [&](std::string_view descriptor) {
    const auto* main = file->findMethod("main", descriptor);
    return main != nullptr && !main->is(bytecode::kPrivate);
  };
  return file && (declares("([Ljava/lang/String;)V") || declares("()V"));
}

bool hasClassicMain(const std::string& name, const vm::ClassPath& classPath) {
  const auto file = tryToParse(name, classPath);
  const auto* main = file ? file->findMethod("main", "([Ljava/lang/String;)V") : nullptr;
  return main != nullptr && main->is(bytecode::kStatic);
}

}  // namespace

std::string internalName(std::string_view written) {
  if (written.starts_with("./")) written.remove_prefix(2);
  if (written.ends_with(".class")) written.remove_suffix(std::string_view(".class").size());
  std::string name(written);
  std::ranges::replace(name, '.', '/');
  return name;
}

std::string defaultClassPath() {
  const char* classPath = std::getenv("CLASSPATH");
  return classPath == nullptr || *classPath == '\0' ? "." : classPath;
}

std::string explainMissingClass(const std::string& written,
                                const std::vector<std::string>& classPath) {
  std::string message = fmt::format("{} is not a file, a folder, or a class on the class path ({})",
                                    written, fmt::join(classPath, ":"));
  for (const std::string& entry : classPath) {
    if (!pathExists(entry)) message += fmt::format("\n{} does not exist", entry);
    for (const char* extension : {"java", "j"}) {
      const std::string source = fmt::format("{}/{}.{}", entry, internalName(written), extension);
      if (pathExists(source)) message += fmt::format("\nDid you mean {}?", source);
    }
  }
  return message;
}

std::vector<std::string> withNestedClasses(const std::string& name,
                                           const vm::ClassPath& classPath) {
  std::vector<std::string> names = {name};
  for (size_t i = 0; i < names.size(); ++i) {
    const auto file = tryToParse(names[i], classPath);
    if (!file) continue;
    for (const bytecode::InnerClass& inner : file->innerClasses) {
      if (inner.name.starts_with(name + "$") && std::ranges::count(names, inner.name) == 0 &&
          classPath.find(inner.name)) {
        names.emplace_back(inner.name);
      }
    }
  }
  return names;
}

std::vector<std::string> mainClassesOf(const Input& input) {
  if (!input.namedClass.empty() && hasMain(input.namedClass, input.classPath))
    return {input.namedClass};
  std::vector<std::string> names;
  for (const auto has : {hasClassicMain, hasMain}) {
    for (const std::string& name : input.classes) {
      if (has(name, input.classPath)) names.push_back(name);
    }
    if (!names.empty()) break;
  }
  return names;
}

std::string chooseMainClass(const Input& input, std::vector<std::string>& arguments) {
  const std::string& named = input.namedClass;
  // Among sources the named class is only a guess. Elsewhere the user or a manifest has spoken.
  if (!named.empty() && (input.sources.empty() || hasMain(named, input.classPath))) return named;

  if (!arguments.empty()) {
    std::string first = internalName(arguments.front());
    if (std::ranges::binary_search(input.classes, first)) {
      arguments.erase(arguments.begin());
      return first;
    }
  }

  std::vector<std::string> runnable = mainClassesOf(input);
  if (runnable.size() == 1) return runnable.front();
  if (runnable.empty() && !named.empty()) return named;  // It may inherit one.
  if (runnable.empty()) {
    throw UsageError(
        fmt::format("no class in {} has a `public static void main(String[])`", input.name));
  }
  std::ranges::transform(runnable, runnable.begin(), bytecode::dottedName);
  throw UsageError(fmt::format("{} has several main classes. Name one after it: {}", input.name,
                               fmt::join(runnable, ", ")));
}

}  // namespace freezevm::cli
