// Reads the values of options, and says what a bad one should have been.
#include "cli/option.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <numeric>
#include <optional>

#include "cli/files.h"
#include "lab/input/pattern.h"
#include "lab/input/user_classes.h"

namespace freezevm::cli {
namespace {

constexpr size_t kMaxPatternLength = 2000;
constexpr double kMaxSeconds = 1e9;

template <typename Number>
std::optional<Number> parseNumber(std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end()) return std::nullopt;
  return value;
}

std::string_view withoutDashes(std::string_view name) {
  return name.substr(std::min(name.find_first_not_of('-'), name.size()));
}

size_t editDistance(std::string_view from, std::string_view to) {
  std::vector<size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j < row.size(); ++j) {
      const size_t replaced = diagonal + (std::tolower(letter) == std::tolower(to[j - 1]) ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

Option flagOption(std::string name, std::string help, bool& target) {
  return {std::move(name), "", std::move(help), [&target](const std::string&) { target = true; }};
}

Option aliasOf(const Option& option, std::string name) {
  return {std::move(name), option.valueName, "", option.set};
}

Option textOption(std::string name, std::string valueName, std::string help, std::string& target) {
  return {std::move(name), std::move(valueName), std::move(help),
          [&target](const std::string& value) { target = value; }};
}

Option countOption(std::string name, std::string help, size_t& target, size_t minimum) {
  return {
      std::move(name), "N", std::move(help), [&target, minimum](const std::string& value) {
        const auto count = parseNumber<size_t>(value);
        if (!count || *count < minimum) {
          throw UsageError(fmt::format("'{}' is not a whole number from {} up", value, minimum));
        }
        target = *count;
      }};
}

Option secondsOption(std::string name, std::string help, double& target) {
  return {
      std::move(name), "SECONDS", std::move(help), [&target](const std::string& value) {
        std::string_view digits = value;
        if (digits.ends_with('s')) digits.remove_suffix(1);
        const auto seconds = parseNumber<double>(digits);
        if (!seconds || !(*seconds > 0 && *seconds <= kMaxSeconds)) {
          throw UsageError(fmt::format("'{}' is not a number of seconds, like 2 or 0.5", value));
        }
        target = *seconds;
      }};
}

Option sizeOption(std::string name, std::string help, size_t& target, size_t least, size_t most) {
  return {std::move(name), "SIZE", std::move(help), [=, &target](const std::string& value) {
            target = parseSize(value);
            if (target < least) throw UsageError(fmt::format("the least is {}k", least >> 10));
            if (target > most) throw UsageError(fmt::format("the most is {}g", most >> 30));
          }};
}

Option outputOption(std::string name, std::string valueName, std::string help,
                    std::string& target) {
  return {std::move(name), std::move(valueName), std::move(help),
          [&target](const std::string& path) {
            // An option whose value was left out takes INPUT for it.
            for (const char* extension : {".java", ".j", ".class", ".jar"}) {
              if (path.ends_with(extension)) {
                throw UsageError(fmt::format("{} looks like input, not a file to write", path));
              }
            }
            requireWritable(path);
            target = path;
          }};
}

Option filterOption(std::string name, std::string help, NameFilter& target) {
  return {std::move(name), "REGEX", std::move(help), [&target](const std::string& value) {
            if (value.size() > kMaxPatternLength) {
              throw UsageError(fmt::format("over the limit of {} characters", kMaxPatternLength));
            }
            try {
              target = [pattern = lab::Pattern::ofPerl(value)](std::string_view text) {
                return pattern.matchesPart(text);
              };
            } catch (const lab::InputError& error) {
              throw UsageError(error.what());
            }
          }};
}

Option choiceOption(std::string name, std::string help, std::vector<std::string> words,
                    std::function<void(size_t index)> choose) {
  std::string valueName = fmt::format("{}", fmt::join(words, "|"));
  return {std::move(name), std::move(valueName), std::move(help),
          [words = std::move(words), choose = std::move(choose)](const std::string& value) {
            choose(indexOfChoice(value, words));
          }};
}

UsageError unknownChoice(std::string_view word, const std::vector<std::string>& words,
                         std::string_view noun) {
  const std::string_view bare = withoutDashes(word);
  const auto distance = [bare](const std::string& other) {
    return editDistance(bare, withoutDashes(other));
  };
  const std::string& nearest = *std::ranges::min_element(words, {}, distance);
  // Any two short words are close, so those get no hint.
  const bool isNear =
      bare.size() > 2 && (distance(nearest) <= std::min<size_t>(2, bare.size() / 2) ||
                          withoutDashes(nearest).starts_with(bare));
  return UsageError(fmt::format("unknown {} '{}'.{}\nThe {}s are: {}", noun, word,
                                isNear ? fmt::format(" Did you mean '{}'?", nearest) : "", noun,
                                fmt::join(words, ", ")));
}

size_t indexOfChoice(std::string_view word, const std::vector<std::string>& words) {
  const auto match = std::ranges::find(words, word);
  if (match == words.end()) throw unknownChoice(word, words, "value");
  return match - words.begin();
}

size_t parseSize(std::string_view text) {
  constexpr std::string_view kUnits = "kKmMgGtT";
  const size_t unit = text.empty() ? std::string_view::npos : kUnits.find(text.back());
  const size_t shift = unit == std::string_view::npos ? 0 : (unit / 2 + 1) * 10;
  const auto count = parseNumber<size_t>(text.substr(0, text.size() - (shift == 0 ? 0 : 1)));
  if (!count || *count == 0 || *count > (SIZE_MAX >> shift)) {
    throw UsageError(fmt::format("'{}' is not a size, like 65536, 512k, 64m or 2g", text));
  }
  return *count << shift;
}

}  // namespace freezevm::cli
