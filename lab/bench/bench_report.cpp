// The table and the JSON of benchmark results.
#include "lab/bench/bench_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "lab/bench/score.h"
#include "vm/barriers.h"

namespace freezevm::lab {
namespace {

constexpr std::array kReportedPercentiles = {"0", "50", "90", "99", "99.9", "100"};

std::string formatEstimate(const Estimate& time) {
  int decimals = time.mean < 100 ? 2 : time.mean < 10'000 ? 1 : 0;
  if (std::isnan(time.error)) return fmt::format("{:.{}f}", time.mean, decimals);
  return fmt::format("{:.{}f} ± {:.{}f}", time.mean, decimals, time.error, decimals);
}

std::string formatScore(double score) {
  return score >= 1000 ? withThousands(std::llround(score)) : fmt::format("{:.3g}", score);
}

// Only where the source asks for something that NS/OP does not say.
std::string scoreCell(const BenchResult& result) {
  const Benchmark* benchmark = result.benchmark;
  if (!result.time || !benchmark ||
      (benchmark->settings.modes.empty() && !benchmark->settings.unit))
    return {};
  std::string unit = scoreUnitOf(*benchmark);
  if (unit == "ns/op" && benchmark->mode == Mode::AverageTime) return {};
  std::string text = fmt::format("{} {} {}", shortNameOf(benchmark->mode),
                                 formatScore(scoreOf(*benchmark, result.time->mean)), unit);
  if (std::vector<double> times = sampledTimes(result); !times.empty()) {
    text += fmt::format(", p50 {}, p99 {}", formatScore(scoreOf(*benchmark, percentile(times, 50))),
                        formatScore(scoreOf(*benchmark, percentile(times, 99))));
  }
  return text;
}

std::string armCell(const BenchResult& result) {
  if (!result.countsBarriers()) return {};
  std::string executed = formatArmCounts(result.counts->onArm());
  std::string inCode = result.armCode ? formatArmCounts(*result.armCode) : executed;
  return inCode == executed ? executed : fmt::format("{} (code: {})", executed, inCode);
}

std::string runtimeCell(const OperationCounts& counts) {
  const double freezes = counts.of(vm::Cause::Runtime);
  return freezes == 0 ? "" : formatCount(freezes);
}

Cell verdictCell(const BenchResult& result) {
  if (!result.failure.empty()) return {"failed", Style::Bad};
  if (!result.comparison) return {};
  if (result.hasCodeOfFirst) return {"the same machine code", Style::Dim};
  return {std::string(nameOf(result.comparison->difference)),
          styleOf(result.comparison->difference)};
}

size_t threadsOf(const BenchResult& result) {
  return result.benchmark ? result.benchmark->threads() : 1;
}

std::vector<Cell> rowOf(const BenchResult& result, bool startsGroup) {
  OperationCounts counts = result.counts.value_or(OperationCounts{});
  return {startsGroup ? result.title() : "",
          result.configuration.label,
          threadsOf(result) > 1 ? std::to_string(threadsOf(result)) : "",
          formatTime(result),
          scoreCell(result),
          result.comparison ? fmt::format("{:.2f}", result.comparison->ratio) : "",
          result.comparison ? formatInterval(*result.comparison) : "",
          result.counts ? formatCount(counts.bytes) : "",
          result.countsBarriers() ? formatCount(counts.barriers()) : "",
          result.countsBarriers() ? formatCount(counts.x64Instructions()) : "",
          armCell(result),
          result.countsBarriers() ? runtimeCell(counts) : "",
          result.countsBarriers() ? counts.formatVolatiles() : "",
          verdictCell(result)};
}

void addMemberRows(Table& table, const BenchResult& result) {
  if (!result.benchmark || result.benchmark->members.size() < 2) return;
  for (size_t i = 0; i < result.benchmark->members.size(); ++i) {
    std::optional<Estimate> time = timeOfMember(result, i);
    if (!time) continue;
    table.rows.push_back({{"  " + displayText(result.benchmark->members[i].call.name), Style::Dim},
                          {},
                          {},
                          {formatEstimate(*time), Style::Dim}});
  }
}

// Each note and failure once, after the names of all that share it.
std::string formatRemarks(std::span<const BenchResult> results, bool colour) {
  struct Remark {
    Cell text;
    std::vector<std::string> names;
  };
  std::vector<Remark> remarks;
  std::vector<std::string> everyName;
  auto addOnce = [](std::vector<std::string>& names, const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  };
  for (const BenchResult& result : results) {
    addOnce(everyName, result.name);
    for (const Cell& text : {Cell(result.note, Style::Warning), Cell(result.failure, Style::Bad)}) {
      if (text.text.empty()) continue;
      auto known = std::ranges::find_if(
          remarks, [&](const Remark& remark) { return remark.text.text == text.text; });
      addOnce((known == remarks.end() ? remarks.emplace_back(Remark{text}) : *known).names,
              result.name);
    }
  }
  std::string lines;
  for (const auto& [text, names] : remarks) {
    bool isOfAll = names.size() > 1 && names.size() == everyName.size();
    std::string subject = isOfAll ? "All" : fmt::format("{}", fmt::join(names, ", "));
    lines += paragraph(subject + ": " + text.text, text.style, colour);
  }
  return lines.empty() ? lines : '\n' + lines;
}

std::string describeTimes(std::span<const BenchResult> results) {
  size_t fewest = SIZE_MAX;
  size_t most = 0;
  for (const BenchResult& result : results) {
    if (!result.time) continue;
    fewest = std::min(fewest, result.samples.size());
    most = std::max(most, result.samples.size());
  }
  if (most == 0) return {};
  if (most == 1) {
    return "Each time is from one process, and its interval is only that of the iterations. A "
           "comparison needs several.\n";
  }
  return fmt::format("Times are averaged over {}{} processes, with {:.0f}% confidence intervals.\n",
                     fewest == most ? "" : fmt::format("{} to ", fewest), most, 100 * kConfidence);
}

std::string formatLegend(std::span<const BenchResult> results, bool colour) {
  std::string legend = describeTimes(results);
  auto addIfAny = [&](std::string_view line, const auto& applies) {
    if (std::ranges::any_of(results, applies)) legend.append(line).append("\n");
  };
  addIfAny("A ratio comes from processes that took turns, so it is surer than the two times.",
           [](const BenchResult& each) { return each.comparison && each.comparison->interval; });
  addIfAny(fmt::format("Inconclusive: the interval is too wide to show or rule out {:.0f}%. More "
                       "--processes narrow it.",
                       100 * kResolution),
           [](const BenchResult& each) {
             return each.comparison && each.comparison->difference == Difference::Inconclusive;
           });
  addIfAny("NS/OP is the time of one operation on one of the threads.",
           [](const BenchResult& each) { return threadsOf(each) > 1; });
  addIfAny(
      "Counts are for each operation. X86-64 and AARCH64 are the instructions that its barriers "
      "come to.",
      [](const BenchResult& each) { return each.counts.has_value(); });
  addIfAny("RUNTIME: those of the barriers that freeze strings, boxes and lambdas under any rule.",
           [](const BenchResult& each) {
             return each.countsBarriers() && each.counts->of(vm::Cause::Runtime) > 0;
           });
  addIfAny(
      "VOLATILES: the program's own ordered accesses, which are in no other column. On x86-64, "
      "volatile stores with no load between them share one xchg.",
      [](const BenchResult& each) {
        return each.countsBarriers() && each.counts->volatiles() > 0;
      });
  addIfAny("Library code is freezevm's own small library. --library=jdk measures the JDK's.",
           [](const BenchResult& each) {
             return each.benchmark && !each.benchmark->isBuiltIn && each.failure.empty() &&
                    each.configuration.options.library == vm::Library::Small;
           });
  return legend.empty() ? legend : '\n' + paragraph(legend, Style::Dim, colour);
}

void addCounts(Json& entry, const BenchResult& result) {
  const std::optional<OperationCounts>& counts = result.counts;
  entry.set("barriers_per_op", result.countsBarriers() ? counts->barriers() : Json());
  entry.set("bytes_per_op", counts ? counts->bytes : Json());
  if (!result.countsBarriers()) return;
  Json byCause = Json::object();
  for (size_t i = 0; i < counts->byCause.size(); ++i) {
    byCause.set(std::string(vm::nameOf(static_cast<vm::Cause>(i))), counts->byCause[i]);
  }
  entry.set("barriers_by_cause", byCause);
  entry.set("volatiles_per_op", counts->volatilesToJson());
  entry.set("final_loads_per_op", counts->of(vm::Counted::FinalLoad));
  entry.set("barriers_by_target", Json::object()
                                      .set("x86-64", counts->x64Instructions())
                                      .set("aarch64", counts->aarch64Instructions()));
  entry.set("aarch64_per_op", armCountsToJson(counts->onArm()));
  if (result.armCode) entry.set("aarch64_in_code", armCountsToJson(*result.armCode));
}

void addScores(Json& entry, const BenchResult& result) {
  const Benchmark& benchmark = *result.benchmark;
  entry.set("mode", shortNameOf(benchmark.mode)).set("threads", benchmark.threads());
  entry.set("score", result.time ? scoreOf(benchmark, result.time->mean) : Json());
  entry.set("unit", scoreUnitOf(benchmark));
  if (std::vector<double> times = sampledTimes(result); !times.empty()) {
    Json percentiles = Json::object();
    for (const char* percent : kReportedPercentiles)
      percentiles.set(percent, percentile(times, std::stod(percent)));
    entry.set("ns_percentiles", percentiles);
  }
  if (benchmark.members.size() < 2) return;
  Json::Array members;
  for (size_t i = 0; i < benchmark.members.size(); ++i) {
    std::optional<Estimate> time = timeOfMember(result, i);
    members.push_back(Json::object()
                          .set("name", displayText(benchmark.members[i].call.name))
                          .set("group_threads", benchmark.members[i].threads)
                          .set("ns_per_op", time ? time->mean : Json())
                          .set("error", time ? time->error : Json()));
  }
  entry.set("members", members);
}

}  // namespace

std::string formatTime(const BenchResult& result) {
  return result.time ? formatEstimate(*result.time) : "";
}

std::string formatInterval(const Comparison& comparison) {
  if (!comparison.interval) return {};
  auto [low, high] = *comparison.interval;
  // Rounding must not put 1 inside an interval that leaves it out.
  int decimals = std::min(std::abs(low - 1), std::abs(high - 1)) < 0.01 ? 3 : 2;
  if (high >= 1000) return fmt::format("{:.3g} to {:.3g}", low, high);
  return fmt::format("{:.{}f} to {:.{}f}", low, decimals, high, decimals);
}

std::string_view nameOf(Difference difference) {
  static constexpr std::array kNames = {"no measurable difference", "faster", "slower",
                                        "inconclusive"};
  return kNames[static_cast<size_t>(difference)];
}

Style styleOf(Difference difference) {
  constexpr std::array kStyles = {Style::Dim, Style::Good, Style::Warning, Style::Dim};
  return kStyles[static_cast<size_t>(difference)];
}

Table resultsTable(std::span<const BenchResult> results) {
  Table table{.columns = {{"BENCHMARK"},
                          {"CONFIG"},
                          {"THREADS", Align::Right},
                          {"NS/OP", Align::Right},
                          {"SCORE"},
                          {"RATIO", Align::Right},
                          {"INTERVAL"},
                          {"BYTES", Align::Right},
                          {"BARRIERS", Align::Right},
                          {"X86-64", Align::Right},
                          {"AARCH64"},
                          {"RUNTIME", Align::Right},
                          {"VOLATILES (X86-64; AARCH64)"},
                          {"AGAINST THE FIRST"}}};
  for (size_t i = 0; i < results.size(); ++i) {
    table.rows.push_back(rowOf(results[i], i == 0 || results[i].title() != results[i - 1].title()));
    addMemberRows(table, results[i]);
  }
  return table;
}

std::string formatResults(std::span<const BenchResult> results, bool colour) {
  return resultsTable(results).format(colour) + formatLegend(results, colour) +
         formatRemarks(results, colour);
}

Json toJson(const BenchResult& result) {
  constexpr std::array kReads = {"plain", "fence-finals", "acquire"};
  const vm::Options& options = result.configuration.options;
  auto ifOurs = [&](const Json& value) {
    return result.runtime == Runtime::Freezevm ? value : Json();
  };
  Json entry = Json::object();
  entry.set("name", result.name).set("configuration", result.configuration.label);
  entry.set("vm", result.runtime == Runtime::Freezevm ? "freezevm" : "java");
  entry.set("library", vm::nameOf(options.library));
  entry.set("freeze", ifOurs(options.freeze.name));
  entry.set("barrier", ifOurs(vm::nameOf(options.freezeFence())));
  entry.set("reads", ifOurs(kReads[static_cast<size_t>(options.freeze.reads)]));
  entry.set("hoist_finals", ifOurs(options.hoistFinals != vm::Hoisting::Off));
  entry.set("hoisting", ifOurs(vm::nameOf(options.hoistFinals)));
  entry.set("ns_per_op", result.time ? result.time->mean : Json());
  entry.set("error", result.time ? result.time->error : Json());
  entry.set("samples", Json::Array(result.samples.begin(), result.samples.end()));
  if (const auto& comparison = result.comparison) {
    const std::optional<Interval>& interval = comparison->interval;
    entry.set("ratio", comparison->ratio).set("difference", nameOf(comparison->difference));
    entry.set("same_code", result.hasCodeOfFirst);
    entry.set("ratio_interval", interval ? Json::Array{interval->low, interval->high} : Json());
  }
  if (result.benchmark) addScores(entry, result);
  addCounts(entry, result);
  if (!result.note.empty()) entry.set("note", result.note);
  if (!result.failure.empty()) entry.set("failure", result.failure);
  return entry;
}

}  // namespace freezevm::lab
