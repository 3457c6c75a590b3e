// Reads and writes the big-endian integers of class files.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace freezevm::bytecode {

using Bytes = std::vector<uint8_t>;

constexpr uint16_t readU16(const uint8_t* at) { return static_cast<uint16_t>(at[0] << 8 | at[1]); }
constexpr uint32_t readU32(const uint8_t* at) {
  return uint32_t{readU16(at)} << 16 | readU16(at + 2);
}
constexpr int16_t readS16(const uint8_t* at) { return static_cast<int16_t>(readU16(at)); }
constexpr int32_t readS32(const uint8_t* at) { return static_cast<int32_t>(readU32(at)); }

// These keep the low bits of `value`.
inline void appendU8(Bytes& out, uint64_t value) { out.push_back(static_cast<uint8_t>(value)); }
inline void appendU16(Bytes& out, uint64_t value) {
  appendU8(out, value >> 8);
  appendU8(out, value);
}
inline void appendU32(Bytes& out, uint64_t value) {
  appendU16(out, value >> 16);
  appendU16(out, value);
}

void appendBytes(Bytes& out, std::span<const uint8_t> bytes);

// Appends the u16 size of a table. Throws a ClassFormatError about too many `what` if it overflows.
void appendCount(Bytes& out, size_t count, const char* what);

}  // namespace freezevm::bytecode
