// Encodes instructions, and works out what the Code attribute says about them.
#include "bytecode/code_writer.h"

#include <algorithm>
#include <string>
#include <utility>

namespace freezevm::bytecode {
namespace {

using enum Opcode;

[[noreturn]] void cannotEncode(const std::string& cause) {
  throw ClassError(kClassFormatError, cause);
}

int familyIndex(Kind kind) { return static_cast<int>(stackKind(kind)); }

void appendOpcode(Bytes& out, Opcode op) { appendU8(out, static_cast<uint8_t>(op)); }

}  // namespace

// Notes the needs of the instruction just written at `start`.
CodeWriter& CodeWriter::record(uint32_t start, std::string_view descriptor) {
  if (size() > UINT16_MAX) cannotEncode("more than 65535 bytes of code in a method");
  const Instruction instruction = decode(code_, start);
  effects_.resize(size());
  effects_[start] = stackEffect(instruction, descriptor);
  localsUsed_ = std::max(localsUsed_, localsNeeded(instruction));
  return *this;
}

CodeWriter& CodeWriter::op(Opcode op) {
  appendOpcode(code_, op);
  return record(size() - 1);
}

CodeWriter& CodeWriter::withIndex(Opcode op, uint16_t index, std::string_view descriptor) {
  const uint32_t start = size();
  appendOpcode(code_, op);
  appendU16(code_, index);
  if (op == Invokeinterface) appendU8(code_, 1 + parameterSlots(descriptor));
  code_.resize(start + info(op).length());
  return record(start, descriptor);
}

CodeWriter& CodeWriter::immediate(Opcode op, int32_t value) {
  if (op == Sipush || !std::in_range<int8_t>(value)) return withIndex(Sipush, value);
  appendOpcode(code_, op);
  appendU8(code_, value);
  return record(size() - 2);
}

CodeWriter& CodeWriter::constant(Opcode op, uint16_t index) {
  if (op != Ldc) return withIndex(op, index);
  const uint16_t narrow = pool_.narrow(index);
  if (narrow > UINT8_MAX) return withIndex(LdcW, index);
  appendOpcode(code_, op);
  appendU8(code_, narrow);
  return record(size() - 2);
}

CodeWriter& CodeWriter::pushInt(int32_t value) {
  if (value >= -1 && value <= 5) return op(Iconst0 + value);
  if (std::in_range<int16_t>(value)) return immediate(Bipush, value);
  return constant(Ldc, pool_.number(Tag::Integer, value));
}

CodeWriter& CodeWriter::pushLong(int64_t value) {
  if (value == 0 || value == 1) return op(Lconst0 + static_cast<int>(value));
  return constant(Ldc2W, pool_.number(Tag::Long, value));
}

CodeWriter& CodeWriter::pushFloat(float value) {
  return constant(Ldc, pool_.number(Tag::Float, std::bit_cast<uint32_t>(value)));
}

CodeWriter& CodeWriter::pushDouble(double value) {
  return constant(Ldc2W, pool_.number(Tag::Double, std::bit_cast<uint64_t>(value)));
}

CodeWriter& CodeWriter::pushString(std::string_view text) {
  return constant(Ldc, pool_.string(text));
}

CodeWriter& CodeWriter::pushClass(std::string_view name) {
  return constant(Ldc, pool_.classRef(name));
}

CodeWriter& CodeWriter::local(Opcode op, int slot, bool wide) {
  const uint32_t start = size();
  wide |= slot > UINT8_MAX;
  if (wide) appendOpcode(code_, Wide);
  appendOpcode(code_, op);
  (wide ? appendU16 : appendU8)(code_, slot);
  return record(start);
}

CodeWriter& CodeWriter::access(Opcode general, Opcode firstShort, Kind kind, int slot) {
  constexpr int kShortForms = 4;
  if (slot < kShortForms) return op(firstShort + (kShortForms * familyIndex(kind) + slot));
  return local(general + familyIndex(kind), slot);
}

CodeWriter& CodeWriter::load(Kind kind, int slot) { return access(Iload, Iload0, kind, slot); }
CodeWriter& CodeWriter::store(Kind kind, int slot) { return access(Istore, Istore0, kind, slot); }

CodeWriter& CodeWriter::increment(int slot, int amount, bool wide) {
  const uint32_t start = size();
  wide |= slot > UINT8_MAX || !std::in_range<int8_t>(amount);
  if (wide) appendOpcode(code_, Wide);
  appendOpcode(code_, Iinc);
  for (const int operand : {slot, amount}) (wide ? appendU16 : appendU8)(code_, operand);
  return record(start);
}

CodeWriter& CodeWriter::discard(Kind kind) {
  return kind == Kind::Void ? *this : op(slotCount(kind) == 2 ? Pop2 : Pop);
}

CodeWriter& CodeWriter::returnValue(Kind kind) {
  return op(kind == Kind::Void ? Return : Ireturn + familyIndex(kind));
}

CodeWriter& CodeWriter::field(Opcode op, const MemberRef& field) {
  return withIndex(op, pool_.field(field), field.descriptor);
}

CodeWriter& CodeWriter::invoke(Opcode op, MemberRef method) {
  method.onInterface |= op == Invokeinterface;
  return withIndex(op, pool_.method(method), method.descriptor);
}

CodeWriter& CodeWriter::invokeDynamic(const DynamicRef& site) {
  return withIndex(Invokedynamic, pool_.dynamic(Tag::InvokeDynamic, site), site.descriptor);
}

CodeWriter& CodeWriter::withClass(Opcode op, std::string_view className) {
  return withIndex(op, pool_.classRef(className));
}

CodeWriter& CodeWriter::newArray(std::string_view elementDescriptor) {
  const size_t primitive = kArrayTypes.find(elementDescriptor.front());
  if (primitive == std::string_view::npos) {
    return withClass(Anewarray, classNameOf(elementDescriptor));
  }
  appendOpcode(code_, Newarray);
  appendU8(code_, kFirstArrayType + primitive);
  return record(size() - 2);
}

CodeWriter& CodeWriter::newMultiArray(std::string_view arrayDescriptor, int dimensions) {
  const uint32_t start = size();
  appendOpcode(code_, Multianewarray);
  appendU16(code_, pool_.classRef(arrayDescriptor));
  appendU8(code_, dimensions);
  return record(start);
}

Label CodeWriter::newLabel() {
  labels_.emplace_back();
  return {static_cast<uint32_t>(labels_.size() - 1)};
}

CodeWriter& CodeWriter::bind(Label label) {
  labels_[label.id] = size();
  return *this;
}

void CodeWriter::appendJump(uint32_t from, Label target, bool wide) {
  jumps_.push_back({from, size(), wide, target});
  (wide ? appendU32 : appendU16)(code_, 0);
}

CodeWriter& CodeWriter::branch(Opcode op, Label target) {
  const uint32_t start = size();
  appendOpcode(code_, op);
  appendJump(start, target, info(op).format == Format::WideBranch);
  return record(start);
}

uint32_t CodeWriter::beginSwitch(Opcode op, Label otherwise) {
  const uint32_t start = size();
  appendOpcode(code_, op);
  while (size() % 4 != 0) appendU8(code_, 0);
  appendJump(start, otherwise, true);
  return start;
}

CodeWriter& CodeWriter::tableSwitch(int32_t low, const std::vector<Label>& targets,
                                    Label otherwise) {
  const uint32_t start = beginSwitch(Tableswitch, otherwise);
  appendU32(code_, low);
  appendU32(code_, low + targets.size() - 1);
  for (const Label target : targets) appendJump(start, target, true);
  return record(start);
}

CodeWriter& CodeWriter::lookupSwitch(std::vector<LabelledCase> cases, Label otherwise) {
  std::sort(cases.begin(), cases.end(), [](auto& a, auto& b) { return a.key < b.key; });
  const uint32_t start = beginSwitch(Lookupswitch, otherwise);
  appendU32(code_, cases.size());
  for (const auto [key, target] : cases) {
    appendU32(code_, key);
    appendJump(start, target, true);
  }
  return record(start);
}

CodeWriter& CodeWriter::handler(Label start, Label end, Label target, std::string_view className) {
  catches_.push_back({start, end, target, 0});
  if (!className.empty()) catches_.back().type = pool_.classRef(className);
  return *this;
}

CodeWriter& CodeWriter::line(uint16_t number) {
  lines_.push_back({static_cast<uint16_t>(size()), number});
  return *this;
}

CodeWriter& CodeWriter::variable(Label start, Label end, uint16_t slot, const NameAndType& variable,
                                 std::string_view signature) {
  variables_.push_back(
      {start, end, slot, pool_.utf8(variable.name), pool_.utf8(variable.descriptor), 0});
  if (!signature.empty()) variables_.back().signature = pool_.utf8(signature);
  localsUsed_ = std::max(localsUsed_, slot + slotCount(variable.descriptor));
  return *this;
}

uint32_t CodeWriter::boundOffset(Label label) const {
  const std::optional<uint32_t> offset = offsetOf(label);
  if (!offset) cannotEncode("a label is used but never bound");
  return *offset;
}

void CodeWriter::patchJumps() {
  for (const Jump& jump : jumps_) {
    const auto distance = static_cast<int32_t>(boundOffset(jump.target) - jump.from);
    if (!jump.wide && !std::in_range<int16_t>(distance)) {
      cannotEncode("the branch at offset " + std::to_string(jump.from) + " is too far; use goto_w");
    }
    const int width = jump.wide ? 4 : 2;
    for (int i = 0; i < width; ++i) {
      code_[jump.at + i] = static_cast<uint8_t>(distance >> (8 * (width - 1 - i)));
    }
  }
}

// Each offset is visited once: where two paths disagree on the depth, the verifier objects.
int CodeWriter::deepestStack() const {
  std::vector<bool> seen(size());
  std::vector<std::pair<uint32_t, int>> pending;
  int deepest = 0;
  const auto reach = [&](uint32_t offset, int depth) {
    deepest = std::max(deepest, depth);
    if (offset >= size() || seen[offset]) return;
    seen[offset] = true;
    pending.emplace_back(offset, depth);
  };
  reach(0, 0);
  for (const Catch& each : catches_) reach(boundOffset(each.target), 1);
  while (!pending.empty()) {
    const auto [offset, before] = pending.back();
    pending.pop_back();
    const int after = std::max(0, before - effects_[offset].pops) + effects_[offset].pushes;
    deepest = std::max(deepest, after);
    forEachSuccessor(decode(code_, offset), [&](uint32_t next) { reach(next, after); });
  }
  return deepest;
}

Attribute CodeWriter::variableTable(bool generic) const {
  const auto belongs = [&](const Variable& each) { return !generic || each.signature != 0; };
  Attribute table{generic ? "LocalVariableTypeTable" : "LocalVariableTable"};
  appendCount(table.body, std::count_if(variables_.begin(), variables_.end(), belongs),
              "variables");
  for (const Variable& each : variables_) {
    if (!belongs(each)) continue;
    appendU16(table.body, boundOffset(each.start));
    appendU16(table.body, boundOffset(each.end) - boundOffset(each.start));
    appendU16(table.body, each.name);
    appendU16(table.body, generic ? each.signature : each.descriptor);
    appendU16(table.body, each.slot);
  }
  return table;
}

std::vector<Attribute> CodeWriter::debugTables() const {
  const auto startsInCode = [&](LineNumber each) { return each.start < size(); };
  const auto linesEnd = std::partition_point(lines_.begin(), lines_.end(), startsInCode);
  Attribute lines{"LineNumberTable"};
  appendCount(lines.body, linesEnd - lines_.begin(), "line numbers");
  std::for_each(lines_.begin(), linesEnd, [&](LineNumber each) {
    appendU16(lines.body, each.start);
    appendU16(lines.body, each.line);
  });
  std::vector<Attribute> tables{std::move(lines), variableTable(false), variableTable(true)};
  std::erase_if(tables, [](const Attribute& table) { return readU16(table.body.data()) == 0; });
  return tables;
}

Attribute CodeWriter::finish() {
  patchJumps();
  Bytes body;
  appendCount(body, maxStack_ ? *maxStack_ : deepestStack(), "stack slots");
  appendCount(body, maxLocals_ ? *maxLocals_ : localsUsed_, "locals");
  appendU32(body, size());
  appendBytes(body, code_);
  appendCount(body, catches_.size(), "exception handlers");
  for (const Catch& each : catches_) {
    for (const Label at : {each.start, each.end, each.target}) appendU16(body, boundOffset(at));
    appendU16(body, each.type);
  }
  pool_.appendAttributes(body, debugTables());
  return {"Code", std::move(body)};
}

}  // namespace freezevm::bytecode
