// The only code that includes Capstone.
#include "jit/codegen/decoder.h"

#include <capstone/capstone.h>
#include <fmt/core.h>

#include <stdexcept>

namespace freezevm::jit {

std::vector<Decoded> decode(const MachineCode& code, Target target) {
  csh handle = 0;
  const cs_err error = target == Target::X64 ? cs_open(CS_ARCH_X86, CS_MODE_64, &handle)
                                             : cs_open(CS_ARCH_ARM64, CS_MODE_ARM, &handle);
  if (error != CS_ERR_OK) {
    throw std::runtime_error(
        fmt::format("Capstone cannot decode {}: {}", nameOf(target), cs_strerror(error)));
  }
  std::vector<Decoded> decoded;
  const uint8_t* bytes = code.bytes.data();
  size_t left = code.instructionBytes;
  uint64_t offset = 0;
  cs_insn* next = cs_malloc(handle);
  while (cs_disasm_iter(handle, &bytes, &left, &offset, next)) {
    decoded.push_back({static_cast<uint32_t>(next->address), next->mnemonic, next->op_str});
  }
  cs_free(next, 1);
  cs_close(&handle);
  if (left != 0) {
    throw std::runtime_error(fmt::format("no {} instruction at {:#x}", nameOf(target), offset));
  }
  return decoded;
}

}  // namespace freezevm::jit
