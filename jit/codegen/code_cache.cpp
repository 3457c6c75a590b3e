// Maps memory for code, publishes it to the other cores, and finds return addresses in it.
#include "jit/codegen/code_cache.h"

#include <linux/membarrier.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <mutex>
#include <system_error>
#include <unordered_map>

namespace freezevm::jit {
namespace {

constexpr size_t kChunkBytes = size_t{4} << 20;
constexpr size_t kLineBytes = 64;
constexpr int kCodeProtection = PROT_READ | PROT_WRITE | PROT_EXEC;

size_t roundUp(size_t size, size_t unit) { return (size + unit - 1) / unit * unit; }

uint8_t* map(size_t bytes, int protection) {
  void* memory = mmap(nullptr, bytes, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) {
    throw std::system_error(errno, std::generic_category(), "cannot map memory for code");
  }
  return static_cast<uint8_t*>(memory);
}

bool membarrier(int command) { return syscall(SYS_membarrier, command, 0, 0) == 0; }

// An Arm core may have fetched ahead, and sees new instructions for certain only after it has
// synchronised its context. This makes every core that runs one of our threads do so, and pairs
// with their later loads of Method::entry. On a kernel that lacks the call (before 4.16) the code
// is still coherent in the caches, and lies in lines from which nothing has ever been run.
[[maybe_unused]] void synchronizeCores() {
  static const bool registered = membarrier(MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED_SYNC_CORE);
  if (registered) membarrier(MEMBARRIER_CMD_PRIVATE_EXPEDITED_SYNC_CORE);
}

}  // namespace

CodeCache::~CodeCache() {
  for (std::span<uint8_t> chunk : chunks_) munmap(chunk.data(), chunk.size());
}

bool CodeCache::canExecute() {
  static const bool allowed = [] {
    void* probe = mmap(nullptr, kLineBytes, kCodeProtection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (probe != MAP_FAILED) munmap(probe, kLineBytes);
    return probe != MAP_FAILED;
  }();
  return allowed;
}

const void* CodeCache::install(const MachineCode& code, const void* callStub) {
  Calls calls = callsOf(code.callSites);
  uint8_t* start = nullptr;
  {
    const std::unique_lock lock(mutex_);
    start = allocate(roundUp(kCodeAlignment + code.bytes.size(), kLineBytes)) + kCodeAlignment;
    if (!calls.returns.empty()) calls_.emplace(start, std::move(calls));
  }
  std::memcpy(start - sizeof(callStub), &callStub, sizeof(callStub));
  std::memcpy(start, code.bytes.data(), code.bytes.size());
  if constexpr (kHostTarget == Target::A64) {
    char* first = reinterpret_cast<char*>(start);
    __builtin___clear_cache(first, first + code.bytes.size());
    synchronizeCores();
  }
  return start;
}

uint8_t* CodeCache::allocate(size_t bytes) {
  if (bytes > unused_.size()) {
    const size_t size = roundUp(bytes, kChunkBytes);
    unused_ = chunks_.emplace_back(map(size, kCodeProtection), size);
  }
  uint8_t* start = unused_.data();
  unused_ = unused_.subspan(bytes);
  return start;
}

CodeCache::Calls CodeCache::callsOf(std::span<const CallSite> sites) {
  Calls calls;
  std::unordered_map<const Scope*, uint32_t> callerIndex;
  auto callerOf = [&](const Scope* scope, auto& self) -> uint32_t {
    if (scope->caller == nullptr) return kNoCaller;
    if (auto known = callerIndex.find(scope); known != callerIndex.end()) return known->second;
    const uint32_t outer = self(scope->caller, self);
    calls.callers.push_back({{scope->caller->method, scope->callerOffset}, outer});
    return callerIndex[scope] = calls.callers.size() - 1;
  };
  for (const auto& [returnOffset, position] : sites) {
    if (position.scope == nullptr) continue;
    const vm::StackFrame frame = {position.scope->method, position.offset};
    calls.returns.push_back({returnOffset, {frame, callerOf(position.scope, callerOf)}});
  }
  return calls;
}

void CodeCache::appendFrames(const void* returnAddress, std::vector<vm::StackFrame>& frames) const {
  const std::shared_lock lock(mutex_);
  const auto* address = static_cast<const uint8_t*>(returnAddress);
  const auto after = calls_.lower_bound(address);
  if (after == calls_.begin()) return;
  const auto& [start, calls] = *std::prev(after);
  const auto offset = static_cast<size_t>(address - start);
  const auto found = std::ranges::lower_bound(calls.returns, offset, {}, &ReturnAddress::offset);
  if (found == calls.returns.end() || found->offset != offset) return;
  for (const InlinedFrame* at = &found->innermost;; at = &calls.callers[at->caller]) {
    frames.push_back(at->frame);
    if (at->caller == kNoCaller) return;
  }
}

}  // namespace freezevm::jit
