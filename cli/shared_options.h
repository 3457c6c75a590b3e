// The options that every command takes.
#pragma once

#include <vector>

#include "cli/command.h"
#include "jit/placements/placement.h"

namespace freezevm::cli {

struct SharedSettings {
  vm::Options base;  // All but what the fields below give.
  std::vector<jit::Placement> placements;
  std::vector<size_t>
      barriers;  // Indexes of the words given. With none, each placement has its own.
  std::vector<size_t> reads = {0};
  std::vector<size_t> hoistings = {0};
  bool allocationBarrier = true;
  std::shared_ptr<const lab::PlanFile> planFile;
  InputRequest input;
  bool json = false;
  bool stats = false;
};

// One section of --help.
struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

// They write to `settings`, which is first given the command's defaults.
std::vector<OptionGroup> sharedOptions(const Command& command, SharedSettings& settings);

// Every combination of the lists. Throws a UsageError if the command cannot have them here.
std::vector<Configuration> configurationsOf(const Command& command, const SharedSettings& settings);

}  // namespace freezevm::cli
