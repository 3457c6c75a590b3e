// What spares the search work. docs/search.md has each with a program and its counts.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace freezevm::lab::check {

enum class Reduction : uint8_t {
  Lockstep,
  TraceInclusion,
  LazyCoherence,
  RepeatedReads,
  LostCauses,
  Scouting,
  StateCaching,
  Garbage,
  OneLocation,
  PreemptionBounding,
  Symmetry,
  Confluence,
  PersistentSets,
  HeapSymmetry,
  Memoisation,
  CircularWaits,
  ForegoneReads,
  DeadEvents,
  UniformReads,
};

// As the hidden --no-reduction spells them, in the same order.
inline constexpr auto kReductionNames = std::to_array<std::string_view>(
    {"lockstep", "trace-inclusion", "lazy-coherence", "repeated-reads", "lost-causes", "scouting",
     "state-caching", "garbage", "one-location", "preemption-bounding", "symmetry", "confluence",
     "persistent-sets", "heap-symmetry", "memoisation", "circular-waits", "foregone-reads",
     "dead-events", "uniform-reads"});

class Reductions {
 public:
  bool has(Reduction reduction) const { return (off_ >> static_cast<int>(reduction) & 1) == 0; }
  void remove(Reduction reduction) { off_ |= 1U << static_cast<int>(reduction); }
  void clear() { off_ = ~0U; }

 private:
  uint32_t off_ = 0;
};

// What the searches of a query have done.
struct Counts {
  uint64_t executions = 0;
  uint64_t states = 0;
  uint64_t restarts = 0;
  std::array<uint64_t, kReductionNames.size()> uses{};  // How often each reduction has applied.

  void add(Reduction reduction) { uses[static_cast<size_t>(reduction)]++; }
};

}  // namespace freezevm::lab::check
