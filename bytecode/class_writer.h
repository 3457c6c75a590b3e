// Builds a class file.
//
//   ClassWriter writer(kPublic | kSuper, "Twice");
//   writer.addMethod(kStatic, "of", "(I)I")
//       .load(Kind::Int, 0).pushInt(2).op(Opcode::Imul).returnValue(Kind::Int);
//   ClassFile twice = parseClass(writer.finish());
#pragma once

#include <cstdint>
#include <deque>
#include <string_view>
#include <vector>

#include "bytecode/code_writer.h"

namespace freezevm::bytecode {

// Text is modified UTF-8, and is copied at once. No StackMapTable is written.
class ClassWriter {
 public:
  ClassWriter(uint16_t access, std::string_view name, std::string_view superName = kObjectClass);
  ClassWriter(const ClassWriter&) = delete;  // Code writers refer to the pool.
  ClassWriter& operator=(const ClassWriter&) = delete;

  PoolWriter& pool() { return pool_; }

  void setVersion(uint16_t major, uint16_t minor = 0);  // Java 17's by default.
  void setSuper(std::string_view name);
  void addInterface(std::string_view name);
  void setSourceFile(std::string_view name);
  void setNestHost(std::string_view name);

  void addField(uint16_t access, std::string_view name, std::string_view descriptor);
  // The result lives as long as this writer. It is ignored for an abstract or a native method.
  CodeWriter& addMethod(uint16_t access, std::string_view name, std::string_view descriptor);

  void addAttribute(Attribute attribute);
  void addFieldAttribute(Attribute attribute);   // To the latest field.
  void addMethodAttribute(Attribute attribute);  // To the latest method.

  Bytes finish();  // Once only.

 private:
  struct Member {
    uint16_t access, name, descriptor;
    std::vector<Attribute> attributes;
  };

  void appendMembers(Bytes& out, const std::vector<Member>& members, const char* what);

  PoolWriter pool_;
  uint16_t major_ = kJava17Version;
  uint16_t minor_ = 0;
  uint16_t access_;
  uint16_t name_;
  uint16_t super_ = 0;
  std::vector<uint16_t> interfaces_;
  std::vector<Member> fields_;
  std::vector<Member> methods_;
  std::deque<CodeWriter> bodies_;  // One for each method.
  std::vector<Attribute> attributes_;
};

}  // namespace freezevm::bytecode
