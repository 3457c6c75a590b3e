// Appends runs of bytes and the sizes of tables.
#include "bytecode/bytes.h"

#include <string>

#include "bytecode/class_error.h"

namespace freezevm::bytecode {

void appendBytes(Bytes& out, std::span<const uint8_t> bytes) {
  out.insert(out.end(), bytes.begin(), bytes.end());
}

void appendCount(Bytes& out, size_t count, const char* what) {
  if (count > UINT16_MAX) {
    throw ClassError(kClassFormatError, std::string("more than 65535 ") + what);
  }
  appendU16(out, count);
}

}  // namespace freezevm::bytecode
