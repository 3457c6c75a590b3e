#include "lab/minimize/minimum_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "lab/report/table.h"

namespace freezevm::lab {
namespace {

constexpr int kLinesAround = 2;

std::string describeBarrier(const PlanEntry& entry) {
  if (isFence(entry.kind)) {
    return fmt::format("{} fence before `{}`", nameOf(entry.kind), entry.instruction);
  }
  return fmt::format("{} for `{}`", nameOf(entry.kind), entry.instruction);
}

std::string formatBarrier(const NeededBarrier& barrier, size_t indent, const MinimumStyle& style) {
  const auto line = [&](const std::string& text, Style how) {
    return fmt::format("{:{}}{}\n", "", indent, styled(text, how, style.colour));
  };
  const std::string text =
      line(fmt::format("^ {}  [{}]", describeBarrier(barrier.entry), barrier.entry.id()),
           Style::Warning);
  if (barrier.test.empty()) return text + line("  no test was seen to need it", Style::Plain);
  return text +
         line(fmt::format("  without it, {} gives \"{}\":", barrier.test, barrier.outcome),
              Style::Plain) +
         line("  " + style.commandFor(barrier), Style::Dim);
}

std::string formatFile(const std::string& file, const std::multimap<int, const NeededBarrier*>& at,
                       const MinimumStyle& style) {
  std::set<int> shown;
  for (const auto& [line, barrier] : at) {
    for (int near = line - kLinesAround; near <= line + kLinesAround; ++near) shown.insert(near);
  }
  std::string text = styled(file.empty() ? "(no source)" : file, Style::Bold, style.colour) + '\n';
  int last = 0;
  for (const int number : shown) {
    std::string source(number > 0 && style.sourceLines ? style.sourceLines(file, number) : "");
    std::ranges::replace(source, '\t', ' ');
    const auto [first, end] = at.equal_range(number);
    if (number > 0 && (!source.empty() || first != end)) {
      if (last != 0 && !shown.contains(number - 1)) text += "   ...\n";
      text += fmt::format("{:6}  {}\n", number, styled(source, Style::Plain, false));
      last = number;
    }
    const size_t indent = 8 + (source.empty() ? 0 : source.find_first_not_of(' ') % 80);
    for (auto each = first; each != end; ++each)
      text += formatBarrier(*each->second, indent, style);
  }
  return text + '\n';
}

std::string claimOf(const Minimum& minimum, check::Model model) {
  if (!minimum.plan) return fmt::format("No plan on {}: {}.", nameOf(model), minimum.reason);
  const size_t count = minimum.barriers.size();
  const auto passing = std::ranges::count(minimum.tests, Verdict::Ok, &MinimizedTest::verdict);
  const std::string found =
      fmt::format("{} barrier{} on {} for {} test{}", count, count == 1 ? "" : "s", nameOf(model),
                  passing, passing == 1 ? "" : "s");
  if (!minimum.proved) return fmt::format("{}. Not proved the minimum: {}.", found, minimum.reason);
  return found + ". This is the minimum, proved: no smaller set passes.";
}

}  // namespace

std::string formatBarriers(const Minimum& minimum, const MinimumStyle& style) {
  std::map<std::string, std::multimap<int, const NeededBarrier*>> files;
  for (const NeededBarrier& barrier : minimum.barriers) {
    files[barrier.entry.file].emplace(barrier.entry.line, &barrier);
  }
  std::string text;
  for (const auto& [file, barriers] : files) text += formatFile(file, barriers, style);
  return text;
}

std::string formatConclusion(const Minimum& minimum, check::Model model, bool colour) {
  std::string text;
  for (const MinimizedTest& test : minimum.tests) {
    if (test.verdict != Verdict::Ok) {
      text += paragraph(fmt::format("{}: {}: {}", test.name, nameOf(test.verdict), test.reason),
                        styleOf(test.verdict), colour);
    }
    for (const std::string& note : test.notes) {
      text += paragraph(fmt::format("{}: {}", test.name, note), Style::Dim, colour);
    }
  }
  text += paragraph(claimOf(minimum, model), minimum.proved ? Style::Good : Style::Warning, colour);
  if (!minimum.plan) return text;
  return text +
         "It holds for these tests only. The count is of places in your code, allocation barriers\n"
         "included; the class library keeps its own barriers.\n";
}

Json toJson(const Minimum& minimum, const check::Query& query, const MinimumStyle& style) {
  Json::Array barriers;
  for (const NeededBarrier& barrier : minimum.barriers) {
    const PlanEntry& entry = barrier.entry;
    Json need;
    if (!barrier.test.empty()) {
      need = Json::object().set("test", barrier.test).set("outcome", barrier.outcome);
      need.set("command", style.commandFor(barrier));
    }
    Json each = Json::object().set("id", entry.id()).set("kind", nameOf(entry.kind));
    each.set("file", entry.file).set("line", entry.line).set("instruction", entry.instruction);
    barriers.push_back(each.set("needed_for", std::move(need)));
  }
  Json::Array tests;
  for (const MinimizedTest& test : minimum.tests) {
    Json each = Json::object().set("name", test.name).set("verdict", nameOf(test.verdict));
    if (!test.reason.empty()) each.set("reason", test.reason);
    each.set("library", nameOf(test.library));
    tests.push_back(each.set("notes", Json::Array(test.notes.begin(), test.notes.end())));
  }
  Json document = Json::document().set("model", nameOf(query.model));
  document.set("against", query.against ? nameOf(*query.against) : "none");
  document.set("found", minimum.found).set("proved", minimum.proved);
  if (!minimum.reason.empty()) document.set("reason", minimum.reason);
  return document.set("barriers", std::move(barriers)).set("tests", std::move(tests));
}

}  // namespace freezevm::lab
