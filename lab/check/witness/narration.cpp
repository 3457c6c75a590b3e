// Writes a witness out for a terminal.
#include "lab/check/witness/narration.h"

#include <fmt/core.h>

#include "lab/report/markup.h"

namespace freezevm::lab::check {
namespace {

std::string sourceOf(const Site& site, const SourceLines& sourceLines) {
  if (!sourceLines) return {};
  std::string_view line =
      sourceLines(site.method->owner->file->sourceFile, site.method->lineAt(site.offset));
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  return line.empty() ? "" : fmt::format("  {}", printable(line));
}

std::string remarksOn(const Step& step) {
  std::string remarks;
  const auto add = [&](std::string_view remark) {
    remarks += fmt::format("{}{}", remarks.empty() ? "" : "; ", remark);
  };
  if (!step.sees.empty()) add("sees " + step.sees);
  if (step.mark != Mark::None) add(step.mark == Mark::Good ? "good reference" : "bad reference");
  if (!step.note.empty()) add(step.note);
  return remarks;
}

std::string listThread(const Witness& witness, size_t thread, const SourceLines& sourceLines) {
  size_t width = 0;
  for (const Step& step : witness.steps) width = std::max(width, step.text.size());
  std::string text = fmt::format("\n  {}\n", printable(witness.headingOf(thread)));
  std::string place;
  for (const Step& step : witness.steps) {
    if (step.thread != thread) continue;
    if (step.site.method != nullptr && describe(step.site) != place) {
      place = describe(step.site);
      text += fmt::format("    {}{}\n", printable(place), sourceOf(step.site, sourceLines));
    }
    const std::string remarks = remarksOn(step);
    text += fmt::format("      {:<3} {:<{}}{}\n", step.label, printable(step.text),
                        remarks.empty() ? 0 : width + 3, printable(remarks));
  }
  const std::string& ending = witness.endings[thread];
  return ending.empty() ? text : text + fmt::format("    {}\n", printable(ending));
}

std::string mention(const Step& step) {
  return fmt::format("{} ({})", step.label, printable(step.text));
}

std::string listReorderings(const Witness& witness) {
  std::string text;
  for (const Step& step : witness.steps) {
    if (step.isMoved)
      text += fmt::format("    by the compiler, {}: {}\n", mention(step), printable(step.note));
  }
  for (const Edge& edge : witness.edges) {
    if (edge.relation != Relation::Reordered) continue;
    text += fmt::format("    {} takes effect before {}\n", mention(witness.steps[edge.to]),
                        mention(witness.steps[edge.from]));
  }
  if (!text.empty()) return "\n  Reordered:\n" + text;
  return "\n  Nothing is reordered: these steps only interleave.\n";
}

std::string listChain(const Witness& witness) {
  const Step& write = witness.steps[witness.chain.front().from];
  const Step& read = witness.steps[witness.chain.back().to];
  std::string text =
      fmt::format("\n  The chain that excludes it:\n           {}\n", mention(write));
  for (const Edge& link : witness.chain) {
    text += fmt::format("    -{}-> {}\n", nameOf(link.relation), mention(witness.steps[link.to]));
  }
  return text + fmt::format("  So {} happens before {}, which cannot see {}.\n", write.label,
                            read.label, read.sees.empty() ? "an older write" : read.sees);
}

}  // namespace

std::string_view nameOf(Relation relation) {
  static constexpr std::array kNames = {"po", "co", "fr", "hb", "mc", "dc", "rf", "reordered"};
  return kNames[static_cast<size_t>(relation)];
}

std::string narrate(const Witness& witness, const SourceLines& sourceLines) {
  std::string text = printable(witness.title) + ":\n";
  for (size_t thread = 0; thread < witness.threads.size(); thread++) {
    const bool acts = std::ranges::count(witness.steps, thread, &Step::thread) > 0;
    if (acts || !witness.endings[thread].empty()) text += listThread(witness, thread, sourceLines);
  }
  return text + (witness.chain.empty() ? listReorderings(witness) : listChain(witness));
}

}  // namespace freezevm::lab::check
