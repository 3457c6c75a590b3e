// Permanent memory: two regions below 2 GiB that only grow, one of which the collector scans.
#include "gc/roots.h"

#include <sys/mman.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <unordered_set>
#include <vector>

namespace freezevm::gc {
namespace {

constexpr size_t kMiB = size_t{1} << 20;
constexpr size_t kScannedBytes = 128 * kMiB;
constexpr size_t kUnscannedBytes = 768 * kMiB;
constexpr size_t kTotalBytes = kScannedBytes + kUnscannedBytes;
constexpr size_t kAddressLimit = 2047 * kMiB;

[[noreturn]] void fail(const char* cause) {
  std::fprintf(stderr, "freezevm: %s\n", cause);
  std::_Exit(1);
}

// Only reserves addresses: a page costs nothing until it is touched.
char* reserveLowMemory() {
  for (size_t start = kAddressLimit - kTotalBytes; start > 32 * kMiB; start -= 32 * kMiB) {
    void* wanted = reinterpret_cast<void*>(start);
    void* mapped = mmap(wanted, kTotalBytes, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapped == wanted) return static_cast<char*>(mapped);
    if (mapped != MAP_FAILED) munmap(mapped, kTotalBytes);
  }
  fail("cannot reserve address space below 2 GiB; is virtual memory limited (ulimit -v)?");
}

struct Region {
  std::atomic<char*> begin = nullptr;
  std::atomic<size_t> used = 0;
};

Region scanned;
Region unscanned;

void reserveOnce() {
  static const bool reserved = [] {
    scanned.begin = reserveLowMemory();
    unscanned.begin = scanned.begin + kScannedBytes;
    return true;
  }();
  static_cast<void>(reserved);
}

struct Cells {
  std::mutex lock;
  std::vector<void**> spare;
  std::unordered_set<void*> pinned;
};

// Never destroyed, since threads may outlive main.
Cells& cells() {
  static auto* instance = new Cells;
  return *instance;
}

void** newCell() { return static_cast<void**>(allocatePermanent(Kind::Scanned, sizeof(void*))); }

}  // namespace

void* allocatePermanent(Kind kind, size_t bytes) {
  reserveOnce();
  Region& region = kind == Kind::Scanned ? scanned : unscanned;
  bytes = (bytes + 7) & ~size_t{7};
  const size_t offset = region.used.fetch_add(bytes);
  if (offset + bytes > (kind == Kind::Scanned ? kScannedBytes : kUnscannedBytes)) {
    fail("out of memory for classes, static fields and interned strings");
  }
  return region.begin + offset;
}

bool isPermanent(const void* address) {
  const auto begin = reinterpret_cast<uintptr_t>(scanned.begin.load(std::memory_order_relaxed));
  return begin != 0 && reinterpret_cast<uintptr_t>(address) - begin < kTotalBytes;
}

void pin(void* object) {
  if (!object || isPermanent(object)) return;
  const std::lock_guard guard(cells().lock);
  if (cells().pinned.insert(object).second) *newCell() = object;
}

Root::Root(void* object) {
  const std::lock_guard guard(cells().lock);
  if (cells().spare.empty()) cells().spare.push_back(newCell());
  cell_ = cells().spare.back();
  cells().spare.pop_back();
  set(object);
}

Root::~Root() {
  set(nullptr);
  const std::lock_guard guard(cells().lock);
  cells().spare.push_back(cell_);
}

Range rootRange() { return {scanned.begin, scanned.begin + scanned.used}; }

}  // namespace freezevm::gc
