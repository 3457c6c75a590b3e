// The cost of barriers on Arm, which is a count of each kind of instruction and never a time.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "lab/report/json.h"

namespace freezevm::jit {
struct Listing;
}

namespace freezevm::lab {

inline constexpr std::array<std::string_view, 5> kArmInstructions = {"dmb ishst", "dmb ish",
                                                                     "dmb ishld", "stlr", "ldar"};

// Indexed like kArmInstructions.
using ArmCounts = std::array<double, kArmInstructions.size()>;

// Adds the barriers of a listing for AArch64.
void addArmCounts(ArmCounts& counts, const jit::Listing& listing);

// "2", "0.06", or "<0.01" for what is rare but happens.
std::string formatCount(double count);

// "2 ishst + 1 stlr", or "0".
std::string formatArmCounts(const ArmCounts& counts);

// With a key for each instruction.
Json armCountsToJson(const ArmCounts& counts);

}  // namespace freezevm::lab
