#include "cli/java_options.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.h"

namespace freezevm::cli {
namespace {

constexpr size_t kOldestRelease = 7;
constexpr size_t kMinHeapBytes = size_t{1} << 20;
constexpr size_t kMinStackBytes = size_t{64} << 10;
constexpr size_t kMaxStackBytes = size_t{1} << 30;

// The JDK's module system reads these from numbered properties.
void addGrant(vm::Options& options, std::string_view kind, const std::string& value) {
  const size_t slash = value.find('/');
  const size_t equals = value.find('=');
  if (slash == 0 || equals == std::string::npos || slash >= equals - 1 || value.ends_with('=')) {
    throw UsageError(fmt::format("'{}' is not like java.base/java.util=ALL-UNNAMED", value));
  }
  const std::string prefix = fmt::format("jdk.module.add{}.", kind);
  const auto earlier = std::ranges::count_if(
      options.properties, [&](const auto& property) { return property.first.starts_with(prefix); });
  options.properties.emplace_back(prefix + std::to_string(earlier), value);
}

}  // namespace

OptionGroup javaOptions(const Command& command, SharedSettings& settings) {
  vm::Options& base = settings.base;
  std::string& classPath = settings.input.classPath;
  const auto addProperty = [&base](const std::string& setting) {
    const size_t equals = std::min(setting.find('='), setting.size());
    const std::string key = setting.substr(0, equals);
    std::erase_if(base.properties, [&](const auto& property) { return property.first == key; });
    base.properties.emplace_back(key, setting.substr(std::min(equals + 1, setting.size())));
  };
  const auto enableInScope = [&base](const std::string& scope) {
    note("assertions are enabled in all of the program, and not only in " + scope);
    base.assertions = true;
  };
  const Option disable = {"-da", "", "", [&base](const std::string&) { base.assertions = false; }};
  const Option source =
      countOption("--source", "The Java release of the sources. Default the JDK's",
                  settings.input.release, kOldestRelease);
  const Option opens = {"--add-opens", "MODULE/PACKAGE=TO", "Open a package of the JDK",
                        [&base](const std::string& value) { addGrant(base, "opens", value); }};
  const Option exports = {"--add-exports", "MODULE/PACKAGE=TO", "Export a package of the JDK",
                          [&settings](const std::string& value) {
                            addGrant(settings.base, "exports", value);
                            settings.input.exports.push_back(value);
                          }};
  OptionGroup group = {
      "As in java",
      {textOption("-cp", "PATH", "Folders and jars. Also -classpath, --class-path", classPath),
       textOption("-classpath", "PATH", "", classPath),
       textOption("--class-path", "PATH", "", classPath),
       {"-jar", "", "", [](const std::string&) {}},
       flagOption("-ea", "Enable assertions", base.assertions),
       flagOption("-enableassertions", "", base.assertions),
       {"-ea:", "SCOPE", "", enableInScope},
       {"-enableassertions:", "SCOPE", "", enableInScope},
       disable,
       aliasOf(disable, "-disableassertions"),
       {"-Xint", "", "The same as --engine=interp",
        [&base](const std::string&) { base.engine = vm::Engine::Interpreter; }},
       {"-Xcomp", "", "", [&base](const std::string&) { base.engine = vm::Engine::Jit; }},
       {"-Xms", "SIZE", "Accepted. The heap grows as it is needed",
        [](const std::string& size) { parseSize(size); }},
       source,
       aliasOf(source, "--release"),
       {"--enable-preview", "", "", [](const std::string&) {}},
       sizeOption("-Xmx", "Largest heap, as in -Xmx64m. Default a quarter of memory",
                  base.maxHeapBytes, kMinHeapBytes, SIZE_MAX),
       sizeOption("-Xss", "Stack of each thread. Default 1m", base.stackBytes, kMinStackBytes,
                  kMaxStackBytes),
       {"-D", "KEY=VALUE", "Set a system property", addProperty},
       opens,
       exports}};
  // The other commands always wait.
  base.compileInBackground = command.operands == Operands::Program;
  group.options.push_back(
      {"-Xbatch", "",
       base.compileInBackground ? "Wait for the compiler, so that each run is the same" : "",
       [&base](const std::string&) { base.compileInBackground = false; }});
  if (command.operands == Operands::Program) {
    group.options.push_back(flagOption("-m", "INPUT is MODULE/CLASS, of the JDK. Also --module",
                                       settings.input.namesModule));
  }
  return group;
}

}  // namespace freezevm::cli
