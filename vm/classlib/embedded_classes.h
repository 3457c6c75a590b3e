// Class files that the build compiled into the binary; see cmake/classlib.cmake.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>

namespace freezevm::vm {

struct EmbeddedClasses {
  struct Entry {
    std::string_view name;  // Such as java/lang/Object.
    uint32_t offset;
    uint32_t size;
  };

  std::span<const Entry> index;  // Sorted by name.
  const uint8_t* bytes;

  std::span<const uint8_t> contents(const Entry& entry) const {
    return {bytes + entry.offset, entry.size};
  }

  // The class file of that name. Empty if there is none.
  std::span<const uint8_t> find(std::string_view name) const {
    auto entry = std::lower_bound(index.begin(), index.end(), name,
                                  [](const Entry& e, std::string_view n) { return e.name < n; });
    if (entry == index.end() || entry->name != name) return {};
    return contents(*entry);
  }
};

// The classes of vm/classlib.
extern const EmbeddedClasses kClassLibrary;

}  // namespace freezevm::vm
