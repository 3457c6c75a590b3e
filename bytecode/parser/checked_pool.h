// Parses the constant pool, and checks each use that the rest of a class file makes of it.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "bytecode/constant_pool.h"
#include "bytecode/parser/reader.h"

namespace freezevm::bytecode {

enum class Grammar : uint8_t { FieldName, MethodName, ClassName, FieldType, MethodType };

// Every function throws a ClassFormatError when its check fails.
class CheckedPool {
 public:
  // Reads into `pool`, and checks that its entries refer to each other properly.
  CheckedPool(Reader& in, uint16_t majorVersion, ConstantPool& pool);

  uint16_t expect(uint16_t index, Tag tag) const;
  uint64_t bits(uint16_t index, Tag tag) const { return pool_.bits(expect(index, tag)); }
  std::string_view utf8(uint16_t index) const { return pool_.utf8(expect(index, Tag::Utf8)); }
  std::string_view text(uint16_t index, Grammar grammar);
  std::string_view className(uint16_t index) const;  // Not an array.

  // These take index 0 for an absent value.
  std::string_view optionalUtf8(uint16_t index) const { return index == 0 ? "" : utf8(index); }
  std::string_view optionalClassName(uint16_t index) const {
    return index == 0 ? "" : className(index);
  }

  void checkBootstrapIndices(size_t bootstrapCount) const;

 private:
  void checkText(const ConstantPool::Entry& entry);
  void checkMember(uint16_t nameAndType, Tag tag);
  void checkMethodHandle(const ConstantPool::Entry& handle) const;

  ConstantPool& pool_;
  uint16_t majorVersion_;
  // A bit for each Grammar that a Utf8 has passed, so that one long text, used many times, is
  // scanned only once.
  std::vector<uint8_t> passed_;
};

}  // namespace freezevm::bytecode
