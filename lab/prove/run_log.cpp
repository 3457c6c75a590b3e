#include "lab/prove/run_log.h"

#include <fmt/core.h>

#include "jit/pipeline.h"
#include "vm/class.h"

namespace freezevm::lab::prove {

jit::ProofObserver RunLog::observer() {
  return [this](const jit::Request& request, const jit::Proof& proof) {
    std::string code = request.speculate ? "speculative" : "compiled";
    if (request.loopEntry)
      code += fmt::format(", entered at the loop at offset {}", *request.loopEntry);
    const vm::Method& method = *request.method;
    const std::lock_guard lock(mutex_);
    tally_.add({method.qualifiedName() + std::string(method.descriptor), std::move(code), proof});
    speculative_ += request.speculate ? 1 : 0;
    loopEntries_ += request.loopEntry ? 1 : 0;
  };
}

std::string RunLog::report(const vm::Options& options) {
  constexpr size_t kMostShown = 20;
  const std::lock_guard lock(mutex_);
  std::string text = formatFindings(tally_, kMostShown, {}, false);
  text += "prove: " + formatCounts(tally_, "compilation", false);
  if (tally_.total() > 0) {
    text += fmt::format("prove: {} of them speculate, and {} enter at a loop\n", speculative_,
                        loopEntries_);
  }
  return text + fmt::format(
                    "prove: interpreted code was not judged. The interpreter is taken to issue the "
                    "barriers of {} where they stand, and so to freeze a constructor that it "
                    "finishes after a failed guess. `freezevm prove` judges those barriers\n",
                    options.plan ? "the plan" : options.freeze.name);
}

}  // namespace freezevm::lab::prove
