#include "cli/check_options.h"

#include <fmt/format.h>

#include <algorithm>

#include "lab/process/parallel.h"

namespace freezevm::cli {

std::vector<Option> modelOptions(lab::check::Query& query) {
  using lab::check::Model;
  std::vector<std::pair<std::string, Model>> models;
  std::vector<std::pair<std::string, std::optional<Model>>> references;
  for (const Model model : lab::check::kModels) {
    models.emplace_back(nameOf(model), model);
    references.emplace_back(nameOf(model), model);
  }
  references.emplace_back("none", std::nullopt);
  return {choiceOption("--model", "List the outcomes of this model. Default armv8", models,
                       query.model),
          choiceOption("--against", "Also forbid what this model does not allow. Default jmm",
                       references, query.against)};
}

std::vector<Option> limitOptions(lab::check::Limits& limits) {
  return {secondsOption("--time-limit",
                        fmt::format("For each search of a test. Default {}", limits.seconds),
                        limits.seconds),
          countOption(
              "--loop-bound",
              fmt::format("Turns of a loop that a search follows. Default {}", limits.loopBound),
              limits.loopBound),
          {"--no-reductions", "", "", [&limits](const std::string&) { limits.reductions.clear(); }},
          {"--no-reduction", "NAME", "",
           [&limits](const std::string& name) {
             const auto& names = lab::check::kReductionNames;
             const auto* found = std::ranges::find(names, name);
             if (found == names.end()) {
               throw UsageError(fmt::format("--no-reduction: {} is not one of {}", name,
                                            fmt::join(names, ", ")));
             }
             limits.reductions.remove(static_cast<lab::check::Reduction>(found - names.begin()));
           }},
          {"--interleave-first", "", "",
           [&limits](const std::string&) { limits.interleavesFirst = true; }}};
}

Option jobsOption(size_t& jobs) {
  jobs = lab::countCores();
  return countOption("--jobs", "How many to judge at once. Default one for each core", jobs);
}

}  // namespace freezevm::cli
