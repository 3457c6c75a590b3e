// Lays out the page: the answer, the table, the code, the witnesses and the plot.
#include "lab/compare/page.h"

#include <fmt/format.h>

#include <algorithm>

#include "lab/bench/bench_report.h"
#include "lab/check/witness/drawing.h"
#include "lab/compare/code_panes.h"
#include "lab/compare/page_style.h"
#include "lab/compare/summary.h"
#include "lab/report/markup.h"

namespace freezevm::lab::compare {
namespace {

std::string_view classOf(Style style) {
  constexpr std::array kClasses = {"plain", "bold", "dim", "good", "warning", "bad"};
  return kClasses[static_cast<size_t>(style)];
}

std::string renderTable(const Table& table) {
  std::string head;
  std::vector<std::string> rows(table.rows.size());
  for (size_t i = 0; i < table.columns.size(); ++i) {
    const auto isBlank = [i](const std::vector<Cell>& row) { return row[i].text.empty(); };
    if (std::ranges::all_of(table.rows, isBlank)) continue;
    const char* align = table.columns[i].align == Align::Right ? " class=\"right\"" : "";
    head += fmt::format("<th{}>{}</th>", align, escapeXml(table.columns[i].heading));
    for (size_t row = 0; row < rows.size(); ++row) {
      const Cell& cell = table.rows[row][i];
      rows[row] += fmt::format("<td{}><span class=\"{}\">{}</span></td>", align,
                               classOf(cell.style), escapeXml(cell.text));
    }
  }
  return fmt::format("<div class=\"card\"><table>\n<tr>{}</tr>\n<tr>{}</tr>\n</table></div>\n",
                     head, fmt::join(rows, "</tr>\n<tr>"));
}

std::string note(std::string_view text) {
  return fmt::format("<p class=\"note\">{}</p>\n", escapeXml(text));
}

std::string section(std::string_view title, std::string_view body) {
  return body.empty() ? "" : fmt::format("<section><h2>{}</h2>\n{}</section>\n", title, body);
}

std::string renderSummary(const Experiment& experiment, const Findings& findings) {
  std::string html = renderTable(summaryTable(experiment, findings));
  for (const std::string& line : legend(experiment, findings)) html += note(line);
  return html;
}

std::string renderExecution(const check::Explanation& explanation) {
  std::string text = fmt::format("<pre>{}</pre>", escapeXml(explanation.text));
  if (explanation.dot.empty()) return text;
  try {
    const std::string svg = check::renderSvg(explanation.dot);
    // An XML prologue has no place inside a page.
    return fmt::format("<figure>{}</figure><details><summary>In words</summary>{}</details>",
                       svg.substr(std::min(svg.find("<svg"), svg.size())), text);
  } catch (const std::runtime_error& error) {
    return note(fmt::format("There is no picture: {}", error.what())) + text;
  }
}

std::string renderWitness(const Row& row, const Witness& witness, bool open) {
  std::vector<std::string_view> models;
  models.reserve(witness.models.size());
  for (const check::Model model : witness.models) models.push_back(nameOf(model));
  return fmt::format(
      "<details class=\"witness\"{}><summary><b>{}</b> on {}: {} can give "
      "<span class=\"bad\">{}</span> <span class=\"dim\">{}</span></summary>\n"
      "<div>{}</div></details>\n",
      open ? " open" : "", escapeXml(row.configuration.label), fmt::join(models, ", "),
      escapeXml(witness.test), escapeXml(witness.outcome.id),
      escapeXml(witness.outcome.description), renderExecution(witness.explanation));
}

// Those on processors in use come before those on Alpha alone, and the first is unfolded.
std::string renderWitnesses(const Findings& findings, const Watcher& watcher) {
  std::string html;
  for (const check::Model machine : kMachines) {
    for (const Row& row : findings.rows) {
      for (const Witness& witness : row.witnesses) {
        if (witness.models.front() != machine || watcher.interrupted()) continue;
        watcher.progress(
            fmt::format("{}: drawing {}", row.configuration.label, printable(witness.test)));
        html += renderWitness(row, witness, html.empty());
      }
    }
  }
  return html;
}

// Forbidden outcomes have their witnesses. These are the rest.
std::string renderUnfinished(const Findings& findings) {
  Table faults = faultTable(findings);
  std::erase_if(faults.rows, [](const auto& row) {
    return std::ranges::count(row, Style::Bad, &Cell::style) > 0;
  });
  return faults.rows.empty() ? "" : renderTable(faults);
}

std::string renderCosts(const Findings& findings) {
  const auto isTimed = [](const BenchResult& cost) { return cost.time.has_value(); };
  if (std::ranges::none_of(findings.costs, isTimed)) return "";
  return fmt::format("<div class=\"card plot\">{}</div>\n", plotResults(findings.costs));
}

}  // namespace

std::string renderPage(const Experiment& experiment, const Findings& findings,
                       const Watcher& watcher) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}: barrier placements</title>\n<style>{1}</style></head>\n<body>\n"
      "<header><small>freezevm compare {0}</small><h1>Where should the barrier go?</h1>"
      "<p>{2}</p></header>\n<main>\n{3}{4}{5}{6}{7}</main></body></html>\n",
      escapeXml(experiment.input), kPageStyle, escapeXml(conclusion(findings)),
      section("Placements", renderSummary(experiment, findings)),
      section("What did not finish", renderUnfinished(findings)),
      section("Machine code", renderCodePanes(findings)),
      section("Forbidden outcomes", renderWitnesses(findings, watcher)),
      section("Cost", renderCosts(findings)));
}

}  // namespace freezevm::lab::compare
