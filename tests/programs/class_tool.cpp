// What the differential suite needs from the bytecode layer.
//
//   class_tool assemble FOLDER FILE.j...   writes class files, which `java` can run too
//   class_tool check-coverage FOLDER       fails unless the classes there use every opcode

#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>
#include <sstream>

#include "bytecode/assembler.h"
#include "bytecode/class_file.h"

namespace {

namespace fs = std::filesystem;
using namespace freezevm::bytecode;

std::string contentsOf(const fs::path& path) {
  std::ostringstream contents;
  contents << std::ifstream(path, std::ios::binary).rdbuf();
  return contents.str();
}

void assembleInto(const fs::path& folder, const fs::path& source) {
  for (const AssembledClass& assembled : assemble(contentsOf(source), source.filename().string())) {
    std::ofstream(folder / (assembled.name + ".class"), std::ios::binary)
        << std::string(assembled.bytes.begin(), assembled.bytes.end());
  }
}

// The name of each opcode, and of each wide form. freezevm does not run subroutines.
std::set<std::string> everyInstruction() {
  std::set<std::string> names;
  for (const OpcodeInfo& opcode : kOpcodes) {
    if (opcode.flow == Flow::Subroutine || opcode.format == Format::Wide) continue;
    names.emplace(opcode.name);
    if (opcode.format == Format::Local || opcode.format == Format::Increment) {
      names.insert("wide " + std::string(opcode.name));
    }
  }
  return names;
}

int checkCoverage(const fs::path& folder) {
  std::set<std::string> unused = everyInstruction();
  for (const fs::path& path : fs::recursive_directory_iterator(folder)) {
    if (path.extension() != ".class") continue;
    const std::string bytes = contentsOf(path);
    const ClassFile file = parseClass({bytes.begin(), bytes.end()});
    for (const MethodInfo& method : file.methods) {
      if (!method.code) continue;
      forEachInstruction(method.code->bytes, [&](const Instruction& instruction) {
        unused.erase((instruction.wide ? "wide " : "") +
                     std::string(info(instruction.encoded).name));
      });
    }
  }
  for (const std::string& name : unused) std::cerr << "no program uses " << name << '\n';
  return unused.empty() ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.at(0) == "check-coverage") return checkCoverage(arguments.at(1));
  for (size_t i = 2; i < arguments.size(); ++i) assembleInto(arguments[1], arguments[i]);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
