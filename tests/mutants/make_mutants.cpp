// make_mutants JAR SEED COUNT: prints a program, in assembly, that exercises COUNT mutants of the
// jar's Seed classes. Each has been through many mutations, all of which the verifier accepted.
#include <fmt/core.h>

#include <sstream>

#include "bytecode/disassembler.h"
#include "bytecode/jar.h"
#include "tests/bytecode/small_library.h"
#include "tests/mutants/mutator.h"

namespace freezevm::mutants {
namespace {

using namespace bytecode;

struct Method {
  std::string head;
  Lines body;
};

struct Mutant {
  std::string name;
  Lines header;
  std::vector<Method> methods;
};

Mutant copyOf(const ClassFile& seed, const std::string& name) {
  std::string text = disassemble(seed);
  for (size_t at = 0; (at = text.find(seed.name, at)) != std::string::npos; at += name.size()) {
    text.replace(at, seed.name.size(), name);
  }
  Mutant mutant{name};
  std::istringstream stream(text);
  for (std::string line; std::getline(stream >> std::ws, line);) {
    if (line.starts_with(".limit") || line == ".end method") continue;
    if (line.starts_with(".method")) {
      mutant.methods.push_back({line});
    } else {
      (mutant.methods.empty() ? mutant.header : mutant.methods.back().body).push_back(line);
    }
  }
  return mutant;
}

std::string textOf(const Mutant& mutant) {
  std::string text;
  for (const std::string& line : mutant.header) text += line + "\n";
  for (const Method& method : mutant.methods) {
    text += method.head + "\n";
    for (const std::string& line : withFuel(method.body)) text += "    " + line + "\n";
    text += ".end method\n";
  }
  return text;
}

bool isAccepted(const Mutant& mutant, SmallLibrary& library) {
  try {
    const ClassFile file = parseClass(assemble(textOf(mutant), "mutant.j").front().bytes);
    for (const MethodInfo& method : file.methods) verifyMethod(file, method, library);
    return true;
  } catch (const AssemblyError&) {
    return false;
  } catch (const ClassError&) {
    return false;
  }
}

// The first method, the constructor that `main` calls, stays as it is.
void evolve(Mutant& mutant, Mutator& mutator, SmallLibrary& library) {
  for (size_t wanted = 1 + mutator.below(10); wanted > 0;) {
    Mutant next = mutant;
    Lines& body = next.methods[1 + mutator.below(next.methods.size() - 1)].body;
    for (size_t left = 1 + mutator.below(2); left > 0; --left) mutator.mutate(body);
    if (!isAccepted(next, library)) continue;
    mutant = std::move(next);
    --wanted;
  }
}

void printProgram(const Jar& jar, uint32_t seed, int count) {
  SmallLibrary library;
  for (const char* name : {"Arithmetic", "ClassCast", "IllegalState", "Runtime"}) {
    library.add(fmt::format(".class java/lang/{}Exception\n.super java/lang/{}Exception", name,
                            name == std::string_view("Runtime") ? "" : "Runtime"));
  }
  library.add(".class java/lang/System");
  std::vector<ClassFile> seeds;
  std::string classes;
  for (const std::string& entry : jar.entryNames()) {
    if (!entry.ends_with(".class")) continue;
    ClassFile file = parseClass(jar.read(entry).value_or(std::vector<uint8_t>{}));
    if (file.name.starts_with("Seed")) {
      seeds.push_back(std::move(file));
      continue;
    }
    classes += disassemble(file);
  }
  library.add(classes);

  Mutator mutator(seed);
  fmt::print(".class public Main\n.method public static main([Ljava/lang/String;)V\n");
  for (int i = 0; i < count; ++i) {
    Mutant mutant = copyOf(seeds[i % seeds.size()], fmt::format("Mutant{}", i));
    evolve(mutant, mutator, library);
    classes += textOf(mutant);
    fmt::print("new {0}\ndup\ninvokespecial {0}/<init>()V\ninvokevirtual Subject/exercise()V\n",
               mutant.name);
  }
  fmt::print("return\n.end method\n{}", classes);
}

}  // namespace
}  // namespace freezevm::mutants

int main(int argc, char** argv) try {
  if (argc != 4) throw std::invalid_argument("usage: make_mutants JAR SEED COUNT");
  freezevm::mutants::printProgram(freezevm::bytecode::Jar(argv[1]), std::stoul(argv[2]),
                                  std::stoi(argv[3]));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
