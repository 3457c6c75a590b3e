// Subtyping for the verifier (JVMS 4.10.1.2), with missing classes as types that hold only null.
#include "bytecode/verifier/types.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "bytecode/descriptor.h"

namespace freezevm::bytecode {
namespace {

bool comesBefore(Type a, Type b) { return a.bits() < b.bits(); }

bool isSupertypeOfArrays(std::string_view name) {
  return name == kObjectClass || name == "java/lang/Cloneable" || name == "java/io/Serializable";
}

}  // namespace

Type Types::named(std::string_view name, size_t dimensions) {
  budget_.spend(name.size());
  const auto [entry, isNew] = nameIndices_.try_emplace(name, names_.size());
  if (isNew) {
    budget_.spend(Budget::kAllocation);
    names_.push_back(name);
  }
  return {Sort::Named, entry->second, static_cast<uint32_t>(dimensions)};
}

Type Types::ofPrimitive(char letter) {
  switch (kindOf(letter)) {
    case Kind::Long: return Sort::Long;
    case Kind::Float: return Sort::Float;
    case Kind::Double: return Sort::Double;
    default: return Sort::Int;
  }
}

Type Types::ofDescriptor(std::string_view descriptor) {
  const size_t dimensions = descriptor.find_first_not_of('[');
  if (descriptor[dimensions] == 'L') {
    return named(classNameOf(descriptor.substr(dimensions)), dimensions);
  }
  if (dimensions == 0) return ofPrimitive(descriptor.front());
  return named(descriptor.substr(dimensions - 1), dimensions);
}

Type Types::ofClass(std::string_view className) {
  return className.front() == '[' ? ofDescriptor(className) : named(className, 0);
}

std::span<const Type> Types::alternatives(const Type& type) const {
  if (type.sort() == Sort::Named) return {&type, 1};
  if (type.sort() != Sort::OneOf) return {};
  budget_.spend(sizeof(Type) * sets_[type.index()].size());
  return sets_[type.index()];
}

char Types::elementLetter(Type named) const {
  if (named.dimensions() != 1) return named.dimensions() == 0 ? '\0' : '[';
  return isPrimitiveArray(named) ? names_[named.index()].back() : 'L';
}

Type Types::elementOf(Type arrays) {
  Type element = Sort::Null;
  for (const Type array : alternatives(arrays)) {
    element = merge(element, {Sort::Named, array.index(), array.dimensions() - 1});
  }
  return element;
}

// Gives `a` itself if it covers `b`: that is how the caller sees that nothing has changed.
Type Types::merge(Type a, Type b) {
  if (a == b) return a;
  if (!a.isObject() || !b.isObject()) return Sort::Unusable;
  const std::span<const Type> left = alternatives(a);
  const std::span<const Type> right = alternatives(b);
  if (std::includes(left.begin(), left.end(), right.begin(), right.end(), comesBefore)) return a;
  if (std::includes(right.begin(), right.end(), left.begin(), left.end(), comesBefore)) return b;
  budget_.spend(Budget::kAllocation);
  std::vector<Type> both;
  both.reserve(left.size() + right.size());
  std::set_union(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(both),
                 comesBefore);
  sets_.push_back(std::move(both));
  return {Sort::OneOf, static_cast<uint32_t>(sets_.size() - 1)};
}

bool Types::isAssignable(Type source, Type target) {
  if (source == target) return true;
  if (!source.isObject() || target.sort() != Sort::Named) return false;
  const std::span<const Type> each = alternatives(source);
  return std::all_of(each.begin(), each.end(),
                     [&](Type named) { return isNamedAssignable(named, target); });
}

bool Types::isNamedAssignable(Type source, Type target) {
  if (source == target) return true;
  if (isPrimitiveArray(target) || source.dimensions() < target.dimensions()) return false;
  const std::string_view targetName = names_[target.index()];
  if (source.dimensions() > target.dimensions()) return isSupertypeOfArrays(targetName);
  return !isPrimitiveArray(source) && isClassAssignable(names_[source.index()], targetName);
}

bool Types::isClassAssignable(std::string_view source, std::string_view target) {
  if (target == kObjectClass || (source == owner_.name && target == owner_.superName)) return true;
  const ClassFile* targetFile = find(target);
  if (targetFile != nullptr && targetFile->is(kInterface)) return true;
  if (extendsOrIsMissing(source, target)) return true;
  // A real object must not enter a type that is trusted to hold only null.
  if (targetFile == nullptr) throw ClassError(kNoClassDefFoundError, std::string(target));
  return false;
}

// A class with a missing ancestor has no instances either. The budget ends a circular hierarchy.
bool Types::extendsOrIsMissing(std::string_view source, std::string_view target) {
  while (source != kObjectClass) {
    if (source == target) return true;
    const ClassFile* file = find(source);
    if (file == nullptr) return true;
    source = file->superName;
  }
  return false;
}

const ClassFile* Types::find(std::string_view className) {
  budget_.spend(className.size() + Budget::kAllocation);
  return className == owner_.name ? &owner_ : hierarchy_.find(className);
}

const ClassFile* Types::superOf(const ClassFile& file) {
  return file.superName.empty() ? nullptr : find(file.superName);
}

std::string Types::describe(Type type) const {
  switch (type.sort()) {
    case Sort::Unusable: return "no usable value";
    case Sort::Int: return "int";
    case Sort::Long: return "long";
    case Sort::Float: return "float";
    case Sort::Double: return "double";
    case Sort::UpperHalf: return "half of a long or a double";
    case Sort::Null: return "null";
    case Sort::New: return fmt::format("the uninitialised object from offset {}", type.index());
    case Sort::NewThis: return "uninitialised this";
    case Sort::Named: {
      const std::string brackets(type.dimensions() - (isPrimitiveArray(type) ? 1 : 0), '[');
      return sourceName(brackets + descriptorOf(names_[type.index()]));
    }
    case Sort::OneOf: break;
  }
  const std::vector<Type>& set = sets_[type.index()];
  return fmt::format("{} or {}{}", describe(set[0]), describe(set[1]),
                     set.size() > 2 ? " or others" : "");
}

}  // namespace freezevm::bytecode
