// Merges what the rows, machines and tests have in common.
#include "lab/compare/faults.h"

#include <fmt/format.h>

#include <algorithm>

#include "lab/compare/summary.h"

namespace freezevm::lab::compare {
namespace {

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

// What `problemsOf` says of each report, merged.
std::vector<Fault> faultsOf(const Findings& findings,
                            const std::function<std::vector<Cell>(const TestReport&)>& problemsOf) {
  std::vector<Fault> faults;
  for (size_t i = 0; i < kMachines.size(); ++i) {
    for (const Row& row : findings.rows) {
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
  faults = merged(std::move(faults), &Fault::models, &Fault::placements);
  return merged(std::move(faults), &Fault::placements, &Fault::models);
}

std::vector<Fault> faultsOfCosts(const Findings& findings, std::string BenchResult::* text) {
  std::vector<Fault> faults;
  for (const BenchResult& cost : findings.costs) {
    if (!(cost.*text).empty())
      faults.push_back({cost.name, {cost.*text, Style::Warning}, {cost.configuration.label}, {""}});
  }
  return merged(std::move(faults), &Fault::placements, &Fault::models);
}

std::vector<Cell> remarksOnReport(const TestReport& report) {
  std::vector<Cell> lines;
  if (report.onlyInLanguage && !report.onlyInLanguage->empty()) {
    lines.emplace_back(
        fmt::format("Not safe in Java: the language allows \"{}\", which the test forbids, "
                    "even where a machine and this JIT happen not to show it.",
                    fmt::join(*report.onlyInLanguage, "\" and \"")),
        Style::Warning);
  }
  for (const std::string& note : report.notes)
    lines.emplace_back(note, report.standIns.empty() ? Style::Dim : Style::Warning);
  return lines;
}

}  // namespace

Table faultTable(const Findings& findings, Faults which) {
  std::vector<Fault> faults = faultsOf(findings, [which](const TestReport& report) {
    std::vector<Cell> problems;
    for (const Outcome& outcome : report.outcomes) {
      if (!outcome.allowed && which == Faults::All)
        problems.emplace_back("can give " + outcome.id, Style::Bad);
    }
    if (!report.reason.empty()) problems.emplace_back(report.reason, Style::Warning);
    return problems;
  });
  for (Fault& fault : faultsOfCosts(findings, &BenchResult::failure))
    faults.push_back(std::move(fault));
  for (const auto& [subject, reason] : findings.unlisted)
    faults.push_back({subject, {"its code is not counted: " + reason, Style::Warning}});

  Table table{.columns = {{"test"}, {"problem"}, {"on"}, {"with"}}};
  for (Fault& fault : faults) {
    if (fault.models == std::vector{std::string(nameOf(check::Model::Alpha))})
      fault.problem.style = Style::Dim;
    // A stack trace has no room in a cell.
    fault.problem.text.erase(
        std::min(fault.problem.text.find("\n\tat "), fault.problem.text.size()));
    table.rows.push_back({fault.subject, fault.problem,
                          fmt::format("{}", fmt::join(fault.models, ", ")),
                          listPlacements(fault.placements, findings)});
  }
  return table;
}

std::vector<Cell> remarks(const Findings& findings) {
  std::vector<Fault> all = faultsOf(findings, remarksOnReport);
  for (Fault& fault : faultsOfCosts(findings, &BenchResult::note)) all.push_back(std::move(fault));
  std::vector<Cell> lines;
  for (const Fault& first : all) {
    std::vector<std::string> subjects;
    for (const Fault& other : all) {
      if (other.problem.text == first.problem.text &&
          std::ranges::count(subjects, other.subject) == 0)
        subjects.push_back(other.subject);
    }
    std::string text = fmt::format("{}: {}", fmt::join(subjects, ", "), first.problem.text);
    if (std::ranges::count(lines, text, &Cell::text) == 0)
      lines.emplace_back(std::move(text), first.problem.style);
  }
  return lines;
}

}  // namespace freezevm::lab::compare
