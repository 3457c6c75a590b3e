#include "lab/prove/rule.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "jit/proof/contract.h"
#include "lab/prove/batches.h"
#include "lab/prove/method.h"
#include "lab/prove/writer_classes.h"
#include "lab/prove/writer_source.h"
#include "lab/report/table.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab::prove {
namespace {

constexpr size_t kWritersInBatch = 1000;

vm::Class& loadWritten(vm::Vm& vm, std::string_view name) {
  const vm::Resolved<vm::Class> klass = vm.load(name);
  if (!klass) throw std::logic_error(klass.error->message);
  return *klass;
}

// It has one finding for each writer, whatever the verdict: the worst of its own and of its
// constructors'.
Tally judgeWriters(vm::Thread& thread, const WriterClasses& classes, const vm::Options& options,
                   const std::atomic<bool>& stop) {
  Tally tally;
  const auto prove = [&](vm::Method& method) {
    Finding finding = proveMethod(thread, method, options, Variants::All);
    tally.add(finding);
    showSignOfLife();
    return finding;
  };
  const std::span<vm::Method> methods = loadWritten(thread.vm, kWritersClass).methods;
  methods.front().dontInline = true;
  const Finding pass = prove(methods.front());
  std::vector<Finding> constructors;
  for (const std::string& box : classes.boxes) {
    constructors.push_back(prove(loadWritten(thread.vm, box).methods.front()));
  }
  std::vector<Finding> worst;
  for (size_t i = 0; i < classes.boxesOf.size() && !stop; ++i) {
    Finding& finding = worst.emplace_back(prove(methods[i + 1]));
    const auto include = [&finding](const Finding& other) {
      if (other.proof.verdict > finding.proof.verdict) finding = other;
    };
    for (const size_t box : classes.boxesOf[i]) include(constructors[box]);
    include(pass);
  }
  tally.findings = std::move(worst);
  return tally;
}

class RuleSearch {
 public:
  RuleSearch(const RuleSettings& settings, const Watcher& watcher)
      : settings_(settings), watcher_(watcher) {}

  RuleReport run() && {
    Tally& tally = report_.tally;
    for (size_t size = 1; size <= settings_.size && !watcher_.interrupted(); ++size) {
      const std::vector<Actions> writers = writersOfSize(size);
      const std::vector<RefutedWriter> refuted = judge(writers, size);
      if (watcher_.interrupted()) break;
      report_.size = size;
      if (!refuted.empty() && (!settings_.compile || confirm(refuted))) break;
    }
    if (watcher_.interrupted()) tally.gap = "It was interrupted.";
    if (tally.findings.empty() && smallest_) tally.findings.push_back(std::move(*smallest_));
    return std::move(report_);
  }

 private:
  std::vector<RefutedWriter> judge(std::span<const Actions> writers, size_t size) {
    const auto writersOf = [writers](size_t batch) {
      const auto rest = writers.subspan(batch * kWritersInBatch);
      return rest.first(std::min(kWritersInBatch, rest.size()));
    };
    WriterClasses classes;  // Only a batch's process fills its copy.
    const Batches batches{
        .count = (writers.size() + kWritersInBatch - 1) / kWritersInBatch,
        .boot =
            [&](size_t batch) {
              classes = assembleWriters(writersOf(batch));
              return vm::Vm::create({.engine = vm::Engine::Interpreter}, classes.classPath);
            },
        .judge =
            [&](size_t /*batch*/, vm::Thread& thread, const std::atomic<bool>& stop) {
              return judgeWriters(thread, classes, settings_.options, stop);
            },
        .describe = [](size_t /*batch*/) { return "Some writers"; }};
    std::vector<RefutedWriter> refuted;
    const auto collect = [&](size_t batch, Tally tally) {
      for (size_t i = 0; Finding & finding : std::exchange(tally.findings, {})) {
        const Actions& writer = writersOf(batch)[i++];
        ++report_.writers;
        if (finding.proof.verdict != Verdict::Proved) noteSmallest(writer, finding);
        if (finding.proof.verdict != Verdict::Refuted) continue;
        refuted.push_back(
            {&writer, finding.proof.subject, finding.method.starts_with(kWritersClass)});
      }
      report_.tally.add(std::move(tally));
      watcher_.progress(
          fmt::format("[{}/{} writers of {} actions]",
                      withThousands(batch * kWritersInBatch + writersOf(batch).size()),
                      withThousands(writers.size()), size));
    };
    judgeBatches(batches, settings_.jobs, {.interrupt = watcher_.interrupt}, collect);
    return refuted;
  }

  // It is shown if no test is confirmed.
  void noteSmallest(const Actions& writer, const Finding& finding) {
    if (smallest_ && smallest_->proof.verdict >= finding.proof.verdict) return;
    smallest_ = finding;
    smallest_->proof.reason += ", in\n" + javaSourceOf("Writers", writer, nullptr);
  }

  // Gives whether the search is over.
  bool confirm(const std::vector<RefutedWriter>& refuted) {
    try {
      report_.tally.findings =
          findCounterExamples(refuted, settings_.options, settings_.compile, watcher_);
      return !report_.tally.findings.empty();
    } catch (const std::runtime_error& error) {
      report_.tally.gap = fmt::format("No test could be checked: {}", error.what());
      return true;
    }
  }

  const RuleSettings& settings_;
  const Watcher& watcher_;
  RuleReport report_;
  std::optional<Finding> smallest_;
};

}  // namespace

RuleReport proveRule(const RuleSettings& settings, const Watcher& watcher) {
  const std::string_view exclusion = jit::proof::Contract(settings.options).exclusion();
  if (!exclusion.empty())
    return {.tally = {.gap = fmt::format("No writer was judged: {}.", exclusion)}};
  return RuleSearch(settings, watcher).run();
}

}  // namespace freezevm::lab::prove
