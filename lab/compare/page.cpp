// Lays out the page: the answer, the table, the costs, the code and the witnesses.
#include "lab/compare/page.h"

#include <fmt/format.h>

#include <algorithm>

#include "jit/placements/placement.h"
#include "lab/bench/bench_report.h"
#include "lab/compare/code_panes.h"
#include "lab/compare/faults.h"
#include "lab/compare/page_style.h"
#include "lab/compare/summary.h"
#include "lab/report/html.h"

namespace freezevm::lab::compare {
namespace {

std::string renderSummary(const Experiment& experiment, const Findings& findings) {
  std::vector<std::string> summaries;
  for (const Row& row : findings.rows) {
    const jit::Placement* placement = jit::findPlacement(row.configuration.options.freeze.name);
    summaries.push_back(placement && !row.configuration.options.plan ? placement->summary : "");
  }
  summaries.emplace_back("the fewest barriers that these tests need on armv8, and no rule");
  std::string html = renderTable(summaryTable(experiment, findings), "placements", summaries);
  for (const Cell& line : remarks(findings)) html += renderNote(line);
  for (const std::string& line : legend(experiment, findings)) html += renderNote(line);
  return html;
}

// Forbidden outcomes have their witnesses. These are the rest.
std::string renderUnfinished(const Findings& findings) {
  const Table faults = faultTable(findings, Faults::Unfinished);
  return faults.rows.empty() ? "" : renderTable(faults, "faults");
}

std::string renderCosts(const Experiment& experiment, const Findings& findings) {
  const auto isTimed = [](const BenchResult& cost) { return cost.time.has_value(); };
  std::string html;
  if (std::ranges::any_of(findings.costs, isTimed))
    html += fmt::format("<div class=\"card plot\">{}</div>\n", plotResults(findings.costs));
  if (!hasCostColumns(experiment) && !findings.costs.empty())
    html += renderTable(resultsTable(findings.costs), "results");
  return html;
}

}  // namespace

std::string renderPage(const Experiment& experiment, const Findings& findings,
                       const Watcher& watcher) {
  WitnessPanels panels(findings, watcher);
  std::string body = renderSection("Placements", renderSummary(experiment, findings));
  body += renderSection("What did not finish", renderUnfinished(findings));
  body += renderSection("Time on this machine", renderCosts(experiment, findings));
  body += renderSection("Forbidden outcomes", panels.renderForbidden());
  body += renderSection("Machine code", renderCodePanes(findings, panels));
  body += renderSection("Without a needed barrier", panels.renderWithoutBarriers());
  return renderDocument({.title = experiment.input + ": barrier placements",
                         .command = "freezevm compare " + experiment.input,
                         .question = "Where should the barrier go?",
                         .answer = conclusion(findings),
                         .style = kPageStyle,
                         .body = std::move(body)});
}

}  // namespace freezevm::lab::compare
