// The processors that code can be generated for. Every host has both emitters.
#pragma once

#include <cstdint>
#include <string_view>

namespace freezevm::jit {

enum class Target : uint8_t { X64, A64 };

#if defined(__aarch64__)
inline constexpr Target kHostTarget = Target::A64;
#else
inline constexpr Target kHostTarget = Target::X64;
#endif

constexpr std::string_view nameOf(Target target) {
  return target == Target::X64 ? "x86-64" : "aarch64";
}

}  // namespace freezevm::jit
