// Labels are named after their offsets, which are what a VerifyError and a listing cite.
#include "bytecode/assembly/code_printer.h"

#include <fmt/core.h>

#include <vector>

#include "bytecode/assembly/spelling.h"
#include "bytecode/descriptor.h"
#include "bytecode/verifier/budget.h"
#include "bytecode/verifier/operands.h"

namespace freezevm::bytecode {
namespace {

std::string switchOperands(const Instruction& instruction, std::string_view separator) {
  const bool isTable = instruction.op == Opcode::Tableswitch;
  std::string out;
  if (isTable) {
    out = fmt::format(" {} {}", instruction.operand,
                      instruction.caseAt(instruction.caseCount - 1).key);
  }
  for (uint32_t i = 0; i < instruction.caseCount; ++i) {
    const auto [key, target] = instruction.caseAt(i);
    out += isTable ? fmt::format("{}L{}", separator, target)
                   : fmt::format("{}{} : L{}", separator, key, target);
  }
  return out + fmt::format("{}default : L{}", separator, instruction.target);
}

std::string operandsOf(const ConstantPool& pool, const Instruction& instruction) {
  const int operand = instruction.operand;
  switch (info(instruction.encoded).format) {
    case Format::Increment: return fmt::format("{} {}", operand, instruction.second);
    case Format::NarrowConstant:
    case Format::Constant: return spellConstant(pool, operand);
    case Format::Class: return spellName(pool.className(operand));
    case Format::Field: return spellField(pool.member(operand));
    case Format::Method: return spellMethod(pool.member(operand));
    case Format::InterfaceMethod: {
      const MemberRef method = pool.member(operand);
      return fmt::format("{} {}", spellMethod({method.owner, method.name, method.descriptor}),
                         instruction.second);
    }
    case Format::CallSite: {
      const DynamicRef site = pool.dynamic(operand);
      return fmt::format("{} {}", site.bootstrap, spellMethodHead(site.name, site.descriptor));
    }
    case Format::MultiArray:
      return fmt::format("{} {}", spellName(pool.className(operand)), instruction.second);
    case Format::ArrayType: return sourceName(kArrayTypes.substr(operand - kFirstArrayType, 1));
    case Format::Branch:
    case Format::WideBranch: return fmt::format("L{}", instruction.target);
    default: return std::to_string(operand);
  }
}

std::string spellInstruction(const ConstantPool& pool, const Instruction& instruction,
                             std::string_view caseSeparator) {
  if (instruction.op == Opcode::Invokestatic && pool.member(instruction.operand) == kFreezeMethod) {
    return "freeze";
  }
  const OpcodeInfo& row = info(instruction.encoded);
  const std::string mnemonic = fmt::format("{}{}", instruction.wide ? "wide " : "", row.name);
  if (row.flow == Flow::Switch) return mnemonic + switchOperands(instruction, caseSeparator);
  if (row.format == Format::None) return std::string(row.name);
  return fmt::format("{} {}", mnemonic, operandsOf(pool, instruction));
}

class CodePrinter {
 public:
  CodePrinter(const ClassFile& file, const Code& code, const DisassemblyOptions& options)
      : pool_(file.pool),
        code_(code),
        options_(options),
        isBoundary_(code.bytes.size() + 1),
        isLabelled_(code.bytes.size() + 1),
        nextLine_(code.lines.begin()) {
    isBoundary_.back() = true;
    forEachInstruction(code.bytes, [&](const Instruction& instruction) {
      checkOperands(file, code, instruction);
      isBoundary_[instruction.offset] = true;
    });
  }

  std::string print() {
    out_ =
        fmt::format("    .limit stack {}\n    .limit locals {}\n", code_.maxStack, code_.maxLocals);
    for (const LocalVariable& variable : code_.variables) printVariable(variable);
    for (const Handler& handler : code_.handlers) printHandler(handler);
    forEachInstruction(code_.bytes, [&](const Instruction& instruction) {
      forEachTarget(instruction, [&](uint32_t target) { label(target); });
    });
    forEachInstruction(code_.bytes, [&](const Instruction& instruction) {
      printLabel(instruction.offset);
      printLines(instruction.offset);
      append(fmt::format("    {}\n", spellInstruction(pool_, instruction, "\n        ")));
    });
    printLabel(code_.bytes.size());
    return std::move(out_);
  }

 private:
  void append(std::string_view text) { appendBounded(out_, text); }

  uint32_t label(uint32_t offset) {
    if (offset >= isBoundary_.size() || !isBoundary_[offset]) {
      reject(fmt::format("{} is not the start of an instruction", static_cast<int32_t>(offset)));
    }
    isLabelled_[offset] = true;
    return offset;
  }

  void printLabel(size_t offset) {
    if (isLabelled_[offset]) append(fmt::format("L{}:\n", offset));
  }

  // A class may run though its debug tables miss the instructions, so that is no error.
  void printVariable(const LocalVariable& variable) {
    const uint32_t end = variable.start + variable.length;
    if (!isBoundary_[variable.start] || !isBoundary_[end]) return;
    append(fmt::format("    .var {} is {} {}", variable.slot, spellName(variable.name),
                       spellName(variable.descriptor)));
    if (!variable.signature.empty()) append(" signature " + spellString(variable.signature));
    append(fmt::format(" from L{} to L{}\n", label(variable.start), label(end)));
  }

  void printHandler(const Handler& handler) {
    out_ +=
        fmt::format("    .catch {} from L{} to L{} using L{}\n",
                    handler.catchType == 0 ? "all" : spellName(pool_.className(handler.catchType)),
                    label(handler.start), label(handler.end), label(handler.target));
  }

  void printLines(uint32_t offset) {
    for (; nextLine_ != code_.lines.end() && nextLine_->start <= offset; ++nextLine_) {
      append(fmt::format("    .line {}", nextLine_->line));
      std::string source = options_.sourceLine ? options_.sourceLine(nextLine_->line) : "";
      std::erase_if(source, [](char c) { return c == '\r' || c == '\n'; });
      source.erase(0, source.find_first_not_of(" \t"));
      append(source.empty() ? "\n" : fmt::format("  ; {}\n", source));
    }
  }

  const ConstantPool& pool_;
  const Code& code_;
  const DisassemblyOptions& options_;
  std::vector<bool> isBoundary_;  // By offset, up to and with the end of the code.
  std::vector<bool> isLabelled_;
  std::vector<LineNumber>::const_iterator nextLine_;
  std::string out_;
};

}  // namespace

std::string printCode(const ClassFile& file, const Code& code, const DisassemblyOptions& options) {
  return CodePrinter(file, code, options).print();
}

std::string formatInstruction(const ClassFile& file, const Instruction& instruction) {
  return spellInstruction(file.pool, instruction, "  ");
}

}  // namespace freezevm::bytecode
