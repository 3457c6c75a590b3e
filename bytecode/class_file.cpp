// Looks things up in a parsed class.
#include "bytecode/class_file.h"

#include <algorithm>

#include "bytecode/descriptor.h"

namespace freezevm::bytecode {
namespace {

template <typename T, typename Matches>
const T* findIn(const std::vector<T>& items, Matches matches) {
  const auto found = std::find_if(items.begin(), items.end(), matches);
  return found == items.end() ? nullptr : &*found;
}

const ElementValue* findElement(const std::vector<ElementValue>& values, std::string_view name) {
  return findIn(values, [&](const ElementValue& value) { return value.name == name; });
}

}  // namespace

const ElementValue* ElementValue::find(std::string_view element) const {
  return findElement(elements, element);
}

const ElementValue* Annotation::find(std::string_view element) const {
  return findElement(elements, element);
}

const Annotation* Declaration::findAnnotation(std::string_view typeDescriptor) const {
  return findIn(annotations, [&](const Annotation& each) { return each.type == typeDescriptor; });
}

int Code::lineAt(uint32_t offset) const {
  const auto after = std::partition_point(lines.begin(), lines.end(),
                                          [&](LineNumber each) { return each.start <= offset; });
  return after == lines.begin() ? -1 : std::prev(after)->line;
}

int MethodInfo::argumentSlots() const { return parameterSlots(descriptor) + (is(kStatic) ? 0 : 1); }

const FieldInfo* ClassFile::findField(std::string_view fieldName,
                                      std::string_view descriptor) const {
  return findIn(fields, [&](const FieldInfo& field) {
    return field.name == fieldName && field.descriptor == descriptor;
  });
}

const MethodInfo* ClassFile::findMethod(std::string_view methodName,
                                        std::string_view descriptor) const {
  return findIn(methods, [&](const MethodInfo& method) {
    return method.name == methodName && method.descriptor == descriptor;
  });
}

StackEffect stackEffect(const Instruction& instruction, const ConstantPool& pool) {
  const bool namesMember = isBetween(instruction.op, Opcode::Getstatic, Opcode::Invokedynamic);
  return stackEffect(instruction, namesMember ? pool.descriptor(instruction.operand) : "");
}

}  // namespace freezevm::bytecode
