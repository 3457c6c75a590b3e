// Builds the Code attribute of one method: picks encodings, resolves labels, computes limits.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "bytecode/class_file.h"
#include "bytecode/descriptor.h"
#include "bytecode/pool_writer.h"

namespace freezevm::bytecode {

struct Label {
  uint32_t id;
};

struct LabelledCase {
  int32_t key;
  Label target;
};

// Calls chain: code.load(Kind::Reference, 0).getField({"P", "x", "I"}).returnValue(Kind::Int).
// Nothing here checks types; that is the verifier's job.
class CodeWriter {
 public:
  CodeWriter(PoolWriter& pool, int argumentSlots) : pool_(pool), localsUsed_(argumentSlots) {}

  CodeWriter& op(Opcode op);  // An instruction without operands.

  CodeWriter& pushInt(int32_t value);
  CodeWriter& pushLong(int64_t value);
  CodeWriter& pushFloat(float value);
  CodeWriter& pushDouble(double value);
  CodeWriter& pushString(std::string_view text);
  CodeWriter& pushClass(std::string_view name);

  CodeWriter& load(Kind kind, int slot);
  CodeWriter& store(Kind kind, int slot);
  CodeWriter& increment(int slot, int amount, bool wide = false);
  CodeWriter& discard(Kind kind);      // Pops a value; nothing for Void.
  CodeWriter& returnValue(Kind kind);  // Void too.

  CodeWriter& field(Opcode op, const MemberRef& field);
  CodeWriter& getField(const MemberRef& ref) { return field(Opcode::Getfield, ref); }
  CodeWriter& putField(const MemberRef& ref) { return field(Opcode::Putfield, ref); }
  CodeWriter& getStatic(const MemberRef& ref) { return field(Opcode::Getstatic, ref); }
  CodeWriter& putStatic(const MemberRef& ref) { return field(Opcode::Putstatic, ref); }

  CodeWriter& invoke(Opcode op, MemberRef method);
  CodeWriter& invokeStatic(const MemberRef& ref) { return invoke(Opcode::Invokestatic, ref); }
  CodeWriter& invokeSpecial(const MemberRef& ref) { return invoke(Opcode::Invokespecial, ref); }
  CodeWriter& invokeVirtual(const MemberRef& ref) { return invoke(Opcode::Invokevirtual, ref); }
  CodeWriter& invokeInterface(const MemberRef& ref) { return invoke(Opcode::Invokeinterface, ref); }
  CodeWriter& invokeDynamic(const DynamicRef& site);

  // `new`, `anewarray`, `checkcast` or `instanceof`.
  CodeWriter& withClass(Opcode op, std::string_view className);
  CodeWriter& newObject(std::string_view name) { return withClass(Opcode::New, name); }
  CodeWriter& checkCast(std::string_view name) { return withClass(Opcode::Checkcast, name); }
  CodeWriter& newArray(std::string_view elementDescriptor);
  CodeWriter& newMultiArray(std::string_view arrayDescriptor, int dimensions);

  Label newLabel();
  CodeWriter& bind(Label label);
  CodeWriter& branch(Opcode op, Label target);
  CodeWriter& tableSwitch(int32_t low, const std::vector<Label>& targets, Label otherwise);
  CodeWriter& lookupSwitch(std::vector<LabelledCase> cases, Label otherwise);
  // An empty class name catches everything.
  CodeWriter& handler(Label start, Label end, Label target, std::string_view className);

  // These keep the encoding that `op` names, and widen it only if the operand needs that.
  CodeWriter& immediate(Opcode op, int32_t value);            // `bipush`, `sipush`
  CodeWriter& local(Opcode op, int slot, bool wide = false);  // `iload`, `astore`, ...
  CodeWriter& constant(Opcode op, uint16_t index);            // `ldc`, `ldc_w`, `ldc2_w`

  CodeWriter& line(uint16_t number);  // Of the instructions that follow.
  CodeWriter& variable(Label start, Label end, uint16_t slot, const NameAndType& variable,
                       std::string_view signature = {});

  // Each limit that is not set is computed.
  void setMaxStack(uint16_t slots) { maxStack_ = slots; }
  void setMaxLocals(uint16_t slots) { maxLocals_ = slots; }

  uint32_t size() const { return static_cast<uint32_t>(code_.size()); }
  std::optional<uint32_t> offsetOf(Label label) const { return labels_[label.id]; }

  // Throws a ClassFormatError for an unbound label, a branch out of reach, or too much code.
  Attribute finish();

 private:
  struct Jump {
    uint32_t from;  // The instruction.
    uint32_t at;    // Its operand.
    bool wide;
    Label target;
  };
  struct Catch {
    Label start, end, target;
    uint16_t type;
  };
  struct Variable {
    Label start, end;
    uint16_t slot, name, descriptor, signature;
  };

  CodeWriter& withIndex(Opcode op, uint16_t index, std::string_view descriptor = {});
  CodeWriter& access(Opcode general, Opcode firstShort, Kind kind, int slot);
  CodeWriter& record(uint32_t start, std::string_view descriptor = {});
  uint32_t beginSwitch(Opcode op, Label otherwise);
  void appendJump(uint32_t from, Label target, bool wide);
  uint32_t boundOffset(Label label) const;
  void patchJumps();
  int deepestStack() const;
  Attribute variableTable(bool generic) const;
  std::vector<Attribute> debugTables() const;

  PoolWriter& pool_;
  Bytes code_;
  std::vector<StackEffect> effects_;  // By offset.
  std::vector<std::optional<uint32_t>> labels_;
  std::vector<Jump> jumps_;
  std::vector<Catch> catches_;
  std::vector<LineNumber> lines_;
  std::vector<Variable> variables_;
  int localsUsed_;
  std::optional<uint16_t> maxStack_;
  std::optional<uint16_t> maxLocals_;
};

}  // namespace freezevm::bytecode
