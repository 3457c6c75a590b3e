#include "vm/execution/mapped_faults.h"

#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <utility>

#include "vm/runtime.h"

namespace freezevm::vm {
namespace {

// A copy may meet many lost pages. Those beyond these stay blank.
constexpr size_t kMaxPagesAside = 64;

struct PagesAside {
  std::pair<void*, void*> homeAndShelter[kMaxPagesAside];
  size_t count;
};

constinit thread_local PagesAside pagesAside{};

void* movePage(void* from, void* to) {
  return mremap(from, getpagesize(), getpagesize(), MREMAP_MAYMOVE | MREMAP_FIXED, to);
}

void* mapBlankPage(void* at) {
  return mmap(at, getpagesize(), PROT_READ | PROT_WRITE,
              MAP_PRIVATE | MAP_ANONYMOUS | (at ? MAP_FIXED : 0), -1, 0);
}

void onBusError(int number, siginfo_t* signal, void*) {
  const auto address = reinterpret_cast<uintptr_t>(signal->si_addr);
  void* home = reinterpret_cast<void*>(address - address % getpagesize());
  if (signal->si_code == BUS_ADRERR) {
    // With no old size this makes a second mapping, so no other thread ever finds a hole. A private
    // mapping cannot have one, and stays blank.
    const bool hasRoom = pagesAside.count < kMaxPagesAside;
    void* shelter = hasRoom ? mremap(home, 0, getpagesize(), MREMAP_MAYMOVE) : MAP_FAILED;
    if (mapBlankPage(home) != MAP_FAILED) {
      if (pagesAside.count == 0) ++pendingMappedFaults;
      if (hasRoom) pagesAside.homeAndShelter[pagesAside.count++] = {home, shelter};
      return;
    }
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

constinit std::atomic<int32_t> pendingMappedFaults = 0;

void catchMappedFaults() {
  struct sigaction action{};
  action.sa_sigaction = onBusError;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGBUS, &action, nullptr);
}

Result throwAnyMappedFault(Thread& thread, Result result) {
  if (pagesAside.count == 0) return result;
  while (pagesAside.count > 0) {
    const auto [home, shelter] = pagesAside.homeAndShelter[--pagesAside.count];
    if (shelter != MAP_FAILED) movePage(shelter, home);
  }
  --pendingMappedFaults;
  return throwNew(thread, "java/lang/InternalError",
                  "a fault occurred in an unsafe memory access operation");
}

}  // namespace freezevm::vm
