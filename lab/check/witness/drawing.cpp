// Graphviz only paints: everything comes with its place.
#include "lab/check/witness/drawing.h"

#include <fmt/core.h>

#include <cctype>
#include <cmath>
#include <map>
#include <set>

#include "lab/check/witness/layout.h"
#include "lab/check/witness/narration.h"
#include "lab/process/process.h"
#include "lab/report/markup.h"

namespace freezevm::lab::check {
namespace {

constexpr double kPointsPerInch = 72;
constexpr double kCharacterWidth = 5.9;
constexpr double kArrowhead = 7;
constexpr double kPanelGap = 200;  // Arrows bulge into it from both sides.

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

double boxWidthOf(const Witness& witness) {
  size_t longest = 16;
  for (const Step& step : witness.steps) {
    const size_t caption = captionOf(step).size() + (step.mark == Mark::None ? 0 : 16);
    longest = std::max({longest, step.text.size() + 4, caption * 4 / 5});
  }
  return static_cast<double>(longest) * kCharacterWidth + 30;
}

std::string spotAt(Spot spot) { return fmt::format("{:.1f},{:.1f}", spot.x, spot.y); }

// Graphviz wants the curve to stop where the arrowhead begins.
std::string splineOf(std::vector<Spot> curve) {
  Spot& end = curve.back();
  const Spot from = curve[curve.size() - 2];
  const double shortening = kArrowhead / std::hypot(end.x - from.x, end.y - from.y);
  std::string text = "e," + spotAt(end);
  end = {end.x - (end.x - from.x) * shortening, end.y - (end.y - from.y) * shortening};
  for (Spot spot : curve) text += " " + spotAt(spot);
  return text;
}

class Panel {
 public:
  Panel(const Witness& witness, size_t number, double left)
      : witness_(witness),
        number_(number),
        left_(left),
        boxWidth_(boxWidthOf(witness)),
        layout_(witness, left, boxWidth_) {
    for (const Edge& edge : witness.edges) joined_[{edge.from, edge.to}].insert(edge.relation);
  }

  const Layout& layout() const { return layout_; }

  std::string dot() const {
    std::string text = caption("title", {(left_ + layout_.right()) / 2, 94}, 13,
                               fmt::format("<b>{}</b>", markup(witness_.title)));
    for (size_t thread = 0; thread < witness_.threads.size(); thread++) {
      std::string heading = fmt::format("<b>{}</b>", markup(witness_.headingOf(thread)));
      if (const std::string& ending = witness_.endings[thread]; !ending.empty()) {
        heading += "<br/>" + coloured(markup(ending), "#cf222e");
      }
      text += caption(fmt::format("thread{}", thread), {layout_.columnAt(thread), 52}, 12, heading);
    }
    for (size_t i = 0; i < witness_.steps.size(); i++) {
      text += fmt::format("  {} [pos=\"{}\", width={:.3f}, height={}, {}];\n", idOf(i),
                          spotAt(layout_.centreOf(i)), boxWidth_ / kPointsPerInch,
                          Layout::kBoxHeight / kPointsPerInch, boxOf(witness_.steps[i]));
    }
    std::vector<Arrow> arrows;
    for (const auto& [ends, relations] : joined_) {
      size_t letters = 0;
      for (Relation relation : relations) letters += nameOf(relation).size() + 1;
      arrows.push_back({ends.first, ends.second, static_cast<double>(letters) * kCharacterWidth});
    }
    layout_.place(arrows);
    for (const Arrow& arrow : arrows) text += edgeOf(arrow);
    return text;
  }

 private:
  std::string idOf(size_t step) const {
    return fmt::format("w{}_{}", number_, witness_.steps[step].label);
  }

  std::string caption(std::string_view name, Spot spot, int points, std::string_view label) const {
    return fmt::format("  w{}_{} [pos=\"{}\", shape=plain, style=\"\", fontsize={}, label=<{}>];\n",
                       number_, name, spotAt(spot), points, label);
  }

  std::string edgeOf(const Arrow& arrow) const {
    const std::set<Relation>& relations = joined_.at({arrow.from, arrow.to});
    std::string label;
    for (Relation relation : relations) {
      label +=
          (label.empty() ? "" : "&nbsp;") + coloured(nameOf(relation), lookOf(relation).colour);
    }
    const auto link = std::ranges::find_if(witness_.chain, [&](const Edge& edge) {
      return edge.from == arrow.from && edge.to == arrow.to;
    });
    const bool inChain = link != witness_.chain.end();
    const Look& look = lookOf(inChain ? link->relation : *relations.rbegin());
    return fmt::format(
        "  {} -> {} [pos=\"{}\", lp=\"{}\", color=\"{}\", style={}, penwidth={}, label=<<table "
        "border=\"0\" cellspacing=\"0\" cellpadding=\"1\" bgcolor=\"white\"><tr><td>{}</td></tr>"
        "</table>>];\n",
        idOf(arrow.from), idOf(arrow.to), splineOf(arrow.curve), spotAt(arrow.label), look.colour,
        look.style, inChain ? 2.5 : 1.2, label);
  }

  const Witness& witness_;
  size_t number_;
  double left_;
  double boxWidth_;
  Layout layout_;
  std::map<std::pair<size_t, size_t>, std::set<Relation>> joined_;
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
      "  graph [layout=nop2, pad=0.25, outputorder=edgesfirst];\n"
      "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=11];\n"
      "  edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];\n";
  double right = -kPanelGap;
  double bottom = 0;
  for (size_t i = 0; i < witnesses.size(); i++) {
    const Panel panel(witnesses[i], i, right + kPanelGap);
    text += panel.dot();
    right = panel.layout().right();
    bottom = std::min(bottom, panel.layout().bottom());
  }
  return text + fmt::format(
                    "  legend [pos=\"{}\", shape=plain, style=\"\", fontsize=9, label=<{}>];\n}}\n",
                    spotAt({right / 2, bottom}), legend());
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
