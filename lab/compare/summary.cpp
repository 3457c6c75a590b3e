// Condenses the findings into tables and sentences that the terminal and the page share.
#include "lab/compare/summary.h"

#include <fmt/format.h>

#include <algorithm>

#include "lab/bench/bench_report.h"

namespace freezevm::lab::compare {
namespace {

// More would not fit a terminal, so they get the table of `bench` instead.
constexpr size_t kMaxCostColumns = 3;
// Indexes of kMachines.
constexpr size_t kX86 = 0;
constexpr size_t kArm = 1;
constexpr size_t kAlpha = 2;

bool hasCostColumns(const Experiment& experiment) {
  return experiment.benchmarks.size() <= kMaxCostColumns;
}

// "pkg.Lists.append:size=1.5" gives "append:size=1.5".
std::string_view methodPart(std::string_view benchmark) {
  return benchmark.substr(benchmark.rfind('.', benchmark.find(':')) + 1);
}

Cell verdictCell(const Row& row, size_t machine) {
  const std::optional<Verdict> verdict = row.verdict(machine);
  if (!verdict) return {};
  return {std::string(nameOf(*verdict)), styleOf(*verdict)};
}

Cell costCell(const BenchResult* cost) {
  if (cost == nullptr || !cost->time) return {"-", Style::Dim};
  if (!cost->comparison || cost->comparison->difference == Difference::NotMeasurable) {
    return formatTime(*cost);
  }
  const Difference difference = cost->comparison->difference;
  return {fmt::format("{} {}", formatTime(*cost), nameOf(difference)),
          difference == Difference::Faster ? Style::Good : Style::Warning};
}

// One fault, and everywhere that it shows.
struct Fault {
  std::string subject;
  Cell problem;
  std::vector<std::string> placements;
  std::vector<std::string> models;
};

using Places = std::vector<std::string> Fault::*;

// Joins the lists `joined` of faults that differ in nothing else.
std::vector<Fault> merged(std::vector<Fault> faults, Places joined, Places alike) {
  std::vector<Fault> result;
  for (Fault& fault : faults) {
    const auto twin = std::ranges::find_if(result, [&](const Fault& other) {
      return other.subject == fault.subject && other.problem.text == fault.problem.text &&
             other.*alike == fault.*alike;
    });
    if (twin == result.end()) {
      result.push_back(std::move(fault));
    } else if (std::ranges::count((*twin).*joined, (fault.*joined).front()) == 0) {
      ((*twin).*joined).push_back((fault.*joined).front());
    }
  }
  return result;
}

// A label may have commas of its own.
std::string listOf(const std::vector<std::string>& labels) {
  const bool hasCommas = std::ranges::any_of(
      labels, [](const std::string& label) { return label.find(',') != std::string::npos; });
  return fmt::format("{}", fmt::join(labels, hasCommas ? "; " : ", "));
}

std::vector<Cell> problemsOf(const TestReport& report) {
  std::vector<Cell> problems;
  for (const Outcome& outcome : report.outcomes) {
    if (outcome.allowed) continue;
    problems.emplace_back("can give " + outcome.id, Style::Bad);
  }
  if (!report.reason.empty()) problems.emplace_back(report.reason, Style::Warning);
  return problems;
}

std::vector<Fault> faultsOf(const Findings& findings) {
  std::vector<Fault> faults;
  for (const Row& row : findings.rows) {
    for (size_t i = 0; i < kMachines.size(); ++i) {
      for (const TestReport& report : row.reports[i]) {
        for (const Cell& problem : problemsOf(report)) {
          faults.push_back({report.name,
                            problem,
                            {row.configuration.label},
                            {std::string(nameOf(kMachines[i]))}});
        }
      }
    }
  }
  for (const BenchResult& cost : findings.costs) {
    if (cost.failure.empty()) continue;
    faults.push_back({cost.name, {cost.failure, Style::Warning}, {cost.configuration.label}, {""}});
  }
  faults = merged(std::move(faults), &Fault::models, &Fault::placements);
  return merged(std::move(faults), &Fault::placements, &Fault::models);
}

bool isSound(const Row& row) {
  return row.verdict(kX86) == Verdict::Ok && row.verdict(kArm) == Verdict::Ok;
}

// `paged` comes last: its barriers are in the runtime, where they are not counted.
std::pair<bool, size_t> weightOf(const Row& row) {
  return {row.configuration.options.freeze.paged, row.barriers(0) + row.barriers(1)};
}

template <typename Predicate>
std::string labelsOf(const Findings& findings, Predicate wanted) {
  std::vector<std::string> labels;
  for (const Row& row : findings.rows) {
    if (wanted(row)) labels.push_back(row.configuration.label);
  }
  return listOf(labels);
}

Json rowToJson(const Experiment& experiment, const Findings& findings, size_t index) {
  const Row& row = findings.rows[index];
  Json verdicts = Json::object();
  Json tests = Json::object();
  for (size_t i = 0; i < kMachines.size(); ++i) {
    const std::string model(nameOf(kMachines[i]));
    const std::optional<Verdict> verdict = row.verdict(i);
    verdicts.set(model, verdict ? Json(nameOf(*verdict)) : Json());
    Json::Array reports;
    for (const TestReport& report : row.reports[i]) reports.push_back(toJson(report));
    tests.set(model, std::move(reports));
  }
  Json barriers = Json::object();
  for (size_t i = 0; i < kTargets.size(); ++i) {
    barriers.set(std::string(nameOf(kTargets[i])), row.barriers(i));
  }
  Json::Array results;
  for (const Benchmark& benchmark : experiment.benchmarks) {
    if (const BenchResult* cost = findings.cost(index, benchmark)) results.push_back(toJson(*cost));
  }
  return Json::object()
      .set("label", row.configuration.label)
      .set("freeze", row.configuration.options.freeze.name)
      .set("verdicts", std::move(verdicts))
      .set("barriers", std::move(barriers))
      .set("tests", std::move(tests))
      .set("results", std::move(results));
}

}  // namespace

Table summaryTable(const Experiment& experiment, const Findings& findings) {
  const std::span<const Benchmark> timed =
      hasCostColumns(experiment) ? experiment.benchmarks : std::span<const Benchmark>();
  Table table{.columns = {{"placement"}}};
  for (const check::Model machine : kMachines)
    table.columns.push_back({std::string(nameOf(machine))});
  for (const jit::Target target : kTargets) {
    table.columns.push_back({std::string(nameOf(target)), Align::Right});
  }
  for (const Benchmark& benchmark : timed) {
    table.columns.push_back({fmt::format("{} ns/op", methodPart(benchmark.name))});
  }
  for (size_t index = 0; index < findings.rows.size(); ++index) {
    const Row& row = findings.rows[index];
    std::vector<Cell>& cells = table.rows.emplace_back();
    cells.emplace_back(row.configuration.label, Style::Bold);
    for (size_t i = 0; i < kMachines.size(); ++i) cells.push_back(verdictCell(row, i));
    for (size_t i = 0; i < kTargets.size(); ++i) cells.emplace_back(withThousands(row.barriers(i)));
    for (const Benchmark& benchmark : timed)
      cells.push_back(costCell(findings.cost(index, benchmark)));
  }
  return table;
}

std::vector<std::string> legend(const Experiment& experiment, const Findings& findings) {
  std::vector<std::string> lines;
  if (findings.interrupted) lines.emplace_back("Interrupted: these are the results so far.");
  const char* code = "actors";
  if (experiment.tests.empty()) {
    lines.emplace_back("There are no verdicts, because the input has no @JCStressTest.");
    code = experiment.benchmarks.empty() ? "methods" : "benchmarks";
  }
  lines.push_back(fmt::format(
      "x86-64, aarch64: barriers in the compiled {}, as fences or as ordered accesses.", code));
  if (std::ranges::any_of(findings.rows, [](const Row& row) { return weightOf(row).first; })) {
    lines.emplace_back("paged also has barriers in the runtime, which are not counted.");
  }
  if (!experiment.benchmarks.empty() && !experiment.bench.timed) {
    lines.emplace_back("There are no times, because they mean nothing under emulation.");
  } else if (!findings.costs.empty() && hasCostColumns(experiment)) {
    lines.push_back(fmt::format(
        "ns/op: on this {} machine. Unless marked, no measurable difference from the first row.",
        nameOf(jit::kHostTarget)));
  }
  return lines;
}

Table faultTable(const Findings& findings) {
  Table table{.columns = {{"test"}, {"problem"}, {"on"}, {"with"}}};
  for (const Fault& fault : faultsOf(findings)) {
    table.rows.push_back(
        {fault.subject, fault.problem, listOf(fault.models), listOf(fault.placements)});
  }
  return table;
}

std::optional<size_t> leanestSoundRow(const Findings& findings) {
  std::optional<size_t> best;
  for (size_t i = 0; i < findings.rows.size(); ++i) {
    const Row& row = findings.rows[i];
    if (isSound(row) && (!best || weightOf(row) < weightOf(findings.rows[*best]))) best = i;
  }
  return best;
}

std::string conclusion(const Findings& findings) {
  if (findings.rows.empty() || !findings.rows.front().verdict(kX86)) return "";
  const std::optional<size_t> best = leanestSoundRow(findings);
  if (!best) return "No placement here passes every test on both x86-tso and armv8.";
  const std::string leanest = labelsOf(findings, [&](const Row& row) {
    return isSound(row) && weightOf(row) == weightOf(findings.rows[*best]);
  });
  const std::string everywhere = labelsOf(
      findings, [](const Row& row) { return isSound(row) && row.verdict(kAlpha) == Verdict::Ok; });
  return fmt::format(
      "Fewest barriers that pass on x86-tso and armv8: {}. Passing on alpha too: {}.", leanest,
      everywhere.empty() ? "nothing here" : everywhere);
}

std::string formatFindings(const Experiment& experiment, const Findings& findings, bool colour) {
  std::string text = summaryTable(experiment, findings).format(colour) + "\n";
  for (const std::string& line : legend(experiment, findings)) {
    text += styled(line, Style::Dim, colour) + "\n";
  }
  if (const Table faults = faultTable(findings); !faults.rows.empty()) {
    text += "\n" + faults.format(colour);
  }
  if (!hasCostColumns(experiment) && !findings.costs.empty()) {
    text += "\n" + formatResults(findings.costs, colour);
  }
  if (const std::string answer = conclusion(findings); !answer.empty()) {
    text += "\n" + styled(answer, Style::Bold, colour) + "\n";
  }
  return text;
}

Json toJson(const Experiment& experiment, const Findings& findings) {
  Json::Array rows;
  for (size_t i = 0; i < findings.rows.size(); ++i)
    rows.push_back(rowToJson(experiment, findings, i));
  return Json::document()
      .set("input", experiment.input)
      .set("interrupted", findings.interrupted)
      .set("placements", std::move(rows));
}

}  // namespace freezevm::lab::compare
