// A cursor over part of a class file that never leaves that part.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "bytecode/bytes.h"
#include "bytecode/class_error.h"

namespace freezevm::bytecode {

[[noreturn]] inline void malformed(const std::string& cause) {
  throw ClassError(kClassFormatError, cause);
}

class Reader {
 public:
  // `what` names the part in messages.
  Reader(std::span<const uint8_t> bytes, std::string_view what) : rest_(bytes), what_(what) {}

  std::span<const uint8_t> take(size_t count) {
    if (count > rest_.size()) fail("is truncated");
    const std::span<const uint8_t> taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  uint8_t u8() { return take(1)[0]; }
  uint16_t u16() { return readU16(take(2).data()); }
  uint32_t u32() { return readU32(take(4).data()); }

  // Reads a u16 count, then that many items.
  template <typename ReadItem>
  auto table(ReadItem readItem) {
    const size_t count = u16();
    std::vector<decltype(readItem())> items;
    items.reserve(std::min(count, rest_.size()));
    for (size_t i = 0; i < count; ++i) items.push_back(readItem());
    return items;
  }

  void expectEnd() const {
    if (!rest_.empty()) fail("has extra bytes at its end");
  }

 private:
  [[noreturn]] void fail(const char* problem) const;

  std::span<const uint8_t> rest_;
  std::string_view what_;
};

}  // namespace freezevm::bytecode
