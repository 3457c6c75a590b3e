// What the two forms of `prove` report alike.
#pragma once

#include <string>

#include "lab/prove/tally.h"
#include "vm/options.h"

namespace freezevm::cli {

int exitCodeOfProof(lab::prove::Verdict verdict);

// A sentence if the verdict contradicts the placement's `sound` key, and else "".
std::string disputeOfClaim(const vm::Options& options, lab::prove::Verdict verdict);

lab::Json proofDocument(const lab::prove::Tally& tally, const vm::Options& options,
                        const std::string& judged, const std::string& dispute);

}  // namespace freezevm::cli
