// Places every box itself, so that the columns stay straight, and leaves the edges to Graphviz.
#include "lab/check/witness/drawing.h"

#include <fmt/core.h>

#include <cctype>
#include <map>
#include <set>

#include "lab/check/witness/narration.h"
#include "lab/process/process.h"
#include "lab/report/markup.h"

namespace freezevm::lab::check {
namespace {

// In inches.
constexpr double kRowPitch = 0.92;
constexpr double kColumnGap = 1.3;
constexpr double kCharacterWidth = 0.082;

constexpr std::array kExtensions = {"svg", "png", "pdf"};  // By Picture.

struct Look {
  std::string_view colour;
  std::string_view style;
  std::string_view meaning;
};

// By Relation.
constexpr std::array<Look, 8> kLooks = {{
    {"#808080", "solid", "program order"},
    {"#8c6d31", "dashed", "is overwritten by"},
    {"#d9820b", "dashed", "misses that write"},
    {"#1a7f37", "solid", "happens before"},
    {"#8250df", "solid", "memory chain"},
    {"#0969da", "solid", "dereference chain"},
    {"#222222", "solid", "is read by"},
    {"#cf222e", "dashed", "program order that is not kept"},
}};

const Look& lookOf(Relation relation) { return kLooks[static_cast<size_t>(relation)]; }

std::string markup(std::string_view text) { return escapeXml(printable(text)); }

std::string coloured(std::string_view text, std::string_view colour) {
  return fmt::format("<font color=\"{}\">{}</font>", colour, text);
}

// The small print under a step: where it is, and the first words of why.
std::string captionOf(const Step& step) {
  std::string caption = step.site.method == nullptr ? "" : describe(step.site);
  if (!step.note.empty()) caption += ", " + step.note.substr(0, step.note.find(':'));
  return caption;
}

std::string boxOf(const Step& step) {
  std::string caption = coloured(markup(captionOf(step)) + " ", "#666666");
  if (step.mark == Mark::Good) caption += coloured("<b>good reference</b>", "#1a7f37");
  if (step.mark == Mark::Bad) caption += coloured("<b>bad reference</b>", "#cf222e");
  const std::string_view fill = step.isExcluded ? "#ffebe9" : step.isOrdering ? "#eaeef2" : "white";
  return fmt::format(
      "label=<<b>{}</b>&nbsp; {}<br/><font point-size=\"9\">{}</font>>, fillcolor=\"{}\", "
      "color=\"{}\", penwidth={}",
      step.label, markup(step.text), caption, fill, step.isExcluded ? "#cf222e" : "#57606a",
      step.inChain ? 2 : 1);
}

// A step stands below the one before it and, as far as that can be, level with the write it sees.
std::vector<size_t> rowsOf(const Witness& witness) {
  std::vector<size_t> rows(witness.steps.size());
  const auto settle = [&](bool followsReads) {
    for (size_t round = 0; round <= rows.size(); round++) {
      bool moved = false;
      for (const auto& [from, to, relation] : witness.edges) {
        const bool isPo = relation == Relation::Po;
        if (!isPo && !(followsReads && (relation == Relation::Rf || relation == Relation::Hb))) {
          continue;
        }
        const size_t wanted = rows[from] + (isPo ? 1 : 0);
        moved |= rows[to] < wanted;
        rows[to] = std::max(rows[to], wanted);
      }
      if (!moved) return true;
    }
    return false;
  };
  if (settle(true)) return rows;
  std::ranges::fill(rows, 0);  // Load buffering is a cycle.
  settle(false);
  return rows;
}

class Panel {
 public:
  Panel(const Witness& witness, size_t number, double left)
      : witness_(witness), number_(number), left_(left), rows_(rowsOf(witness)) {
    size_t longest = 16;
    for (const Step& step : witness.steps) {
      const size_t caption = captionOf(step).size() + (step.mark == Mark::None ? 0 : 16);
      longest = std::max({longest, step.text.size() + 4, caption * 4 / 5});
    }
    boxWidth_ = static_cast<double>(longest) * kCharacterWidth + 0.3;
  }

  double right() const { return columnAt(witness_.threads.size()) - boxWidth_ / 2 - kColumnGap; }
  double bottom() const {
    return -kRowPitch * static_cast<double>(rows_.empty() ? 0 : std::ranges::max(rows_) + 1);
  }

  std::string dot() const {
    std::string text = caption("title", (left_ + right()) / 2, 1.3, 13,
                               fmt::format("<b>{}</b>", markup(witness_.title)));
    for (size_t thread = 0; thread < witness_.threads.size(); thread++) {
      std::string heading = fmt::format("<b>{}</b>", markup(witness_.headingOf(thread)));
      if (const std::string& ending = witness_.endings[thread]; !ending.empty()) {
        heading += "<br/>" + coloured(markup(ending), "#cf222e");
      }
      text += caption(fmt::format("thread{}", thread), columnAt(thread), 0.65, 12, heading);
    }
    for (size_t i = 0; i < witness_.steps.size(); i++) {
      const Step& step = witness_.steps[i];
      text += fmt::format("  {} [pos=\"{:.2f},{:.2f}!\", width={:.2f}, {}];\n", idOf(i),
                          columnAt(step.thread), -kRowPitch * static_cast<double>(rows_[i]),
                          boxWidth_, boxOf(step));
    }
    std::map<std::pair<size_t, size_t>, std::set<Relation>> joined;
    for (const Edge& edge : witness_.edges) joined[{edge.from, edge.to}].insert(edge.relation);
    for (const auto& [ends, relations] : joined) text += arrow(ends.first, ends.second, relations);
    return text;
  }

 private:
  double columnAt(size_t thread) const {
    return left_ + boxWidth_ / 2 + static_cast<double>(thread) * (boxWidth_ + kColumnGap);
  }

  std::string idOf(size_t step) const {
    return fmt::format("w{}_{}", number_, witness_.steps[step].label);
  }

  std::string caption(std::string_view name, double x, double y, int points,
                      std::string_view label) const {
    return fmt::format(
        "  w{}_{} [pos=\"{:.2f},{:.2f}!\", shape=plain, style=\"\", fontsize={}, label=<{}>];\n",
        number_, name, x, y, points, label);
  }

  std::string arrow(size_t from, size_t to, const std::set<Relation>& relations) const {
    std::string label;
    for (Relation relation : relations) {
      label += coloured(nameOf(relation), lookOf(relation).colour) + "&nbsp;";
    }
    const auto link = std::ranges::find_if(
        witness_.chain, [&](const Edge& edge) { return edge.from == from && edge.to == to; });
    const bool inChain = link != witness_.chain.end();
    const Look& look = lookOf(inChain ? link->relation : *relations.rbegin());
    // An edge that skips steps of its own column goes round them on the outside.
    const size_t thread = witness_.steps[from].thread;
    const bool skips = thread == witness_.steps[to].thread && to != from + 1;
    const std::string_view side = !skips ? "" : thread == 0 ? ":w" : ":e";
    return fmt::format("  {}{} -> {}{} [color=\"{}\", style={}, penwidth={}, xlabel=<{}>];\n",
                       idOf(from), side, idOf(to), side, look.colour, look.style,
                       inChain ? 2.5 : 1.2, label);
  }

  const Witness& witness_;
  size_t number_;
  double left_;
  std::vector<size_t> rows_;
  double boxWidth_;
};

std::string legend() {
  std::string cells;
  for (size_t i = 0; i < kLooks.size(); i++) {
    const std::string name = fmt::format("<b>{}</b>", nameOf(static_cast<Relation>(i)));
    cells +=
        fmt::format("{}<td align=\"left\">{}&nbsp; {}&nbsp;&nbsp;</td>", i == 4 ? "</tr><tr>" : "",
                    coloured(name, kLooks[i].colour), kLooks[i].meaning);
  }
  return fmt::format("<table border=\"0\"><tr>{}</tr></table>", cells);
}

}  // namespace

std::string draw(std::span<const Witness> witnesses) {
  std::string text =
      "digraph execution {\n"
      "  graph [layout=neato, splines=true, pad=0.25, outputorder=edgesfirst];\n"
      "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=11];\n"
      "  edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];\n";
  double right = -kColumnGap;
  double bottom = 0;
  for (size_t i = 0; i < witnesses.size(); i++) {
    const Panel panel(witnesses[i], i, right + kColumnGap);
    text += panel.dot();
    right = panel.right();
    bottom = std::min(bottom, panel.bottom());
  }
  return text + fmt::format(
                    "  legend [pos=\"{:.2f},{:.2f}!\", shape=plain, style=\"\", fontsize=9, "
                    "label=<{}>];\n}}\n",
                    right / 2, bottom, legend());
}

std::optional<Picture> pictureFor(std::string_view fileName) {
  std::string name(fileName);
  for (char& letter : name) letter = static_cast<char>(std::tolower(static_cast<uint8_t>(letter)));
  for (size_t i = 0; i < kExtensions.size(); i++) {
    if (name.ends_with(fmt::format(".{}", kExtensions[i]))) return static_cast<Picture>(i);
  }
  return std::nullopt;
}

std::string renderSvg(std::string_view dot) { return render(dot, Picture::Svg); }

std::string render(std::string_view dot, Picture format) {
  const std::string type = fmt::format("-T{}", kExtensions[static_cast<size_t>(format)]);
  const ProcessResult run = runProcess({"dot", type}, dot);
  if (!run.started) {
    throw std::runtime_error("drawing needs `dot`, from Graphviz, on the PATH: " + run.errors);
  }
  if (run.exitCode != 0) throw std::runtime_error("Graphviz failed: " + run.errors);
  return run.output;
}

}  // namespace freezevm::lab::check
