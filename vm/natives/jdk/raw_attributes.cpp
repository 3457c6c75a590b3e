// The parser has accepted these bytes, so nothing here checks them again.
#include "vm/natives/jdk/raw_attributes.h"

#include "bytecode/bytes.h"
#include "vm/loading/class_loader.h"
#include "vm/vm.h"

namespace freezevm::vm::natives::jdk {
namespace {

using bytecode::readU16;
using bytecode::readU32;

constexpr size_t kAttributeHead = 6;  // A name and a length.

const uint8_t* afterConstants(const uint8_t* at) {
  using bytecode::Tag;
  const size_t count = readU16(at);
  at += 2;
  for (size_t index = 1; index < count; ++index) {
    switch (static_cast<Tag>(*at++)) {
      case Tag::Utf8: at += 2 + readU16(at); break;
      case Tag::Long:
      case Tag::Double:
        at += 8;
        ++index;
        break;
      case Tag::MethodHandle: at += 3; break;
      case Tag::Class:
      case Tag::String:
      case Tag::MethodType:
      case Tag::Module:
      case Tag::Package: at += 2; break;
      default: at += 4;
    }
  }
  return at;
}

// Passes a list of things that each have a head and then attributes, and notes where those are.
const uint8_t* afterMembers(const uint8_t* at, size_t headBytes,
                            std::vector<const uint8_t*>& tables) {
  tables.resize(readU16(at));
  at += 2;
  for (const uint8_t*& table : tables) {
    table = at + headBytes;
    at = table + 2;
    for (int left = readU16(table); left > 0; --left) at += kAttributeHead + readU32(at + 2);
  }
  return at;
}

}  // namespace

RawAttributes::RawAttributes(const Class& klass) : klass_(klass) {
  if (!klass.file) return;
  const auto& owned = klass.file->ownedBytes;
  const Bytes bytes = owned ? Bytes(*owned) : klass.vm.loader().library().find(klass.name).bytes;
  const uint8_t* at = afterConstants(bytes.data() + 8) + 6;  // To the interfaces.
  at += 2 + 2 * size_t{readU16(at)};
  class_ = afterMembers(afterMembers(at, 6, fields_), 6, methods_);
  if (klass.file->recordComponents) afterMembers(ofClass("Record").data(), 4, components_);
}

RawAttributes::Bytes RawAttributes::find(const uint8_t* table, std::string_view name) const {
  if (!table) return {};
  const uint8_t* at = table + 2;
  for (int left = readU16(table); left > 0; --left) {
    const Bytes body(at + kAttributeHead, readU32(at + 2));
    if (klass_.pool().utf8(readU16(at)) == name) return body;
    at = body.data() + body.size();
  }
  return {};
}

RawAttributes::Bytes RawAttributes::find(const std::vector<const uint8_t*>& tables, size_t index,
                                         std::string_view name) const {
  return find(index < tables.size() ? tables[index] : nullptr, name);
}

}  // namespace freezevm::vm::natives::jdk
