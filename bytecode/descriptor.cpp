// Takes names and descriptors apart, and checks their grammar.
#include "bytecode/descriptor.h"

#include <algorithm>

namespace freezevm::bytecode {
namespace {

// Unqualified names joined by slashes.
bool isValidBinaryName(std::string_view name) {
  char previous = '/';
  for (const char c : name) {
    if (c == '.' || c == ';' || c == '[' || (c == '/' && previous == '/')) return false;
    previous = c;
  }
  return previous != '/';
}

// The length of the field descriptor that `text` starts with, or 0 if there is none.
size_t fieldTypeLength(std::string_view text) {
  const size_t dimensions = text.find_first_not_of('[');
  if (dimensions > kMaxArrayDimensions) return 0;
  if (text[dimensions] != 'L') {
    const Kind kind = kindOf(text[dimensions]);
    return kind == Kind::Reference || kind == Kind::Void ? 0 : dimensions + 1;
  }
  const size_t end = text.find(';', dimensions);
  if (end == std::string_view::npos) return 0;
  return isValidBinaryName(text.substr(dimensions + 1, end - dimensions - 1)) ? end + 1 : 0;
}

bool endsName(char c) { return c == '.' || c == ';' || c == '[' || c == '/'; }

}  // namespace

std::vector<std::string_view> parameterTypes(std::string_view method) {
  std::vector<std::string_view> types;
  forEachParameter(method, [&](std::string_view type) { types.push_back(type); });
  return types;
}

// A class name may hold a parenthesis, so searching for one will not do.
std::string_view returnType(std::string_view method) {
  return forEachParameter(method, [](std::string_view) {});
}

int parameterSlots(std::string_view method) {
  int slots = 0;
  forEachParameter(method, [&](std::string_view type) { slots += slotCount(type); });
  return slots;
}

std::string_view classNameOf(std::string_view referenceType) {
  if (referenceType.front() == '[') return referenceType;
  return referenceType.substr(1, referenceType.size() - 2);
}

std::string descriptorOf(std::string_view className) {
  if (className.starts_with('[')) return std::string(className);
  return std::string("L").append(className).append(";");
}

std::string_view packageOf(std::string_view className) {
  const size_t slash = className.rfind('/');
  return className.substr(0, slash == std::string_view::npos ? 0 : slash);
}

std::string dottedName(std::string_view className) {
  std::string name(className);
  std::replace(name.begin(), name.end(), '/', '.');
  return name;
}

std::string sourceName(std::string_view type) {
  static constexpr std::string_view kKeywords[] = {"int",  "long", "float", "double",  "",
                                                   "byte", "char", "short", "boolean", "void"};
  if (type.front() == '[') return sourceName(type.substr(1)) + "[]";
  if (type.front() == 'L') return dottedName(classNameOf(type));
  return std::string(kKeywords[static_cast<size_t>(kindOf(type))]);
}

bool isValidFieldName(std::string_view name) {
  return !name.empty() && std::none_of(name.begin(), name.end(), endsName);
}

bool isValidMethodName(std::string_view name) {
  if (name == "<init>" || name == "<clinit>") return true;
  const auto isIllegal = [](char c) { return endsName(c) || c == '<' || c == '>'; };
  return !name.empty() && std::none_of(name.begin(), name.end(), isIllegal);
}

bool isValidClassName(std::string_view name) {
  return name.starts_with('[') ? isValidFieldDescriptor(name) : isValidBinaryName(name);
}

bool isValidFieldDescriptor(std::string_view descriptor) {
  return !descriptor.empty() && fieldTypeLength(descriptor) == descriptor.size();
}

bool isValidMethodDescriptor(std::string_view descriptor) {
  if (!descriptor.starts_with('(')) return false;
  descriptor.remove_prefix(1);
  int slots = 0;
  while (!descriptor.starts_with(')')) {
    const size_t length = fieldTypeLength(descriptor);
    if (length == 0) return false;
    slots += slotCount(descriptor);
    descriptor.remove_prefix(length);
  }
  descriptor.remove_prefix(1);
  return slots <= kMaxArgumentSlots && (descriptor == "V" || isValidFieldDescriptor(descriptor));
}

}  // namespace freezevm::bytecode
