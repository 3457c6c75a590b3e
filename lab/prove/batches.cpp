#include "lab/prove/batches.h"

#include <fmt/core.h>

#include "lab/process/parallel.h"
#include "lab/process/wire.h"

namespace freezevm::lab::prove {
namespace {

constexpr double kSecondsForMethod = 60;

template <typename Wire>
void carry(Wire& wire, Tally& tally) {
  wire(tally.proved, tally.refuted, tally.unproved, tally.uncompiled, tally.gap);
  wire.each(tally.findings, [&](Finding& finding) {
    jit::Proof& proof = finding.proof;
    wire(finding.method, finding.code, finding.isCompiled, proof.verdict, proof.reason,
         proof.subject);
    wire.each(proof.path,
              [&](jit::Proof::Step& step) { wire(step.text, step.method, step.file, step.line); });
  });
}

Message messageOf(Tally tally) {
  WireWriter wire;
  carry(wire, tally);
  return std::move(wire.message);
}

}  // namespace

void judgeBatches(const Batches& batches, size_t jobs, const Watcher& watcher,
                  const std::function<void(size_t index, Tally tally)>& deliver) {
  const auto task = [&](size_t index, const Watcher& inner) {
    const auto body = [&](vm::Thread& thread, const std::atomic<bool>& stop) {
      return messageOf(batches.judge(index, thread, stop));
    };
    ChildResult child = runIsolated([&](const vm::Options&) { return batches.boot(index); }, {},
                                    body, kSecondsForMethod, inner);
    if (child.failure.empty()) return std::move(child.answer);
    if (child.timedOut) child.failure = fmt::format("one method took over {} s", kSecondsForMethod);
    return messageOf(
        {.gap = fmt::format("{} were not judged: {}.", batches.describe(index), child.failure)});
  };
  runInParallel(batches.count, jobs, watcher, task, [&](size_t index, const Message& answer) {
    Tally tally;
    WireReader wire(answer);
    carry(wire, tally);
    deliver(index, std::move(tally));
  });
}

}  // namespace freezevm::lab::prove
