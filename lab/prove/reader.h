// Finds the reader that could see what a writer leaves unordered, by playing the writer.
#pragma once

#include <optional>
#include <vector>

#include "jit/proof/proof.h"
#include "lab/prove/writer.h"

namespace freezevm::lab::prove {

struct Reader {
  // An object on its way: a node, an array, or the box of this constructor.
  struct Hop {
    Act madeBy;
    const Action* construction = nullptr;
  };

  jit::Proof::Subject subject;  // What it looks at in the last.
  bool flag = true;             // For the writer's branches.
  bool startsAtResult = false;  // And not at `shared`.
  std::vector<Hop> hops;
};

// The shortest way to a new object, or to a frozen one through a store that follows the freeze. The
// result points into `writer`.
std::optional<Reader> findReader(const Actions& writer, jit::Proof::Subject subject, bool flag);

}  // namespace freezevm::lab::prove
