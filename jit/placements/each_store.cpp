// --freeze=each-store. It misses what a constructor writes into a final's referent afterwards.
#include "jit/placements/in_place.h"
#include "jit/placements/placement.h"

namespace freezevm::jit {

Placement eachStorePlacement() {
  return {
      .policy = {.name = "each-store", .freezesAtExit = nullptr, .freezesAfterFinalStore = true},
      .summary = "a barrier after each write of a final field",
      .sound = false,
      .place = fenceInPlace};
}

}  // namespace freezevm::jit
