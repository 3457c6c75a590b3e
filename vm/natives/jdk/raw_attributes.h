// Attributes as they stand in the class file, which is how the JDK wants annotations.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "vm/class.h"

namespace freezevm::vm::natives::jdk {

// Each function gives the body of the attribute that has this name, or nothing. An index counts in
// the order of the class file.
class RawAttributes {
 public:
  using Bytes = std::span<const uint8_t>;

  explicit RawAttributes(const Class& klass);

  Bytes ofClass(std::string_view name) const { return find(class_, name); }
  Bytes ofField(size_t index, std::string_view name) const { return find(fields_, index, name); }
  Bytes ofMethod(size_t index, std::string_view name) const { return find(methods_, index, name); }
  Bytes ofComponent(size_t index, std::string_view name) const {
    return find(components_, index, name);
  }

 private:
  // A table is known by its first byte, which is that of its count.
  Bytes find(const uint8_t* table, std::string_view name) const;
  Bytes find(const std::vector<const uint8_t*>& tables, size_t index, std::string_view name) const;

  const Class& klass_;
  const uint8_t* class_ = nullptr;
  std::vector<const uint8_t*> fields_;
  std::vector<const uint8_t*> methods_;
  std::vector<const uint8_t*> components_;
};

}  // namespace freezevm::vm::natives::jdk
