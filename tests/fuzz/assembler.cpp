// Any text either assembles or raises an AssemblyError. What assembles must parse, and its
// disassembly must assemble into the same class.
#include "bytecode/assembler.h"

#include <cstdlib>

#include "bytecode/disassembler.h"

using namespace freezevm::bytecode;

namespace {

void checkRoundTrip(const ClassFile& file) {
  std::string text;
  try {
    text = disassemble(file);
  } catch (const ClassError&) {
    return;  // The assembler lets users write malformed code, such as a jump to the very end.
  }
  if (disassemble(parseClass(assemble(text, "again.j").at(0).bytes)) != text) abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  std::vector<AssembledClass> classes;
  try {
    classes = assemble({reinterpret_cast<const char*>(data), size}, "input.j");
  } catch (const AssemblyError&) {
    return 0;
  }
  for (const AssembledClass& each : classes) checkRoundTrip(parseBorrowedClass(each.bytes));
  return 0;
}
