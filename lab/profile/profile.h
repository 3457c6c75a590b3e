// What one run of a program executed: its barriers by site, its final loads and its volatiles.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "lab/bench/operation_counts.h"
#include "lab/report/watcher.h"
#include "vm/options.h"

namespace freezevm::vm {
class Vm;
}

namespace freezevm::lab::profile {

struct Site {
  std::string id;
  vm::Barrier kind = vm::Barrier::StoreStore;
  vm::Cause cause = vm::Cause::Program;
  uint64_t count = 0;
  uint64_t interpreted = 0;  // A part of `count`.
  // The methods that were inlined into one another, the outermost first.
  std::vector<std::string> stack;

  // These are of vm::placeToShow. A barrier in the runtime's own code has no file.
  std::string method;
  std::string file;
  int line = -1;
  bool isOwn = false;  // In the user's code.
  std::string source;  // The text of that line, if it is at hand.
};

struct Row {
  std::string label;
  vm::Options options;
  int exitCode = 0;
  std::string failure;  // If set, nothing was counted.
  vm::Library library = vm::Library::Auto;
  vm::BarrierCounts barriers{};
  vm::AccessCounts accesses{};
  std::vector<Site> sites;  // The hottest first. They add up to `barriers`.

  uint64_t total() const;
  uint64_t of(vm::Cause cause) const;
  uint64_t interpreted() const;
  uint64_t finalLoads() const { return accesses[static_cast<size_t>(vm::Counted::FinalLoad)]; }
  OperationCounts counts() const;  // The whole run as one operation.
};

struct Program {
  std::function<std::shared_ptr<vm::Vm>(const vm::Options& options)> boot;
  std::string mainClass;
  std::vector<std::string> arguments;
  std::function<std::string_view(std::string_view file, int line)> sourceLine;
  std::function<void(vm::Vm&)> afterwards;  // If set, runs in the program's process as it ends.
};

// Runs the program once for each row, in a process of its own, and fills the row in. Each run gets
// the same standard input, unless that is a terminal, and prints to stderr. After Ctrl-C, the rows
// that were not finished are dropped. Throws a std::runtime_error if the program cannot start.
void runRows(std::vector<Row>& rows, const Program& program, const Watcher& watcher);

}  // namespace freezevm::lab::profile
