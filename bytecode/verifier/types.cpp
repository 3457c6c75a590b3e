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

std::string Types::descriptorOfNamed(Type named) const {
  const std::string brackets(named.dimensions() - (isPrimitiveArray(named) ? 1 : 0), '[');
  return brackets + descriptorOf(names_[named.index()]);
}

// The class itself, and its superclasses up to Object, which is left out.
std::vector<std::string_view> Types::ancestryOf(std::string_view className) {
  std::vector<std::string_view> ancestry;
  while (className != kObjectClass) {
    const ClassFile* file = find(className);
    if (file == nullptr) throw ClassError(kNoClassDefFoundError, std::string(className));
    ancestry.push_back(className);
    className = file->superName;
  }
  return ancestry;
}

// Shared interfaces are lost, and need not be kept: any object passes for an interface.
Type Types::commonSupertype(Type a, Type b) {
  if (a == b) return a;
  const auto depthOfObjects = [&](Type each) {
    return each.dimensions() - (isPrimitiveArray(each) ? 1 : 0);
  };
  const uint32_t dimensions = std::min(depthOfObjects(a), depthOfObjects(b));
  if (a.dimensions() != dimensions || b.dimensions() != dimensions ||
      names_[a.index()] == kObjectClass || names_[b.index()] == kObjectClass) {
    return named(kObjectClass, dimensions);
  }
  const std::vector<std::string_view> first = ancestryOf(names_[a.index()]);
  const auto shared = std::ranges::find_first_of(first, ancestryOf(names_[b.index()]));
  return named(shared == first.end() ? kObjectClass : *shared, dimensions);
}

std::string Types::nearestClassName(Type type) {
  Type common = alternatives(type).front();
  for (const Type each : alternatives(type)) common = commonSupertype(common, each);
  return std::string(classNameOf(descriptorOfNamed(common)));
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
    case Sort::Named: return sourceName(descriptorOfNamed(type));
    case Sort::OneOf: break;
  }
  const std::vector<Type>& set = sets_[type.index()];
  return fmt::format("{} or {}{}", describe(set[0]), describe(set[1]),
                     set.size() > 2 ? " or others" : "");
}

}  // namespace freezevm::bytecode
