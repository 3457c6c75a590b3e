// Command-line options as plain values, so that only the parser needs to include CLI11.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/usage_error.h"

namespace freezevm::cli {

struct Option {
  std::string name;       // "--test"
  std::string valueName;  // "REGEX", or "[=REGEX]" if it may be left out. Empty for a flag.
  std::string help;       // Empty for an alias, which the help leaves out.
  // Stores the value, or throws a UsageError, to which the parser adds the option's name.
  std::function<void(const std::string& value)> set;

  bool needsValue() const { return !valueName.empty() && !valueName.starts_with('['); }
};

// Another name for the option.
Option aliasOf(const Option& option, std::string name);

// Each of these writes to `target`, which keeps its value if the option is absent.
Option flagOption(std::string name, std::string help, bool& target);
Option textOption(std::string name, std::string valueName, std::string help, std::string& target);
// A whole number, `minimum` or more.
Option countOption(std::string name, std::string help, size_t& target, size_t minimum = 1);
// A number above zero, fractions allowed.
Option secondsOption(std::string name, std::string help, double& target);
// A size as parseSize takes it, from `least` to `most`.
Option sizeOption(std::string name, std::string help, size_t& target, size_t least, size_t most);
// A file to write with replaceFile(). It is refused at once if it could not be written later.
Option outputOption(std::string name, std::string valueName, std::string help, std::string& target);

// Whether a name contains a match of the user's regular expression. Empty if none was given.
using NameFilter = std::function<bool(std::string_view name)>;
Option filterOption(std::string name, std::string help, NameFilter& target);

// One of `words`, which the help and the error for any other value list. Gives its index.
Option choiceOption(std::string name, std::string help, std::vector<std::string> words,
                    std::function<void(size_t index)> choose);

template <typename T>
Option choiceOption(std::string name, std::string help,
                    const std::vector<std::pair<std::string, T>>& choices, T& target) {
  std::vector<std::string> words;
  words.reserve(choices.size());
  for (const auto& choice : choices) words.push_back(choice.first);
  return choiceOption(std::move(name), std::move(help), std::move(words),
                      [choices, &target](size_t index) { target = choices[index].second; });
}

// The error for a word that is not among `words`. It lists them, and names the nearest.
UsageError unknownChoice(std::string_view word, const std::vector<std::string>& words,
                         std::string_view noun);

// The index of `word`. Throws that error.
size_t indexOfChoice(std::string_view word, const std::vector<std::string>& words);

// A size as -Xmx takes it: digits, then perhaps k, m or g.
size_t parseSize(std::string_view text);

}  // namespace freezevm::cli
