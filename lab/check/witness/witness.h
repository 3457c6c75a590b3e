// One execution, reduced to what a reader needs: its steps in words, and the edges between them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lab/check/search/state.h"
#include "lab/check/witness/naming.h"

namespace freezevm::lab::check {

// Where several join the same two steps, the last of them decides how the edge looks.
enum class Relation : uint8_t { Po, Co, Fr, Hb, Mc, Dc, Rf, Reordered };

enum class Mark : uint8_t { None, Good, Bad };

struct Step {
  std::string label;  // "a3": the thread, and the step in it.
  size_t thread = 0;
  std::string text;         // "read p: Frozen#1"
  std::string sees;         // For a read, the label of the write, or "the initial value".
  std::string note;         // Why the compiler put it there.
  Mark mark = Mark::None;   // Of a reference to an object with final fields.
  bool isOrdering = false;  // A fence, a freeze or a monitor.
  bool isMoved = false;     // By the compiler.
  bool inChain = false;
  bool isExcluded = false;  // The read that the final-field rule does not allow.
  Site site;
};

struct Edge {
  size_t from;
  size_t to;
  Relation relation;  // Reordered leads from a step to a later one that overtakes it.

  bool operator==(const Edge&) const = default;
};

struct Witness {
  std::string title;
  std::vector<std::string> threads;
  std::vector<std::string> engines;  // What each thread runs on. Empty in a language model.
  std::vector<std::string> endings;  // For each thread that does not return, what it does instead.
  std::vector<Step> steps;           // By thread, in program order.
  std::vector<Edge> edges;
  std::vector<Edge> chain;  // From w to r2, if the execution breaks the final-field rule.
  ObjectNames names;
  bool onMachine = false;
  bool hasFreeze = false;

  // Of two witnesses of an outcome, the one with less to explain is lower.
  size_t complexity = 0;

  // "reader (interp)"
  std::string headingOf(size_t thread) const {
    return engines[thread].empty() ? threads[thread]
                                   : threads[thread] + " (" + engines[thread] + ")";
  }
};

// Objects that the `other` half of an explanation has named keep those names.
Witness makeWitness(const World& world, const State& state, const Witness* other = nullptr);

}  // namespace freezevm::lab::check
