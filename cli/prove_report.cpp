#include "cli/prove_report.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "jit/proof/contract.h"
#include "lab/report/markup.h"

namespace freezevm::cli {

int exitCodeOfProof(lab::prove::Verdict verdict) {
  if (verdict == lab::prove::Verdict::Proved) return kSuccess;
  return verdict == lab::prove::Verdict::Refuted ? kFailure : kIncomplete;
}

std::string disputeOfClaim(const vm::Options& options, lab::prove::Verdict verdict) {
  const std::optional<bool> claim = jit::proof::claimOfSoundness(options);
  const bool isProved = verdict == lab::prove::Verdict::Proved;
  if (!claim || verdict == lab::prove::Verdict::Unproved || *claim == isProved) return "";
  return fmt::format("{} says sound = {}, and that disagrees: it is {}.",
                     lab::printable(options.freeze.name), *claim, nameOf(verdict));
}

lab::Json proofDocument(const lab::prove::Tally& tally, const vm::Options& options,
                        const std::string& judged, const std::string& dispute) {
  const std::optional<bool> claim = jit::proof::claimOfSoundness(options);
  lab::Json document = toJson(tally).set("freeze", options.freeze.name).set("judged", judged);
  document.set("sound", claim ? lab::Json(*claim) : lab::Json());
  return document.set("disagrees", !dispute.empty());
}

}  // namespace freezevm::cli
