#include "vm/interpreter/tracer.h"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "gc/roots.h"
#include "vm/heap/strings.h"
#include "vm/interpreter/barriers.h"
#include "vm/interpreter/handler_support.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

constexpr char kUnset = '-';
constexpr char kSecondHalf = '+';  // Of a long or a double.
constexpr size_t kLongestText = 40;

std::string typesOfLetter(char letter) {
  return letter == 'J' || letter == 'D' ? std::string{letter, kSecondHalf} : std::string{letter};
}

std::string typesOfDescriptor(std::string_view type) {
  switch (type.front()) {
    case 'V': return {};
    case 'L':
    case '[': return "A";
    case 'J':
    case 'F':
    case 'D': return typesOfLetter(type.front());
    default: return "I";
  }
}

std::string typesOfConstant(const bytecode::ConstantPool& pool, size_t index) {
  switch (pool.tag(index)) {
    case bytecode::Tag::Integer: return "I";
    case bytecode::Tag::Float: return "F";
    case bytecode::Tag::Long: return typesOfLetter('J');
    case bytecode::Tag::Double: return typesOfLetter('D');
    case bytecode::Tag::Dynamic: return typesOfDescriptor(pool.descriptor(index));
    default: return "A";
  }
}

// The types in a traced frame. Registers have none, so they are followed as the method runs.
class FrameTypes {
 public:
  explicit FrameTypes(const Frame& frame) : frame(&frame), method_(&frame.code->method) {
    if (!method_->isStatic()) types_ = "A";
    bytecode::forEachParameter(
        method_->descriptor, [this](std::string_view type) { types_ += typesOfDescriptor(type); });
    types_.resize(method_->code->maxLocals, kUnset);
  }

  const std::string& before(const bytecode::Instruction& at) {
    const bytecode::Code& code = *method_->code;
    if (std::ranges::count(code.handlers, at.offset, &bytecode::Handler::target) != 0) {
      types_.resize(code.maxLocals);
      types_ += 'A';
    }
    return types_;
  }

  void pass(const bytecode::Instruction& at) {
    const auto [pops, pushes] = bytecode::stackEffect(at, method_->owner->pool());
    const std::string popped = types_.substr(types_.size() - pops);
    types_.resize(types_.size() - pops);
    if (isBetween(at.op, bytecode::Opcode::Istore, bytecode::Opcode::Astore)) {
      store(at.operand, popped);
    }
    if (pushes > 0) types_ += pushedBy(at, popped);
  }

  const Frame* frame;

 private:
  void store(size_t local, const std::string& value) {
    if (types_[local] == kSecondHalf) types_[local - 1] = kUnset;
    types_.replace(local, value.size(), value);
    const size_t next = local + value.size();
    if (next < method_->code->maxLocals && types_[next] == kSecondHalf) types_[next] = kUnset;
  }

  std::string pushedBy(const bytecode::Instruction& at, const std::string& popped) const {
    using enum bytecode::Opcode;
    const bytecode::ConstantPool& pool = method_->owner->pool();
    if (at.op == Ldc) return typesOfConstant(pool, at.operand);
    if (at.op == Getfield || at.op == Getstatic) {
      return typesOfDescriptor(pool.descriptor(at.operand));
    }
    if (isBetween(at.op, Invokevirtual, Invokedynamic)) {
      return typesOfDescriptor(bytecode::returnType(pool.descriptor(at.operand)));
    }
    const bytecode::OpcodeInfo& row = info(at.op);
    std::string pushed;
    for (const char letter : row.pushes) {
      const bool isMoved = letter >= 'a';
      pushed += isMoved ? std::string{popped[row.pops.find(letter)]} : typesOfLetter(letter);
    }
    return pushed;
  }

  const Method* method_;
  std::string types_;
};

// Those of the thread's traced frames up to `frame`. Any beyond it have ended.
std::vector<FrameTypes>& typesUpTo(const Frame* frame) {
  thread_local std::vector<FrameTypes> stack;
  while (!stack.empty() && stack.back().frame > frame) stack.pop_back();
  return stack;
}

// A whole number keeps its ".0".
template <typename Floating>
std::string literalOfNumber(Floating number) {
  const std::string text = fmt::format("{}", number);
  return text.find_first_not_of("-0123456789") == text.npos ? text + ".0" : text;
}

std::string literalOf(std::u16string_view text) {
  std::string result = "\"";
  for (const char16_t each : text.substr(0, kLongestText)) {
    if (each == '"' || each == '\\') result += '\\';
    if (each >= ' ' && each <= '~') {
      result += static_cast<char>(each);
    } else {
      result += each == '\n' ? "\\n" : fmt::format("\\u{:04x}", static_cast<unsigned>(each));
    }
  }
  return result + (text.size() > kLongestText ? "\"..." : "\"");
}

std::string shortNameOf(const Class& klass) {
  if (klass.isArray()) return shortNameOf(*klass.element) + "[]";
  if (klass.isHidden()) return "Lambda";
  const std::string name = klass.name.substr(klass.name.rfind('/') + 1);
  const size_t inner = name.rfind('$') + 1;
  const bool isAnonymous = inner == name.size() || (name[inner] >= '0' && name[inner] <= '9');
  return isAnonymous ? name : name.substr(inner);
}

// With nobody left to read the trace, as after `| head`, the program ends as SIGPIPE would end it.
void writeTrace(const Moment& now, std::string_view text) {
  const std::string line =
      fmt::format("[{}] {} {}\n", now.thread.name, now.frame.code->method.qualifiedName(), text);
  if (std::fwrite(line.data(), 1, line.size(), stderr) < line.size() && errno == EPIPE) {
    std::_Exit(128 + SIGPIPE);
  }
}

}  // namespace

bool Tracer::watches(const Method& method) {
  const std::lock_guard guard(lock_);
  return !method.owner->isHidden() && chosen_(method);
}

void Tracer::instruction(const Moment& now, const bytecode::Instruction& at,
                         std::string_view types) {
  const std::lock_guard guard(lock_);
  const Method& method = now.frame.code->method;
  const size_t locals = method.code->maxLocals;
  const Slot* slots = now.frame.registers();
  const std::string localsText = describe(slots, types.substr(0, locals), true);
  writeTrace(now, fmt::format("{:3}: {:36} stack [{}]  locals [{}]", at.offset,
                              describeInstruction(*method.owner->file, at),
                              describe(slots + locals, types.substr(locals), false), localsText));
  if (at.op == bytecode::Opcode::Invokestatic) showExplicitBarrier(now, at, types.size());
}

// The library issues these, out of the tracer's sight.
void Tracer::showExplicitBarrier(const Moment& now, const bytecode::Instruction& at, size_t slots) {
  constexpr std::pair<std::string_view, Barrier> kFences[] = {
      {"storeStoreFence", Barrier::StoreStore},
      {"loadLoadFence", Barrier::Acquire},
      {"acquireFence", Barrier::Acquire},
      {"releaseFence", Barrier::Release},
      {"fullFence", Barrier::Full}};
  const bytecode::MemberRef callee = now.frame.code->method.owner->pool().member(at.operand);
  if (callee == bytecode::MemberRef{"freezevm/Freeze", "freeze", "(Ljava/lang/Object;)V"}) {
    auto* frozen = fromSlot<Object*>(now.frame.registers()[slots - 1]);
    if (!frozen || isDroppedAt(now, Duty::Freeze)) return;
    barrier(now, now.thread.vm.options().freezeFence(), Duty::Freeze, frozen);
  }
  if (callee.owner != "java/lang/invoke/VarHandle" || isDroppedAt(now, Duty::Fence)) return;
  for (const auto& [name, kind] : kFences) {
    if (callee.name == name) barrier(now, kind, Duty::Fence, nullptr);
  }
}

void Tracer::barrier(const Moment& now, Barrier kind, Duty duty, Object* frozen) {
  const std::lock_guard guard(lock_);
  const bool isFreeze = duty >= Duty::Return && duty <= Duty::Freeze;
  const std::string subject = frozen     ? "freeze " + nameOf(frozen) + ": "
                              : isFreeze ? "freeze: "
                                         : "";
  if (isFreeze && now.thread.pages) {
    const bool isLazy = now.thread.vm.options().freeze.closesLazily;
    return writeTrace(now, fmt::format("     {}barrier and closing of the page{}", subject,
                                       isLazy ? ", if a reader wants them" : ""));
  }
  const Place place{&now.frame.code->method, now.offset()};
  writeTrace(now, fmt::format("     {}{} barrier  [{}]", subject, vm::nameOf(kind),
                              siteId({&place, 1}, duty)));
}

std::string Tracer::describe(const Slot* slots, std::string_view types, bool showsUnset) {
  std::string text;
  for (size_t i = 0; i < types.size(); ++i) {
    if (types[i] == kSecondHalf && !showsUnset) continue;
    if (!text.empty()) text += ", ";
    switch (types[i]) {
      case 'I': text += std::to_string(fromSlot<int32_t>(slots[i])); break;
      case 'J': text += fmt::format("{}L", fromSlot<int64_t>(slots[i])); break;
      case 'F': text += literalOfNumber(fromSlot<float>(slots[i])) + 'f'; break;
      case 'D': text += literalOfNumber(fromSlot<double>(slots[i])); break;
      case 'A': text += nameOf(fromSlot<Object*>(slots[i])); break;
      default: text += kUnset;
    }
  }
  return text;
}

std::string Tracer::nameOf(Object* object) {
  if (!object) return "null";
  const Class& klass = *object->klass();
  const CoreClasses& core = klass.vm.core();
  if (&klass == core.string && object->at<Object*>(core.stringValue))
    return literalOf(charsOf(object));
  const auto [entry, isNew] = names_.try_emplace(object);
  if (isNew) {
    gc::pin(object);
    const std::string name = shortNameOf(klass);
    entry->second = fmt::format("{}#{}", name, ++counts_[name]);
  }
  return entry->second;
}

namespace handlers {

void traceEntry(Operation* op, Slot* r, Thread& thread) {
  typesUpTo(frameOf(r)->caller).emplace_back(*frameOf(r));
  continueAt(op + 1, thread);
}

void traceInstruction(Operation* op, Slot* r, Thread& thread) {
  Frame& frame = *frameOf(r);
  frame.at = op;
  const bytecode::Instruction at = instructionOf(op, r);
  FrameTypes& types = typesUpTo(&frame).back();
  thread.vm.options().tracer->instruction({op, frame, thread}, at, types.before(at));
  types.pass(at);
  continueAt(op + 1, thread);
}

}  // namespace handlers
}  // namespace freezevm::vm
