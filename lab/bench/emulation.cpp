// Recognises QEMU's binary translator by the processor that it pretends to be.
#include <cstdint>

#include "lab/bench/bench.h"

#if defined(__aarch64__)
#include <sys/auxv.h>
#else
#include <cpuid.h>
#endif

namespace freezevm::lab {

#if defined(__aarch64__)

// Implementer 0 is reserved for software, and is what QEMU's default processor reports.
bool runsUnderEmulation() {
  if ((getauxval(AT_HWCAP) & HWCAP_CPUID) == 0) return false;
  uint64_t identity = 0;
  asm("mrs %0, midr_el1" : "=r"(identity));
  return (identity >> 24 & 0xff) == 0;
}

#else

bool runsUnderEmulation() {
  constexpr uint32_t kHypervisorLeaf = 0x40000000;
  std::array<uint32_t, 4> words{};
  __cpuid(kHypervisorLeaf, words[0], words[1], words[2], words[3]);
  return std::string_view(reinterpret_cast<const char*>(&words[1]), 12) == "TCGTCGTCGTCG";
}

#endif

}  // namespace freezevm::lab
