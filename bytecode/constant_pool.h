// The constant pool of a parsed class (JVMS 4.4).
#pragma once

#include <bit>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace freezevm::bytecode {

enum class Tag : uint8_t {
  Unusable = 0,  // Index 0, and the index after a Long or a Double.
  Utf8 = 1,
  Integer = 3,
  Float = 4,
  Long = 5,
  Double = 6,
  Class = 7,
  String = 8,
  Fieldref = 9,
  Methodref = 10,
  InterfaceMethodref = 11,
  NameAndType = 12,
  MethodHandle = 15,
  MethodType = 16,
  Dynamic = 17,
  InvokeDynamic = 18,
  Module = 19,
  Package = 20,
};

std::string_view nameOf(Tag tag);

enum class HandleKind : uint8_t {
  GetField = 1,
  GetStatic,
  PutField,
  PutStatic,
  InvokeVirtual,
  InvokeStatic,
  InvokeSpecial,
  NewInvokeSpecial,
  InvokeInterface,
};

struct NameAndType {
  std::string_view name;
  std::string_view descriptor;
};

struct MemberRef {
  std::string_view owner;
  std::string_view name;
  std::string_view descriptor;
  bool onInterface = false;  // It is an InterfaceMethodref.

  bool operator==(const MemberRef&) const = default;
};

struct MethodHandleRef {
  HandleKind kind;
  uint16_t memberIndex;
  MemberRef member;
};

// A call site or a dynamic constant.
struct DynamicRef {
  uint16_t bootstrap;  // Indexes ClassFile::bootstrapMethods.
  std::string_view name;
  std::string_view descriptor;
};

// Text is modified UTF-8, viewed in the bytes of the class file. The accessors trust their index:
// the parser has checked those within the class file, and the verifier checks those in code.
class ConstantPool {
 public:
  struct Entry {
    Tag tag = Tag::Unusable;
    uint16_t first = 0;  // The entry's two fields in file order; for Utf8, the length.
    uint16_t second = 0;
    union {
      uint64_t bits = 0;
      const char* text;
    };
  };

  ConstantPool() = default;
  explicit ConstantPool(std::vector<Entry> entries) : entries_(std::move(entries)) {}

  size_t size() const { return entries_.size(); }
  Tag tag(size_t index) const { return index < size() ? entries_[index].tag : Tag::Unusable; }
  const Entry& entry(size_t index) const { return entries_[index]; }

  // The raw bits of any number; those of an Integer or a Float are zero-extended.
  uint64_t bits(size_t index) const { return entries_[index].bits; }
  int32_t intValue(size_t index) const { return static_cast<int32_t>(bits(index)); }
  int64_t longValue(size_t index) const { return static_cast<int64_t>(bits(index)); }
  float floatValue(size_t index) const { return std::bit_cast<float>(intValue(index)); }
  double doubleValue(size_t index) const { return std::bit_cast<double>(bits(index)); }

  std::string_view utf8(size_t index) const { return {entry(index).text, entry(index).first}; }
  std::string_view className(size_t index) const { return utf8(entry(index).first); }
  std::string_view string(size_t index) const { return utf8(entry(index).first); }
  std::string_view methodType(size_t index) const { return utf8(entry(index).first); }

  NameAndType nameAndType(size_t index) const {
    return {utf8(entry(index).first), utf8(entry(index).second)};
  }

  // These two take a Fieldref, a Methodref or an InterfaceMethodref.
  uint16_t ownerIndex(size_t index) const { return entry(index).first; }
  MemberRef member(size_t index) const {
    const auto [name, descriptor] = nameAndType(entry(index).second);
    return {className(ownerIndex(index)), name, descriptor, tag(index) == Tag::InterfaceMethodref};
  }

  MethodHandleRef methodHandle(size_t index) const {
    const Entry& handle = entry(index);
    return {static_cast<HandleKind>(handle.first), handle.second, member(handle.second)};
  }

  DynamicRef dynamic(size_t index) const {
    const auto [name, descriptor] = nameAndType(entry(index).second);
    return {entry(index).first, name, descriptor};
  }

  // The descriptor of a member, a call site or a dynamic constant.
  std::string_view descriptor(size_t index) const {
    return nameAndType(entry(index).second).descriptor;
  }

  bool isLoadable(size_t index) const;  // By an `ldc`, or as a bootstrap argument.

 private:
  std::vector<Entry> entries_;
};

}  // namespace freezevm::bytecode
