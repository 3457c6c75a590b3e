#include "cli/launcher.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <deque>

#include "cli/files.h"
#include "cli/input/encoding.h"
#include "cli/terminal.h"

namespace freezevm::cli {
namespace {

constexpr size_t kMaxArgumentFileBytes = size_t{16} << 20;

// Each is a prefix.
constexpr std::string_view kHotSpotFlags[] = {
    "-XX:",      "-Xcheck:", "-Xlog",    "-Xmixed",          "-Xmn", "-Xnoclassgc",
    "-Xrs",      "-Xshare:", "-Xverify", "-client",          "-dsa", "-esa",
    "-noverify", "-server",  "-verbose", "--illegal-access="};
constexpr std::string_view kModuleFlags[] = {"--add-modules", "--add-reads",
                                             "--enable-native-access"};
constexpr std::string_view kAgentFlags[] = {"-javaagent:", "-agentlib:", "-agentpath:"};
// Those that the environment may set. It is shared with other virtual machines.
constexpr std::string_view kEnvironmentFlags[] = {
    "-D", "-Xmx", "-Xms", "-Xss", "-Xint", "-ea", "-da", "-enableassertions", "-disableassertions"};

template <typename Prefixes>
bool startsWithAny(std::string_view argument, const Prefixes& prefixes) {
  return std::ranges::any_of(prefixes,
                             [&](std::string_view prefix) { return argument.starts_with(prefix); });
}

// Splits at white space outside quotes. A file also has comments, and escapes within quotes.
class WordReader {
 public:
  WordReader(std::string_view text, bool isFile) : rest_(text), isFile_(isFile) {}

  std::vector<std::string> readAll() {
    std::vector<std::string> words;
    for (skipSpace(); !rest_.empty(); skipSpace()) {
      std::string next = word();
      // As in `java`, a comment takes with it the word that it starts in.
      if (atComment()) {
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
      } else {
        words.push_back(std::move(next));
      }
    }
    return words;
  }

 private:
  bool atSpace() const {
    return !rest_.empty() && std::isspace(static_cast<unsigned char>(rest_.front()));
  }

  bool atComment() const { return isFile_ && rest_.starts_with('#'); }

  void skipSpace() {
    while (atSpace()) take();
  }

  char take() { return std::exchange(rest_, rest_.substr(1)).front(); }

  std::string word() {
    std::string text;
    while (!rest_.empty() && !atSpace() && !atComment()) {
      const char c = take();
      text += c == '"' || c == '\'' ? quoted(c) : std::string(1, c);
    }
    return text;
  }

  // As in `java`, the end of the line closes a quote, unless it is escaped.
  std::string quoted(char quote) {
    constexpr std::string_view kEscapes = "nrtf";
    std::string text;
    while (!rest_.empty() && rest_.front() != '\n') {
      const char c = take();
      if (c == quote) break;
      if (c != '\\' || !isFile_ || rest_.empty()) {
        text += c;
      } else if (rest_.front() == '\n') {
        skipSpace();
      } else {
        const size_t escape = kEscapes.find(rest_.front());
        const char itself = take();
        text += escape == std::string_view::npos ? itself : "\n\r\t\f"[escape];
      }
    }
    return text;
  }

  std::string_view rest_;
  bool isFile_;
};

std::vector<std::string> wordsOfFile(const std::string& path) {
  const std::string text =
      decodeSource(readFile(path, kMaxArgumentFileBytes), path, Language::Java, "");
  return WordReader(text, true).readAll();
}

std::vector<std::string> optionsOfEnvironment() {
  std::vector<std::string> options;
  for (const char* variable : {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"}) {
    const char* value = std::getenv(variable);
    for (std::string& word : WordReader(value == nullptr ? "" : value, false).readAll()) {
      if (startsWithAny(word, kEnvironmentFlags)) {
        options.push_back(std::move(word));
      } else {
        note(fmt::format("{} in {} is ignored", word, variable));
      }
    }
  }
  return options;
}

}  // namespace

bool isLauncherArgument(const std::string& argument) {
  const bool mayBeClass =
      pathExists(argument + ".class") ||
      (!argument.empty() && std::isupper(static_cast<unsigned char>(argument[0])));
  return argument.starts_with('-') || argument.find_first_of("@./") != std::string::npos ||
         mayBeClass || pathExists(argument);
}

std::vector<std::string> expandArguments(const Command& command, const std::vector<Option>& options,
                                         const std::vector<std::string>& arguments) {
  std::vector<std::string> expanded = optionsOfEnvironment();
  std::deque<std::string> rest(arguments.begin(), arguments.end());
  size_t fromFile = 0;  // Words at the front that are expanded no further.
  // Whether there is a next word, once any files at the front are read.
  const auto hasNext = [&] {
    while (fromFile == 0 && !rest.empty() && rest.front().size() > 1 &&
           rest.front().starts_with('@') && !pathExists(rest.front())) {
      const std::vector<std::string> words = wordsOfFile(rest.front().substr(1));
      rest.pop_front();
      rest.insert(rest.begin(), words.begin(), words.end());
      fromFile = words.size();
    }
    return !rest.empty();
  };
  const auto take = [&] {
    std::string word = std::move(rest.front());
    rest.pop_front();
    if (fromFile > 0) --fromFile;
    return word;
  };
  const bool runsProgram = command.operands == Operands::Program;
  while (hasNext() && rest.front() != "--") {
    const std::string argument = take();
    if (runsProgram && (argument == "--module" || argument.starts_with("--module="))) {
      expanded.emplace_back("-m");
      if (argument != "--module") rest.push_front(argument.substr(argument.find('=') + 1));
    } else if (startsWithAny(argument, kAgentFlags)) {
      throw UsageError(fmt::format("{}: freezevm runs no agents", argument));
    } else if (startsWithAny(argument, kHotSpotFlags)) {
      note(fmt::format("{} is for HotSpot, and is ignored", argument));
    } else if (startsWithAny(argument, kModuleFlags)) {
      if (argument.find('=') == std::string::npos && hasNext()) take();
      note(fmt::format("{} is ignored: linking reads every module of the JDK", argument));
    } else {
      expanded.push_back(argument);
      const auto option = std::ranges::find(options, argument, &Option::name);
      if (option != options.end() && option->needsValue() && hasNext()) expanded.push_back(take());
      if (!argument.starts_with('-') && runsProgram) break;
    }
  }
  expanded.insert(expanded.end(), rest.begin(), rest.end());
  return expanded;
}

}  // namespace freezevm::cli
