// The syntax of each operand format. An instruction is encoded as written, and widened if need be.
#include "bytecode/assembly/code_assembler.h"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "bytecode/assembly/constants.h"
#include "bytecode/assembly/names.h"

namespace freezevm::bytecode {
namespace {

bool hasWideForm(std::optional<Opcode> op) {
  return op && (info(*op).format == Format::Local || *op == Opcode::Iinc);
}

}  // namespace

CodeAssembler::CodeAssembler(Lexer& lexer, PoolWriter& pool, CodeWriter& code, bool numberLines)
    : lexer_(lexer),
      pool_(pool),
      code_(code),
      numberLines_(numberLines),
      start_(code.newLabel()),
      end_(code.newLabel()) {
  code_.bind(start_);
}

Label CodeAssembler::labelNamed(Token name) {
  const auto [entry, isNew] = labels_.try_emplace(name);
  if (isNew) entry->second = code_.newLabel();
  return entry->second;
}

CodeAssembler::Use CodeAssembler::readLabel() {
  const Token name = lexer_.take("a label");
  return uses_.emplace_back(Use{name, labelNamed(name)});
}

CodeAssembler::Range CodeAssembler::readRange(bool mayBeEmpty) {
  lexer_.expect("from");
  const Use start = readLabel();
  lexer_.expect("to");
  return ranges_.emplace_back(Range{start, readLabel(), mayBeEmpty});
}

uint32_t CodeAssembler::offsetOf(const Use& use) const {
  const std::optional<uint32_t> offset = code_.offsetOf(use.label);
  if (!offset) lexer_.fail(use.name, fmt::format("undefined label '{}'", use.name));
  return *offset;
}

void CodeAssembler::finish() {
  code_.bind(end_);
  for (const Use& use : uses_) offsetOf(use);
  for (const auto& [start, end, mayBeEmpty] : ranges_) {
    if (offsetOf(start) + (mayBeEmpty ? 0 : 1) > offsetOf(end)) {
      lexer_.fail(end.name, fmt::format("'{}' must come after '{}'", end.name, start.name));
    }
  }
  for (const auto& [from, use] : shortBranches_) {
    if (!std::in_range<int16_t>(int64_t{offsetOf(use)} - from)) {
      lexer_.fail(use.name, fmt::format("'{}' is too far away; use goto_w", use.name));
    }
  }
}

bool CodeAssembler::readDirective() {
  if (lexer_.accept(".line")) {
    numberLines_ = false;
    code_.line(readInteger<uint16_t>(lexer_));
  } else if (lexer_.accept(".catch")) {
    readCatch();
  } else if (lexer_.accept(".var")) {
    readVariable();
  } else if (lexer_.peek() == ".stack") {
    skipStackFrame();
  } else {
    return false;
  }
  return true;
}

void CodeAssembler::readCatch() {
  const std::string type = lexer_.accept("all") ? "" : readClassOrArrayName(lexer_);
  const Range range = readRange(false);
  lexer_.expect("using");
  code_.handler(range.start.label, range.end.label, readLabel().label, type);
}

void CodeAssembler::readVariable() {
  const auto slot = readInteger<uint16_t>(lexer_);
  lexer_.expect("is");
  const std::string name = readText(lexer_, "a name");
  const std::string descriptor = readFieldDescriptor(lexer_);
  const std::string signature = lexer_.accept("signature") ? readText(lexer_, "a signature") : "";
  const Range range = lexer_.atEndOfLine() ? Range{{"", start_}, {"", end_}} : readRange(true);
  code_.variable(range.start.label, range.end.label, slot, {name, descriptor}, signature);
}

// The verifier infers its own frames.
void CodeAssembler::skipStackFrame() {
  const Token start = lexer_.peek();
  while (!lexer_.acceptEnd("stack")) {
    if (lexer_.atEnd()) lexer_.fail(start, "'.end stack' is missing");
    lexer_.skipLine();
  }
}

void CodeAssembler::readLabelOrInstruction() {
  Token word = lexer_.take("an instruction");
  while (lexer_.accept(":")) {
    const Label label = labelNamed(word);
    if (code_.offsetOf(label)) lexer_.fail(word, fmt::format("duplicate label '{}'", word));
    code_.bind(label);
    if (lexer_.atEndOfLine()) return;
    word = lexer_.take("an instruction");
  }
  if (numberLines_ && lexer_.line() <= UINT16_MAX) code_.line(lexer_.line());
  readInstruction(word);
}

void CodeAssembler::readInstruction(Token mnemonic) {
  if (mnemonic == "freeze") {
    code_.invokeStatic(kFreezeMethod);
    return;
  }
  if (mnemonic == "wide") {
    const Token widened = lexer_.take("an instruction");
    const std::optional<Opcode> op = opcodeNamed(widened);
    if (!op || !hasWideForm(op)) lexer_.unexpected(widened, "a load, a store or iinc");
    return readOperands(*op, true);
  }
  if (mnemonic == "invokenonvirtual") return readOperands(Opcode::Invokespecial, false);
  if (const std::optional<Opcode> op = opcodeNamed(mnemonic)) return readOperands(*op, false);
  if (mnemonic.ends_with("_w")) {
    const std::optional<Opcode> op = opcodeNamed(mnemonic.substr(0, mnemonic.size() - 2));
    if (op && hasWideForm(op)) return readOperands(*op, true);
  }
  lexer_.fail(mnemonic, fmt::format("unknown instruction '{}'", mnemonic));
}

void CodeAssembler::readOperands(Opcode op, bool wide) {
  switch (info(op).format) {
    case Format::None:
    case Format::Wide: code_.op(op); break;
    case Format::Byte: code_.immediate(op, readInteger(lexer_, INT8_MIN, INT8_MAX)); break;
    case Format::Short: code_.immediate(op, readInteger<int16_t>(lexer_)); break;
    case Format::Local: code_.local(op, readInteger<uint16_t>(lexer_), wide); break;
    case Format::Increment: {
      const auto slot = readInteger<uint16_t>(lexer_);
      code_.increment(slot, readInteger<int16_t>(lexer_), wide);
      break;
    }
    case Format::NarrowConstant:
    case Format::Constant:
      code_.constant(op,
                     readConstant(lexer_, pool_, op == Opcode::Ldc2W ? Width::Two : Width::One));
      break;
    case Format::Class:
      code_.withClass(op, op == Opcode::New ? readClassName(lexer_) : readClassOrArrayName(lexer_));
      break;
    case Format::Field: code_.field(op, readFieldRef(lexer_).ref()); break;
    case Format::Method:
    case Format::InterfaceMethod: readCall(op); break;
    case Format::CallSite: {
      const auto bootstrap = readInteger<uint16_t>(lexer_);
      const MemberName site = readMethodHead(lexer_);
      code_.invokeDynamic({bootstrap, site.name, site.descriptor});
      break;
    }
    case Format::MultiArray: {
      const std::string type = readClassOrArrayName(lexer_);
      code_.newMultiArray(type, readInteger<uint8_t>(lexer_));
      break;
    }
    case Format::ArrayType: readArrayType(); break;
    case Format::Branch:
      code_.branch(op, shortBranches_.emplace_back(code_.size(), readLabel()).second.label);
      break;
    case Format::WideBranch: code_.branch(op, readLabel().label); break;
    case Format::TableSwitch: readTableSwitch(); break;
    case Format::LookupSwitch: readLookupSwitch(); break;
  }
}

void CodeAssembler::readCall(Opcode op) {
  const MemberName method = readMethodRef(lexer_);
  if (op == Opcode::Invokeinterface && !lexer_.atEndOfLine()) {
    const Token count = lexer_.peek();
    const int slots = 1 + parameterSlots(method.descriptor);
    if (readInteger<uint8_t>(lexer_) != slots) {
      lexer_.unexpected(count, fmt::format("{}, the slots of the receiver and arguments", slots));
    }
  }
  code_.invoke(op, method.ref());
}

void CodeAssembler::readArrayType() {
  for (size_t i = 0; i < kArrayTypes.size(); ++i) {
    const std::string_view type = kArrayTypes.substr(i, 1);
    if (!lexer_.accept(sourceName(type))) continue;
    code_.newArray(type);
    return;
  }
  lexer_.unexpected(lexer_.peek(), "boolean, byte, char, short, int, long, float or double");
}

// Cases stand on their own lines or on one; `default :` ends them.
bool CodeAssembler::hasAnotherCase() {
  if (lexer_.atEndOfLine()) lexer_.endLine();
  if (lexer_.atEnd() || lexer_.peek().starts_with('.')) {
    lexer_.unexpected(lexer_.peek(), "'default :' to end the switch");
  }
  if (!lexer_.accept("default")) return true;
  lexer_.expect(":");
  return false;
}

void CodeAssembler::readTableSwitch() {
  const Token lowToken = lexer_.peek();
  const auto low = readInteger<int32_t>(lexer_);
  const Token highToken = lexer_.peek();
  const int64_t statedHigh = highToken.empty() ? 0 : readInteger<int32_t>(lexer_);
  std::vector<Label> targets;
  while (hasAnotherCase()) targets.push_back(readLabel().label);
  const int64_t high = low + std::ssize(targets) - 1;
  if (targets.empty() || high > INT32_MAX) {
    lexer_.fail(lowToken, "a tableswitch needs at least one case, and keys that fit an int");
  }
  if (!highToken.empty() && statedHigh != high) {
    lexer_.unexpected(highToken, fmt::format("{}, the key of the last case", high));
  }
  code_.tableSwitch(low, targets, readLabel().label);
}

void CodeAssembler::readLookupSwitch() {
  std::vector<LabelledCase> cases;
  std::set<int32_t> keys;
  while (hasAnotherCase()) {
    const Token token = lexer_.peek();
    const auto key = readInteger<int32_t>(lexer_);
    if (!keys.insert(key).second) lexer_.fail(token, fmt::format("duplicate key {}", key));
    lexer_.expect(":");
    cases.push_back({key, readLabel().label});
  }
  code_.lookupSwitch(std::move(cases), readLabel().label);
}

}  // namespace freezevm::bytecode
