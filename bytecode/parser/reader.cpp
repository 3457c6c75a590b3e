// The reader's failure path, kept out of line so that reads stay small.
#include "bytecode/parser/reader.h"

namespace freezevm::bytecode {

void Reader::fail(const char* problem) const {
  malformed(std::string(what_).append(" ").append(problem));
}

}  // namespace freezevm::bytecode
