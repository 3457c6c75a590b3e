#include "lab/input/java_regex.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "bytecode/unicode.h"

namespace freezevm::lab {
namespace {

constexpr int kDeepestClass = 50;

// Java's POSIX classes are ASCII alone, as PCRE2's are.
constexpr std::string_view kPosixClasses[] = {"Lower", "Upper",  "ASCII", "Alpha", "Digit",
                                              "Alnum", "Punct",  "Graph", "Print", "Blank",
                                              "Cntrl", "XDigit", "Space"};

[[noreturn]] void refuseRegex(const std::string& why) { throw std::invalid_argument(why); }

std::string codeOf(char32_t c) { return fmt::format("\\x{{{:x}}}", static_cast<uint32_t>(c)); }

std::string noneOf(const std::string& set) { return fmt::format("(?:(?!{})(?s:.))", set); }

// As in Java, \Q...\E becomes escaped characters before anything else is read.
std::string unquoted(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    if (!text.starts_with("\\Q")) {
      const std::string_view unit = text.substr(0, text.starts_with('\\') ? 2 : 1);
      plain += unit;
      text.remove_prefix(unit.size());
      continue;
    }
    text.remove_prefix(2);
    while (!text.empty() && !text.starts_with("\\E")) {
      plain += codeOf(bytecode::takeCharacter(text).value_or(bytecode::kReplacementCharacter));
    }
    text.remove_prefix(std::min<size_t>(2, text.size()));
  }
  return plain;
}

class RegexTranslator {
 public:
  explicit RegexTranslator(std::string_view java) : rest_(java) {}

  std::string translate() {
    std::string perl = "(*ANY)";
    while (!rest_.empty()) perl += element();
    if (ignoresCase_ && goesBeyondAscii_) refuseRegex("(?i) is supported for ASCII alone");
    return perl;
  }

 private:
  bool accept(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  bool startsWithOneOf(std::string_view letters) const {
    return !rest_.empty() && letters.find(rest_.front()) != std::string_view::npos;
  }

  std::string take(size_t count) {
    if (count > rest_.size()) refuseRegex("it ends too early");
    return std::string(std::exchange(rest_, rest_.substr(count)).substr(0, count));
  }

  std::string takeUpTo(char end) {
    if (rest_.find(end) == std::string_view::npos) refuseRegex(fmt::format("{} is missing", end));
    std::string text = take(rest_.find(end));
    take(1);
    return text;
  }

  std::string element() {
    if (accept("[")) return characterClass(0);
    if (accept("(")) return groupOpening();
    if (accept("{")) return repetition();
    // PCRE2 takes these two for line ends as well.
    if (accept(".")) return "(?:.|[\\x0b\\f])";
    if (startsWithOneOf(")|^$*+?")) return take(1);
    if (accept("\\k<")) return fmt::format("\\k<{}>", takeUpTo('>'));
    if (rest_.starts_with("\\b{g}")) refuseRegex("\\b{g} is not supported");
    if (rest_.size() > 1 && rest_[0] == '\\') {
      if (std::string_view("bBAGZzRX").find(rest_[1]) != std::string_view::npos) return take(2);
      if (rest_[1] >= '1' && rest_[1] <= '9') return backReference();
    }
    if (std::optional<std::string> set = namedSet()) return *set;
    return codeOf(character());
  }

  // It takes as many digits as still name a group.
  std::string backReference() {
    int group = take(2)[1] - '0';
    while (startsWithOneOf("0123456789") && group * 10 + (rest_[0] - '0') <= groups_) {
      group = group * 10 + (take(1)[0] - '0');
    }
    return fmt::format("\\g{{{}}}", group);
  }

  std::string repetition() {
    const std::string counts = takeUpTo('}');
    const bool wellFormed = !counts.empty() && counts.front() != ',' &&
                            counts.find_first_not_of("0123456789,") == std::string::npos &&
                            std::ranges::count(counts, ',') <= 1;
    if (!wellFormed) refuseRegex(fmt::format("{{{}}} is no repetition", counts));
    return "{" + counts + "}";
  }

  std::string groupOpening() {
    if (rest_.starts_with('*')) refuseRegex("* repeats nothing");
    if (!accept("?")) {
      ++groups_;
      return "(";
    }
    for (const std::string_view kind : {"=", "!", ">", "<=", "<!"}) {
      if (accept(kind)) return fmt::format("(?{}", kind);
    }
    if (accept("<")) {
      ++groups_;
      return fmt::format("(?<{}>", takeUpTo('>'));
    }
    std::string flags;
    while (startsWithOneOf("ims-")) flags += take(1);
    ignoresCase_ |= flags.find('i') != std::string::npos;
    if (!startsWithOneOf(":)")) refuseRegex(fmt::format("(?{}{} is not supported", flags, take(1)));
    return "(?" + flags + take(1);
  }

  // An intersection of unions, as one expression that matches one character.
  std::string characterClass(int depth) {
    if (depth > kDeepestClass) refuseRegex("its classes nest too deep");
    const bool negated = accept("^");
    std::string set;
    std::vector<std::string> members;
    // A bracket that comes first stands for itself.
    for (bool first = true; first || !accept("]"); first = false) {
      if (rest_.empty()) refuseRegex("] is missing");
      if (!accept("&&")) {
        members.push_back(classMember(depth));
      } else if (!members.empty()) {
        set += fmt::format("(?={})", fmt::join(std::exchange(members, {}), "|"));
      }
    }
    if (members.empty()) refuseRegex("&& has nothing after it");
    set = fmt::format("(?:{}(?>{}))", set, fmt::join(members, "|"));
    return negated ? noneOf(set) : set;
  }

  std::string classMember(int depth) {
    if (accept("[")) return characterClass(depth + 1);
    if (std::optional<std::string> set = namedSet()) return *set;
    std::string low = codeOf(character());
    if (rest_.starts_with("-]") || rest_.starts_with("-[") || !accept("-")) return low;
    return fmt::format("[{}-{}]", low, codeOf(character()));
  }

  std::optional<std::string> namedSet() {
    if (rest_.size() < 2 || rest_[0] != '\\') return std::nullopt;
    if (std::string_view("dDsSwWhHvV").find(rest_[1]) != std::string_view::npos) return take(2);
    if (accept("\\p")) return property();
    if (accept("\\P")) return noneOf(property());
    return std::nullopt;
  }

  std::string property() {
    std::string name = accept("{") ? takeUpTo('}') : take(1);
    if (std::ranges::count(kPosixClasses, name) > 0) {
      for (char& letter : name) letter = std::tolower(letter);
      return fmt::format("[[:{}:]]", name);
    }
    const std::string category = name.starts_with("Is") ? name.substr(2) : name;
    const bool isCategory =
        !category.empty() && std::isupper(category[0]) &&
        (category.size() == 1 || (category.size() == 2 && std::islower(category[1])));
    if (!isCategory) refuseRegex(fmt::format("\\p{{{}}} is not supported", name));
    goesBeyondAscii_ = true;
    return fmt::format("\\p{{{}}}", category);
  }

  static char32_t numberIn(const std::string& digits, int base) {
    uint32_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
    if (error != std::errc() || stop != end)
      refuseRegex(fmt::format("'{}' is no character code", digits));
    return value;
  }

  char32_t character() {
    const char32_t c = accept("\\") ? escaped() : plain();
    goesBeyondAscii_ |= c >= 0x80;
    return c;
  }

  char32_t plain() {
    if (rest_.empty()) refuseRegex("it ends too early");
    return bytecode::takeCharacter(rest_).value_or(bytecode::kReplacementCharacter);
  }

  char32_t escaped() {
    if (accept("x")) return numberIn(accept("{") ? takeUpTo('}') : take(2), 16);
    if (accept("u")) return utf16();
    if (accept("c")) return plain() ^ 0x40;
    if (accept("0")) {
      const size_t most = startsWithOneOf("0123") ? 3 : 2;
      std::string digits;
      while (digits.size() < most && startsWithOneOf("01234567")) digits += take(1);
      return numberIn(digits, 8);
    }
    constexpr std::string_view kNames = "tnrfae";
    if (startsWithOneOf(kNames)) return "\t\n\r\f\a\x1b"[kNames.find(take(1)[0])];
    const char32_t c = plain();
    if (c < 0x80 && std::isalnum(c)) {
      refuseRegex(fmt::format("\\{} is not supported", static_cast<char>(c)));
    }
    return c;
  }

  char32_t utf16() {
    const char32_t unit = numberIn(take(4), 16);
    if (unit < 0xd800 || unit >= 0xdc00 || !accept("\\u")) return unit;
    const char32_t low = numberIn(take(4), 16);
    if (low < 0xdc00 || low >= 0xe000) refuseRegex("a surrogate has no partner");
    return 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00);
  }

  std::string_view rest_;
  int groups_ = 0;
  bool ignoresCase_ = false;
  bool goesBeyondAscii_ = false;
};

}  // namespace

std::string javaRegexAsPerl(std::string_view java) {
  return RegexTranslator(unquoted(java)).translate();
}

}  // namespace freezevm::lab
