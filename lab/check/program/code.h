// The IR that the checker runs: literal for a language model, and an engine's own for a machine.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "jit/ir/graph.h"
#include "lab/check/graph/execution.h"
#include "lab/check/program/guesses.h"
#include "lab/check/program/harness.h"
#include "lab/check/program/intrinsics.h"
#include "lab/check/program/liveness.h"
#include "vm/options.h"

namespace freezevm::lab::check {

enum class Form : uint8_t { Literal, Interpreted, Compiled };

struct Routine {
  std::unique_ptr<jit::Graph> graph;
  Form form = Form::Literal;
  std::vector<uint32_t> registerOf;  // By Instr::id.
  uint32_t registerCount = 0;
  // A loop entry has the interpreter's slots in registers from here on.
  std::optional<uint32_t> firstSlot;
  std::vector<bool> startsLoop;  // By Block::id: whether an edge leads back to it.
  std::vector<jit::Choice> choices;
  bool calls = false;  // Some method that has bytecode, or may have.

  // In interpreted form, by bytecode offset: the marks of frames, and the calls.
  std::unordered_map<uint32_t, const jit::Instr*> frames;
  std::unordered_map<uint32_t, const jit::Instr*> callsAt;

  mutable std::optional<Liveness> liveness;  // Made at the first need.
};

// A compilation that only the tiered engine makes.
struct Speculation {
  vm::Method* root = nullptr;
  std::optional<uint32_t> loop;  // The header at which it is entered.
  std::optional<Guesses> guesses;
  mutable std::optional<Routine> routine;  // Made at the first need.
};

// A frame that stands at a call. See prologue.h.
struct SavedFrame {
  vm::Method* method = nullptr;
  uint32_t offset = 0;
  std::vector<jit::Type> stack;  // As jit::Request::entryStack.
  std::vector<int64_t> slots;    // The locals, the lock and the stack.
};

// What code takes the user's classes for.
enum class Classes : uint8_t {
  Cold,    // Those that may be initialised at either time are so in the search.
  Warm,    // Those are initialised early.
  Tested,  // It asks at each use, as a dry run has to.
  Real,    // As Warm, but it asks at each use, as the prologue has to.
};

class Code {
 public:
  // Without options, there is only the literal form.
  Code(Harness& harness, std::optional<vm::Options> options, Classes classes)
      : harness_(harness), options_(std::move(options)), classes_(classes) {}

  // The method has bytecode. Compiling it may initialise the classes that it names.
  const Routine& of(vm::Method& method, Form form);
  const Routine& of(const Speculation& speculation);
  // Entered at the frame's call, with the speculation's guesses if there is one.
  const Routine& of(const SavedFrame& frame, Form form, const Speculation* speculation);

  const Intrinsic* intrinsicOf(const vm::Method& method);

  bool initializesInSearch(vm::Class& klass);
  // Whether being cold has made a difference.
  bool differsWhenWarm() const { return differsWhenWarm_; }

  const std::optional<vm::Options>& options() const { return options_; }
  Initializers& initializers() const { return harness_.initializers(); }

 private:
  class Past;

  Routine make(const Speculation& what, Form form, const SavedFrame* frame = nullptr);

  Harness& harness_;
  std::optional<vm::Options> options_;
  Classes classes_;
  bool differsWhenWarm_ = false;
  std::array<std::unordered_map<const vm::Method*, Routine>, 3> routines_;  // By form.
  std::map<std::tuple<const SavedFrame*, Form, const Speculation*>, Routine> continuations_;
  std::unordered_map<const vm::Method*, const Intrinsic*> intrinsics_;
};

// "Finals.java:17"
std::string describe(const Site& site);

}  // namespace freezevm::lab::check
