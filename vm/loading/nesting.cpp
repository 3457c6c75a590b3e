// What a class's InnerClasses attribute says of the class itself.
#include "vm/loading/nesting.h"

namespace freezevm::vm::natives {

const bytecode::InnerClass* nestingOf(const Class& klass) {
  if (!klass.file) return nullptr;
  for (const bytecode::InnerClass& inner : klass.file->innerClasses) {
    if (inner.name == klass.name) return &inner;
  }
  return nullptr;
}

std::string simpleNameOf(const Class& klass) {
  if (klass.isArray()) return simpleNameOf(*klass.element) + "[]";
  if (const auto* nesting = nestingOf(klass)) return std::string(nesting->simpleName);
  return klass.name.substr(klass.name.rfind('/') + 1);
}

}  // namespace freezevm::vm::natives
