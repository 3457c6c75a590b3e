#include "vm/loading/class_library.h"

#include <stdexcept>

#include "bytecode/descriptor.h"
#include "vm/loading/patch.h"

namespace freezevm::vm {

// The folders of vm/jdklib.
extern const EmbeddedClasses kJdklibCommon, kJdklib17, kJdklib21, kJdklib25;

namespace {

bool isOurOwn(std::string_view name) {
  return name.starts_with("freezevm/") || name == "java/lang/invoke/Unboxing";
}

// What the code of a later javac needs, and an earlier JDK lacks.
bool isOfLaterJava(std::string_view name) {
  return name == "java/lang/MatchException" || name == "java/lang/IO";
}

}  // namespace

std::vector<const EmbeddedClasses*> additionsFor(int release) {
  switch (release) {
    case 17: return {&kJdklibCommon, &kJdklib17};
    case 21: return {&kJdklibCommon, &kJdklib21};
    case 25: return {&kJdklibCommon, &kJdklib21, &kJdklib25};
    default: return {};
  }
}

ClassLibrary::ClassLibrary(Library wanted) {
  if (wanted != Library::Jdk) return;
  const std::optional<Jdk> found = findJdk();
  if (!found) throw std::runtime_error(explainNoJdk());
  jdk_ = *found;
  additions_ = additionsFor(jdk_.release);
  image_.emplace(jdk_.home + "/lib/modules");
}

ClassLibrary::Entry ClassLibrary::find(std::string_view name) const {
  if (!image_ || isOurOwn(name)) {
    const std::span<const uint8_t> shared = kClassLibrary.find(name);
    if (!image_ || !shared.empty()) return {shared, kBaseModule};
  }
  const std::string_view module = image_->moduleOf(bytecode::packageOf(name));
  const std::span<const uint8_t> ours = findAddition(name);
  if (!ours.empty() && !name.ends_with(kPatchSuffix)) {
    return {ours, module.empty() ? kBaseModule : module};
  }
  if (module.empty()) return {};
  const std::span<const uint8_t> own = image_->findClass(module, name);
  return {own.empty() && isOfLaterJava(name) ? kClassLibrary.find(name) : own, module};
}

std::span<const uint8_t> ClassLibrary::findAddition(std::string_view name) const {
  for (auto layer = additions_.rbegin(); layer != additions_.rend(); ++layer) {
    if (const auto bytes = (*layer)->find(name); !bytes.empty()) return bytes;
  }
  return {};
}

bytecode::ClassFile ClassLibrary::parse(const Entry& entry) {
  bytecode::ClassFile file = bytecode::parseBorrowedClass(entry.bytes);
  if (!findAddition(file.name).empty()) renamePatches(file, patchStorage_);
  for (const EmbeddedClasses* layer : additions_) {
    const auto patch = layer->find(std::string(file.name).append(kPatchSuffix));
    if (!patch.empty()) applyPatch(file, bytecode::parseBorrowedClass(patch), patchStorage_);
  }
  return file;
}

}  // namespace freezevm::vm
