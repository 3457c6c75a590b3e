// Asks the checker, the JIT and the benchmark harness about each configuration in turn.
#include "lab/compare/experiment.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "lab/report/markup.h"
#include "vm/loading/resolve.h"
#include "vm/vm.h"

namespace freezevm::lab::compare {
namespace {

[[noreturn]] void refuse(const vm::LinkError& error) {
  throw InputError(
      fmt::format("{}: {}", bytecode::dottedName(error.exceptionClass), error.message));
}

vm::Class& load(vm::Vm& machine, const std::string& name) {
  const vm::Resolved<vm::Class> loaded = machine.load(name);
  if (!loaded) refuse(*loaded.error);
  return *loaded;
}

// The code that a placement is judged by. What these call is mostly inlined into them.
std::vector<vm::Method*> methodsToList(const Experiment& experiment, vm::Vm& machine) {
  std::vector<vm::Method*> methods;
  const auto add = [&](vm::Method* method) {
    if (method != nullptr && method->code != nullptr && std::ranges::count(methods, method) == 0) {
      methods.push_back(method);
    }
  };
  for (const LitmusTest& test : experiment.tests) {
    for (const TestMethod& actor : test.actors) {
      add(load(machine, test.testClass).findMethod(actor.name, actor.descriptor));
    }
  }
  // A benchmark mostly repeats what a test does, and would count it twice.
  if (!methods.empty()) return methods;
  for (const Benchmark& benchmark : experiment.benchmarks) {
    for (const Member& member : benchmark.members) {
      const HarnessCall& call = member.call;
      add(load(machine, benchmark.objects[call.receiver].className)
              .findMethod(call.name, call.descriptor));
    }
  }
  if (!methods.empty()) return methods;
  for (const std::string& name : experiment.classes) {
    for (vm::Method& method : load(machine, name).methods) add(&method);
  }
  return methods;
}

void addWitnesses(Row& row, const TestReport& report, const check::Query& query,
                  check::Checker& checker, const check::SourceLines& sourceLines) {
  for (const Outcome& outcome : report.outcomes) {
    if (outcome.allowed) continue;
    const auto known = std::ranges::find_if(row.witnesses, [&](const Witness& witness) {
      return witness.test == report.name && witness.outcome.id == outcome.id;
    });
    if (known != row.witnesses.end()) {
      known->models.push_back(query.model);
    } else {
      row.witnesses.push_back(
          {report.name, outcome, {query.model}, checker.explain(query, outcome.id, sourceLines)});
    }
  }
}

void checkRow(Row& row, const Experiment& experiment, std::deque<check::Checker>& checkers,
              const Watcher& watcher) {
  for (size_t i = 0; i < kMachines.size(); ++i) {
    const check::Query query{kMachines[i], experiment.against, row.configuration.options};
    for (size_t test = 0; test < checkers.size() && !watcher.interrupted(); ++test) {
      watcher.progress(fmt::format("{}: checking {} on {}", row.configuration.label,
                                   printable(experiment.tests[test].name), nameOf(query.model)));
      const TestReport& report = row.reports[i].emplace_back(checkers[test].check(query));
      if (experiment.wantsWitnesses) {
        addWitnesses(row, report, query, checkers[test], experiment.sourceLines);
      }
    }
  }
}

void compileRow(Row& row, const Experiment& experiment, std::span<vm::Method* const> methods,
                vm::Thread& thread, const Watcher& watcher) {
  watcher.progress(fmt::format("{}: compiling", row.configuration.label));
  for (vm::Method* method : methods) {
    if (watcher.interrupted()) return;
    if (const vm::LinkError* error = vm::verify(*method)) refuse(*error);
    const auto graph = jit::irToList(thread, *method, row.configuration.options);
    for (size_t i = 0; i < kTargets.size(); ++i) {
      row.listings[i].push_back(jit::listCode(*graph, kTargets[i], experiment.sourceLines));
    }
  }
}

std::vector<Row> rowsOf(const Experiment& experiment, vm::Vm& machine, vm::Thread& thread,
                        const Watcher& watcher) {
  const std::vector<vm::Method*> methods = methodsToList(experiment, machine);
  std::deque<check::Checker> checkers;
  for (const LitmusTest& test : experiment.tests) {
    checkers.emplace_back(thread, test, experiment.limits, Watcher{.interrupt = watcher.interrupt});
  }
  std::vector<Row> rows;
  for (const BenchConfiguration& configuration : experiment.configurations) {
    Row row{configuration};
    checkRow(row, experiment, checkers, watcher);
    compileRow(row, experiment, methods, thread, watcher);
    if (watcher.interrupted()) break;
    rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace

std::optional<Verdict> Row::verdict(size_t machine) const {
  for (const Verdict verdict :
       {Verdict::Forbidden, Verdict::Unsupported, Verdict::Incomplete, Verdict::Ok}) {
    if (std::ranges::count(reports[machine], verdict, &TestReport::verdict) > 0) return verdict;
  }
  return std::nullopt;
}

size_t Row::barriers(size_t target) const {
  size_t total = 0;
  for (const jit::Listing& listing : listings[target]) total += listing.barriers;
  return total;
}

const BenchResult* Findings::cost(size_t row, const Benchmark& benchmark) const {
  // A configuration may be given twice, so its label does not identify it.
  const std::string& label = rows[row].configuration.label;
  auto twins = std::count_if(rows.begin(), rows.begin() + row,
                             [&](const Row& other) { return other.configuration.label == label; });
  for (const BenchResult& result : costs) {
    if (result.name == benchmark.name && result.configuration.label == label && twins-- == 0) {
      return &result;
    }
  }
  return nullptr;
}

Findings conduct(const Experiment& experiment, vm::Vm& machine, const Boot& boot,
                 const Watcher& watcher) {
  Findings findings;
  machine.run(
      [&](vm::Thread& thread) { findings.rows = rowsOf(experiment, machine, thread, watcher); });
  if (!experiment.benchmarks.empty() && !watcher.interrupted()) {
    findings.costs = runBenchmarks(experiment.benchmarks, experiment.configurations,
                                   experiment.bench, boot, watcher);
  }
  findings.interrupted = watcher.interrupted();
  return findings;
}

}  // namespace freezevm::lab::compare
