// What `check` or `stress` found for a litmus test, as a value, a table and JSON.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lab/litmus/cutoff.h"
#include "lab/litmus/litmus_test.h"
#include "lab/report/json.h"
#include "lab/report/table.h"
#include "vm/options.h"

namespace freezevm::lab {

enum class Verdict : uint8_t { Ok, Forbidden, Incomplete, Unsupported };

std::string_view nameOf(Verdict verdict);
Style styleOf(Verdict verdict);

struct Outcome {
  std::string id;
  Expect expect = Expect::Forbidden;
  std::string description;
  bool allowed = false;              // Neither the test nor a model forbids it.
  std::string excludedBy;            // The model that does not allow it, if one does not.
  std::optional<uint64_t> count;     // How often `stress` saw it.
  std::vector<std::string> engines;  // Those that `check` found it on: interp, jit, speculative.
  std::optional<bool> sequential;    // Whether some interleaving gives it, if `check` can tell.
};

// A field of the user's on which plain accesses race.
struct Race {
  std::string field;
  std::vector<int> lines;
};

struct TestReport {
  std::string name;
  std::string description;
  std::vector<Outcome> outcomes;  // Those found, numbers in numeric order.
  std::string reason;             // Why the outcomes may not be all. Empty if they are.
  Cutoff cutoff = Cutoff::None;   // The kind of that reason, if the search was cut short.
  bool supported = true;          // If not, `reason` says what the test uses.
  bool hangs = false;  // The reason is that some execution never ends, and no limit was met.
  // The outcomes that the test forbids and the language allows, although this machine does not show
  // them. Nothing if that was not decided.
  std::optional<std::vector<std::string>> onlyInLanguage;
  bool asksLanguage = false;  // There was a search for those.
  std::vector<Race> races;
  std::vector<std::string> notes;  // Sentences on what the verdict assumes.
  vm::Library library = vm::Library::Small;
  std::vector<std::string> standIns;  // The classes that were not judged by their own code alone.

  explicit TestReport(const LitmusTest& test) : name(test.name), description(test.description) {}

  // Grades a new outcome by the test's annotations. The reference lasts until the next call.
  Outcome& add(const LitmusTest& test, std::string id, std::string_view excludedBy = {});

  // A forbidden outcome decides, even where the search stopped early.
  Verdict verdict() const;
};

// All that the checker fills in. See lab/process/wire.h.
template <typename Wire>
void carry(Wire& wire, TestReport& report) {
  wire(report.reason, report.cutoff, report.supported, report.hangs, report.onlyInLanguage,
       report.asksLanguage, report.notes, report.standIns);
  wire.each(report.races, [&](Race& race) { wire(race.field, race.lines); });
  wire.each(report.outcomes, [&](Outcome& outcome) {
    wire(outcome.id, outcome.expect, outcome.description, outcome.allowed, outcome.excludedBy,
         outcome.engines, outcome.sequential);
  });
}

// 1 if any verdict is Forbidden, else 3 if any is not Ok, else 0.
int exitCodeOf(std::span<const TestReport> reports);

// The name and verdict, then the outcomes. Ends in a newline.
std::string formatReport(const TestReport& report, bool colour);
// One line: "18 tests: 17 ok, 1 forbidden".
std::string formatSummary(std::span<const TestReport> reports, bool colour);

// An element of "tests".
Json toJson(const TestReport& report);

}  // namespace freezevm::lab
