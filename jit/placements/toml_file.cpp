#include "jit/placements/toml_file.h"

#include <fmt/format.h>

#include <algorithm>

// toml++ asserts on some malformed text, and runs into "unreachable" code on some characters. Here
// the first is an error like any other, and the second answers that the character is not special.
namespace freezevm::jit {
struct TomlAssertion {
  uint32_t line = 1;
};
[[noreturn]] static void failTomlAssertion(uint32_t line) { throw TomlAssertion{line}; }
}  // namespace freezevm::jit

// Within the parser, this name finds the parser's own member.
// NOLINTNEXTLINE(readability-identifier-naming)
static freezevm::jit::TomlAssertion current_position() { return {}; }

#undef NDEBUG
#define TOML_HEADER_ONLY 1
#define TOML_ENABLE_FORMATTERS 0
#define TOML_ASSERT(holds) \
  ((holds) ? void() : ::freezevm::jit::failTomlAssertion(current_position().line))
#include <toml++/toml.h>

namespace freezevm::jit {
namespace {

constexpr int kFormat = 1;
// The parser recurses once for each dot of a key.
constexpr size_t kMostDotsInLine = 200;
constexpr size_t kMostKeyBytes = 64;  // No key of ours is as long, so a longer one is cut.
constexpr size_t kMostBytes = size_t{16} << 20;

TomlValue plainValueOf(const toml::node& node, std::string_view key) {
  using Kind = TomlValue::Kind;
  key = key.substr(0, kMostKeyBytes);
  TomlValue value{.line = std::max(node.source().begin.line, 1U), .key = std::string(key)};
  if (const auto* text = node.as_string()) {
    value.kind = Kind::Text;
    value.text = text->get();
  } else if (const auto* number = node.as_integer()) {
    value.kind = Kind::Number;
    value.number = number->get();
  } else if (const auto* flag = node.as_boolean()) {
    value.kind = Kind::Flag;
    value.number = flag->get();
  } else if (const toml::array* list = node.as_array()) {
    value.kind = Kind::List;
    for (const toml::node& item : *list) value.items.push_back(plainValueOf(item, key));
  } else if (const toml::table* table = node.as_table()) {
    value.kind = Kind::Table;
    for (const auto& [name, item] : *table) value.items.push_back(plainValueOf(item, name.str()));
    std::ranges::stable_sort(value.items, {}, &TomlValue::line);
  }
  return value;
}

}  // namespace

const TomlValue* TomlValue::find(std::string_view name) const {
  const auto found = std::ranges::find(items, name, &TomlValue::key);
  return found == items.end() ? nullptr : &*found;
}

TomlFile::TomlFile(std::string name, std::string_view text) : name_(std::move(name)) {
  TomlValue here;
  if (text.size() > kMostBytes) throw error(here, "the file is larger than 16 MiB");
  size_t dots = 0;
  for (const char each : text) {
    here.line += each == '\n';
    dots = each == '\n' ? 0 : dots + (each == '.');
    if (dots > kMostDotsInLine) throw error(here, "the line has too many dots");
  }
  try {
    root_ = plainValueOf(toml::parse(text), "");
  } catch (const toml::parse_error& failure) {
    throw error({.line = failure.source().begin.line},
                fmt::format("this is not TOML: {}", failure.description()));
  } catch (const TomlAssertion& failure) {
    throw error({.line = failure.line}, "this is not TOML: a character is out of place");
  }
  const TomlValue* format = root_.find("format");
  if (format == nullptr) {
    throw error(root_, fmt::format("the file must say `format = {}`", kFormat));
  }
  if (format->kind != TomlValue::Kind::Number || format->number != kFormat) {
    throw error(*format, fmt::format("this freezevm reads only `format = {}`", kFormat));
  }
}

std::runtime_error TomlFile::error(const TomlValue& at, std::string_view message) const {
  return std::runtime_error(fmt::format("{}:{}: {}", name_, at.line, message));
}

void TomlFile::requireKeys(const TomlValue& table, std::span<const std::string_view> known) const {
  for (const TomlValue& item : table.items) {
    if (std::ranges::count(known, item.key) != 0) continue;
    throw error(item, fmt::format("unknown key '{}'. The keys are: {}", item.key,
                                  fmt::join(known.begin(), known.end(), ", ")));
  }
}

const std::string& TomlFile::text(const TomlValue& value) const {
  if (value.kind == TomlValue::Kind::Text) return value.text;
  throw error(value, fmt::format("{} takes a string in quotes", value.key));
}

bool TomlFile::flag(const TomlValue& value) const {
  if (value.kind == TomlValue::Kind::Flag) return value.number != 0;
  throw error(value, fmt::format("{} takes true or false, with no quotes", value.key));
}

size_t TomlFile::choice(const TomlValue& value,
                        std::initializer_list<std::string_view> words) const {
  const bool isText = value.kind == TomlValue::Kind::Text;
  const auto* found = std::ranges::find(words, value.text);
  if (isText && found != words.end()) return found - words.begin();
  const std::string fault = isText ? fmt::format("cannot be '{}'", value.text) : "takes a string";
  throw error(value,
              fmt::format("{} {}. The values are: {}", value.key, fault, fmt::join(words, ", ")));
}

}  // namespace freezevm::jit
