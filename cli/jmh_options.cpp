// Reads the values of JMH's options as JMH spells them.
#include "cli/jmh_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "cli/files.h"
#include "lab/bench/jmh_results.h"

namespace freezevm::cli {
namespace {

constexpr int kMaxJmhCount = 1'000'000'000;
constexpr int kMaxForks = 10'000;
constexpr double kMaxIterationSeconds = 1e6;

std::vector<std::string> splitAtCommas(std::string_view list) {
  std::vector<std::string> items;
  for (size_t start = 0; start <= list.size();) {
    const size_t end = std::min(list.find(',', start), list.size());
    items.emplace_back(list.substr(start, end - start));
    start = end + 1;
  }
  return items;
}

int parseWhole(const std::string& text, int least, int most) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || *end != '\0' || value < least || value > most) {
    throw UsageError(fmt::format("'{}' is not a whole number from {} to {}", text, least, most));
  }
  return value;
}

Option wholeOption(std::string name, std::string help, std::optional<int>& target, int least,
                   int most = kMaxJmhCount) {
  return {std::move(name), "N", std::move(help),
          [=, &target](const std::string& text) { target = parseWhole(text, least, most); }};
}

std::optional<lab::TimeUnit> unitWithSymbol(std::string_view symbol) {
  if (symbol == "m") symbol = "min";
  if (symbol == "h") symbol = "hr";
  const auto* unit = std::ranges::find(lab::kTimeUnits, symbol, &lab::TimeUnit::symbol);
  return unit == lab::kTimeUnits.end() ? std::nullopt : std::optional(*unit);
}

Option durationOption(std::string name, std::string help, std::optional<double>& target) {
  return {std::move(name), "TIME", std::move(help), [&target](const std::string& text) {
            double count = 0;
            const char* end = std::from_chars(text.data(), text.data() + text.size(), count).ptr;
            while (*end == ' ') ++end;
            const auto unit = unitWithSymbol(*end == '\0' ? "s" : end);
            const double seconds = unit ? count * unit->nanos / 1e9 : 0;
            if (!(seconds > 0 && seconds <= kMaxIterationSeconds)) {
              throw UsageError(fmt::format("'{}' is not a time, like 2, 1s or 200ms", text));
            }
            target = seconds;
          }};
}

void setThreads(lab::RunSettings& settings, const std::string& text) {
  if (text == "max") {
    settings.threads = lab::availableCores();
  } else if (text == "halfmax") {
    settings.threads = (lab::availableCores() + 1) / 2;
  } else {
    settings.threads = parseWhole(text, 1, lab::kMaxThreads);
  }
}

void addModes(lab::RunSettings& settings, const std::string& list) {
  std::vector<std::string> words;
  words.reserve(lab::kModes.size() + 1);
  for (const lab::Mode mode : lab::kModes) words.emplace_back(shortNameOf(mode));
  words.emplace_back("all");
  for (const std::string& word : splitAtCommas(list)) {
    const auto isLongName = [&](lab::Mode mode) { return nameOf(mode) == word; };
    if (word != "All" && std::ranges::none_of(lab::kModes, isLongName)) indexOfChoice(word, words);
    for (const lab::Mode mode : lab::kModes) {
      const bool named =
          word == shortNameOf(mode) || isLongName(mode) || word == "all" || word == "All";
      if (named && std::ranges::count(settings.modes, mode) == 0) settings.modes.push_back(mode);
    }
  }
}

void addParameter(lab::RunSettings& settings, const std::string& text) {
  const size_t equals = text.find('=');
  if (equals == 0 || equals == std::string::npos) {
    throw UsageError(fmt::format("'{}' is not a name and its values, like size=10,100", text));
  }
  std::vector<std::string>& values = settings.parameters[text.substr(0, equals)];
  for (std::string& value : splitAtCommas(text.substr(equals + 1)))
    values.push_back(std::move(value));
}

void setUnit(lab::RunSettings& settings, const std::string& symbol) {
  settings.unit = unitWithSymbol(symbol);
  if (!settings.unit) throw unknownChoice(symbol, {"ns", "us", "ms", "s", "m"}, "unit");
}

ResultFormat formatNamed(std::string name) {
  for (char& letter : name)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return static_cast<ResultFormat>(indexOfChoice(name, {"json", "csv"}));
}

}  // namespace

std::string JmhOptions::resultPath() const {
  if (!resultFile.empty() || !resultFormat) return resultFile;
  return resultFormat == ResultFormat::Json ? "jmh-result.json" : "jmh-result.csv";
}

std::vector<Option> jmhOptions(JmhOptions& target) {
  lab::RunSettings& run = target.overrides;
  return {
      wholeOption("-f", "As in JMH: forks, each with iterations of full length", run.forks, 0,
                  kMaxForks),
      wholeOption("-wi", "Warm-up iterations", run.warmup.iterations, 0),
      wholeOption("-i", "Measured iterations", run.measurement.iterations, 1),
      durationOption("-w", "Of each warm-up iteration, like 1s or 200ms", run.warmup.seconds),
      durationOption("-r", "Of each measured iteration", run.measurement.seconds),
      wholeOption("-wbs", "Calls that count as one, in the warm-up", run.warmup.batchSize, 1),
      wholeOption("-bs", "Calls that count as one", run.measurement.batchSize, 1),
      wholeOption("-opi", "Operations that one call stands for", run.operationsPerInvocation, 1),
      {"-t", "N|max", "Threads", [&run](const std::string& text) { setThreads(run, text); }},
      {"-p", "NAME=VALUE,...", "The values of a @Param",
       [&run](const std::string& text) { addParameter(run, text); }},
      {"-bm", "thrpt|avgt|sample|ss|all,...", "Modes",
       [&run](const std::string& text) { addModes(run, text); }},
      {"-tu", "ns|us|ms|s|m", "The unit of the score",
       [&run](const std::string& text) { setUnit(run, text); }},
      filterOption("-e", "Leave out the benchmarks whose names match", target.excluded),
      {"-rf", "json|csv", "Also write the results in JMH's format",
       [&target](const std::string& text) { target.resultFormat = formatNamed(text); }},
      outputOption("-rff", "FILE", "To this file. Default jmh-result.json or .csv",
                   target.resultFile)};
}

void writeJmhResults(const JmhOptions& options, std::span<const lab::BenchResult> results) {
  const std::string path = options.resultPath();
  if (path.empty()) return;
  const ResultFormat byName = path.ends_with(".json") ? ResultFormat::Json : ResultFormat::Csv;
  const bool isJson = options.resultFormat.value_or(byName) == ResultFormat::Json;
  replaceFile(path, isJson ? formatJmhJson(results, FREEZEVM_VERSION) : formatJmhCsv(results));
}

}  // namespace freezevm::cli
