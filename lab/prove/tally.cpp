#include "lab/prove/tally.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "lab/report/table.h"

namespace freezevm::lab::prove {
namespace {

std::string_view wordFor(const Finding& finding) {
  return finding.isCompiled ? nameOf(finding.proof.verdict) : "uncompiled";
}

Style styleFor(Verdict verdict) {
  if (verdict == Verdict::Proved) return Style::Good;
  return verdict == Verdict::Refuted ? Style::Bad : Style::Warning;
}

std::string_view withoutIndent(std::string_view line) {
  return line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
}

Json toJson(const Finding& finding) {
  Json::Array path;
  for (const jit::Proof::Step& step : finding.proof.path) {
    Json entry = Json::object().set("line", step.line).set("step", step.text);
    path.push_back(entry.set("file", step.file).set("method", step.method));
  }
  Json entry = Json::object().set("method", finding.method).set("verdict", wordFor(finding));
  entry.set("code", finding.code).set("reason", finding.proof.reason).set("path", std::move(path));
  const CounterExample& test = finding.test;
  entry.set("confirmed", !test.name.empty());
  if (test.name.empty()) return entry;
  return entry.set("test", test.file).set("outcome", test.outcome).set("source", test.source);
}

}  // namespace

void Tally::add(Finding finding) {
  if (!finding.isCompiled) {
    ++uncompiled;
  } else if (finding.proof.verdict == Verdict::Proved) {
    ++proved;
    return;
  } else {
    ++(finding.proof.verdict == Verdict::Refuted ? refuted : unproved);
  }
  findings.push_back(std::move(finding));
}

void Tally::add(Tally other) {
  proved += other.proved;
  refuted += other.refuted;
  unproved += other.unproved;
  uncompiled += other.uncompiled;
  std::ranges::move(other.findings, std::back_inserter(findings));
  if (gap.empty()) gap = std::move(other.gap);
}

Verdict Tally::verdict() const {
  if (refuted > 0) return Verdict::Refuted;
  return proved > 0 && proved == total() && gap.empty() ? Verdict::Proved : Verdict::Unproved;
}

std::string formatFinding(const Finding& finding, const SourceLookup& source, bool colour) {
  const jit::Proof& proof = finding.proof;
  std::string text = fmt::format("{}  {}", styled(finding.method, Style::Bold, colour),
                                 styled(wordFor(finding), styleFor(proof.verdict), colour));
  if (!finding.code.empty()) text += fmt::format(" ({})", finding.code);
  text += "\n" + paragraph(proof.reason, Style::Plain, colour, 2);
  Table path{.columns = {{}, {}, {}}};
  for (const jit::Proof::Step& step : proof.path) {
    const std::string place = step.line > 0 && !step.file.empty()
                                  ? fmt::format("{}:{}", step.file, step.line)
                                  : step.method;
    const std::string_view line = source ? withoutIndent(source(step.file, step.line)) : "";
    path.rows.push_back({place, step.text, {std::string(line), Style::Dim}});
  }
  if (path.rows.empty()) return text;
  const std::string rows = path.format(colour, 4);
  return text + rows.substr(rows.find('\n') + 1);  // It has no headings.
}

std::string formatFindings(const Tally& tally, size_t most, const SourceLookup& source,
                           bool colour) {
  std::vector<const Finding*> sorted;
  for (const Verdict verdict : {Verdict::Refuted, Verdict::Unproved}) {
    for (const Finding& finding : tally.findings) {
      if (finding.proof.verdict == verdict) sorted.push_back(&finding);
    }
  }
  std::string text;
  for (size_t i = 0; i < std::min(most, sorted.size()); ++i) {
    text += formatFinding(*sorted[i], source, colour) + "\n";
  }
  if (sorted.size() > most)
    text += fmt::format("and {} more\n\n", withThousands(sorted.size() - most));
  return text;
}

std::string formatCounts(const Tally& tally, std::string_view noun, bool colour) {
  std::string text =
      fmt::format("{} {}{}", withThousands(tally.total()), noun, tally.total() == 1 ? "" : "s");
  const char* separator = ": ";
  const auto add = [&](size_t count, std::string_view word, Verdict verdict) {
    if (count == 0) return;
    text += std::exchange(separator, ", ");
    text += styled(fmt::format("{} {}", withThousands(count), word), styleFor(verdict), colour);
  };
  add(tally.proved, "proved", Verdict::Proved);
  add(tally.refuted, "refuted", Verdict::Refuted);
  add(tally.unproved, "unproved", Verdict::Unproved);
  add(tally.uncompiled, "could not be compiled", Verdict::Unproved);
  text += "\n";
  return tally.gap.empty() ? text : text + paragraph(tally.gap, Style::Warning, colour);
}

Json toJson(const Tally& tally) {
  Json counts = Json::object().set("proved", tally.proved).set("refuted", tally.refuted);
  counts.set("unproved", tally.unproved).set("uncompiled", tally.uncompiled);
  Json::Array findings;
  for (const Finding& finding : tally.findings) findings.push_back(toJson(finding));
  Json document = Json::document().set("model", "armv8").set("verdict", nameOf(tally.verdict()));
  if (!tally.gap.empty()) document.set("reason", tally.gap);
  return document.set("methods", std::move(counts)).set("findings", std::move(findings));
}

}  // namespace freezevm::lab::prove
