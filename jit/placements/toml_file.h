// A TOML file as plain values, and the errors that name its lines. Placements and plans are such
// files, and only toml_file.cpp includes the parser.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::jit {

struct TomlValue {
  enum class Kind : uint8_t { Text, Number, Flag, List, Table, Other };

  Kind kind = Kind::Other;
  uint32_t line = 1;
  std::string key;  // An element of a list has the list's.
  std::string text;
  int64_t number = 0;            // Of a Number, or 0 or 1 for a Flag.
  std::vector<TomlValue> items;  // Of a List, or of a Table in the order of their lines.

  const TomlValue* find(std::string_view name) const;
};

class TomlFile {
 public:
  // `text` is UTF-8, and has `format = 1`. Here and below, what is wrong is thrown as a
  // std::runtime_error: "mine.toml:3: ...".
  TomlFile(std::string name, std::string_view text);

  const TomlValue& root() const { return root_; }
  std::runtime_error error(const TomlValue& at, std::string_view message) const;

  void requireKeys(const TomlValue& table, std::span<const std::string_view> known) const;
  const std::string& text(const TomlValue& value) const;
  bool flag(const TomlValue& value) const;
  size_t choice(const TomlValue& value, std::initializer_list<std::string_view> words) const;

 private:
  std::string name_;
  TomlValue root_;
};

}  // namespace freezevm::jit
