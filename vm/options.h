// The switches that decide how a program runs and where its barriers go.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "vm/barriers.h"

namespace freezevm::vm {

class SiteCounts;
class Tracer;
struct Plan;

enum class Engine : uint8_t { Tiered, Interpreter, Jit };

// Which loads of final fields move up. See jit/passes/final_hoisting.h.
enum class Hoisting : uint8_t { Off, All, Profitable };

constexpr std::string_view nameOf(Hoisting mode) {
  constexpr std::array kNames = {"off", "all", "profitable"};
  return kNames[static_cast<size_t>(mode)];
}

enum class Schedule : uint8_t { Source, Eager };

// Which class library runs: our own small one, or that of the installed JDK.
enum class Library : uint8_t { Auto, Small, Jdk };

constexpr std::string_view nameOf(Library library) {
  constexpr std::array kNames = {"auto", "small", "jdk"};
  return kNames[static_cast<size_t>(library)];
}

struct Options {
  Engine engine = Engine::Tiered;
  Library library = Library::Auto;  // A Vm that is left the choice takes the small one.

  FreezePolicy freeze;
  Schedule schedule = Schedule::Source;
  Hoisting hoistFinals = Hoisting::Off;
  bool propagateEquality = false;
  bool trustFinals = false;  // The final fields of a constant object are constants.
  std::shared_ptr<const Plan>
      plan;  // The barriers of the program's code, in place of the policy's.
  std::vector<std::string> dropped;  // The ids of barriers to leave out. See vm/sites.h.
  std::shared_ptr<Tracer> tracer;    // Is shown what the interpreter does.

  bool countBarriers = false;  // Both engines tally the barriers, and the Counted accesses.
  std::shared_ptr<SiteCounts> siteCounts;  // Then they also tally each barrier here, by its site.
  bool verifyIr = false;                   // The JIT checks its IR after every pass.
  size_t collectEvery = 0;  // If not 0, collects after this many bytes, to shake out lost roots.

  // The tiered engine goes on interpreting while another thread compiles, so which code runs when
  // differs from run to run.
  bool compileInBackground = false;

  bool assertions = false;
  size_t maxHeapBytes = 0;  // 0 is a quarter of physical memory.
  size_t stackBytes = size_t{1} << 20;
  std::vector<std::pair<std::string, std::string>> properties;

  Fence freezeFence() const { return freeze.strength; }
};

}  // namespace freezevm::vm
