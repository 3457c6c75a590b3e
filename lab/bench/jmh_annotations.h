// Finds JMH's annotations in class files.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "bytecode/class_file.h"

namespace freezevm::lab {

inline std::string jmhAnnotationType(std::string_view name) {
  return "Lorg/openjdk/jmh/annotations/" + std::string(name) + ";";
}

inline const bytecode::Annotation* jmhAnnotation(const bytecode::Declaration& declaration,
                                                 std::string_view name) {
  return declaration.findAnnotation(jmhAnnotationType(name));
}

// Nothing if the annotation or the element is absent.
inline std::optional<int> integerOf(const bytecode::Annotation* annotation,
                                    std::string_view element) {
  const bytecode::ElementValue* value = annotation ? annotation->find(element) : nullptr;
  return value ? std::optional(static_cast<int>(value->integer)) : std::nullopt;
}

}  // namespace freezevm::lab
