// Counts ordering instructions in decoded code, and prints the counts.
#include "lab/bench/arm_counts.h"

#include <fmt/core.h>

#include "jit/listing.h"

namespace freezevm::lab {

void addArmCounts(ArmCounts& counts, const jit::Listing& listing) {
  for (const jit::Line& line : listing.lines) {
    if (!line.isBarrier || line.kind != jit::Line::Kind::Instruction) continue;
    for (size_t i = 0; i < counts.size(); ++i) {
      // An access has operands, and may have a suffix for its size.
      std::string_view name = kArmInstructions[i];
      if (name.starts_with("dmb") ? line.text == name : line.text.starts_with(name)) ++counts[i];
    }
  }
}

std::string formatCount(double count) {
  if (count > 0 && count < 0.005) return "<0.01";
  std::string text = fmt::format("{:.2f}", count);
  return text.ends_with(".00") ? text.substr(0, text.size() - 3) : text;
}

std::string formatArmCounts(const ArmCounts& counts) {
  std::string text;
  for (size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    std::string_view name = kArmInstructions[i];
    text += fmt::format("{}{} {}", text.empty() ? "" : " + ", formatCount(counts[i]),
                        name.substr(name.rfind(' ') + 1));
  }
  return text.empty() ? "0" : text;
}

Json armCountsToJson(const ArmCounts& counts) {
  Json object = Json::object();
  for (size_t i = 0; i < counts.size(); ++i)
    object.set(std::string(kArmInstructions[i]), counts[i]);
  return object;
}

}  // namespace freezevm::lab
