// Runs another program and collects what it prints. No shell sees the arguments.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace freezevm::lab {

struct ProcessResult {
  bool started = false;  // If not, `errors` says why.
  int exitCode = -1;     // 128 plus the signal's number, if one ended it.
  std::string output;
  std::string errors;
};

struct ProcessOptions {
  std::string folder;                    // The working directory. Empty is ours.
  std::vector<std::string> environment;  // "NAME=value" overrides ours, and "NAME" removes it.
};

// Looks for arguments[0] on PATH, unless it has a slash. `input` is the whole of its stdin.
ProcessResult runProcess(const std::vector<std::string>& arguments, std::string_view input = {},
                         const ProcessOptions& options = {});

}  // namespace freezevm::lab
