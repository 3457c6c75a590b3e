// The process of a trial on the installed HotSpot.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "lab/bench/benchmark.h"
#include "lab/bench/schedule.h"

namespace freezevm::lab {

// The program, as `java` can be given it.
struct HotSpotProgram {
  std::string java;  // The launcher.
  std::map<std::string, std::vector<uint8_t>> classes;
  std::vector<std::string> paths;
};

// Keeps the jars of one benchmark in a temporary folder while it lives.
class HotSpotCommand {
 public:
  // Of `options`, it passes on those that `java` has too. Throws a std::runtime_error.
  HotSpotCommand(const HotSpotProgram& program, const Benchmark& benchmark,
                 const Schedule& schedule, const vm::Options& options);
  HotSpotCommand(const HotSpotCommand&) = delete;
  HotSpotCommand& operator=(const HotSpotCommand&) = delete;
  ~HotSpotCommand();

  // The body of a Child.
  void serve(int socket) const;

 private:
  std::string folder_;
  std::vector<std::string> arguments_;
};

}  // namespace freezevm::lab
