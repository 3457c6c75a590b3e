// Lays out a class file around its pool.
#include "bytecode/class_writer.h"

namespace freezevm::bytecode {
namespace {

Attribute indexAttribute(std::string_view name, uint16_t index) {
  Attribute attribute{name};
  appendU16(attribute.body, index);
  return attribute;
}

}  // namespace

ClassWriter::ClassWriter(uint16_t access, std::string_view name, std::string_view superName)
    : access_(access), name_(pool_.classRef(name)) {
  setSuper(superName);
}

void ClassWriter::setVersion(uint16_t major, uint16_t minor) {
  major_ = major;
  minor_ = minor;
}

void ClassWriter::setSuper(std::string_view name) {
  super_ = name.empty() ? 0 : pool_.classRef(name);
}

void ClassWriter::addInterface(std::string_view name) {
  interfaces_.push_back(pool_.classRef(name));
}

void ClassWriter::setSourceFile(std::string_view name) {
  addAttribute(indexAttribute("SourceFile", pool_.utf8(name)));
}

void ClassWriter::setNestHost(std::string_view name) {
  addAttribute(indexAttribute("NestHost", pool_.classRef(name)));
}

void ClassWriter::addField(uint16_t access, std::string_view name, std::string_view descriptor) {
  fields_.push_back({access, pool_.utf8(name), pool_.utf8(descriptor)});
}

CodeWriter& ClassWriter::addMethod(uint16_t access, std::string_view name,
                                   std::string_view descriptor) {
  methods_.push_back({access, pool_.utf8(name), pool_.utf8(descriptor)});
  const int receiver = (access & kStatic) == 0 ? 1 : 0;
  return bodies_.emplace_back(pool_, receiver + parameterSlots(descriptor));
}

void ClassWriter::addAttribute(Attribute attribute) { attributes_.push_back(std::move(attribute)); }

void ClassWriter::addFieldAttribute(Attribute attribute) {
  fields_.back().attributes.push_back(std::move(attribute));
}

void ClassWriter::addMethodAttribute(Attribute attribute) {
  methods_.back().attributes.push_back(std::move(attribute));
}

void ClassWriter::appendMembers(Bytes& out, const std::vector<Member>& members, const char* what) {
  appendCount(out, members.size(), what);
  for (const Member& member : members) {
    for (const uint16_t each : {member.access, member.name, member.descriptor}) {
      appendU16(out, each);
    }
    pool_.appendAttributes(out, member.attributes);
  }
}

Bytes ClassWriter::finish() {
  for (size_t i = 0; i < methods_.size(); ++i) {
    if ((methods_[i].access & (kAbstract | kNative)) != 0) continue;
    methods_[i].attributes.push_back(bodies_[i].finish());
  }
  pool_.addBootstrapMethodsTo(attributes_);

  // What follows the pool is written first, since it still adds constants.
  Bytes tail;
  for (const uint16_t each : {access_, name_, super_}) appendU16(tail, each);
  appendCount(tail, interfaces_.size(), "interfaces");
  for (const uint16_t each : interfaces_) appendU16(tail, each);
  appendMembers(tail, fields_, "fields");
  appendMembers(tail, methods_, "methods");
  pool_.appendAttributes(tail, attributes_);

  Bytes out;
  appendU32(out, kMagic);
  appendU16(out, minor_);
  appendU16(out, major_);
  pool_.appendTo(out);
  appendBytes(out, tail);
  return out;
}

}  // namespace freezevm::bytecode
