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
#include "lab/report/markup.h"

namespace freezevm::lab::compare {
namespace {

std::string_view classOf(Style style) {
  constexpr std::array kClasses = {"plain", "bold", "dim", "good", "warning", "bad"};
  return kClasses[static_cast<size_t>(style)];
}

// `subtitles` go under the first cells of the rows.
std::string renderTable(const Table& table, std::string_view style,
                        const std::vector<std::string>& subtitles = {}) {
  std::string head;
  std::vector<std::string> rows(table.rows.size());
  for (size_t i = 0; i < table.columns.size(); ++i) {
    const auto isBlank = [i](const std::vector<Cell>& row) {
      return i >= row.size() || row[i].text.empty();
    };
    if (std::ranges::all_of(table.rows, isBlank)) continue;
    const char* align = table.columns[i].align == Align::Right ? " class=\"right\"" : "";
    const std::string heading = escapeXml(table.columns[i].heading);
    head += fmt::format("<th{}>{}</th>", align, heading);
    for (size_t row = 0; row < rows.size(); ++row) {
      if (isBlank(table.rows[row])) {
        rows[row] += "<td></td>";
        continue;
      }
      const Cell& cell = table.rows[row][i];
      const bool hasSubtitle = i == 0 && row < subtitles.size() && !subtitles[row].empty();
      // A narrow screen has no room for columns, and shows the heading in each cell.
      rows[row] +=
          fmt::format("<td{} data-heading=\"{}\"><span class=\"{}\">{}</span>{}</td>", align,
                      heading, classOf(cell.style), escapeXml(cell.text),
                      hasSubtitle ? "<small>" + escapeXml(subtitles[row]) + "</small>" : "");
    }
  }
  return fmt::format("<div class=\"card {}\"><table>\n<tr>{}</tr>\n<tr>{}</tr>\n</table></div>\n",
                     style, head, fmt::join(rows, "</tr>\n<tr>"));
}

std::string note(const Cell& line) {
  return fmt::format("<p class=\"{}\">{}</p>\n", line.style == Style::Warning ? "caution" : "note",
                     escapeXml(line.text));
}

std::string section(std::string_view title, std::string_view body) {
  return body.empty() ? "" : fmt::format("<section><h2>{}</h2>\n{}</section>\n", title, body);
}

std::string renderSummary(const Experiment& experiment, const Findings& findings) {
  std::vector<std::string> summaries;
  for (const Row& row : findings.rows) {
    const jit::Placement* placement = jit::findPlacement(row.configuration.options.freeze.name);
    summaries.push_back(placement && !row.configuration.options.plan ? placement->summary : "");
  }
  summaries.emplace_back("the fewest barriers that these tests need on armv8, and no rule");
  std::string html = renderTable(summaryTable(experiment, findings), "placements", summaries);
  for (const Cell& line : remarks(findings)) html += note(line);
  for (const std::string& line : legend(experiment, findings)) html += note(line);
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
  std::string body = section("Placements", renderSummary(experiment, findings));
  body += section("What did not finish", renderUnfinished(findings));
  body += section("Time on this machine", renderCosts(experiment, findings));
  body += section("Forbidden outcomes", panels.renderForbidden());
  body += section("Machine code", renderCodePanes(findings, panels));
  body += section("Without a needed barrier", panels.renderWithoutBarriers());
  std::string answer;
  for (const std::string& sentence : conclusion(findings))
    answer += "<p>" + escapeXml(sentence) + "</p>";
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}: barrier placements</title>\n<style>{1}</style></head>\n<body>\n"
      "<header><small>freezevm compare {0}</small><h1>Where should the barrier go?</h1>"
      "{2}</header>\n<main>\n{3}</main></body></html>\n",
      escapeXml(experiment.input), kPageStyle, answer, body);
}

}  // namespace freezevm::lab::compare
