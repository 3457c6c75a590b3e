// Holds AArch64 code to the address, data and control dependencies of its IR, which are the ones
// that the checker's `armv8` relies on.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "jit/codegen/decoder.h"
#include "jit/ir/graph.h"

namespace freezevm::jit {

class DependencyWalks {
 public:
  struct Totals {
    // The dependencies that were looked for and found.
    uint64_t address = 0;
    uint64_t data = 0;
    uint64_t control = 0;
    uint64_t slowPaths = 0;  // Those that were walked.
  };

  explicit DependencyWalks(const Graph& graph);

  // Walks the code from its entry, taking each branch at random, and the IR alongside. Gives the
  // first dependency that the code lacks, or "". Of the emitter's marks this trusts which
  // instruction of the IR a block, an access or a call stands for.
  std::string findCut(uint64_t seed, Totals& totals) const;

  std::vector<Decoded> instructions;  // Open to a test that cuts one on purpose.

 private:
  const Graph& graph_;
  MachineCode code_;
};

}  // namespace freezevm::jit
