// What the bytecode tests share: real javac output, and failures as text.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "bytecode/assembler.h"
#include "bytecode/bytes.h"
#include "bytecode/class_file.h"
#include "bytecode/jar.h"

namespace freezevm::bytecode {

using testing::ElementsAre;
using testing::HasSubstr;

inline Bytes javacBytes(const std::string& className) {
  const std::optional<Bytes> bytes = Jar(JAVAC_JAR).read(className + ".class");
  if (!bytes) throw std::runtime_error("javac did not write " + className);
  return *bytes;
}

inline std::vector<ClassFile> allJavacClasses() {
  std::vector<ClassFile> classes;
  for (const std::string& name : Jar(JAVAC_JAR).entryNames()) {
    const size_t suffix = name.rfind(".class");
    if (suffix == std::string::npos) continue;
    classes.push_back(parseClass(javacBytes(name.substr(0, suffix))));
  }
  return classes;
}

inline Bytes assembleBytes(const std::string& text) { return assemble(text, "T.j").at(0).bytes; }
inline ClassFile assembleClass(const std::string& text) { return parseClass(assembleBytes(text)); }

inline const Code& codeOf(const MethodInfo& method) {
  if (!method.code) throw std::runtime_error("the method has no code");
  return *method.code;
}

// The message that `action` throws, after the Java error's name if it has one; or "ok".
template <typename Action>
std::string outcomeOf(Action action) {
  try {
    action();
    return "ok";
  } catch (const ClassError& error) {
    return std::string(error.javaClass()) + ": " + error.what();
  } catch (const std::runtime_error& error) {
    return error.what();
  }
}

// Tests write '|' for the end of a line.
inline std::string lines(std::string text) {
  for (char& c : text) c = c == '|' ? '\n' : c;
  return text;
}

inline std::string repeat(const std::string& text, int count) {
  std::string out;
  for (int i = 0; i < count; ++i) out += text;
  return out;
}

// Overwrites the first occurrence of `from`.
inline Bytes patched(Bytes bytes, const Bytes& from, const Bytes& to) {
  const auto at = std::search(bytes.begin(), bytes.end(), from.begin(), from.end());
  if (at == bytes.end()) throw std::logic_error("there is nothing to patch");
  std::copy(to.begin(), to.end(), at);
  return bytes;
}

inline Bytes bytesOf(std::string_view text) { return {text.begin(), text.end()}; }

}  // namespace freezevm::bytecode
