// Runs javac and the assembler for tests.
#include "tests/support/programs.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "bytecode/assembler.h"

namespace freezevm::test {

vm::ClassPath compileJava(std::string_view source) {
  namespace fs = std::filesystem;
  const std::string folder = fmt::format("{}/test-classes/{:x}", FREEZEVM_BUILD_FOLDER,
                                         std::hash<std::string_view>()(source));
  if (!fs::exists(folder)) {
    // Tests run side by side, so the folder appears only once it is whole.
    const std::string draft = fmt::format("{}.{}", folder, getpid());
    fs::create_directories(draft + "/freezevm");
    std::ofstream(draft + "/Main.java") << source;
    const std::span<const uint8_t> freeze = vm::kClassLibrary.find("freezevm/Freeze");
    std::ofstream(draft + "/freezevm/Freeze.class") << std::string(freeze.begin(), freeze.end());
    const std::string command = fmt::format(
        "cd '{}' && '{}' -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC --release 17 -g -proc:none "
        "-encoding UTF-8 -cp . -d . Main.java",
        draft, FREEZEVM_JAVAC);
    const bool compiled = std::system(command.c_str()) == 0;
    std::error_code lostTheRace;
    if (compiled) fs::rename(draft, folder, lostTheRace);
    fs::remove_all(draft);
    if (!compiled) throw std::runtime_error("javac refused the test's source");
  }
  vm::ClassPath classPath;
  classPath.addFolder(folder);
  return classPath;
}

vm::ClassPath assembleJasmin(std::string_view source, vm::ClassPath others) {
  for (bytecode::AssembledClass& assembled : bytecode::assemble(source, "Test.j")) {
    others.addClass(std::move(assembled.name), std::move(assembled.bytes));
  }
  return others;
}

vm::Method& methodOf(vm::Vm& vm, std::string_view className, std::string_view name) {
  const vm::Resolved<vm::Class> klass = vm.load(className);
  if (!klass) throw std::runtime_error("cannot load " + klass.error->message);
  for (vm::Method& method : klass->methods) {
    if (method.name == name) return method;
  }
  throw std::runtime_error(fmt::format("{} has no method {}", className, name));
}

Outcome runMain(vm::Vm& vm, std::string_view className, const std::vector<std::string>& arguments) {
  // A daemon thread may still write after main has ended.
  struct Capture {
    std::mutex lock;
    Outcome outcome;
  };
  const auto capture = std::make_shared<Capture>();
  vm.write = [capture](int descriptor, std::string_view bytes) {
    const std::lock_guard guard(capture->lock);
    (descriptor == 1 ? capture->outcome.out : capture->outcome.err) += bytes;
  };
  const vm::MainOutcome ending = vm.runMain(className, arguments);
  const std::lock_guard guard(capture->lock);
  return {ending, capture->outcome.out, capture->outcome.err};
}

}  // namespace freezevm::test
