// What the interpreter has seen a method do, for the JIT to guess from.
//
// Threads update the counts without locking, so some are lost; but a count that is not zero never
// returns to zero. Only the tiered engine keeps profiles.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <map>

namespace freezevm::vm {

struct Class;

class Counter {
 public:
  operator uint64_t() const { return count_.load(std::memory_order_relaxed); }
  void set(uint64_t count) { count_.store(count, std::memory_order_relaxed); }
  uint64_t increment() {
    uint64_t count = *this + 1;
    set(count);
    return count;
  }

 private:
  std::atomic<uint64_t> count_ = 0;
};

struct BranchProfile {
  Counter taken;
  Counter notTaken;
};

struct SwitchProfile {
  std::map<uint32_t, Counter> byTarget;  // By the bytecode offset of each target, default included.
};

struct CallProfile {
  struct Receiver {
    std::atomic<Class*> klass = nullptr;  // Null while the row is unused.
    Counter count;
  };
  std::array<Receiver, 2> receivers;
  Counter others;  // Receivers that found no row. For a static or a special call, every call.

  uint64_t total() const { return receivers[0].count + receivers[1].count + others; }
};

// The keys are bytecode offsets. They are all there before the profile is published.
struct Profile {
  Counter invocations;
  std::map<uint32_t, BranchProfile> branches;  // Conditional branches.
  std::map<uint32_t, SwitchProfile> switches;
  std::map<uint32_t, CallProfile> calls;  // Every kind of invoke.

  // Null where there is no such instruction.
  const BranchProfile* branchAt(uint32_t offset) const { return find(branches, offset); }
  const SwitchProfile* switchAt(uint32_t offset) const { return find(switches, offset); }
  const CallProfile* callAt(uint32_t offset) const { return find(calls, offset); }

 private:
  template <typename T>
  static const T* find(const std::map<uint32_t, T>& sites, uint32_t offset) {
    auto site = sites.find(offset);
    return site == sites.end() ? nullptr : &site->second;
  }
};

}  // namespace freezevm::vm
