// Prints a Json value. The only source that pays for nlohmann's templates.
#include "lab/report/json.h"

#include <nlohmann/json.hpp>
#include <type_traits>

#include "lab/report/markup.h"

namespace freezevm::lab {
namespace {

nlohmann::ordered_json convert(const Json& json) {
  return std::visit(
      []<typename T>(const T& value) -> nlohmann::ordered_json {
        if constexpr (std::is_same_v<T, Json::Array>) {
          auto array = nlohmann::ordered_json::array();
          for (const Json& element : value) array.push_back(convert(element));
          return array;
        } else if constexpr (std::is_same_v<T, Json::Object>) {
          auto object = nlohmann::ordered_json::object();
          for (const auto& [key, member] : value) object[key] = convert(member);
          return object;
        } else {
          return value;
        }
      },
      json.value());
}

}  // namespace

Json Json::object() {
  Json json;
  json.value_ = Object{};
  return json;
}

Json Json::document() { return object().set("schema", 1); }

Json& Json::set(std::string key, Json value) {
  std::get<Object>(value_).emplace_back(std::move(key), std::move(value));
  return *this;
}

std::string Json::text() const {
  std::string dumped = convert(*this).dump(2, ' ', false, nlohmann::json::error_handler_t::replace);
  return escapeInvisible(dumped) + '\n';
}

}  // namespace freezevm::lab
