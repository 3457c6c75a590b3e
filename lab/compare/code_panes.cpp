// Every listing is in the page once, hidden. Radio buttons show one in each column of a grid.
#include "lab/compare/code_panes.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/compare/summary.h"
#include "lab/report/markup.h"

namespace freezevm::lab::compare {
namespace {

constexpr size_t kMaxMethods = 16;
// Of a longer listing only what lies near a barrier is shown, and the rest is folded.
constexpr size_t kLinesBeforeBarrier = 9;
constexpr size_t kLinesAfterBarrier = 5;
constexpr size_t kShortestFold = 6;
constexpr size_t kInitialTarget = 1;  // AArch64, where a barrier is an instruction.

using Kind = jit::Line::Kind;

bool isMarked(const jit::Line& line) { return line.isBarrier || line.kind == Kind::Remark; }

std::string renderLine(const jit::Line& line) {
  const std::string note = line.note.empty() ? "" : "<i>" + escapeXml(line.note) + "</i>";
  const char* style = "";
  if (line.kind == Kind::Source) style = " class=\"source\"";
  if (line.kind == Kind::Label) style = " class=\"label\"";
  if (line.isBarrier) style = " class=\"barrier\"";
  if (line.kind == Kind::Remark) style = " class=\"remark\"";
  return fmt::format("<p{}><span>{}</span>{}</p>", style, escapeXml(line.text), note);
}

std::vector<bool> linesNearBarriers(const std::vector<jit::Line>& lines) {
  std::vector<bool> near(lines.size(), std::ranges::none_of(lines, isMarked));
  for (size_t i = 0; i < lines.size(); ++i) {
    if (!isMarked(lines[i])) continue;
    const size_t end = std::min(lines.size(), i + kLinesAfterBarrier + 1);
    for (size_t j = i - std::min(i, kLinesBeforeBarrier); j < end; ++j) near[j] = true;
  }
  return near;
}

std::string renderLines(const std::vector<jit::Line>& lines) {
  const std::vector<bool> near = linesNearBarriers(lines);
  std::string html;
  for (size_t start = 0, end = 0; start < lines.size(); start = end) {
    std::string run;
    for (; end < lines.size() && near[end] == near[start]; ++end) run += renderLine(lines[end]);
    html += near[start] || end - start < kShortestFold
                ? run
                : fmt::format("<details><summary>{} lines</summary>{}</details>", end - start, run);
  }
  return html;
}

std::string renderPane(const Findings& findings, size_t row, size_t target, size_t method) {
  const jit::Listing& listing = findings.rows[row].listings[target][method];
  return fmt::format(
      "<div class=\"pane row{} target{}\"><header><b>{}</b><span>{} barrier{} · {} bytes</span>"
      "</header><div class=\"code\">{}</div></div>\n",
      row, target, escapeXml(findings.rows[row].configuration.label), listing.barriers,
      listing.barriers == 1 ? "" : "s", listing.codeBytes, renderLines(listing.lines));
}

// Those with a barrier under some placement. If there are none, all of them.
std::vector<size_t> methodsWorthShowing(const Findings& findings) {
  std::vector<size_t> all;
  std::vector<size_t> withBarriers;
  for (size_t i = 0; i < findings.rows.front().listings[kInitialTarget].size(); ++i) {
    const auto hasBarrier = [i](const Row& row) {
      return row.listings[kInitialTarget][i].barriers > 0;
    };
    all.push_back(i);
    if (std::ranges::any_of(findings.rows, hasBarrier)) withBarriers.push_back(i);
  }
  return withBarriers.empty() ? all : withBarriers;
}

// The first row stands on the left, and the most telling other one on the right.
size_t initialRightRow(const Findings& findings) {
  const size_t leanest = leanestSoundRow(findings).value_or(0);
  return leanest != 0 ? leanest : std::min<size_t>(1, findings.rows.size() - 1);
}

// The buttons must be siblings of what they select, so their labels are kept apart from them.
struct Choosers {
  std::string buttons;
  std::string labels;
  std::string rules;

  void add(std::string_view group, const std::vector<std::string>& choices, size_t chosen) {
    labels += fmt::format("<div class=\"{0}\"><span>{0}</span>", group);
    for (size_t i = 0; i < choices.size(); ++i) {
      const std::string id = fmt::format("{}{}", group, i);
      buttons += fmt::format("<input type=\"radio\" name=\"{}\" id=\"{}\"{}>", group, id,
                             i == chosen ? " checked" : "");
      labels += fmt::format("<label for=\"{}\">{}</label>", id, escapeXml(choices[i]));
      rules += fmt::format(
          "#{0}:checked~nav [for={0}]{{background:var(--accent);color:#fff}}"
          "#{0}:focus-visible~nav [for={0}]{{outline:2px solid var(--ink)}}\n",
          id);
    }
    labels += "</div>";
  }
};

std::string renderChoosers(const Findings& findings) {
  std::vector<std::string> targets;
  std::vector<std::string> placements;
  Choosers choosers;
  for (size_t i = 0; i < kTargets.size(); ++i) {
    targets.emplace_back(nameOf(kTargets[i]));
    choosers.rules +=
        fmt::format("#target{0}:not(:checked)~.panes .target{0}{{display:none!important}}\n", i);
  }
  for (size_t i = 0; i < findings.rows.size(); ++i) {
    placements.push_back(findings.rows[i].configuration.label);
    choosers.rules += fmt::format(
        "#right{0}:checked~.panes .row{0}{{display:block;grid-column:2}}"
        "#left{0}:checked~.panes .row{0}{{display:block;grid-column:1}}\n",
        i);
  }
  choosers.add("target", targets, kInitialTarget);
  choosers.add("left", placements, 0);
  choosers.add("right", placements, initialRightRow(findings));
  return fmt::format("<style>{}</style>{}<nav>{}</nav>\n", choosers.rules, choosers.buttons,
                     choosers.labels);
}

}  // namespace

std::string renderCodePanes(const Findings& findings) {
  if (findings.rows.empty()) return "";
  const std::vector<size_t> methods = methodsWorthShowing(findings);
  if (methods.empty()) return "";
  std::string html = renderChoosers(findings);
  for (size_t i = 0; i < std::min(methods.size(), kMaxMethods); ++i) {
    html += fmt::format("<h3><code>{}</code></h3><div class=\"panes\">\n",
                        escapeXml(findings.rows.front().listings[0][methods[i]].method));
    for (size_t row = 0; row < findings.rows.size(); ++row) {
      for (size_t target = 0; target < kTargets.size(); ++target) {
        html += renderPane(findings, row, target, methods[i]);
      }
    }
    html += "</div>\n";
  }
  if (methods.size() > kMaxMethods) {
    html += fmt::format(
        "<p class=\"note\">{} more methods are left to <code>freezevm asm</code>.</p>\n",
        methods.size() - kMaxMethods);
  }
  return html;
}

}  // namespace freezevm::lab::compare
