// Assembles the instructions and labels of one method, and the directives about them.
#pragma once

#include <map>
#include <vector>

#include "bytecode/assembly/lexer.h"
#include "bytecode/code_writer.h"

namespace freezevm::bytecode {

class CodeAssembler {
 public:
  // With `numberLines`, each instruction is given the number of its own line in the text.
  CodeAssembler(Lexer& lexer, PoolWriter& pool, CodeWriter& code, bool numberLines);

  // Reads a `.line`, a `.var`, a `.catch` or a `.stack`, if one is next.
  bool readDirective();
  // Reads a label, or an instruction and its operands.
  void readLabelOrInstruction();

  void finish();  // Checks the uses of labels.

 private:
  struct Use {
    Token name;
    Label label;
  };
  struct Range {
    Use start, end;
    bool mayBeEmpty;
  };

  Label labelNamed(Token name);
  Use readLabel();
  Range readRange(bool mayBeEmpty);
  uint32_t offsetOf(const Use& use) const;

  void readCatch();
  void readVariable();
  void skipStackFrame();

  void readInstruction(Token mnemonic);
  void readOperands(Opcode op, bool wide);
  void readCall(Opcode op);
  void readArrayType();
  void readTableSwitch();
  void readLookupSwitch();
  bool hasAnotherCase();

  Lexer& lexer_;
  PoolWriter& pool_;
  CodeWriter& code_;
  bool numberLines_;
  Label start_;
  Label end_;
  std::map<Token, Label> labels_;
  std::vector<Use> uses_;
  std::vector<Range> ranges_;
  std::vector<std::pair<uint32_t, Use>> shortBranches_;  // Each with its offset.
};

}  // namespace freezevm::bytecode
