#include "jit/placements/placement.h"

#include <algorithm>
#include <array>

#include "jit/placements/placement_file.h"

namespace freezevm::jit {

// The text of samples/placements/NAME.toml. CMake writes this function.
std::string_view embeddedPlacement(std::string_view name);

namespace {

constexpr std::array kPresetNames = {"hotspot-c1",   "hotspot-c2-17", "hotspot-c2", "graal",
                                     "art",          "openj9",        "dotnet",     "go",
                                     "kotlin-native"};

Placement embedded(const std::string& name) { return readPlacement(name, embeddedPlacement(name)); }

const Placement* findAmong(std::span<const Placement> all, std::string_view name) {
  const auto found =
      std::ranges::find_if(all, [name](const Placement& each) { return each.policy.name == name; });
  return found == all.end() ? nullptr : &*found;
}

Placement listed(Placement placement) {
  placement.policy.sound = placement.sound;
  placement.policy.place = placement.place;
  return placement;
}

}  // namespace

Placement exitPlacement() { return embedded("exit"); }
Placement nonePlacement() { return embedded("none"); }
Placement eachStorePlacement() { return embedded("each-store"); }
Placement allFieldsPlacement() { return embedded("all-fields"); }
Placement minimalPlacement() { return embedded("minimal"); }
Placement publishPlacement() { return embedded("publish"); }
Placement pagedPlacement() { return embedded("paged"); }
Placement pagedLazyPlacement() { return embedded("paged-lazy"); }

// Each name is a function above, or in a source of its own.
#define FREEZEVM_PLACEMENTS(X) \
  X(exitPlacement)             \
  X(nonePlacement)             \
  X(eachStorePlacement)        \
  X(allFieldsPlacement)        \
  X(minimalPlacement)          \
  X(publishPlacement)          \
  X(pagedPlacement)            \
  X(pagedLazyPlacement)

#define FREEZEVM_DECLARE(name) Placement name();
FREEZEVM_PLACEMENTS(FREEZEVM_DECLARE)  // NOLINT(readability-redundant-declaration)

std::span<const Placement> placements() {
#define FREEZEVM_CALL(name) listed(name()),
  static const Placement all[] = {FREEZEVM_PLACEMENTS(FREEZEVM_CALL)};
  return all;
}

std::span<const Placement> presets() {
  static const std::vector<Placement> all = [] {
    std::vector<Placement> read(kPresetNames.size());
    std::ranges::transform(kPresetNames, read.begin(), embedded);
    return read;
  }();
  return all;
}

std::vector<std::string> presetNames() { return {kPresetNames.begin(), kPresetNames.end()}; }

bool isShippedFile(std::string_view name) { return !embeddedPlacement(name).empty(); }

const Placement* findPlacement(std::string_view name) {
  const Placement* own = findAmong(placements(), name);
  return own != nullptr ? own : findAmong(presets(), name);
}

}  // namespace freezevm::jit
