// What each instruction demands of a frame of types, and what it leaves there (JVMS 4.10.1.9).
#pragma once

#include <map>

#include "bytecode/class_file.h"
#include "bytecode/verifier/slots.h"

namespace freezevm::bytecode {

constexpr std::string_view kThrowableClass = "java/lang/Throwable";

struct Frame {
  Slots locals;
  Slots stack;  // Unusable from `depth` on.
  uint32_t depth = 0;
  bool mustConstruct = false;  // On some path here, this constructor has not yet called another.

  bool operator==(const Frame&) const = default;
};

class Typing {
 public:
  // Starts with the frame in which the method is entered.
  Typing(const ClassFile& owner, const MethodInfo& method, const Code& code, Types& types,
         SlotStore& store);

  Frame& frame() { return frame_; }

  // The instruction has passed the checks of operands.h.
  void apply(const Instruction& instruction);

 private:
  void push(Type type);
  void pushSlot(Type type);
  Type popSlot();
  Type pop();
  Type pop(Type expected);
  Type popReference();  // Constructed or not.
  Type popObject();
  Type popArray(std::string_view elementLetters, const char* expected);
  [[noreturn]] void mismatch(std::string_view expected, Type found) const;

  void setLocal(int index, Type type);
  Type local(int index, char letter) const;

  void applyTableRow(const OpcodeInfo& row);
  void shuffle(const OpcodeInfo& row);
  void accessElement(const OpcodeInfo& row, int family);
  void leave(const Instruction& instruction);
  void allocate(const Instruction& instruction);
  Type constantType(int index);

  // In member_typing.cpp.
  void accessField(const Instruction& instruction);
  void invoke(const Instruction& instruction);
  void popArguments(const MemberRef& method);
  void checkOperand(const MemberRef& member, Type found, Type expected);
  void construct(const MemberRef& constructor, int index);
  void checkSpecialOwner(const MemberRef& method);
  void checkProtected(int index, Type receiver);
  bool isForeignProtected(int index);
  const ClassFile* superclassNamed(std::string_view name);

  const ClassFile& owner_;
  const MethodInfo& method_;
  const Code& code_;
  Types& types_;
  SlotStore& store_;
  Type self_;
  Frame frame_;
  std::map<int, bool> foreignProtected_;  // By pool index.
};

}  // namespace freezevm::bytecode
