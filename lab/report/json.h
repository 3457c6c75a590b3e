// A JSON value to be printed, light enough for any header to include.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace freezevm::lab {

class Json {
 public:
  using Array = std::vector<Json>;
  using Object = std::vector<std::pair<std::string, Json>>;  // Keys keep their order.
  using Value = std::variant<std::nullptr_t, bool, int64_t, double, std::string, Array, Object>;

  Json() = default;  // null
  Json(bool value) : value_(value) {}
  Json(std::integral auto value) : value_(static_cast<int64_t>(value)) {}
  Json(double value) : value_(value) {}
  Json(const char* text) : value_(std::string(text)) {}
  Json(std::string_view text) : value_(std::string(text)) {}
  Json(std::string text) : value_(std::move(text)) {}
  Json(Array elements) : value_(std::move(elements)) {}

  static Json object();
  // {"schema": 1}, with which every command's output starts.
  static Json document();

  // Adds a member to an object.
  Json& set(std::string key, Json value);

  const Value& value() const { return value_; }

  // Indented, and ending in a newline. Bytes that are not UTF-8 become U+FFFD, and numbers that
  // are not finite become null.
  std::string text() const;

 private:
  Value value_;
};

}  // namespace freezevm::lab
