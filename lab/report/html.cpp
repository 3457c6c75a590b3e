#include "lab/report/html.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "lab/report/markup.h"

namespace freezevm::lab {
namespace {

constexpr std::string_view kCommonStyle = R"css(
:root {
  --ink: #18212f; --soft: #5b6779; --rule: #dfe4ec; --ground: #f5f7fa; --accent: #1f5fbf;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
* { box-sizing: border-box }
body {
  margin: 0; background: var(--ground); color: var(--ink);
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
}
body > header { background: #13233d; color: #fff; padding: 28px 0 26px }
body > header > *, main { max-width: 1280px; margin: 0 auto; padding: 0 24px }
body > header small { display: block; color: #9db8e0; font: 13px var(--mono); overflow-wrap: anywhere }
body > header p { color: #d9e4f5 }
body > header p:first-of-type { color: #fff; font-size: 18px; font-weight: 600 }
h1 { font-size: 28px; letter-spacing: -.02em; padding-block: 6px !important }
h2 { font-size: 21px; letter-spacing: -.01em; margin: 36px 0 12px }
h3 { font-size: 14px; margin: 20px 0 8px; overflow-wrap: anywhere }
main { padding-bottom: 64px }
code, pre { font-family: var(--mono) }
summary { cursor: pointer }
.note, .caution { color: var(--soft); font-size: 13.5px; margin: 4px 0; overflow-wrap: anywhere }
.caution { background: #fdf0d2; color: #5f4000; border-radius: 6px; padding: 6px 10px }
.card, .diff, .witness { background: #fff; border: 1px solid var(--rule); border-radius: 10px }
.card { overflow-x: auto; margin: 12px 0 }
.plot { padding: 8px; text-align: center }
svg { max-width: 100%; height: auto }

table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { padding: 6px 10px; text-align: left; font-size: 14px }
th { color: var(--soft); font-size: 12.5px; line-height: 1.25; font-weight: 600; vertical-align: bottom; min-width: 76px }
td { border-top: 1px solid var(--rule) }
td small { display: block; color: var(--soft); font-size: 11.5px; line-height: 1.3; min-width: 190px }
:is(.placements, .results) td span { white-space: nowrap }
.right { text-align: right }
.bold { font-weight: 600 }
.dim { color: var(--soft) }
.good, .warning, .bad, .remote { display: inline-block; border-radius: 6px; padding: 1px 8px; font-size: 13.5px }
.good { background: #e0f4e7; color: #14622f }
.warning { background: #fdf0d2; color: #7a5200 }
.bad { background: #fde4e2; color: #a4221a }
.remote { background: #e6ebf3 }

@media (max-width: 760px) {
  body > header > *, main { padding-inline: 12px }
  h1 { font-size: 22px }
  tr { display: grid; grid-template-columns: repeat(3, 1fr); padding: 6px 0; border-top: 1px solid var(--rule) }
  .faults tr { display: block }
  table tr:first-child, td:empty { display: none }
  tr:nth-child(2) { border: 0 }
  td, td.right { display: block; border: 0; padding: 2px 10px; text-align: left }
  td:first-child { grid-column: 1 / -1 }
  td + td::before { content: attr(data-heading); display: block; color: var(--soft); font-size: 11px }
  :is(.placements, .results) td span { white-space: normal }
}
)css";

std::string_view classOf(Style style) {
  constexpr std::array kClasses = {"plain", "bold", "dim", "good", "warning", "bad"};
  return kClasses[static_cast<size_t>(style)];
}

}  // namespace

std::string renderTable(const Table& table, std::string_view style,
                        const std::vector<std::string>& subtitles) {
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

std::string renderNote(const Cell& line) {
  return fmt::format("<p class=\"{}\">{}</p>\n", line.style == Style::Warning ? "caution" : "note",
                     escapeXml(line.text));
}

std::string renderSection(std::string_view title, std::string_view body) {
  return body.empty() ? "" : fmt::format("<section><h2>{}</h2>\n{}</section>\n", title, body);
}

std::string renderDocument(const Document& document) {
  std::string answer;
  for (const std::string& sentence : document.answer)
    answer += "<p>" + escapeXml(sentence) + "</p>";
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{}</title>\n<style>{}{}</style></head>\n<body>\n"
      "<header><small>{}</small><h1>{}</h1>{}</header>\n<main>\n{}</main></body></html>\n",
      escapeXml(document.title), kCommonStyle, document.style, escapeXml(document.command),
      escapeXml(document.question), answer, document.body);
}

}  // namespace freezevm::lab
