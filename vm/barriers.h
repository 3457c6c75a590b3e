// The vocabulary of memory ordering, and the rules that a placement is made of.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace freezevm::jit {
class Graph;
}

namespace freezevm::vm {

struct Method;
struct Options;

// The mode of a heap access. freezevm.internal.Memory uses the same numbers.
enum class Order : uint8_t { Plain, Opaque, Acquire, Release, Volatile };

// What a barrier is made of: a fence, or a plain access made stronger.
enum class Barrier : uint8_t {
  StoreStore,  // Earlier stores before later stores.
  Acquire,     // Earlier loads before later loads and stores. LoadLoad maps to it.
  Release,     // Earlier loads and stores before later stores.
  Full,
  ReleaseStore,
  AcquireLoad,
};
constexpr size_t kBarrierKinds = 6;

constexpr bool isFence(Barrier kind) { return kind <= Barrier::Full; }
using Fence = Barrier;  // One of which isFence holds.

// On whose account a barrier is counted.
enum class Cause : uint8_t {
  Allocation,  // Hides a raw header and raw fields.
  Freeze,      // Placed by the policy, or by an explicit freeze.
  Reader,      // Placed by --reads.
  Program,     // A VarHandle fence.
  Plan,        // Placed by --plan.
  Runtime,     // The freeze of a string, a box or a lambda, which every policy has.
};
constexpr size_t kCauses = 6;

constexpr bool isFreeze(Cause cause) { return cause == Cause::Freeze || cause == Cause::Runtime; }

// The account of one fence that stands for two barriers of a writer.
constexpr Cause jointCause(Cause a, Cause b) {
  return a == Cause::Freeze || b == Cause::Allocation ? a : b;
}

// Which of the barriers of one instruction or method it is. This is the last word of its id.
enum class Duty : uint8_t {
  Unstated,    // Its cause tells.
  Allocation,  // Follows an allocation.
  Return,      // The freeze where a constructor returns.
  Throw,       // The one where it throws.
  Super,       // The one before it calls super(...) or this(...).
  Freeze,      // A freeze that follows a store or a call, or an explicit one.
  Sunk,        // Stands for earlier barriers that have moved down to here.
  Reader,      // Placed by --reads.
  Fence,       // The program's own.
  Before,      // A plan's fence.
  Access,      // Makes a store a release, or a load an acquire.
};

// Why a barrier is there. Neither half follows from the other: a sunk barrier may stand for a
// freeze or for an allocation's, and the freeze at a return may be the policy's or the runtime's.
struct Reason {
  Cause cause = Cause::Program;
  Duty duty = Duty::Fence;

  auto operator<=>(const Reason&) const = default;
};

// Barriers executed, by cause and then by kind.
using BarrierCounts = std::array<std::array<uint64_t, kBarrierKinds>, kCauses>;

// The accesses that are counted beside the barriers. All but the first are ordered because the
// program says so, with `volatile` or a VarHandle's mode. An update counts whatever its mode.
enum class Counted : uint8_t { FinalLoad, AcquireLoad, ReleaseStore, VolatileStore, Update };
using AccessCounts = std::array<uint64_t, 5>;

std::string_view nameOf(Order order);
std::string_view nameOf(Barrier barrier);
std::string_view nameOf(Cause cause);
std::string_view nameOf(Counted access);

// Whether a constructor has a `putfield` of a final field, or of any field.
bool writesFinalField(const Method& constructor);
bool writesAnyField(const Method& constructor);
// Whether its class declares a final instance field.
bool hasFinalField(const Method& constructor);

// How the compiler lets one fence stand for several freezes and allocation barriers.
enum class Merge : uint8_t {
  Never,
  Adjacent,  // Fences with no instruction between them.
  Block,     // Those of a basic block, into the last before one of their objects is handed on.
  Group,     // As Sink, while the objects are private.
  Sink,      // All that are owed, just before the first action that may publish.
};

// Which stores of references are releases.
enum class ReleaseStores : uint8_t { None, Publishing, All };

// What a reader does to keep its side of the guarantee.
enum class Reads : uint8_t { Plain, FenceFinals, Acquire };

// A placement, as independent rules, with what the command line overrides folded in. The default is
// `exit`. vm/method_barriers.h applies the rules that every engine obeys, and jit/placements/ those
// that need an optimised graph.
struct FreezePolicy {
  std::string name = "exit";
  // Whether this constructor freezes. Null means that none does.
  bool (*freezesAtExit)(const Method& constructor) = writesFinalField;
  bool freezesAfterFinalStore = false;
  // A freeze closes the thread's page, and a reference load consults the page map.
  bool paged = false;
  bool closesLazily = false;  // Not before another thread has faulted on the page.

  // Where such a constructor freezes.
  bool onReturn = true;
  bool onThrow = true;
  bool beforeSuper = false;
  bool inCaller = false;

  Fence strength = Fence::StoreStore;  // Of a freeze.
  bool releaseByFull = false;          // On Arm its release fence is `dmb ish`.
  std::optional<Fence> allocation = Fence::StoreStore;
  bool fencesNativeAllocations = true;  // No placement file can take that barrier away.
  ReleaseStores releaseStores = ReleaseStores::None;
  Reads reads = Reads::Plain;

  // The interpreter knows none of these, and acts on ReleaseStores::Publishing as on None.
  bool freezeCoversAllocation = false;  // No allocation barrier if a freeze precedes any escape.
  bool initializesFirst = false;        // An object's first stores go ahead of that barrier.
  Merge merge = Merge::Never;
  // If set, it turns the freezes of an optimised graph into barriers, in place of those three.
  void (*place)(jit::Graph& graph, const Options& options) = nullptr;

  std::optional<bool> sound = true;  // What its author claims, if anything.

  bool operator==(const FreezePolicy&) const = default;
};

// Whether `method` freezes when it returns. The runtime's own safety rests on strings, boxes and
// lambdas, so their constructors do even under a policy that has no freeze after a constructor.
bool freezesAtExit(const FreezePolicy& policy, const Method& method);
// Runtime for those constructors, under any policy, and otherwise Freeze.
Cause causeOfFreezeAfter(const Method& constructor);

}  // namespace freezevm::vm
