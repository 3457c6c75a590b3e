// One thing to prove, and the search of the final IR for a path that breaks it.
#pragma once

#include <optional>

#include "jit/proof/contract.h"
#include "jit/proof/privacy.h"
#include "jit/proof/source_order.h"

namespace freezevm::jit::proof {

// Some writes must be ordered before each later store that could lead a reader to `object`.
struct Obligation {
  enum class Kind : uint8_t {
    Allocation,      // The header and the zeros, or a clone's fields.
    Constructor,     // A final, and all that it may lead to, from the exit of `constructor` on.
    ExplicitFreeze,  // All earlier writes.
    LateStore,       // A store that a pass has moved below a release.
    Contract,        // Whatever the code on the other side of a call or of the entry has left.
  };

  Kind kind;
  const Instr* origin;  // The allocation, store, freeze or call. Null for the method's entry.
  const Instr* object;  // Null if it may be any, and one that has escaped.
  const Block* block;   // The search starts here, at this index of the block's Code.
  size_t index;
  const Scope* constructor = nullptr;
};

struct Violation {
  const Instr* write;        // The last that is unordered. Null if it ran before the entry.
  const Instr* escape;       // Where the object got out, if that is on the path.
  const Instr* publication;  // A store, a call or an exit.
  bool isThrown = false;     // An exception leaves the method there.
  bool isUndecided = false;  // It hangs on what the interpreter will do.
};

struct Method {
  const Graph& graph;
  const Code& code;
  const Privacy& privacy;
  const SourceOrder& source;
  const Contract& contract;
};

std::optional<Violation> findViolation(const Method& method, const Obligation& obligation);

}  // namespace freezevm::jit::proof
