// A method as the interpreter runs it.
#pragma once

#include <atomic>
#include <cstdint>
#include <list>
#include <memory>
#include <unordered_map>
#include <vector>

#include "vm/class.h"
#include "vm/execution/profile.h"
#include "vm/interpreter/operation.h"
#include "vm/method_barriers.h"

namespace freezevm::vm {

struct VectorRoutine;

constexpr uint32_t kTrackedOperands = 32;

// What is seldom needed of an operation.
struct Origin {
  uint32_t offset = 0;        // Of its instruction in the bytecode.
  uint32_t liveOperands = 0;  // A bit for each of the first stack slots whose register is in use.
  // While a class that it needs is not initialised: that class, and the handler to run after it.
  Class* awaited = nullptr;
  Handler deferred = nullptr;
};

struct SwitchTable {
  std::vector<int32_t> keys;    // Ascending.
  std::vector<uint32_t> jumps;  // One for each key.
};

struct LoopEntry {
  explicit LoopEntry(uint32_t offset) : offset(offset) {}

  uint32_t offset;
  std::atomic<const void*> compiled = nullptr;
  uint32_t version = 0;
  std::atomic<bool> isQueued = false;  // For the compiler's thread.
  std::atomic<bool> isUnused = false;  // The code is new, and no thread has entered it.
};

// Where the interpreter can take over from compiled code: at a branch, a switch or an invoke.
struct ResumeSite {
  struct Alias {
    uint32_t slot;  // Of the operand stack.
    uint32_t inRegister;
  };

  uint32_t first;              // The index of the instruction's first operation.
  uint32_t call;               // That of the call itself, for an invoke.
  std::vector<Alias> aliases;  // The operands that are not in their own registers.
};

struct ThreadedCode {
  ThreadedCode(Method& method, const Options& options)
      : method(method), barriers(options, method) {}

  Method& method;
  const MethodBarriers barriers;
  uint32_t frameBytes = 0;
  bool traced = false;

  // The first is not run: for the sake of calls, `a` repeats frameBytes and `pointer` is this.
  std::vector<Operation> operations;
  std::vector<Origin> origins;          // One for each operation.
  std::vector<uint32_t> handlerStarts;  // An operation's index for each exception handler.
  std::list<SwitchTable> switches;
  // Only with Options::siteCounts. For each operation, the numbers of its fence, its ordered access
  // and the freeze if it throws. Each is 0 until it is first needed.
  std::vector<std::array<uint32_t, 3>> sites;

  // Only under the tiered engine.
  std::unique_ptr<Profile> profile;
  Counter heat;
  Counter toleratedFailures;  // Of guesses, since code of this method was last discarded.
  const VectorRoutine* routine = nullptr;  // Stands in for compiled code, once the method is hot.
  std::atomic<bool> isQueued = false;      // For the compiler's thread.
  std::list<LoopEntry> loops;
  std::unordered_map<uint32_t, ResumeSite> resumeSites;  // By offset.

  Origin& originOf(const Operation* op) { return origins[op - operations.data()]; }
};

}  // namespace freezevm::vm
