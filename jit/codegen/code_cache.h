// Executable memory, and what a stack trace needs to know of the code in it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <shared_mutex>
#include <span>
#include <vector>

#include "jit/codegen/machine_code.h"
#include "vm/execution/stack_trace.h"
#include "vm/object.h"

namespace freezevm::jit {

// What generateCallStub makes.
using CallStub = vm::Result (*)(vm::Thread*, vm::Method*, const void* code, const vm::Slot*);

// Code is never patched, and stays until the cache goes. Any thread may use a cache.
class CodeCache {
 public:
  CodeCache() = default;
  CodeCache(const CodeCache&) = delete;
  CodeCache& operator=(const CodeCache&) = delete;
  ~CodeCache();

  // False where the system refuses executable memory, as systemd's MemoryDenyWriteExecute does.
  static bool canExecute();

  // Any core may run the code once this returns. Throws std::system_error if there is no memory.
  const void* install(const MachineCode& code, const void* callStub = nullptr);

  // The stub that was installed with the code. It is noted just before it, so this takes no lock.
  static CallStub callStubOf(const void* code) { return static_cast<const CallStub*>(code)[-1]; }

  // If this is the return address of a call in this cache, appends its frames, innermost first.
  void appendFrames(const void* returnAddress, std::vector<vm::StackFrame>& frames) const;

 private:
  static constexpr uint32_t kNoCaller = UINT32_MAX;

  // Calls from one inlined method share the frames of its callers.
  struct InlinedFrame {
    vm::StackFrame frame;
    uint32_t caller;
  };

  struct ReturnAddress {
    uint32_t offset;
    InlinedFrame innermost;
  };

  struct Calls {
    std::vector<ReturnAddress> returns;  // In order of offset.
    std::vector<InlinedFrame> callers;
  };

  static Calls callsOf(std::span<const CallSite> sites);
  uint8_t* allocate(size_t bytes);

  mutable std::shared_mutex mutex_;
  std::vector<std::span<uint8_t>> chunks_;
  std::span<uint8_t> unused_;
  std::map<const uint8_t*, Calls> calls_;  // By the start of their code.
};

}  // namespace freezevm::jit
