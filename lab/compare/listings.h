// The machine code that a placement is judged by. Compiling may run class initialisers, so it is
// done in a process of its own.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "lab/compare/experiment.h"
#include "lab/verdicts/judge.h"

namespace freezevm::lab::compare {

struct MethodName {
  std::string owner;  // It may have inherited the method.
  std::string name;
  std::string descriptor;

  bool operator==(const MethodName&) const = default;
};

// The actors. Of a plain program, `main` and what a thread may be given to run.
std::vector<MethodName> methodsOf(const LitmusTest& test, const UserClasses& classes);
std::vector<MethodName> methodsOf(const Benchmark& benchmark);
std::vector<MethodName> methodsOf(std::span<const std::string> names, const UserClasses& classes);

enum class Keep : uint8_t {
  All,
  Few,  // Those that the page has room for. Of the others only the counts are left.
};

struct Compiled {
  // For each of the options and each of kTargets, a listing for each method that has code.
  std::vector<std::array<std::vector<jit::Listing>, kTargets.size()>> listings;
  std::vector<Unkept> unkept;         // For each of the options.
  std::vector<std::string> ownSites;  // See Findings::ownSites.
  std::string failure;                // If set, the listings are not all there.
};

// Each of the options names a library.
Compiled compileApart(std::span<const MethodName> methods, std::span<const vm::Options> options,
                      Keep keep, const JudgeSettings& settings, const Watcher& watcher);

}  // namespace freezevm::lab::compare
