// The types that the verifier infers, how they merge, and which may stand for which.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "bytecode/verifier.h"
#include "bytecode/verifier/budget.h"

namespace freezevm::bytecode {

enum class Sort : uint8_t {
  Unusable,
  Int,
  Long,
  Float,
  Double,
  UpperHalf,  // The second slot of a long or a double.
  Null,
  Named,   // A class, an interface or an array.
  OneOf,   // Any of several named types.
  New,     // Made by the `new` at some offset, and not yet constructed.
  NewThis  // `this` in a constructor, before it calls another.
};

// The type of one slot, packed in a word so that frames are cheap to copy and to compare.
class Type {
 public:
  constexpr Type(Sort sort = Sort::Unusable, uint32_t index = 0, uint32_t dimensions = 0)
      : bits_(static_cast<uint32_t>(sort) << 28 | dimensions << 20 | index) {}

  static constexpr Type fromBits(uint32_t bits) { return {Sort::Unusable, bits}; }
  constexpr uint32_t bits() const { return bits_; }

  constexpr Sort sort() const { return static_cast<Sort>(bits_ >> 28); }
  constexpr uint32_t dimensions() const { return bits_ >> 20 & 0xFF; }
  // Of the name, of the set, or of the `new`. The budget runs out before 20 bits do.
  constexpr uint32_t index() const { return bits_ & 0xFFFFF; }

  constexpr bool takesTwo() const { return sort() == Sort::Long || sort() == Sort::Double; }
  constexpr bool isReference() const { return sort() >= Sort::Null; }
  constexpr bool isUnconstructed() const { return sort() >= Sort::New; }
  constexpr bool isObject() const { return isReference() && !isUnconstructed(); }

  constexpr bool operator==(const Type&) const = default;

 private:
  uint32_t bits_;
};

// Merging two classes gives the set of both rather than a common superclass. So no class is loaded
// for a value that is never used, and the result is as exact as any StackMapTable could be.
class Types {
 public:
  Types(const ClassFile& owner, ClassHierarchy& hierarchy, Budget& budget)
      : owner_(owner), hierarchy_(hierarchy), budget_(budget) {}

  static Type ofPrimitive(char letter);
  Type ofDescriptor(std::string_view descriptor);
  Type ofClass(std::string_view className);

  // The named types that an object may have: none for null. Valid as long as `type` is.
  std::span<const Type> alternatives(const Type& type) const;

  // The first letter of the descriptor of an array's elements; 0 if `named` is not an array.
  char elementLetter(Type named) const;
  Type elementOf(Type arrays);  // Of arrays of references.

  Type merge(Type a, Type b);

  // `target` is primitive or named. Throws a NoClassDefFoundError if it is a missing class.
  bool isAssignable(Type source, Type target);

  const ClassFile* find(std::string_view className);
  const ClassFile* superOf(const ClassFile& file);

  std::string describe(Type type) const;

  // The nearest class or array that all the alternatives extend, as a Class constant names it.
  // Throws a NoClassDefFoundError if that depends on a missing class.
  std::string nearestClassName(Type type);

 private:
  Type named(std::string_view name, size_t dimensions);
  Type commonSupertype(Type a, Type b);
  std::vector<std::string_view> ancestryOf(std::string_view className);
  std::string descriptorOfNamed(Type named) const;
  bool isNamedAssignable(Type source, Type target);
  bool isClassAssignable(std::string_view source, std::string_view target);
  bool extendsOrIsMissing(std::string_view source, std::string_view target);
  bool isPrimitiveArray(Type named) const { return names_[named.index()].front() == '['; }

  const ClassFile& owner_;
  ClassHierarchy& hierarchy_;
  Budget& budget_;
  // Class names, and for arrays of primitives the innermost array's descriptor, such as "[I".
  std::vector<std::string_view> names_;
  std::unordered_map<std::string_view, uint32_t> nameIndices_;
  std::vector<std::vector<Type>> sets_;  // Each is sorted.
};

}  // namespace freezevm::bytecode
