// The verifier accepts or refuses any method. In one that it accepts, the opcode table's own
// account of the stack must hold, since that is what the engines rely on.
#include <cstdlib>
#include <map>

#include "tests/bytecode/small_library.h"

using namespace freezevm::bytecode;

namespace {

void checkDepths(const ConstantPool& pool, const Code& code) {
  std::map<uint32_t, int> depths;
  std::vector<uint32_t> pending;
  const auto reach = [&](uint32_t offset, int depth) {
    const auto [known, isNew] = depths.try_emplace(offset, depth);
    if (known->second != depth || depth > code.maxStack || offset >= code.bytes.size()) abort();
    if (isNew) pending.push_back(offset);
  };
  reach(0, 0);
  while (!pending.empty()) {
    const Instruction instruction = decode(code.bytes, pending.back());
    pending.pop_back();
    const StackEffect effect = stackEffect(instruction, pool);
    const int rest = depths[instruction.offset] - effect.pops;
    if (rest < 0) abort();
    forEachSuccessor(instruction, [&](uint32_t next) { reach(next, rest + effect.pushes); });
    for (const Handler& handler : code.handlers) {
      if (handler.start <= instruction.offset && instruction.offset < handler.end) {
        reach(handler.target, 1);
      }
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static SmallLibrary library;
  ClassFile file;
  size_t accepted = 0;
  try {
    file = parseBorrowedClass({data, size});
    for (; accepted < file.methods.size(); ++accepted) {
      verifyMethod(file, file.methods[accepted], library);
    }
  } catch (const ClassError&) {
    file.methods.resize(accepted);
  }
  for (const MethodInfo& method : file.methods) {
    if (method.code) checkDepths(file.pool, *method.code);
  }
  return 0;
}
