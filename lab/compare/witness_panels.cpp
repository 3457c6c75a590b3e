// Groups witnesses, and gives each group a picture and its words.
#include "lab/compare/witness_panels.h"

#include <fmt/format.h>

#include <algorithm>

#include "lab/check/witness/drawing.h"
#include "lab/compare/summary.h"
#include "lab/report/markup.h"

namespace freezevm::lab::compare {
namespace {

// Each takes a run of Graphviz and tens of kilobytes.
constexpr size_t kMaxPictures = 40;

void addOnce(std::vector<std::string>& texts, const std::string& text) {
  if (std::ranges::count(texts, text) == 0) texts.push_back(text);
}

bool showSameFault(const Witness& a, const Witness& b) {
  return a.test == b.test && a.outcome.id == b.outcome.id && a.models == b.models;
}

std::string paragraphOf(std::string_view text) {
  return fmt::format("<p class=\"note\">{}</p>\n", escapeXml(text));
}

}  // namespace

WitnessPanels::WitnessPanels(const Findings& findings, const Watcher& watcher)
    : findings_(findings), watcher_(watcher) {
  for (const check::Model machine : kMachines) {
    for (const Row& row : findings.rows) {
      for (const Witness& witness : row.witnesses) {
        if (witness.models.front() != machine) continue;
        auto known = std::ranges::find_if(
            forbidden_, [&](const Panel& panel) { return showSameFault(*panel.witness, witness); });
        Panel& panel =
            known == forbidden_.end() ? forbidden_.emplace_back(Panel{&witness}) : *known;
        addOnce(panel.placements, row.configuration.label);
      }
    }
  }
}

std::string WitnessPanels::addWithout(const Row& row, const std::string& barrier,
                                      const Witness& witness) {
  // A link promises the execution without that very barrier, so only identical ones are shared.
  auto known = std::ranges::find_if(without_, [&](const Panel& panel) {
    return showSameFault(*panel.witness, witness) &&
           panel.witness->explanation.text == witness.explanation.text;
  });
  Panel& panel = known == without_.end() ? without_.emplace_back(Panel{&witness}) : *known;
  addOnce(panel.placements, row.configuration.label);
  addOnce(panel.barriers, barrier);
  return fmt::format("without{}", &panel - without_.data());
}

std::string WitnessPanels::renderForbidden() {
  std::string html;
  bool hasReachedAlpha = false;
  for (size_t i = 0; i < forbidden_.size(); ++i) {
    const bool isAlpha = forbidden_[i].witness->models.front() == check::Model::Alpha;
    if (isAlpha && !hasReachedAlpha) html += "<h3>On alpha alone</h3>\n" + paragraphOf(kAboutAlpha);
    hasReachedAlpha = isAlpha;
    html += render(forbidden_[i], fmt::format("forbidden{}", i), i == 0 && !isAlpha);
  }
  return html;
}

std::string WitnessPanels::renderWithoutBarriers() {
  std::string html;
  for (size_t i = 0; i < without_.size(); ++i)
    html += render(without_[i], fmt::format("without{}", i), false);
  return html;
}

std::string WitnessPanels::render(const Panel& panel, const std::string& id, bool open) {
  const Witness& witness = *panel.witness;
  watcher_.progress(fmt::format("drawing {}", printable(witness.test)));
  std::vector<std::string_view> models;
  models.reserve(witness.models.size());
  for (const check::Model model : witness.models) models.push_back(nameOf(model));
  std::string where = "under " + escapeXml(listPlacements(panel.placements, findings_));
  std::string preface = witness.outcome.id == kGarbageOutcome ? paragraphOf(kAboutGarbage) : "";
  if (!panel.barriers.empty()) {
    where += fmt::format(", without <code>{}</code>",
                         escapeXml(fmt::format("{}", fmt::join(panel.barriers, " or "))));
  } else if (panel.placements.size() > 1) {
    preface += paragraphOf(fmt::format("This execution is under {}.",
                                       listPlacements({panel.placements.front()}, findings_)));
  }
  const bool isAlpha = witness.models.front() == check::Model::Alpha;
  return fmt::format(
      "<details class=\"witness\"{}><summary><b>{}</b> can give <span class=\"{}\">{}</span> "
      "<span class=\"dim\">{}</span> on {}<small>{}</small></summary>\n"
      "<div id=\"{}\">{}{}</div></details>\n",
      open ? " open" : "", escapeXml(witness.test), isAlpha ? "remote" : "bad",
      escapeXml(witness.outcome.id), escapeXml(witness.outcome.description),
      fmt::join(models, " and "), where, id, preface, renderExecution(witness.explanation));
}

std::string WitnessPanels::renderExecution(const check::Explanation& explanation) {
  std::string text = fmt::format("<pre>{}</pre>", escapeXml(explanation.text));
  if (explanation.dot.empty() || ++pictures_ > kMaxPictures || watcher_.interrupted()) return text;
  try {
    const std::string svg = check::renderSvg(explanation.dot);
    // An XML prologue has no place inside a page.
    return fmt::format("<figure>{}</figure><details><summary>In words</summary>{}</details>",
                       svg.substr(std::min(svg.find("<svg"), svg.size())), text);
  } catch (const std::runtime_error& error) {
    return paragraphOf(fmt::format("There is no picture: {}", error.what())) + text;
  }
}

}  // namespace freezevm::lab::compare
