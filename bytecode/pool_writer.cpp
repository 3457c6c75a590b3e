// Encodes constants, and the attribute tables that name them.
#include "bytecode/pool_writer.h"

#include <algorithm>

#include "bytecode/class_error.h"

namespace freezevm::bytecode {
namespace {

Bytes entryOf(Tag tag) { return {static_cast<uint8_t>(tag)}; }
bool takesTwo(Tag tag) { return tag == Tag::Long || tag == Tag::Double; }

}  // namespace

uint16_t PoolWriter::intern(Bytes entry) {
  if (const auto known = indices_.find(entry); known != indices_.end()) return known->second;
  const size_t index = entries_.size();
  const size_t end = index + (takesTwo(static_cast<Tag>(entry.front())) ? 2 : 1);
  if (end > UINT16_MAX) throw ClassError(kClassFormatError, "more than 65534 constants");
  entries_.resize(end);
  entries_[index] = entry;
  indices_.emplace(std::move(entry), index);
  return index;
}

uint16_t PoolWriter::reference(Tag tag, uint16_t index) {
  Bytes entry = entryOf(tag);
  appendU16(entry, index);
  return intern(std::move(entry));
}

uint16_t PoolWriter::pair(Tag tag, uint16_t first, uint16_t second) {
  Bytes entry = entryOf(tag);
  appendU16(entry, first);
  appendU16(entry, second);
  return intern(std::move(entry));
}

uint16_t PoolWriter::utf8(std::string_view text) {
  Bytes entry = entryOf(Tag::Utf8);
  appendCount(entry, text.size(), "bytes in a string");
  appendBytes(entry, {reinterpret_cast<const uint8_t*>(text.data()), text.size()});
  return intern(std::move(entry));
}

uint16_t PoolWriter::number(Tag tag, uint64_t bits) {
  Bytes entry = entryOf(tag);
  if (takesTwo(tag)) appendU32(entry, bits >> 32);
  appendU32(entry, bits);
  return intern(std::move(entry));
}

uint16_t PoolWriter::classRef(std::string_view name) { return reference(Tag::Class, utf8(name)); }
uint16_t PoolWriter::string(std::string_view text) { return reference(Tag::String, utf8(text)); }

uint16_t PoolWriter::methodType(std::string_view descriptor) {
  return reference(Tag::MethodType, utf8(descriptor));
}

// Here and below, one operand is interned first so that the order is the same on every compiler.
uint16_t PoolWriter::nameAndType(std::string_view name, std::string_view descriptor) {
  const uint16_t nameIndex = utf8(name);
  return pair(Tag::NameAndType, nameIndex, utf8(descriptor));
}

uint16_t PoolWriter::field(const MemberRef& field) {
  const uint16_t owner = classRef(field.owner);
  return pair(Tag::Fieldref, owner, nameAndType(field.name, field.descriptor));
}

uint16_t PoolWriter::method(const MemberRef& method) {
  const uint16_t owner = classRef(method.owner);
  return pair(method.onInterface ? Tag::InterfaceMethodref : Tag::Methodref, owner,
              nameAndType(method.name, method.descriptor));
}

uint16_t PoolWriter::methodHandle(HandleKind kind, const MemberRef& member) {
  MemberRef target = member;
  target.onInterface |= kind == HandleKind::InvokeInterface;
  Bytes entry = entryOf(Tag::MethodHandle);
  appendU8(entry, static_cast<uint8_t>(kind));
  appendU16(entry, kind <= HandleKind::PutStatic ? field(target) : method(target));
  return intern(std::move(entry));
}

uint16_t PoolWriter::bootstrap(uint16_t handle, const std::vector<uint16_t>& arguments) {
  appendU16(bootstraps_, handle);
  appendCount(bootstraps_, arguments.size(), "bootstrap arguments");
  for (const uint16_t argument : arguments) appendU16(bootstraps_, argument);
  return bootstrapCount_++;
}

uint16_t PoolWriter::dynamic(Tag tag, const DynamicRef& site) {
  return pair(tag, site.bootstrap, nameAndType(site.name, site.descriptor));
}

void PoolWriter::reserveNarrow(size_t count) {
  const Bytes emptyText{static_cast<uint8_t>(Tag::Utf8), 0, 0};
  for (; count > 0 && entries_.size() <= UINT8_MAX; --count) {
    reserved_.push_back(entries_.size());
    entries_.push_back(emptyText);
  }
}

uint16_t PoolWriter::narrow(uint16_t index) {
  if (index <= UINT8_MAX) return index;
  if (const auto copy = narrowCopies_.find(index); copy != narrowCopies_.end()) return copy->second;
  if (reserved_.empty()) return index;
  const uint16_t copy = reserved_.back();
  reserved_.pop_back();
  entries_[copy] = entries_[index];
  narrowCopies_[index] = copy;
  return copy;
}

void PoolWriter::appendAttributes(Bytes& out, const std::vector<Attribute>& attributes) {
  appendCount(out, attributes.size(), "attributes");
  for (const Attribute& attribute : attributes) {
    appendU16(out, utf8(attribute.name));
    appendU32(out, attribute.body.size());
    appendBytes(out, attribute.body);
  }
}

void PoolWriter::addBootstrapMethodsTo(std::vector<Attribute>& attributes) const {
  if (bootstrapCount_ == 0) return;
  Bytes body;
  appendCount(body, bootstrapCount_, "bootstrap methods");
  appendBytes(body, bootstraps_);
  attributes.push_back({"BootstrapMethods", std::move(body)});
}

void PoolWriter::appendTo(Bytes& out) const {
  appendU16(out, entries_.size());
  for (const Bytes& entry : entries_) appendBytes(out, entry);
}

}  // namespace freezevm::bytecode
