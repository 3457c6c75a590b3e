#include "cli/class_output.h"

#include <fmt/core.h>

#include <filesystem>
#include <map>

#include "bytecode/stack_maps.h"
#include "cli/boot.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "cli/usage_error.h"
#include "lab/input/user_classes.h"
#include "vm/loading/jdk.h"
#include "vm/vm.h"

namespace freezevm::cli {
namespace {

// The superclasses of the small library's classes are not all those that `java` knows.
class JavaHierarchy final : public bytecode::ClassHierarchy {
 public:
  explicit JavaHierarchy(const Input& input)
      : users_(input.classPath, input.classes),
        machine_(boot(input, {.library = vm::findJdk() ? vm::Library::Jdk : vm::Library::Small})) {}

  const bytecode::ClassFile* find(std::string_view name) override {
    const vm::Resolved<vm::Class> klass = machine_->load(name);
    return klass ? klass->file.get() : users_.find(name);
  }

 private:
  lab::UserClasses users_;
  std::shared_ptr<vm::Vm> machine_;
};

bool freezesExplicitly(const std::vector<uint8_t>& bytes) {
  const bytecode::ClassFile file = bytecode::parseBorrowedClass(bytes);
  for (size_t i = 0; i < file.pool.size(); ++i) {
    const bool isCall = file.pool.tag(i) == bytecode::Tag::Methodref;
    if (isCall && file.pool.member(i).owner == "freezevm/Freeze") return true;
  }
  return false;
}

}  // namespace

std::vector<uint8_t> classFileOf(const Input& input, const std::string& name) {
  std::optional<std::vector<uint8_t>> bytes = input.classPath.find(name);
  if (!bytes) throw UsageError(fmt::format("cannot read the class {}", bytecode::dottedName(name)));
  return std::move(*bytes);
}

std::vector<std::string> writeClassFiles(const Input& input, const std::string& folder) {
  JavaHierarchy hierarchy(input);
  std::map<std::filesystem::path, std::string> files;
  for (const std::string& name : input.classes) {
    const std::vector<uint8_t> original = classFileOf(input, name);
    const bytecode::Bytes bytes = bytecode::withStackMaps(original, hierarchy);
    const std::string fileName = lab::displayText(name) + ".class";
    files[std::filesystem::path(folder) / fileName].assign(bytes.begin(), bytes.end());
    if (freezesExplicitly(original)) {
      note(fmt::format("{} freezes explicitly, which only freezevm can run",
                       lab::displayName(name)));
    }
  }
  std::vector<std::string> paths;
  for (const auto& [path, bytes] : files) {
    std::error_code failure;
    std::filesystem::create_directories(path.parent_path(), failure);
    if (failure) {
      throw UsageError(fmt::format("--output: cannot make the folder {}: {}",
                                   path.parent_path().string(), failure.message()));
    }
    replaceFile(path, bytes);
    paths.push_back(path);
  }
  return paths;
}

}  // namespace freezevm::cli
