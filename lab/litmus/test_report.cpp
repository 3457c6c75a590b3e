// Grades outcomes, and prints a test's report.
#include "lab/litmus/test_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <set>
#include <tuple>

namespace freezevm::lab {
namespace {

// Orders the comma-separated parts of ids: whole numbers first and by value, then the rest.
std::vector<std::tuple<bool, int64_t, std::string_view>> sortKey(std::string_view id) {
  std::vector<std::tuple<bool, int64_t, std::string_view>> key;
  for (size_t start = 0; start <= id.size();) {
    std::string_view part = id.substr(start, id.find(", ", start) - start);
    int64_t number = 0;
    bool isText = std::from_chars(part.begin(), part.end(), number).ec != std::errc();
    key.emplace_back(isText, number, part);
    start += part.size() + 2;
  }
  return key;
}

Style styleOf(const Outcome& outcome) {
  if (!outcome.allowed) return Style::Bad;
  return outcome.expect == Expect::AcceptableInteresting ? Style::Warning : Style::Plain;
}

// What the test expects, unless a model overrules that.
std::string_view wordFor(const Outcome& outcome) {
  if (!outcome.excludedBy.empty()) return "Forbidden";
  static constexpr std::array kWords = {"Acceptable", "Interesting", "Forbidden", "Unknown"};
  return kWords[static_cast<size_t>(outcome.expect)];
}

std::string frequency(uint64_t count, uint64_t total) {
  double percent = 100.0 * static_cast<double>(count) / static_cast<double>(total);
  return percent < 0.01 ? "<0.01%" : fmt::format("{:.2f}%", percent);
}

// Nothing for an outcome that every engine of the report has.
std::string enginesOf(const Outcome& outcome, const std::set<std::string>& all) {
  if (outcome.engines.size() == all.size()) return "";
  return fmt::format("{}", fmt::join(outcome.engines, ", "));
}

std::string remarksOn(const TestReport& report, bool colour) {
  std::string text;
  const bool isForbidden = report.verdict() == Verdict::Forbidden;
  if (report.asksLanguage && !report.onlyInLanguage && !isForbidden) {
    text += paragraph(
        "Not decided: whether Java allows a forbidden outcome that this machine does "
        "not show. --model=jmm searches for longer.",
        Style::Dim, colour, 2);
  }
  if (report.onlyInLanguage && !report.onlyInLanguage->empty() && !isForbidden) {
    text += paragraph(fmt::format("Not safe in Java: the language allows \"{}\", which the test "
                                  "forbids. This machine and this JIT happen not to show it.",
                                  fmt::join(*report.onlyInLanguage, "\" and \"")),
                      Style::Warning, colour, 2);
  }
  for (const Race& race : report.races) {
    const std::string_view at = race.lines.empty()       ? ""
                                : race.lines.size() == 1 ? ", at line "
                                                         : ", at lines ";
    text +=
        paragraph(fmt::format("Data race on {}{}{}.", race.field, at, fmt::join(race.lines, ", ")),
                  Style::Warning, colour, 2);
  }
  const Style style = report.standIns.empty() ? Style::Dim : Style::Warning;
  for (const std::string& note : report.notes) text += paragraph(note, style, colour, 2);
  return text;
}

Json arrayOf(const std::vector<std::string>& texts) {
  return Json::Array(texts.begin(), texts.end());
}

Table outcomeTable(const TestReport& report) {
  uint64_t total = 0;
  std::set<std::string> engines;
  for (const Outcome& outcome : report.outcomes) {
    total += outcome.count.value_or(0);
    engines.insert(outcome.engines.begin(), outcome.engines.end());
  }
  Table table{.columns = {{"RESULT", Align::Right},
                          {"SAMPLES", Align::Right},
                          {"FREQ", Align::Right},
                          {"EXPECT"},
                          {"NOT ALLOWED BY"},
                          {"ONLY ON"},
                          {"NEEDS"},
                          {"DESCRIPTION"}}};
  for (const Outcome& outcome : report.outcomes) {
    Style style = styleOf(outcome);
    table.rows.push_back({{outcome.id.empty() ? "(nothing)" : outcome.id, style},
                          outcome.count ? withThousands(*outcome.count) : "",
                          outcome.count ? frequency(*outcome.count, total) : "",
                          {std::string(wordFor(outcome)), style},
                          {outcome.excludedBy, Style::Bad},
                          enginesOf(outcome, engines),
                          {outcome.sequential == false ? "reordering" : "", Style::Warning},
                          outcome.description});
  }
  return table;
}

size_t countOf(Verdict verdict, std::span<const TestReport> reports) {
  return std::ranges::count(reports, verdict, &TestReport::verdict);
}

}  // namespace

std::string_view nameOf(Verdict verdict) {
  static constexpr std::array kNames = {"ok", "forbidden", "incomplete", "unsupported"};
  return kNames[static_cast<size_t>(verdict)];
}

Style styleOf(Verdict verdict) {
  if (verdict == Verdict::Ok) return Style::Good;
  return verdict == Verdict::Forbidden ? Style::Bad : Style::Warning;
}

Outcome& TestReport::add(const LitmusTest& test, std::string id, std::string_view excludedBy) {
  Expectation expectation = test.expectationOf(id);
  bool acceptable = expectation.expect == Expect::Acceptable ||
                    expectation.expect == Expect::AcceptableInteresting;
  auto place = std::ranges::upper_bound(outcomes, sortKey(id), {},
                                        [](const Outcome& other) { return sortKey(other.id); });
  return *outcomes.insert(place, {.id = std::move(id),
                                  .expect = expectation.expect,
                                  .description = std::move(expectation.description),
                                  .allowed = acceptable && excludedBy.empty(),
                                  .excludedBy = std::string(excludedBy)});
}

Verdict TestReport::verdict() const {
  if (!std::ranges::all_of(outcomes, &Outcome::allowed)) return Verdict::Forbidden;
  if (!supported) return Verdict::Unsupported;
  return reason.empty() ? Verdict::Ok : Verdict::Incomplete;
}

int exitCodeOf(std::span<const TestReport> reports) {
  if (countOf(Verdict::Forbidden, reports) > 0) return 1;
  return countOf(Verdict::Ok, reports) == reports.size() ? 0 : 3;
}

std::string formatReport(const TestReport& report, bool colour) {
  Verdict verdict = report.verdict();
  return fmt::format("{}: {}{}\n{}{}{}{}", styled(report.name, Style::Bold, colour),
                     styled(nameOf(verdict), styleOf(verdict), colour),
                     report.library == vm::Library::Jdk ? ", on the JDK's library" : "",
                     paragraph(report.description, Style::Dim, colour, 2),
                     paragraph(report.reason, Style::Warning, colour, 2), remarksOn(report, colour),
                     outcomeTable(report).format(colour, 2));
}

std::string formatSummary(std::span<const TestReport> reports, bool colour) {
  std::string line = fmt::format("{} test{}", reports.size(), reports.size() == 1 ? "" : "s");
  std::string_view separator = ": ";
  for (Verdict verdict :
       {Verdict::Ok, Verdict::Forbidden, Verdict::Incomplete, Verdict::Unsupported}) {
    size_t count = countOf(verdict, reports);
    if (count == 0) continue;
    line += separator;
    line += styled(fmt::format("{} {}", count, nameOf(verdict)), styleOf(verdict), colour);
    separator = ", ";
  }
  return line + '\n';
}

Json toJson(const TestReport& report) {
  Json::Array outcomes;
  for (const Outcome& outcome : report.outcomes) {
    Json entry = Json::object();
    entry.set("id", outcome.id).set("expect", nameOf(outcome.expect));
    entry.set("allowed", outcome.allowed);
    if (outcome.count) entry.set("count", *outcome.count);
    if (!outcome.count) entry.set("engines", arrayOf(outcome.engines));
    if (!outcome.count)
      entry.set("sequential", outcome.sequential ? Json(*outcome.sequential) : Json());
    if (!outcome.excludedBy.empty()) entry.set("excluded_by", outcome.excludedBy);
    if (!outcome.description.empty()) entry.set("description", outcome.description);
    outcomes.push_back(std::move(entry));
  }
  Json test = Json::object();
  test.set("name", report.name).set("verdict", nameOf(report.verdict()));
  if (!report.reason.empty()) test.set("reason", report.reason);
  if (report.cutoff != Cutoff::None) test.set("cutoff", nameOf(report.cutoff));
  if (!report.description.empty()) test.set("description", report.description);
  test.set("library", nameOf(report.library));
  if (!report.standIns.empty()) test.set("stand_ins", arrayOf(report.standIns));
  if (!report.notes.empty()) test.set("notes", arrayOf(report.notes));
  test.set("only_in_language", report.onlyInLanguage ? arrayOf(*report.onlyInLanguage) : Json());
  Json::Array races;
  for (const Race& race : report.races) {
    races.push_back(Json::object());
    races.back()
        .set("field", race.field)
        .set("lines", Json::Array(race.lines.begin(), race.lines.end()));
  }
  test.set("races", std::move(races));
  return test.set("outcomes", std::move(outcomes));
}

}  // namespace freezevm::lab
