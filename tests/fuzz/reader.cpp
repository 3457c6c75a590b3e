// Any bytes either parse or raise a ClassError, and whatever parses can be printed.
#include "bytecode/disassembler.h"

using namespace freezevm::bytecode;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    disassemble(parseBorrowedClass({data, size}));
  } catch (const ClassError&) {
    return 0;
  }
  return 0;
}
