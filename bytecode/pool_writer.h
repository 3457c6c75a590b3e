// Builds a constant pool, sharing equal entries.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "bytecode/bytes.h"
#include "bytecode/constant_pool.h"

namespace freezevm::bytecode {

struct Attribute {
  std::string_view name;  // A literal.
  Bytes body;
};

// Each function gives the entry's index. Text is modified UTF-8. What does not fit the format
// throws a ClassFormatError.
class PoolWriter {
 public:
  uint16_t utf8(std::string_view text);
  uint16_t number(Tag tag, uint64_t bits);  // An Integer, a Float, a Long or a Double.
  uint16_t classRef(std::string_view name);
  uint16_t string(std::string_view text);
  uint16_t nameAndType(std::string_view name, std::string_view descriptor);
  uint16_t field(const MemberRef& field);
  uint16_t method(const MemberRef& method);
  uint16_t methodType(std::string_view descriptor);
  uint16_t methodHandle(HandleKind kind, const MemberRef& member);

  // Gives an index into the BootstrapMethods attribute, for `dynamic`.
  uint16_t bootstrap(uint16_t handle, const std::vector<uint16_t>& arguments);
  uint16_t dynamic(Tag tag, const DynamicRef& site);  // A Dynamic or an InvokeDynamic.

  // `ldc` reaches only the first 255 entries. The first of these sets some of those aside, and the
  // second copies an entry into one; when none is left, it gives `index` back.
  void reserveNarrow(size_t count);
  uint16_t narrow(uint16_t index);

  void appendAttributes(Bytes& out, const std::vector<Attribute>& attributes);
  void addBootstrapMethodsTo(std::vector<Attribute>& attributes) const;
  void appendTo(Bytes& out) const;

 private:
  uint16_t intern(Bytes entry);
  uint16_t reference(Tag tag, uint16_t index);
  uint16_t pair(Tag tag, uint16_t first, uint16_t second);

  std::vector<Bytes> entries_{1};  // Encoded; empty at an unusable index.
  std::map<Bytes, uint16_t> indices_;
  std::vector<uint16_t> reserved_;
  std::map<uint16_t, uint16_t> narrowCopies_;
  Bytes bootstraps_;
  size_t bootstrapCount_ = 0;
};

}  // namespace freezevm::bytecode
