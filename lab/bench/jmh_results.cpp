// JMH's JSON and CSV.
#include "lab/bench/jmh_results.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "lab/bench/score.h"
#include "lab/report/json.h"
#include "vm/loading/jdk.h"

namespace freezevm::lab {
namespace {

constexpr double kJmhConfidence = 0.999;
constexpr std::string_view kVersionOfFormat = "1.37";
constexpr std::array kPercentiles = {"0.0",  "50.0",  "90.0",   "95.0",    "99.0",
                                     "99.9", "99.99", "99.999", "99.9999", "100.0"};

using Parameters = std::map<std::string, std::string>;

struct Metric {
  std::string label;  // Empty for the primary one.
  std::string unit;
  std::vector<double> scores;  // Sorted.
  bool isSampled = false;
  Json::Array raw;  // By process, then by iteration.

  double mean() const {
    return std::accumulate(scores.begin(), scores.end(), 0.0) / static_cast<double>(scores.size());
  }

  // JMH gives none for fewer than three.
  double error() const {
    if (scores.size() < 3) return NAN;
    double centre = mean();
    double squares = 0;
    for (double score : scores) squares += (score - centre) * (score - centre);
    auto count = static_cast<double>(scores.size());
    return studentQuantile(scores.size() - 1, kJmhConfidence) *
           std::sqrt(squares / (count - 1) / count);
  }
};

Json histogramOf(const std::vector<double>& sorted) {
  Json::Array bins;
  for (auto first = sorted.begin(); first != sorted.end();) {
    auto end = std::upper_bound(first, sorted.end(), *first);
    bins.emplace_back(Json::Array{*first, end - first});
    first = end;
  }
  return bins;
}

Metric metricOf(const BenchResult& result, std::optional<size_t> member) {
  const Benchmark& benchmark = *result.benchmark;
  Metric metric{.label = member ? displayText(benchmark.members[*member].call.name) : "",
                .unit = scoreUnitOf(benchmark),
                .isSampled = benchmark.mode == Mode::SampleTime};
  for (const TrialResult& trial : result.trials) {
    Json::Array iterations;
    for (const IterationResult& each : trial.iterations) {
      double nanos = member ? each.byMember[*member] : each.nanos;
      std::vector<double> scores = sampledTimes(each, member);
      if (scores.empty()) scores.push_back(nanos);
      for (double& score : scores) score = scoreOf(benchmark, score, member);
      metric.scores.insert(metric.scores.end(), scores.begin(), scores.end());
      iterations.push_back(metric.isSampled && !member ? histogramOf(scores)
                                                       : scoreOf(benchmark, nanos, member));
    }
    metric.raw.emplace_back(std::move(iterations));
  }
  std::ranges::sort(metric.scores);
  return metric;
}

std::vector<Metric> secondaryMetricsOf(const BenchResult& result) {
  std::vector<Metric> metrics;
  const std::vector<Member>& members = result.benchmark->members;
  for (size_t i = 0; members.size() > 1 && i < members.size(); ++i) {
    if (members[i].threads > 0) metrics.push_back(metricOf(result, i));
  }
  return metrics;
}

Parameters parametersOf(const BenchResult& result, std::span<const BenchResult> all) {
  Parameters parameters;
  for (const Parameter& each : result.benchmark->parameters)
    parameters[displayText(each.field)] = each.value;
  if (std::ranges::count(all, result.benchmark, &BenchResult::benchmark) > 1) {
    std::string key = "configuration";
    while (parameters.contains(key)) key += '_';
    parameters[key] = result.configuration.label;
  }
  return parameters;
}

Json jmhNumber(double value) { return std::isnan(value) ? Json("NaN") : Json(value); }

Json metricToJson(const Metric& metric) {
  Json percentiles = Json::object();
  for (const char* percent : kPercentiles)
    percentiles.set(percent, percentile(metric.scores, std::stod(percent)));
  double mean = metric.mean();
  double error = metric.error();
  return Json::object()
      .set("score", mean)
      .set("scoreError", jmhNumber(error))
      .set("scoreConfidence", Json::Array{jmhNumber(mean - error), jmhNumber(mean + error)})
      .set("scorePercentiles", percentiles)
      .set("scoreUnit", metric.unit)
      .set(metric.isSampled && metric.label.empty() ? "rawDataHistogram" : "rawData", metric.raw);
}

// In the largest unit, up to seconds, that gives a whole number.
std::string formatDuration(double seconds) {
  auto count = static_cast<int64_t>(std::llround(seconds * 1e9));
  size_t unit = 0;
  for (; unit < 3 && count % 1000 == 0; ++unit) count /= 1000;
  return fmt::format("{} {}", count, kTimeUnits[unit].symbol);
}

Json resultToJmhJson(const BenchResult& result, const Parameters& parameters,
                     std::string_view version) {
  const Benchmark& benchmark = *result.benchmark;
  const std::vector<std::string>& arguments = benchmark.settings.jvmArguments;
  bool isOurs = result.runtime == Runtime::Freezevm;
  const std::string release = std::to_string(
      vm::releaseFor(isOurs ? result.configuration.options.library : vm::Library::Jdk));
  Json entry = Json::object();
  entry.set("jmhVersion", kVersionOfFormat).set("benchmark", benchmark.nameWithoutParameters());
  entry.set("mode", shortNameOf(benchmark.mode)).set("threads", benchmark.threads());
  entry.set("forks", result.trials.size()).set("jvm", isOurs ? "freezevm" : "java");
  entry.set("jvmArgs", Json::Array(arguments.begin(), arguments.end())).set("jdkVersion", release);
  entry.set("vmName", isOurs ? "freezevm" : "HotSpot").set("vmVersion", isOurs ? version : release);
  auto addPhase = [&](const std::string& name, const Iterations& phase) {
    bool isOneShot = benchmark.mode == Mode::SingleShotTime;
    entry.set(name + "Iterations", phase.count);
    entry.set(name + "Time", isOneShot ? "single-shot" : formatDuration(phase.seconds));
    entry.set(name + "BatchSize", phase.batchSize);
  };
  addPhase("warmup", result.schedule.warmup);
  addPhase("measurement", result.schedule.measurement);
  Json values = Json::object();
  for (const auto& [key, value] : parameters) values.set(key, value);
  if (!parameters.empty()) entry.set("params", values);
  entry.set("primaryMetric", metricToJson(metricOf(result, std::nullopt)));
  Json secondary = Json::object();
  for (const Metric& metric : secondaryMetricsOf(result))
    secondary.set(metric.label, metricToJson(metric));
  return entry.set("secondaryMetrics", secondary);
}

std::string quotedForCsv(std::string_view text) {
  std::string quoted = "\"";
  for (char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string numberForCsv(double value) {
  return std::isnan(value) ? "NaN" : fmt::format("{:f}", value);
}

}  // namespace

std::string formatJmhJson(std::span<const BenchResult> results, std::string_view version) {
  Json::Array entries;
  for (const BenchResult& result : results) {
    if (result.time)
      entries.push_back(resultToJmhJson(result, parametersOf(result, results), version));
  }
  return Json(entries).text();
}

std::string formatJmhCsv(std::span<const BenchResult> results) {
  std::set<std::string> keys;
  for (const BenchResult& result : results) {
    for (const auto& parameter : parametersOf(result, results)) keys.insert(parameter.first);
  }
  std::string csv =
      R"csv("Benchmark","Mode","Threads","Samples","Score","Score Error (99.9%)","Unit")csv";
  for (const std::string& key : keys) csv += ',' + quotedForCsv("Param: " + key);
  csv += "\r\n";
  for (const BenchResult& result : results) {
    if (!result.time) continue;
    const Benchmark& benchmark = *result.benchmark;
    Parameters parameters = parametersOf(result, results);
    std::vector<Metric> metrics = secondaryMetricsOf(result);
    metrics.insert(metrics.begin(), metricOf(result, std::nullopt));
    for (const Metric& metric : metrics) {
      std::string name(benchmark.nameWithoutParameters());
      if (!metric.label.empty()) name += ':' + metric.label;
      csv += fmt::format("{},{},{},{},{},{},{}", quotedForCsv(name),
                         quotedForCsv(shortNameOf(benchmark.mode)), benchmark.threads(),
                         metric.scores.size(), numberForCsv(metric.mean()),
                         numberForCsv(metric.error()), quotedForCsv(metric.unit));
      for (const std::string& key : keys) {
        const std::string& value = parameters[key];
        csv += ',' +
               (value.find_first_of(", \r\n\"") == std::string::npos ? value : quotedForCsv(value));
      }
      csv += "\r\n";
    }
  }
  return csv;
}

}  // namespace freezevm::lab
