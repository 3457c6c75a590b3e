// Assembles Jasmin syntax, as docs/assembly.md describes it, into class files.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::bytecode {

// `what()` is "file:line:column: error: cause", then the line with the offending text marked.
class AssemblyError : public std::runtime_error {
 public:
  AssemblyError(const std::string& message, int line, int column)
      : std::runtime_error(message), line_(line), column_(column) {}

  int line() const { return line_; }  // Both count from 1.
  int column() const { return column_; }

 private:
  int line_;
  int column_;
};

struct AssembledClass {
  std::string name;  // With slashes.
  std::vector<uint8_t> bytes;
};

// Gives the classes in the order of the text; each passes the parser, but is not yet verified.
// `source` is UTF-8. Unless `.source` and `.line` say otherwise, the debug information is that of
// the text itself, so that traces and listings point into it.
std::vector<AssembledClass> assemble(std::string_view source, std::string_view fileName);

}  // namespace freezevm::bytecode
