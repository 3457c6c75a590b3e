#include "lab/compare/soundness.h"

#include "jit/placements/placement.h"
#include "jit/proof/contract.h"
#include "lab/prove/rule.h"

namespace freezevm::lab::compare {
namespace {

// A shipped file's `sound` key spares the search. Any other claim is only its author's.
jit::Proof::Verdict soundnessOf(const vm::Options& options, size_t jobs, const Watcher& watcher) {
  const vm::FreezePolicy& rules = options.freeze;
  const bool isShipped = jit::isShippedFile(rules.name) && rules.place == nullptr;
  const std::optional<bool> claim = jit::proof::claimOfSoundness(options);
  if (isShipped && claim && jit::proof::Contract(options).exclusion().empty()) {
    return *claim ? jit::Proof::Verdict::Proved : jit::Proof::Verdict::Refuted;
  }
  return prove::proveRule({.options = options, .jobs = jobs}, watcher).tally.verdict();
}

}  // namespace

void judgeSoundness(std::span<Row> rows, size_t jobs, const Watcher& watcher) {
  // Neither a fence's strength nor the reader's side bears on it.
  std::map<std::string, jit::Proof::Verdict> byName;
  for (Row& row : rows) {
    const vm::Options& options = row.configuration.options;
    if (options.plan || !options.dropped.empty() || watcher.interrupted()) continue;
    const auto [known, isNew] = byName.try_emplace(options.freeze.name);
    if (isNew) known->second = soundnessOf(options, jobs, watcher);
    row.soundness = known->second;
  }
}

}  // namespace freezevm::lab::compare
