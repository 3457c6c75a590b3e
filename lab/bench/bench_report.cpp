// The table and the JSON of benchmark results.
#include "lab/bench/bench_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lab/report/table.h"
#include "vm/barriers.h"

namespace freezevm::lab {
namespace {

// "2", "0.06", or "<0.01" for what is rare but happens.
std::string formatCount(double count) {
  if (count > 0 && count < 0.005) return "<0.01";
  std::string text = fmt::format("{:.2f}", count);
  return text.ends_with(".00") ? text.substr(0, text.size() - 3) : text;
}

Cell verdictCell(const BenchResult& result) {
  if (!result.failure.empty()) return {"failed", Style::Bad};
  if (!result.comparison) return {};
  Difference difference = result.comparison->difference;
  constexpr std::array kStyles = {Style::Dim, Style::Good, Style::Warning};
  return {std::string(nameOf(difference)), kStyles[static_cast<size_t>(difference)]};
}

std::vector<Cell> rowOf(const BenchResult& result, bool startsGroup) {
  std::vector<Cell> row{startsGroup ? result.name : "", result.configuration.label};
  row.emplace_back(formatTime(result));
  row.emplace_back(result.comparison ? fmt::format("{:.2f}", result.comparison->ratio) : "");
  OperationCounts counts = result.counts.value_or(OperationCounts{});
  for (double count :
       {counts.bytes, counts.barriers(), counts.x64Instructions(), counts.aarch64Instructions()}) {
    row.emplace_back(result.counts ? formatCount(count) : "");
  }
  row.push_back(verdictCell(result));
  return row;
}

// Each note and failure once, though several configurations may share it.
std::string formatRemarks(std::span<const BenchResult> results, bool colour) {
  std::vector<std::string> remarks;
  auto add = [&](const BenchResult& result, const std::string& text, Style style) {
    std::string remark = paragraph(result.name + ": " + text, style, colour);
    if (!text.empty() && std::ranges::count(remarks, remark) == 0) remarks.push_back(remark);
  };
  for (const BenchResult& result : results) {
    add(result, result.note, Style::Warning);
    add(result, result.failure, Style::Bad);
  }
  std::string text;
  for (const std::string& remark : remarks) text += remark;
  return text.empty() ? text : '\n' + text;
}

std::string formatLegend(std::span<const BenchResult> results, bool colour) {
  std::string legend;
  auto timed =
      std::ranges::find_if(results, [](const BenchResult& each) { return each.time.has_value(); });
  if (timed != results.end()) {
    legend +=
        fmt::format("Times are averaged over {} processes, with {:.0f}% confidence intervals.\n",
                    timed->samples.size(), 100 * kConfidence);
  }
  if (std::ranges::any_of(results,
                          [](const BenchResult& each) { return each.counts.has_value(); })) {
    legend +=
        "Counts are for each operation. X86-64 and AARCH64 are the instructions that its barriers "
        "come to.\n";
  }
  return legend.empty() ? legend : '\n' + paragraph(legend, Style::Dim, colour);
}

void addCounts(Json& entry, const std::optional<OperationCounts>& counts) {
  entry.set("barriers_per_op", counts ? counts->barriers() : Json());
  entry.set("bytes_per_op", counts ? counts->bytes : Json());
  if (!counts) return;
  Json byCause = Json::object();
  for (size_t i = 0; i < counts->byCause.size(); ++i) {
    byCause.set(std::string(vm::nameOf(static_cast<vm::Cause>(i))), counts->byCause[i]);
  }
  entry.set("barriers_by_cause", byCause);
  entry.set("barriers_by_target", Json::object()
                                      .set("x86-64", counts->x64Instructions())
                                      .set("aarch64", counts->aarch64Instructions()));
}

}  // namespace

std::string formatTime(const BenchResult& result) {
  if (!result.time) return {};
  auto [mean, error] = *result.time;
  int decimals = mean < 100 ? 2 : mean < 10'000 ? 1 : 0;
  return fmt::format("{:.{}f} ± {:.{}f}", mean, decimals, error, decimals);
}

std::string_view nameOf(Difference difference) {
  static constexpr std::array kNames = {"no measurable difference", "faster", "slower"};
  return kNames[static_cast<size_t>(difference)];
}

std::string formatResults(std::span<const BenchResult> results, bool colour) {
  Table table{.columns = {{"BENCHMARK"}, {"CONFIG"}}};
  for (const char* heading : {"NS/OP", "RATIO", "BYTES", "BARRIERS", "X86-64", "AARCH64"}) {
    table.columns.push_back({heading, Align::Right});
  }
  table.columns.push_back({"AGAINST THE FIRST"});
  for (size_t i = 0; i < results.size(); ++i) {
    table.rows.push_back(rowOf(results[i], i == 0 || results[i].name != results[i - 1].name));
  }
  return table.format(colour) + formatLegend(results, colour) + formatRemarks(results, colour);
}

Json toJson(const BenchResult& result) {
  constexpr std::array kReads = {"plain", "fence-finals", "acquire"};
  const vm::Options& options = result.configuration.options;
  Json entry = Json::object();
  entry.set("name", result.name).set("configuration", result.configuration.label);
  entry.set("freeze", options.freeze.name).set("barrier", vm::nameOf(options.barrier));
  entry.set("reads", kReads[static_cast<size_t>(options.reads)]);
  entry.set("hoist_finals", options.hoistFinals);
  entry.set("ns_per_op", result.time ? result.time->mean : Json());
  entry.set("error", result.time ? result.time->error : Json());
  entry.set("samples", Json::Array(result.samples.begin(), result.samples.end()));
  if (result.comparison) {
    entry.set("ratio", result.comparison->ratio)
        .set("difference", nameOf(result.comparison->difference));
  }
  addCounts(entry, result.counts);
  if (!result.note.empty()) entry.set("note", result.note);
  if (!result.failure.empty()) entry.set("failure", result.failure);
  return entry;
}

}  // namespace freezevm::lab
