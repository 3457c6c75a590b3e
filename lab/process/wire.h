// Values as a Message, to carry them out of a child process. The writer and the reader have one
// interface, so a single template says what a type holds, and the two ends cannot disagree:
//
//   template <typename Wire>
//   void carry(Wire& wire, Point& point) { wire(point.name, point.x, point.y); }
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lab/process/child_process.h"

namespace freezevm::lab {

class WireWriter {
 public:
  Message message;

  // Takes strings, integers, enumerations, and optionals and vectors of those.
  template <typename... Values>
  void operator()(const Values&... values) {
    (put(values), ...);
  }

  template <typename T, typename Carry>
  void each(std::vector<T>& values, Carry carry) {
    put(values.size());
    for (T& value : values) carry(value);
  }

  template <typename T, typename Carry>
  void each(std::map<std::string, T>& values, Carry carry) {
    put(values.size());
    for (auto& [key, value] : values) {
      put(key);
      carry(value);
    }
  }

 private:
  void put(const std::string& text) { message.push_back(text); }

  template <typename T>
  void put(const T& number) {
    put(std::to_string(static_cast<int64_t>(number)));
  }

  template <typename T>
  void put(const std::optional<T>& value) {
    put(value.has_value());
    if (value) put(*value);
  }

  template <typename T>
  void put(const std::vector<T>& values) {
    put(values.size());
    for (const T& value : values) put(value);
  }
};

class WireReader {
 public:
  explicit WireReader(const Message& message) : message_(message) {}

  template <typename... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }

  template <typename T, typename Carry>
  void each(std::vector<T>& values, Carry carry) {
    values.resize(number());
    for (T& value : values) carry(value);
  }

  template <typename T, typename Carry>
  void each(std::map<std::string, T>& values, Carry carry) {
    for (int64_t left = number(); left > 0; --left) carry(values[message_.at(next_++)]);
  }

 private:
  int64_t number() { return std::stoll(message_.at(next_++)); }

  void get(std::string& text) { text = message_.at(next_++); }

  template <typename T>
  void get(T& value) {
    value = static_cast<T>(number());
  }

  template <typename T>
  void get(std::optional<T>& value) {
    if (number() != 0) get(value.emplace());
  }

  template <typename T>
  void get(std::vector<T>& values) {
    each(values, [this](T& value) { get(value); });
  }

  const Message& message_;
  size_t next_ = 0;
};

}  // namespace freezevm::lab
