// Condenses the findings into tables and sentences that the terminal and the page share.
#include "lab/compare/summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "jit/placements/placement.h"
#include "lab/bench/bench_report.h"
#include "lab/compare/faults.h"

namespace freezevm::lab::compare {
namespace {

// "pkg.Lists.append:size=1.5" gives "append:size=1.5".
std::string_view methodPart(std::string_view benchmark) {
  return benchmark.substr(benchmark.rfind('.', benchmark.find(':')) + 1);
}

bool hasCaveat(const TestReport& report) {
  return !report.standIns.empty() || (report.onlyInLanguage && !report.onlyInLanguage->empty());
}

bool passesWithCaveat(const Row& row, size_t machine) {
  return row.verdict(machine) == Verdict::Ok &&
         std::ranges::any_of(row.reports[machine], hasCaveat);
}

Cell verdictCell(const Row& row, size_t machine) {
  const std::optional<Verdict> verdict = row.verdict(machine);
  if (!verdict) return {};
  if (passesWithCaveat(row, machine)) return {"ok*", Style::Warning};
  // Nearly every placement fails there, which is no cause for alarm.
  const bool isRemote = machine == kAlpha && verdict == Verdict::Forbidden;
  return {std::string(nameOf(*verdict)), isRemote ? Style::Dim : styleOf(*verdict)};
}

bool isRefuted(const Row& row) { return row.soundness == jit::Proof::Verdict::Refuted; }

// It stands beside the verdicts, to qualify them.
Cell soundnessCell(const Row& row) {
  if (!row.soundness || !row.verdict(kArm)) return {};
  if (row.soundness == jit::Proof::Verdict::Unproved) return {"unproved", Style::Dim};
  return isRefuted(row) ? Cell("refuted", Style::Bad) : Cell("proved", Style::Good);
}

Cell comparisonCell(const BenchResult& cost) {
  if (!cost.comparison) return {};
  const Difference difference = cost.comparison->difference;
  const std::string_view word =
      difference == Difference::NotMeasurable ? "alike" : nameOf(difference);
  return {fmt::format("{:.2f}× {}", cost.comparison->ratio, word), styleOf(difference)};
}

// The barriers of `paged` are in the runtime, where they are not counted.
bool isPaged(const Row& row) { return row.configuration.options.freeze.paged; }

std::optional<int64_t> distanceFromMinimum(const Findings& findings, const Row& row) {
  if (!findings.minimum || !findings.minimum->row || isPaged(row)) return std::nullopt;
  return static_cast<int64_t>(findings.ownBarriersOnArm(row) -
                              findings.ownBarriersOnArm(*findings.minimum->row));
}

std::vector<Cell> cellsOf(const Findings& findings, const Row& row) {
  std::vector<Cell> cells{{row.configuration.label, Style::Bold}};
  for (size_t i = 0; i < kMachines.size(); ++i) cells.push_back(verdictCell(row, i));
  cells.push_back(soundnessCell(row));
  const bool isCounted = !findings.listedOn.empty();
  cells.emplace_back(isCounted ? withThousands(row.barriers(kX86)) : "");
  cells.emplace_back(isCounted ? formatArmCounts(row.armCounts()) : "");
  const std::optional<int64_t> distance = distanceFromMinimum(findings, row);
  cells.emplace_back(
      distance ? fmt::format(fmt::runtime(*distance == 0 ? "{}" : "{:+}"), *distance) : "",
      row.verdict(kArm) == Verdict::Ok ? Style::Plain : Style::Dim);
  return cells;
}

// The instructions of both targets that one operation of each benchmark executes, if all the rows
// have such counts.
std::optional<double> executedBy(const Findings& findings, const Row& row) {
  const auto isCounted = [](const BenchResult& cost) { return cost.countsBarriers(); };
  if (findings.costs.empty() || !std::ranges::all_of(findings.costs, isCounted)) return {};
  std::map<const Benchmark*, const Row*> next;
  double sum = 0;
  for (const BenchResult& cost : findings.costs) {
    const Row*& owner = next.try_emplace(cost.benchmark, findings.rows.data()).first->second;
    if (owner++ == &row) sum += cost.counts->x64Instructions() + cost.counts->aarch64Instructions();
  }
  return sum;
}

bool ranksByExecuted(const Findings& findings) {
  return !findings.rows.empty() && executedBy(findings, findings.rows.front());
}

// Executed counts are equal if they are as the table prints them.
std::pair<bool, double> weightOfRow(const Findings& findings, const Row& row) {
  const std::optional<double> executed = executedBy(findings, row);
  return {isPaged(row), executed ? std::round(100 * *executed)
                                 : static_cast<double>(row.barriers(kX86) + row.barriers(kArm))};
}

std::vector<std::string> labelsOf(const Findings& findings,
                                  const std::function<bool(const Row&)>& wanted) {
  std::vector<std::string> labels;
  for (const Row& row : findings.rows) {
    if (wanted(row)) labels.push_back(row.configuration.label);
  }
  return labels;
}

// A bare "none" would read as no placement, and a label may have commas of its own.
std::string listOf(std::vector<std::string> labels) {
  bool hasCommas = false;
  for (std::string& label : labels) {
    hasCommas = hasCommas || label.find(',') != std::string::npos;
    if (label == "none" || label.starts_with("none,")) label.insert(0, "--freeze=");
  }
  return fmt::format("{}", fmt::join(labels, hasCommas ? "; " : ", "));
}

bool anyOutcomeIsGarbage(const Row& row) {
  return std::ranges::any_of(row.reports, [](const std::vector<TestReport>& reports) {
    return std::ranges::any_of(reports, [](const TestReport& report) {
      return std::ranges::count(report.outcomes, kGarbageOutcome, &Outcome::id) > 0;
    });
  });
}

std::string describeCode(const Experiment& experiment, const Findings& findings) {
  const char* code = experiment.benchmarks.empty() ? "methods" : "benchmarks";
  if (!experiment.tests.empty())
    code = experiment.tests.front().isProgram ? "main and threads" : "actors";
  const bool onJdk = std::ranges::count(findings.listedOn, vm::Library::Jdk) > 0;
  return fmt::format(
      "Barriers: counts of instructions in the compiled {}{}. ishst, ish and ishld are kinds of "
      "dmb.",
      code, onJdk ? ", with the JDK's library" : "");
}

std::string describeMinimum(const MinimumRow& minimum) {
  if (!minimum.row) return "No minimum: " + minimum.reason + ".";
  std::string barriers =
      fmt::format("{} barrier{}", minimum.planned, minimum.planned == 1 ? "" : "s");
  if (minimum.row->barriers(kArm) != minimum.planned)
    barriers += ", not counting inlined copies and the library's";
  if (minimum.proved)
    return fmt::format("The proved minimum on armv8, for these tests only: {}.", barriers);
  return fmt::format("The fewest found on armv8, for these tests only: {}. It is not proved: {}.",
                     barriers, minimum.reason);
}

Json rowToJson(const Row& row, bool isMinimum = false) {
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
  return Json::object()
      .set("label", row.configuration.label)
      .set("freeze", isMinimum ? Json() : Json(row.configuration.options.freeze.name))
      .set("hoisting", nameOf(row.configuration.options.hoistFinals))
      .set("verdicts", std::move(verdicts))
      .set("sound", row.soundness ? Json(nameOf(*row.soundness)) : Json())
      .set("barriers", std::move(barriers))
      .set("aarch64_in_code", armCountsToJson(row.armCounts()))
      .set("tests", std::move(tests));
}

Json minimumToJson(const MinimumRow& minimum) {
  Json entry =
      minimum.row ? rowToJson(*minimum.row, true).set("planned", minimum.planned) : Json::object();
  entry.set("found", minimum.row.has_value()).set("proved", minimum.proved);
  if (!minimum.reason.empty()) entry.set("reason", minimum.reason);
  return entry;
}

}  // namespace

bool hasCostColumns(const Experiment& experiment) { return experiment.benchmarks.size() == 1; }

Table summaryTable(const Experiment& experiment, const Findings& findings) {
  Table table{.columns = {{"placement"}}};
  for (const check::Model machine : kMachines)
    table.columns.push_back({std::string(nameOf(machine))});
  table.columns.push_back({"sound"});
  // Beside the verdicts, a target's bare name would read as one more model.
  const char* what = experiment.tests.empty() ? "" : " barriers";
  table.columns.push_back({fmt::format("{}{}", nameOf(kTargets[kX86]), what), Align::Right});
  table.columns.push_back({fmt::format("{}{}", nameOf(kTargets[kArm]), what)});
  table.columns.push_back({"over minimum", Align::Right});
  for (const Row* row : findings.allRows()) table.rows.push_back(cellsOf(findings, *row));
  if (!hasCostColumns(experiment)) return table;

  const Benchmark& benchmark = experiment.benchmarks.front();
  const bool pairsHoisting = std::ranges::any_of(findings.rows, [](const Row& row) {
    return row.configuration.options.hoistFinals != vm::Hoisting::Off;
  });
  table.columns.push_back({"aarch64 per op"});
  table.columns.push_back({"final loads per op", Align::Right});
  table.columns.push_back({fmt::format("{} ns/op", methodPart(benchmark.name)), Align::Right});
  table.columns.push_back({"ratio"});
  for (size_t row = 0; row < findings.rows.size(); ++row) {
    const BenchResult* cost = findings.cost(row, benchmark);
    if (cost == nullptr) continue;
    table.rows[row].insert(
        table.rows[row].end(),
        {cost->counts ? formatArmCounts(cost->counts->onArm()) : "",
         cost->counts && pairsHoisting ? formatCount(cost->counts->of(vm::Counted::FinalLoad)) : "",
         formatTime(*cost), comparisonCell(*cost)});
  }
  return table;
}

std::vector<std::string> legend(const Experiment& experiment, const Findings& findings) {
  std::vector<std::string> lines;
  const auto addIfAnyRow = [&](std::string_view line,
                               const std::function<bool(const Row&)>& applies) {
    if (std::ranges::any_of(findings.rows, applies)) lines.emplace_back(line);
  };
  if (findings.interrupted) lines.emplace_back("Interrupted: these are the results so far.");
  if (experiment.tests.empty()) {
    lines.emplace_back(
        "There are no verdicts, because the input has no @JCStressTest and is no program with "
        "threads.");
  }
  addIfAnyRow("ok*: the tests pass, but see the remark on one of them.", [](const Row& row) {
    return passesWithCaveat(row, kX86) || passesWithCaveat(row, kArm) ||
           passesWithCaveat(row, kAlpha);
  });
  addIfAnyRow("Sound: what `freezevm prove` says of the rule on armv8, whatever the tests.",
              [](const Row& row) { return row.soundness && row.verdict(kArm); });
  if (const auto refuted = labelsOf(findings, isRefuted);
      experiment.tests.empty() && !refuted.empty()) {
    lines.push_back(fmt::format("Unsound, as `freezevm prove` shows: {}.", listOf(refuted)));
  }
  addIfAnyRow(kAboutAlpha,
              [](const Row& row) { return row.verdict(kAlpha) == Verdict::Forbidden; });
  addIfAnyRow(kAboutGarbage, anyOutcomeIsGarbage);
  if (!findings.listedOn.empty()) {
    lines.push_back(describeCode(experiment, findings));
    if (!ranksByExecuted(findings)) {
      lines.emplace_back(
          "Nothing was executed to count them, and fewer in the code may be more in a run: "
          "`freezevm profile` counts those.");
    }
  }
  addIfAnyRow(
      "Over minimum: in the program's own methods, without the library code that they inline.",
      [&](const Row& row) {
        return distanceFromMinimum(findings, row) &&
               findings.ownBarriersOnArm(row) != row.barriers(kArm);
      });
  addIfAnyRow("paged also has barriers in the runtime, which are not counted.", isPaged);
  addIfAnyRow(
      "A runtime's row is its barrier rule on freezevm's optimiser, and not that runtime's own "
      "code.",
      [presets = jit::presetNames()](const Row& row) {
        return std::ranges::count(presets, row.configuration.options.freeze.name) > 0;
      });
  if (!findings.costs.empty() && !experiment.bench.timed) {
    lines.emplace_back("There are no times, because they mean nothing under emulation.");
  } else if (!findings.costs.empty() && hasCostColumns(experiment)) {
    lines.push_back(
        fmt::format("Per op: executed by the benchmark. Times are of this {} machine, and ratios "
                    "are to the first "
                    "row: alike is within {:.0f}%.",
                    nameOf(jit::kHostTarget), 100 * kResolution));
  }
  return lines;
}

std::string listPlacements(const std::vector<std::string>& labels, const Findings& findings) {
  const std::vector<std::string> others = labelsOf(findings, [&](const Row& row) {
    return std::ranges::count(labels, row.configuration.label) == 0;
  });
  const bool hasMinimum = std::ranges::any_of(labels, [&](const std::string& label) {
    return findings.minimum && findings.minimum->row &&
           label == findings.minimum->row->configuration.label;
  });
  if (hasMinimum || labels.size() < 3 || others.size() + 1 >= labels.size()) return listOf(labels);
  return others.empty() ? "every placement" : "all but " + listOf(others);
}

std::optional<size_t> leanestSoundRow(const Findings& findings) {
  std::optional<size_t> best;
  for (size_t i = 0; i < findings.rows.size(); ++i) {
    const Row& row = findings.rows[i];
    if (row.passesOnRealMachines() &&
        (!best || weightOfRow(findings, row) < weightOfRow(findings, findings.rows[*best])))
      best = i;
  }
  return best;
}

std::vector<std::string> conclusion(const Findings& findings) {
  if (findings.rows.empty() || !findings.rows.front().verdict(kX86)) return {};
  std::vector<std::string> sentences;
  if (const std::optional<size_t> best = leanestSoundRow(findings)) {
    const Row& leanest = findings.rows[*best];
    sentences.push_back(fmt::format("Fewest barriers that pass on x86-tso and armv8: {}.",
                                    listOf(labelsOf(findings, [&](const Row& row) {
                                      return row.passesOnRealMachines() &&
                                             weightOfRow(findings, row) ==
                                                 weightOfRow(findings, leanest);
                                    }))));
    sentences.emplace_back(ranksByExecuted(findings)
                               ? "That ranks them by the barriers that the benchmarks execute."
                               : "That ranks them by the barriers in the code: no benchmark has "
                                 "counted how often each is executed.");
    if (passesWithCaveat(leanest, kX86) || passesWithCaveat(leanest, kArm))
      sentences.emplace_back(
          "That does not show the code to be safe in Java: see the remarks under the table.");
    const std::vector<std::string> lucky = labelsOf(
        findings, [](const Row& row) { return row.passesOnRealMachines() && isRefuted(row); });
    if (!lucky.empty()) {
      sentences.push_back(
          fmt::format("Passing these tests, but unsound for other programs: {}.", listOf(lucky)));
    }
    const std::vector<std::string> everywhere = labelsOf(findings, [](const Row& row) {
      return row.passesOnRealMachines() && row.verdict(kAlpha) == Verdict::Ok;
    });
    if (!everywhere.empty())
      sentences.push_back(
          fmt::format("Passing on alpha too: {}.", listPlacements(everywhere, findings)));
  } else {
    sentences.emplace_back("No placement here passes every test on both x86-tso and armv8.");
  }
  if (findings.minimum) sentences.push_back(describeMinimum(*findings.minimum));
  return sentences;
}

std::string formatFindings(const Experiment& experiment, const Findings& findings, bool colour) {
  std::string text = summaryTable(experiment, findings).format(colour) + "\n";
  for (const Cell& line : remarks(findings)) text += paragraph(line.text, line.style, colour);
  for (const std::string& line : legend(experiment, findings))
    text += paragraph(line, Style::Dim, colour);
  if (const Table faults = faultTable(findings); !faults.rows.empty()) {
    text += "\n" + faults.format(colour);
  }
  if (!hasCostColumns(experiment) && !findings.costs.empty()) {
    text += "\n" + formatResults(findings.costs, colour);
  }
  const std::vector<std::string> answer = conclusion(findings);
  if (!answer.empty()) text += "\n";
  for (const std::string& sentence : answer) text += paragraph(sentence, Style::Bold, colour);
  return text;
}

Json toJson(const Experiment& experiment, const Findings& findings) {
  Json::Array rows;
  for (size_t i = 0; i < findings.rows.size(); ++i) {
    Json::Array results;
    for (const Benchmark& benchmark : experiment.benchmarks) {
      if (const BenchResult* cost = findings.cost(i, benchmark)) results.push_back(toJson(*cost));
    }
    const std::optional<int64_t> distance = distanceFromMinimum(findings, findings.rows[i]);
    rows.push_back(rowToJson(findings.rows[i])
                       .set("results", std::move(results))
                       .set("over_minimum", distance ? Json(*distance) : Json()));
  }
  Json::Array unlisted;
  for (const auto& [subject, reason] : findings.unlisted)
    unlisted.push_back(Json::object().set("name", subject).set("reason", reason));
  return Json::document()
      .set("input", experiment.input)
      .set("interrupted", findings.interrupted)
      .set("ranked_by", ranksByExecuted(findings) ? "executed" : "code")
      .set("placements", std::move(rows))
      .set("minimum", findings.minimum ? minimumToJson(*findings.minimum) : Json())
      .set("not_counted", std::move(unlisted));
}

}  // namespace freezevm::lab::compare
