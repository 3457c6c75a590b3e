// The vocabulary of memory ordering, and the one statement of which code freezes.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace freezevm::vm {

struct Method;

// The mode of a heap access. freezevm.internal.Memory uses the same numbers.
enum class Order : uint8_t { Plain, Opaque, Acquire, Release, Volatile };

enum class Fence : uint8_t {
  StoreStore,  // Earlier stores before later stores.
  Acquire,     // Earlier loads before later loads and stores. LoadLoad maps to it.
  Release,     // Earlier loads and stores before later stores.
  Full,
};

// Why a barrier is there.
enum class Cause : uint8_t {
  Allocation,  // Hides a raw header and raw fields.
  Freeze,      // Placed by the policy, or by an explicit freeze.
  Reader,      // Placed by --reads.
  Program,     // A VarHandle fence.
};

// What a barrier is made of: a fence, numbered as in Fence, or a plain access made stronger.
enum class Barrier : uint8_t { StoreStore, Acquire, Release, Full, ReleaseStore, AcquireLoad };

constexpr Barrier barrierOf(Fence fence) { return static_cast<Barrier>(fence); }

// Barriers executed, by cause and then by kind.
using BarrierCounts = std::array<std::array<uint64_t, 6>, 4>;

std::string_view nameOf(Order order);
std::string_view nameOf(Fence fence);
std::string_view nameOf(Cause cause);
std::string_view nameOf(Barrier barrier);

// Whether a constructor has a `putfield` of a final field, or of any field.
bool writesFinalField(const Method& constructor);
bool writesAnyField(const Method& constructor);

// The part of a placement that both engines obey. The default is `exit`.
struct FreezePolicy {
  std::string_view name = "exit";
  // Whether this constructor freezes when it returns or throws. Null means that none does.
  bool (*freezesAtExit)(const Method& constructor) = writesFinalField;
  bool freezesAfterFinalStore = false;
  // A freeze closes the thread's page, and a reference load consults the page map.
  bool paged = false;
};

// Whether `method` freezes when it returns or throws. Both engines ask this. The runtime's own
// safety rests on strings, boxes and lambdas, so their constructors freeze under every policy.
bool freezesAtExit(const FreezePolicy& policy, const Method& method);

}  // namespace freezevm::vm
