// All placements' listings of a method are aligned with each other, and each distinct line is in
// the page once for the left side and once for the right, with a class `pN` for each placement N
// that has it. So a few rules for each radio button show any two, with no script: a line is visible
// if its own side's placement has it, and is marked unless the other side's has it too.
#include "lab/compare/code_panes.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/compare/alignment.h"
#include "lab/compare/summary.h"
#include "lab/report/markup.h"

namespace freezevm::lab::compare {
namespace {

// Of a longer listing only what lies near a barrier is shown, and the rest is folded.
constexpr size_t kLinesBeforeBarrier = 9;
constexpr size_t kLinesAfterBarrier = 5;
constexpr size_t kShortestFold = 6;

using Kind = jit::Line::Kind;
using Rows = std::vector<const Row*>;

bool isMarked(const jit::Line& line) { return line.isBarrier || line.kind == Kind::Remark; }

// The texts that the placements have for one thing, each with the classes of those that have it.
class Variants {
 public:
  void add(size_t row, const std::string& text) {
    auto known = std::ranges::find(variants_, text, &Variant::text);
    (known == variants_.end() ? variants_.emplace_back(Variant{text}) : *known).classes +=
        fmt::format(" p{}", row);
  }

  // `format` takes the classes and then the text.
  std::string render(const auto& format) const {
    std::string html;
    for (const Variant& variant : variants_) html += format(variant.classes, variant.text);
    return html;
  }

 private:
  struct Variant {
    std::string text;
    std::string classes;
  };
  std::vector<Variant> variants_;
};

std::string renderRung(const Variants& variants, std::string_view style) {
  return fmt::format("<div class=\"{}\">{}</div>\n", style,
                     variants.render([](const std::string& classes, const std::string& text) {
                       return fmt::format("<p class=\"l{0}\">{1}</p><p class=\"r{0}\">{1}</p>",
                                          classes, text);
                     }));
}

std::string_view styleOfLine(const jit::Line& line) {
  if (line.kind == Kind::Remark) return "remark";
  if (line.isBarrier) return "barrier";
  if (line.kind == Kind::Source) return "source";
  return line.kind == Kind::Label ? "label" : "instruction";
}

class Diff {
 public:
  Diff(const Rows& rows, size_t target, size_t method, WitnessPanels& panels)
      : rows_(rows), target_(target), method_(method), panels_(panels) {
    for (const Row* row : rows) lines_.push_back(withLabels(row->listings[target][method]));
    rungs_ = align(lines_);
  }

  std::string render() const {
    const std::vector<bool> near = rungsNearBarriers();
    std::string html = renderHeads();
    for (size_t start = 0, end = 0; start < rungs_.size(); start = end) {
      std::string run;
      for (; end < rungs_.size() && near[end] == near[start]; ++end)
        run += renderLines(rungs_[end]);
      html += near[start] || end - start < kShortestFold
                  ? run
                  : fmt::format(
                        "<details class=\"fold{}\"><summary>code away from "
                        "barriers</summary>{}</details>\n",
                        classesOfRowsIn(start, end), run);
    }
    return fmt::format("<div class=\"diff target{}\">\n{}</div>\n", target_, html);
  }

 private:
  std::string renderHeads() const {
    Variants heads;
    for (size_t row = 0; row < rows_.size(); ++row) {
      const jit::Listing& listing = rows_[row]->listings[target_][method_];
      heads.add(row, fmt::format("<b>{}</b><i>{} barrier instruction{} · {} bytes</i>",
                                 escapeXml(rows_[row]->configuration.label), listing.barriers,
                                 listing.barriers == 1 ? "" : "s", listing.codeBytes));
    }
    return renderRung(heads, "heads");
  }

  std::string renderLines(const Rung& rung) const {
    // Whether a barrier is needed is no difference between two listings, so the line is the same
    // for all, and holds the verdicts of all.
    Variants verdicts;
    std::string_view style;
    for (size_t row = 0; row < rung.size(); ++row) {
      if (rung[row] == nullptr) continue;
      if (style.empty() || rung[row]->isBarrier) style = styleOfLine(*rung[row]);
      if (const auto& site = rung[row]->site) verdicts.add(row, renderNeed(*rows_[row], site->id));
    }
    const std::string badges =
        verdicts.render([](const std::string& classes, const std::string& text) {
          return fmt::format("<span class=\"need{}\">{}</span>", classes, text);
        });
    Variants lines;
    for (size_t row = 0; row < rung.size(); ++row) {
      const jit::Line* line = rung[row];
      if (line == nullptr) continue;
      const std::string note = line->note.empty() ? "" : "<i>" + escapeXml(line->note) + "</i>";
      lines.add(row, fmt::format("<code>{}</code>{}{}", escapeXml(line->text), badges, note));
    }
    return renderRung(lines, style);
  }

  std::string renderNeed(const Row& row, const std::string& id) const {
    if (!row.verdict(target_)) return "";
    const std::string title = fmt::format("title=\"--drop-barrier={}\"", escapeXml(id));
    const auto need = row.needs[target_].find(id);
    if (need == row.needs[target_].end()) return fmt::format("<em {}>undecided</em>", title);
    const std::optional<Witness>& witness = need->second;
    if (!witness) return fmt::format("<em class=\"spare\" {}>not needed</em>", title);
    return fmt::format("<a href=\"#{}\" {}>needed: else a test gives {}</a>",
                       panels_.addWithout(row, id, *witness), title,
                       escapeXml(witness->outcome.id));
  }

  std::vector<bool> rungsNearBarriers() const {
    std::vector<bool> near(rungs_.size());
    for (size_t row = 0; row < rows_.size(); ++row) {
      std::vector<size_t> own;
      for (size_t i = 0; i < rungs_.size(); ++i) {
        if (rungs_[i][row] != nullptr) own.push_back(i);
      }
      for (size_t i = 0; i < own.size(); ++i) {
        if (!isMarked(*rungs_[own[i]][row])) continue;
        const size_t last = own[std::min(own.size() - 1, i + kLinesAfterBarrier)];
        for (size_t j = own[i - std::min(i, kLinesBeforeBarrier)]; j <= last; ++j) near[j] = true;
      }
    }
    if (std::ranges::count(near, true) == 0) near.flip();
    return near;
  }

  std::string classesOfRowsIn(size_t start, size_t end) const {
    std::string classes;
    for (size_t row = 0; row < rows_.size(); ++row) {
      const auto hasLine = [row](const Rung& rung) { return rung[row] != nullptr; };
      if (std::ranges::any_of(std::span(rungs_).subspan(start, end - start), hasLine))
        classes += fmt::format(" p{}", row);
    }
    return classes;
  }

  const Rows& rows_;
  size_t target_;
  size_t method_;
  WitnessPanels& panels_;
  std::vector<std::vector<jit::Line>> lines_;
  std::vector<Rung> rungs_;
};

// Those with a barrier under some placement. If there are none, all of them.
std::vector<size_t> methodsWorthShowing(const Rows& rows) {
  std::vector<size_t> all;
  std::vector<size_t> withBarriers;
  for (size_t i = 0; i < rows.front()->listings[kArm].size(); ++i) {
    const auto hasBarrier = [i](const Row* row) { return row->listings[kArm][i].barriers > 0; };
    all.push_back(i);
    if (std::ranges::any_of(rows, hasBarrier)) withBarriers.push_back(i);
  }
  return withBarriers.empty() ? all : withBarriers;
}

// The first row stands on the left, and the most telling other one on the right.
size_t initialRightRow(const Findings& findings) {
  const size_t leanest = leanestSoundRow(findings).value_or(0);
  return leanest != 0 ? leanest : std::min<size_t>(1, findings.allRows().size() - 1);
}

// The buttons must be siblings of what they select, so their labels are kept apart from them.
struct Choosers {
  std::string buttons;
  std::string labels;
  std::string rules;

  void add(std::string_view group, const std::vector<std::string>& choices, size_t chosen) {
    labels += fmt::format("<div class=\"{0}-chooser\"><span>{0}</span>", group);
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

std::string renderChoosers(const Findings& findings, const Rows& rows) {
  std::vector<std::string> targets;
  std::vector<std::string> placements;
  Choosers choosers;
  for (size_t i = 0; i < kTargets.size(); ++i) {
    targets.emplace_back(nameOf(kTargets[i]));
    choosers.rules += fmt::format("#target{0}:not(:checked)~.target{0}{{display:none}}\n", i);
  }
  for (size_t i = 0; i < rows.size(); ++i) {
    placements.push_back(rows[i]->configuration.label);
    choosers.rules += fmt::format(
        "#left{0}:checked~* .l.p{0},#right{0}:checked~* .r.p{0}{{display:var(--shown)}}"
        "#left{0}:checked~* .r.p{0},#right{0}:checked~* .l.p{0}{{--mark:var(--shared);--sign:''}}"
        "#left{0}:checked~* .r.p{0}{{--shown:var(--twin)}}"
        "#left{0}:checked~* :is(.l .p{0},.fold.p{0}),#right{0}:checked~* :is(.r .p{0},.fold.p{0})"
        "{{display:block}}\n",
        i);
  }
  choosers.add("target", targets, kArm);
  choosers.add("left", placements, 0);
  choosers.add("right", placements, initialRightRow(findings));
  return fmt::format("<style>{}</style>{}<nav>{}</nav>\n", choosers.rules, choosers.buttons,
                     choosers.labels);
}

}  // namespace

std::string renderCodePanes(const Findings& findings, WitnessPanels& panels) {
  const Rows rows = findings.allRows();
  const std::vector<size_t> methods = methodsWorthShowing(rows);
  if (methods.empty()) return "";
  std::string html = renderChoosers(findings, rows);
  for (size_t i = 0; i < std::min(methods.size(), kMostMethodsShown); ++i) {
    html += fmt::format("<h3><code>{}</code></h3>\n",
                        escapeXml(rows.front()->listings[kArm][methods[i]].method));
    for (const size_t target : {kArm, kX86})
      html += Diff(rows, target, methods[i], panels).render();
  }
  if (rows.front()->verdict(kArm)) {
    html +=
        "<p class=\"note\">Each barrier was dropped alone, and the tests were checked again on "
        "this "
        "target's model. So two that are not needed may still not both go. One is undecided if a "
        "test fails with it too, or time ran out.</p>\n";
  }
  const size_t worthShowing = methods.size() + rows.front()->unkept.methodsWithBarriers;
  if (worthShowing > kMostMethodsShown) {
    html += fmt::format(
        "<p class=\"note\">{} more methods are left to <code>freezevm asm</code>.</p>\n",
        worthShowing - kMostMethodsShown);
  }
  return html;
}

}  // namespace freezevm::lab::compare
