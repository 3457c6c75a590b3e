// Why a search may have missed outcomes.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace freezevm::lab {

enum class Cutoff : uint8_t { None, Time, Memory, Bound, Interrupt, Unsupported };

constexpr std::string_view nameOf(Cutoff cutoff) {
  constexpr std::array kNames = {"none", "time", "memory", "bound", "interrupt", "unsupported"};
  return kNames[static_cast<size_t>(cutoff)];
}

}  // namespace freezevm::lab
