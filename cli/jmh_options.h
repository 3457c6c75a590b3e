// The options of JMH's command line that `bench` takes too.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/option.h"
#include "lab/bench/bench.h"

namespace freezevm::cli {

enum class ResultFormat : uint8_t { Json, Csv };

struct JmhOptions {
  lab::RunSettings overrides;
  NameFilter excluded;
  std::optional<ResultFormat> resultFormat;
  std::string resultFile;

  // Whether they ask for forks or iterations that are to be run as JMH runs them.
  bool fixesSchedule() const {
    return overrides.forks || overrides.warmup.seconds || overrides.measurement.seconds;
  }
  // Empty if no file is wanted.
  std::string resultPath() const;
};

std::vector<Option> jmhOptions(JmhOptions& target);

// Does nothing unless -rf or -rff was given.
void writeJmhResults(const JmhOptions& options, std::span<const lab::BenchResult> results);

}  // namespace freezevm::cli
