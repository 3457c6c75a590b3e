#include "lab/profile/code_summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "jit/ir/ordering.h"
#include "jit/passes/final_hoisting.h"
#include "jit/placements/sites.h"
#include "lab/profile/report.h"
#include "vm/class.h"

namespace freezevm::lab::profile {
namespace {

size_t sumOf(const std::map<std::string, size_t>& counts) {
  size_t sum = 0;
  for (const auto& [name, count] : counts) sum += count;
  return sum;
}

Json countsToJson(const std::map<std::string, size_t>& counts) {
  Json object = Json::object();
  for (const auto& [name, count] : counts) object.set(name, count);
  return object;
}

ArmCounts armCountsOf(const vm::BarrierCounts& barriers) {
  return OperationCounts::from(barriers, {}, false, 1).onArm();
}

}  // namespace

void CodeSummary::add(const jit::Graph& graph) {
  ++methods_;
  for (const jit::Block* block : graph.blocks) {
    for (const jit::Instr* instr : block->instrs) {
      if (jit::isBarrier(*instr)) {
        const jit::Site site = jit::siteOf(*instr);
        const CodeSite fresh{jit::isInProgramCode(*instr), site.line};
        ++sites_.try_emplace({site.id, site.kind, site.cause}, fresh).first->second.copies;
      }
      if (!jit::isFinalLoad(*instr)) continue;
      ++finalLoads_;
      if (instr->note.starts_with(jit::kHoistedNote)) ++hoisted_[instr->field->qualifiedName()];
      if (instr->note.starts_with(jit::kStaysNote)) {
        ++stayed_[std::string(instr->note.substr(jit::kStaysNote.size()))];
      }
    }
  }
}

void CodeSummary::passOver(std::string name, std::string reason) {
  passedOver_.emplace_back(std::move(name), std::move(reason));
}

size_t CodeSummary::Totals::of(vm::Cause cause) const {
  const auto& byKind = barriers[static_cast<size_t>(cause)];
  return std::accumulate(byKind.begin(), byKind.end(), uint64_t{0});
}

CodeSummary::Totals CodeSummary::totalsOf(bool own) const {
  Totals totals;
  for (const auto& [key, site] : sites_) {
    if (site.isOwn != own) continue;
    const auto& [id, kind, cause] = key;
    ++totals.sites;
    totals.copies += site.copies;
    ++totals.barriers[static_cast<size_t>(cause)][static_cast<size_t>(kind)];
  }
  return totals;
}

std::string CodeSummary::format(bool colour) const {
  Table sites{.columns = {{"site in the input"},
                          {"cause"},
                          {"kind"},
                          {"line", Align::Right},
                          {"copies", Align::Right}}};
  for (const auto& [key, site] : sites_) {
    if (!site.isOwn) continue;
    const auto& [id, kind, cause] = key;
    sites.rows.push_back({id, std::string(nameOf(cause)), std::string(nameOf(kind)),
                          site.line < 0 ? "" : std::to_string(site.line),
                          std::to_string(site.copies)});
  }
  std::string text = sites.rows.empty() ? "" : sites.format(colour) + "\n";

  const std::array sides = {totalsOf(true), totalsOf(false)};
  Table totals{.columns = {{"barriers"}, {"sites", Align::Right}, {"copies", Align::Right}}};
  for (const vm::Cause cause : kShownCauses) {
    totals.columns.push_back({std::string(nameOf(cause)), Align::Right});
  }
  totals.columns.push_back({"aarch64"});
  for (const Totals& side : sides) {
    std::vector<Cell>& row = totals.rows.emplace_back();
    row = {{&side == sides.data() ? "the input's" : "inlined library code", Style::Bold},
           withThousands(side.sites),
           withThousands(side.copies)};
    for (const vm::Cause cause : kShownCauses) {
      const bool isUsed = sides[0].of(cause) + sides[1].of(cause) > 0;
      row.emplace_back(isUsed ? withThousands(side.of(cause)) : "");
    }
    row.emplace_back(formatArmCounts(armCountsOf(side.barriers)));
  }
  text += totals.format(colour);

  text += fmt::format("\nfinal loads: {}, of which {} hoisted\n", withThousands(finalLoads_),
                      withThousands(sumOf(hoisted_)));
  Table loads{.columns = {{"loads", Align::Right}, {"what became of them"}}};
  for (const auto& [field, count] : hoisted_) {
    loads.rows.push_back({withThousands(count), fmt::format("{}{}", jit::kHoistedNote, field)});
  }
  for (const auto& [reason, count] : stayed_) {
    loads.rows.push_back({withThousands(count), fmt::format("{}{}", jit::kStaysNote, reason)});
  }
  text += loads.format(colour, 2) + "\n";
  for (const auto& [name, reason] : passedOver_) {
    text += paragraph(fmt::format("Not counted: {}: {}", name, reason), Style::Warning, colour);
  }
  return text + paragraph(fmt::format("In the code of {} method{}, compiled with no guess. profile "
                                      "counts how often each site is executed.",
                                      withThousands(methods_), methods_ == 1 ? "" : "s"),
                          Style::Dim, colour);
}

Json CodeSummary::toJson() const {
  Json summary = Json::object().set("methods", methods_);
  for (const bool own : {true, false}) {
    const Totals side = totalsOf(own);
    Json byCause = Json::object();
    for (const vm::Cause cause : kShownCauses) {
      byCause.set(std::string(nameOf(cause)), side.of(cause));
    }
    Json entry = Json::object().set("sites", side.sites).set("copies", side.copies);
    entry.set("by_cause", byCause).set("aarch64", armCountsToJson(armCountsOf(side.barriers)));
    summary.set(own ? "input" : "library", entry);
  }
  summary.set("final_loads", finalLoads_).set("hoisted_loads", sumOf(hoisted_));
  summary.set("hoisted", countsToJson(hoisted_)).set("stayed", countsToJson(stayed_));
  Json::Array sites;
  for (const auto& [key, site] : sites_) {
    const auto& [id, kind, cause] = key;
    Json entry = Json::object().set("id", id).set("kind", nameOf(kind)).set("cause", nameOf(cause));
    sites.push_back(entry.set("line", site.line).set("own", site.isOwn).set("copies", site.copies));
  }
  Json::Array passedOver;
  for (const auto& [name, reason] : passedOver_) {
    passedOver.push_back(Json::object().set("name", name).set("reason", reason));
  }
  return summary.set("sites", std::move(sites)).set("not_counted", std::move(passedOver));
}

}  // namespace freezevm::lab::profile
