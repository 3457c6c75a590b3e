// Names and type descriptors (JVMS 4.2, 4.3). Apart from the `isValid` functions, all of these
// expect valid input, which is what a parsed class file holds.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::bytecode {

constexpr int kMaxArrayDimensions = 255;
constexpr int kMaxArgumentSlots = 255;

// The first five are in the order of the typed opcode families, such as iload to aload.
enum class Kind : uint8_t { Int, Long, Float, Double, Reference, Byte, Char, Short, Boolean, Void };

// The kind of the type whose descriptor starts with `letter`.
constexpr Kind kindOf(char letter) {
  switch (letter) {
    case 'I': return Kind::Int;
    case 'J': return Kind::Long;
    case 'F': return Kind::Float;
    case 'D': return Kind::Double;
    case 'B': return Kind::Byte;
    case 'C': return Kind::Char;
    case 'S': return Kind::Short;
    case 'Z': return Kind::Boolean;
    case 'V': return Kind::Void;
    default: return Kind::Reference;
  }
}
constexpr Kind kindOf(std::string_view type) { return kindOf(type.front()); }

// On the stack and in locals, the small integers are ints.
constexpr Kind stackKind(Kind kind) {
  return kind >= Kind::Byte && kind <= Kind::Boolean ? Kind::Int : kind;
}

constexpr int slotCount(Kind kind) {
  if (kind == Kind::Void) return 0;
  return kind == Kind::Long || kind == Kind::Double ? 2 : 1;
}
constexpr int slotCount(std::string_view type) { return slotCount(kindOf(type)); }

// The descriptor that `types` starts with.
constexpr std::string_view firstType(std::string_view types) {
  size_t last = 0;
  while (types[last] == '[') ++last;
  if (types[last] == 'L') last = types.find(';', last);
  return types.substr(0, last + 1);
}

// Visits the descriptor of each parameter, and gives that of the result.
template <typename Visit>
constexpr std::string_view forEachParameter(std::string_view method, Visit visit) {
  method.remove_prefix(1);
  while (method.front() != ')') {
    const std::string_view type = firstType(method);
    visit(type);
    method.remove_prefix(type.size());
  }
  return method.substr(1);
}

std::vector<std::string_view> parameterTypes(std::string_view method);
std::string_view returnType(std::string_view method);
int parameterSlots(std::string_view method);  // Without the receiver.

// A class name is what a Class constant holds: "java/lang/String", or "[I" for an array.
std::string_view classNameOf(std::string_view referenceType);  // "Lp/C;" -> "p/C", "[I" -> "[I"
std::string descriptorOf(std::string_view className);          // "p/C" -> "Lp/C;", "[I" -> "[I"
std::string_view packageOf(std::string_view className);        // "p/q/C" -> "p/q", "C" -> ""
std::string dottedName(std::string_view className);            // "p/C" -> "p.C"
std::string sourceName(std::string_view type);                 // "[Lp/C;" -> "p.C[]", "I" -> "int"

bool isValidFieldName(std::string_view name);
bool isValidMethodName(std::string_view name);
bool isValidClassName(std::string_view name);  // Arrays included.
bool isValidFieldDescriptor(std::string_view descriptor);
bool isValidMethodDescriptor(std::string_view descriptor);

}  // namespace freezevm::bytecode
