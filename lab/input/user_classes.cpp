// Parses class files as they are asked for, and reads their annotations.
#include "lab/input/user_classes.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/descriptor.h"
#include "bytecode/unicode.h"
#include "lab/api/api.h"

namespace freezevm::lab {

std::optional<bytecode::ClassFile> UserClasses::read(std::string_view name) const {
  auto bytes = apiClass(name);
  if (!bytes) bytes = classPath_.find(name);
  if (!bytes) return std::nullopt;
  try {
    return bytecode::parseClass(std::move(*bytes));
  } catch (const bytecode::ClassError& error) {
    throw InputError(fmt::format("{}: {}: {}", displayName(name),
                                 bytecode::dottedName(error.javaClass()), error.what()));
  }
}

const bytecode::ClassFile* UserClasses::find(std::string_view name) const {
  auto entry = parsed_.find(name);
  if (entry == parsed_.end()) entry = parsed_.emplace(name, read(name)).first;
  return entry->second ? &*entry->second : nullptr;
}

std::vector<const bytecode::ClassFile*> UserClasses::ancestry(std::string_view name) const {
  std::vector<const bytecode::ClassFile*> chain;
  // Damaged input may have a cycle, which loading the class will report.
  for (auto* file = find(name); file != nullptr && std::ranges::count(chain, file) == 0;) {
    chain.push_back(file);
    file = file->superName.empty() ? nullptr : find(file->superName);
  }
  return chain;
}

const bytecode::Annotation* UserClasses::inherited(std::string_view name,
                                                   std::string_view type) const {
  for (const bytecode::ClassFile* file : ancestry(name)) {
    if (const auto* annotation = file->findAnnotation(type)) return annotation;
  }
  return nullptr;
}

std::string displayName(std::string_view internalName) {
  std::string name = displayText(bytecode::dottedName(internalName));
  std::ranges::replace(name, '$', '.');
  return name;
}

std::string displayText(std::string_view modifiedUtf8) {
  return bytecode::toUtf8(bytecode::toUtf16(modifiedUtf8));
}

std::string textOf(const bytecode::Annotation* annotation, std::string_view element) {
  const bytecode::ElementValue* value = annotation ? annotation->find(element) : nullptr;
  return value ? displayText(value->text) : std::string();
}

std::vector<std::string> textsOf(const bytecode::ElementValue* array) {
  std::vector<std::string> texts;
  if (array == nullptr) return texts;
  for (const bytecode::ElementValue& item : array->elements)
    texts.push_back(displayText(item.text));
  return texts;
}

void requireConstructible(const bytecode::ClassFile& file, std::string_view role) {
  std::string subject = fmt::format("the {} {}", role, displayName(file.name));
  if (file.is(bytecode::kAbstract | bytecode::kInterface)) {
    throw InputError(subject + " is abstract");
  }
  if (file.findMethod("<init>", "()V") != nullptr) return;
  bool inner = std::ranges::any_of(file.innerClasses, [&](const bytecode::InnerClass& entry) {
    return entry.name == file.name && (entry.access & bytecode::kStatic) == 0;
  });
  throw InputError(subject + (inner ? " is an inner class: declare it static"
                                    : " needs a constructor without parameters"));
}

}  // namespace freezevm::lab
