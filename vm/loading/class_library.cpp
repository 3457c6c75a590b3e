#include "vm/loading/class_library.h"

#include <stdexcept>

#include "bytecode/descriptor.h"
#include "vm/loading/jdk.h"
#include "vm/loading/patch.h"

namespace freezevm::vm {
namespace {

// Our own classes, and those of later versions of Java that javac's code needs.
bool isInBothLibraries(std::string_view name) {
  return name.starts_with("freezevm/") || name == "java/lang/invoke/Unboxing" ||
         name == "java/lang/MatchException" || name == "java/lang/IO";
}

}  // namespace

ClassLibrary::ClassLibrary(Library wanted) {
  if (wanted != Library::Jdk) return;
  const std::optional<std::string> home = findJdk();
  if (!home) throw std::runtime_error(std::string(kNoJdk));
  jdkHome_ = *home;
  image_.emplace(jdkHome_ + "/lib/modules");
}

ClassLibrary::Entry ClassLibrary::find(std::string_view name) const {
  if (!image_ || isInBothLibraries(name)) {
    const std::span<const uint8_t> shared = kClassLibrary.find(name);
    if (!image_ || !shared.empty()) return {shared, kBaseModule};
  }
  const std::string_view module = image_->moduleOf(bytecode::packageOf(name));
  const std::span<const uint8_t> ours = kJdkAdditions.find(name);
  if (!ours.empty() && !name.ends_with(kPatchSuffix)) {
    return {ours, module.empty() ? kBaseModule : module};
  }
  return module.empty() ? Entry{} : Entry{image_->findClass(module, name), module};
}

bytecode::ClassFile ClassLibrary::parse(const Entry& entry) {
  bytecode::ClassFile file = bytecode::parseBorrowedClass(entry.bytes);
  if (!image_) return file;
  if (!kJdkAdditions.find(file.name).empty()) renamePatches(file, patchStorage_);
  const auto patch = kJdkAdditions.find(std::string(file.name).append(kPatchSuffix));
  if (!patch.empty()) applyPatch(file, bytecode::parseBorrowedClass(patch), patchStorage_);
  return file;
}

}  // namespace freezevm::vm
