// The options that every command takes.
#pragma once

#include <vector>

#include "cli/command.h"

namespace freezevm::cli {

struct SharedSettings {
  vm::Options base;  // All but the three that may be lists.
  std::vector<vm::FreezePolicy> policies;
  std::vector<size_t> barriers = {0};  // Indexes of the words given.
  std::vector<size_t> reads = {0};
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
