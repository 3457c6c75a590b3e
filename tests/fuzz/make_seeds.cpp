// make_seeds FOLDER INPUT...: turns `.j` files and jars into a corpus for each fuzz target.
#include <filesystem>
#include <fstream>
#include <iterator>

#include "bytecode/assembler.h"
#include "bytecode/bytes.h"
#include "bytecode/disassembler.h"
#include "bytecode/jar.h"

using namespace freezevm::bytecode;
namespace fs = std::filesystem;

namespace {

template <typename Content>
void addSeed(const fs::path& corpus, const Content& content) {
  static int count = 0;
  fs::create_directories(corpus);
  std::ofstream(corpus / std::to_string(count++), std::ios::binary)
      .write(reinterpret_cast<const char*>(content.data()), std::ssize(content));
}

// A class of one method is small, so that more of the mutations fall in its code.
void addClass(const fs::path& folder, const Bytes& bytes) {
  addSeed(folder / "reader", bytes);
  const ClassFile file = parseBorrowedClass(bytes);
  for (const MethodInfo& method : file.methods) {
    const std::string text =
        disassemble(file, {.includeMethod = [&](const MethodInfo& m) { return &m == &method; }});
    addSeed(folder / "assembler", text);
    addSeed(folder / "verifier", assemble(text, "seed.j").front().bytes);
  }
}

void addInput(const fs::path& folder, const fs::path& input) {
  std::ifstream stream(input, std::ios::binary);
  const std::string content(std::istreambuf_iterator<char>(stream), {});
  if (input.extension() == ".j") {
    addSeed(folder / "assembler", content);
    for (const AssembledClass& each : assemble(content, "seed.j")) addClass(folder, each.bytes);
    return;
  }
  addSeed(folder / "jar", content);
  const Jar jar(input);
  for (const std::string& name : jar.entryNames()) {
    const std::optional<Bytes> bytes = jar.read(name);
    if (bytes && name.ends_with(".class")) addClass(folder, *bytes);
  }
}

}  // namespace

int main(int argc, char** argv) {
  for (int i = 2; i < argc; ++i) addInput(argv[1], argv[i]);
}
