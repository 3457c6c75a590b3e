// Sets source lines, labels and reasons beside the IR or the decoded machine code.
#include "jit/listing.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "jit/codegen/decoder.h"
#include "jit/ir/printer.h"
#include "jit/pipeline.h"
#include "vm/class.h"

namespace freezevm::jit {
namespace {

constexpr size_t kNoteColumn = 44;

std::string joined(std::string_view first, std::string_view second) {
  return fmt::format("{}{}{}", first, first.empty() || second.empty() ? "" : ": ", second);
}

std::string reasonFor(const Instr& instr) {
  if (!instr.note.empty() || !isBarrier(instr)) return std::string(instr.note);
  return fmt::format("{} barrier", nameOf(instr.cause));
}

// What an access, a call or an allocation is of.
std::string subjectOf(const Instr& instr) {
  if (instr.is(Op::Call)) return instr.method != nullptr ? instr.method->qualifiedName() : "";
  if (instr.is(Op::New) || instr.is(Op::NewArray)) return "new " + instr.klass->javaName();
  if (instr.is(Op::MonitorEnter)) return "enter the monitor";
  if (instr.is(Op::MonitorExit)) return "leave the monitor";
  if (!instr.isAccess()) return "";
  if (instr.area == Area::Header) return "class";
  if (instr.area == Area::Length) return "length";
  if (instr.field == nullptr) return "";
  return (instr.field->isFinal() ? "final " : "") + instr.field->qualifiedName();
}

std::optional<Site> siteIfBarrier(const Instr& instr) {
  return isBarrier(instr) ? std::optional(siteOf(instr)) : std::nullopt;
}

// The library method that the user's code called, if the instruction can be folded into it.
const vm::Method* foldsInto(const Instr& instr) {
  const bool ordersMemory =
      isBarrier(instr) || instr.is(Op::MonitorEnter) || instr.is(Op::MonitorExit) ||
      (instr.isAccess() && instr.area <= Area::Raw && instr.order != vm::Order::Plain);
  if (ordersMemory) return nullptr;
  // A VarHandle's access of a field of the user's is the user's own.
  if (instr.isAccess() && instr.field != nullptr && !instr.field->owner->fromLibrary)
    return nullptr;
  const vm::Method* called = nullptr;
  for (const Scope* scope = instr.position.scope; scope != nullptr; scope = scope->caller) {
    const vm::Class& owner = *scope->method->owner;
    if (owner.isHidden()) continue;
    if (!owner.fromLibrary) return called;
    called = scope->method;
  }
  return nullptr;
}

std::string_view trimmed(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

// The lines so far, and the source line that the last of them came from.
class Page {
 public:
  Page(const Graph& graph, const SourceLookup& source) : source_(source) {
    listing_.sites = sitesOf(graph);
    if (graph.method == nullptr) return;
    listing_.method = fmt::format("{}{}", graph.method->qualifiedName(), graph.method->descriptor);
  }

  // A source line is shown only once there is something to show under it.
  void moveTo(Position position) {
    if (position.scope != nullptr) wanted_ = position;
  }

  void label(std::string text) {
    endFold();
    listing_.lines.push_back({.kind = Line::Kind::Label, .text = std::move(text)});
    wanted_ = {};
  }

  void add(Line line) {
    endFold();
    showSource();
    if (line.isBarrier && line.kind == Line::Kind::Instruction) ++listing_.barriers;
    listing_.lines.push_back(std::move(line));
  }

  // Counts an instruction of inlined library code, in place of showing it.
  void fold(const vm::Method& method) {
    if (folded_ != &method) endFold();
    folded_ = &method;
    ++foldedCount_;
  }

  Listing finish(size_t codeBytes) {
    endFold();
    listing_.codeBytes = codeBytes;
    return std::move(listing_);
  }

 private:
  void endFold() {
    if (foldedCount_ == 0) return;
    listing_.lines.push_back(
        {.kind = Line::Kind::Remark,
         .note = fmt::format("{} instruction{} of {}, folded", foldedCount_,
                             foldedCount_ == 1 ? "" : "s", folded_->qualifiedName())});
    foldedCount_ = 0;
  }

  void showSource() {
    // Code from a hidden method counts as its caller's.
    Position at = wanted_;
    while (at.scope != nullptr && at.scope->method->hidden && at.scope->caller != nullptr) {
      at = {at.scope->caller, at.scope->callerOffset};
    }
    if (at.scope == nullptr) return;
    const vm::Method& method = *at.scope->method;
    const std::pair place(&method, method.lineAt(at.offset));
    if (place.second < 0 || std::exchange(shown_, place) == place) return;
    const std::string_view file = method.owner->file->sourceFile;
    std::string text =
        fmt::format("{}:{}", file.empty() ? method.owner->javaName() : file, place.second);
    const bool isAtHand = source_ && !method.owner->fromLibrary;
    if (const std::string_view line = isAtHand ? trimmed(source_(file, place.second)) : "";
        !line.empty()) {
      text += fmt::format("  {}", line);
    }
    const bool inlined = at.scope->caller != nullptr;
    listing_.lines.push_back({.kind = Line::Kind::Source,
                              .text = std::move(text),
                              .note = inlined ? "inlined " + method.qualifiedName() : ""});
  }

  const SourceLookup& source_;
  Listing listing_;
  Position wanted_;
  std::pair<const vm::Method*, int> shown_;
  const vm::Method* folded_ = nullptr;
  size_t foldedCount_ = 0;
};

std::optional<uint64_t> numberAt(std::string_view text, size_t start) {
  const bool isHex = text.substr(start).starts_with("0x");
  uint64_t number = 0;
  const char* first = text.data() + start + (isHex ? 2 : 0);
  const auto parsed = std::from_chars(first, text.data() + text.size(), number, isHex ? 16 : 10);
  return parsed.ec == std::errc() ? std::optional(number) : std::nullopt;
}

bool jumps(std::string_view mnemonic) {
  return mnemonic.starts_with('j') || mnemonic == "b" || mnemonic.starts_with("b.") ||
         mnemonic.starts_with("cb") || mnemonic.starts_with("tb");
}

// Names the numbers in instructions: branch targets, classes, methods and constant objects.
class Names {
 public:
  Names(const Graph& graph, const MachineCode& code) {
    for (const Block* block : graph.blocks) {
      for (const Instr* instr : block->instrs) {
        if (instr->is(Op::New) || instr->is(Op::NewArray)) addClass(*instr->klass);
        for (const Instr* operand : instr->args) addConstant(*operand);
      }
    }
    unsigned asides = 0;
    for (const Mark& mark : code.marks) {
      if (mark.kind == Mark::Kind::Block) labels_[mark.offset] = fmt::format("b{}", mark.block->id);
      if (mark.kind == Mark::Kind::Aside) labels_[mark.offset] = fmt::format("s{}", asides++);
    }
  }

  const std::string& labelAt(uint32_t offset) const { return labels_.at(offset); }

  // Instructions must come in order, since AArch64 builds an address in pieces.
  std::string nameIn(const Decoded& instruction) {
    const std::string_view mnemonic = instruction.mnemonic;
    const std::string_view text = instruction.operands;
    const size_t hash = jumps(mnemonic) ? text.rfind('#') : text.find('#');
    const size_t start = hash != std::string_view::npos ? hash + 1 : text.rfind(' ') + 1;
    std::optional<uint64_t> number = numberAt(text, start);
    if (!number) return "";
    if (mnemonic == "movk") {
      const size_t shift = text.rfind('#');
      number = building_ | *number << (shift == hash ? 0 : numberAt(text, shift + 1).value_or(0));
    }
    building_ = *number;
    const auto& names = jumps(mnemonic) ? labels_ : constants_;
    const auto found = names.find(*number);
    return found == names.end() ? "" : found->second;
  }

 private:
  void addClass(const vm::Class& klass) {
    constants_[reinterpret_cast<uintptr_t>(&klass)] = "class " + klass.javaName();
  }

  void addConstant(const Instr& value) {
    if (!value.isConst() || value.imm == 0) return;
    if (value.method != nullptr) constants_[value.imm] = "method " + value.method->qualifiedName();
    if (value.klass == nullptr) return;
    constants_[value.imm] = (value.type == Type::Ref ? "a " : "class ") + value.klass->javaName();
  }

  std::map<uint64_t, std::string> constants_;
  std::map<uint64_t, std::string> labels_;
  uint64_t building_ = 0;
};

class CodeLister {
 public:
  CodeLister(const Graph& graph, Target target, const SourceLookup& source)
      : target_(target),
        code_(generateCode(graph, {.target = target, .marks = true})),
        names_(graph, code_),
        page_(graph, source) {
    for (const Mark& mark : code_.marks) {
      if (mark.kind == Mark::Kind::Effect) withEffect_.insert(mark.instr);
    }
  }

  Listing list() {
    auto mark = code_.marks.begin();
    for (const Decoded& instruction : decode(code_, target_)) {
      Line line = {.text = instruction.mnemonic, .offset = instruction.offset};
      if (!instruction.operands.empty()) line.text += " " + instruction.operands;
      for (; mark != code_.marks.end() && mark->offset <= instruction.offset; ++mark) {
        apply(*mark, line);
      }
      const std::string name = names_.nameIn(instruction);
      if (jumps(instruction.mnemonic)) line.target = name;
      if (line.note.empty()) {
        line.note = name;
      } else if (name.starts_with("a ") || line.note == "class") {
        line.note += name.empty() ? "" : ", " + name;
      }
      page_.add(std::move(line));
    }
    return page_.finish(code_.bytes.size());
  }

 private:
  void apply(const Mark& mark, Line& next) {
    switch (mark.kind) {
      case Mark::Kind::Block: return page_.label(printLabel(*mark.block));
      case Mark::Kind::Aside:
        page_.label(fmt::format("{}: ({})", names_.labelAt(mark.offset), mark.text));
        if (mark.instr != nullptr) page_.moveTo(mark.instr->position);
        return;
      case Mark::Kind::Start: return start(*mark.instr, mark.offset);
      case Mark::Kind::Effect:
        next.note = joined(subjectOf(*mark.instr), reasonFor(*mark.instr));
        next.site = siteIfBarrier(*mark.instr);
        // On x86-64 every load acquires and every store releases, at no cost.
        next.isBarrier =
            isBarrier(*mark.instr) && (target_ != Target::X64 || !mark.instr->isAccess());
        return;
      case Mark::Kind::Name: next.note = mark.text; return;
    }
  }

  void start(const Instr& instr, uint32_t offset) {
    page_.moveTo(instr.position);
    std::string reason = reasonFor(instr);
    if (reason.empty() || withEffect_.contains(&instr)) return;
    if (instr.is(Op::Fence)) reason += fmt::format(" (no instruction on {})", nameOf(target_));
    page_.add({.kind = Line::Kind::Remark,
               .note = std::move(reason),
               .offset = offset,
               .isBarrier = isBarrier(instr),
               .site = siteIfBarrier(instr)});
  }

  Target target_;
  MachineCode code_;
  Names names_;
  Page page_;
  std::set<const Instr*> withEffect_;
};

}  // namespace

std::unique_ptr<Graph> irToList(vm::Thread& thread, vm::Method& method,
                                const vm::Options& options) {
  return compileToIr(thread, {.method = &method, .classInit = ClassInit::Assume}, options);
}

Listing listIr(const Graph& graph, const SourceLookup& source, LibraryCode library) {
  const auto foldOf = [library](const Instr* instr) {
    return library == LibraryCode::Folded ? foldsInto(*instr) : nullptr;
  };
  const auto isFolded = [&](const Instr* instr) {
    return foldOf(instr) != nullptr || instr->position.scope == nullptr;
  };
  Page page(graph, source);
  const vm::Method* lastFold = nullptr;
  for (const Block* block : graph.blocks) {
    const bool vanishes = lastFold != nullptr && std::ranges::all_of(block->instrs, isFolded);
    if (!vanishes) page.label(printLabel(*block));
    for (const Instr* instr : block->instrs) {
      if (const vm::Method* method = foldOf(instr); method != nullptr || vanishes) {
        if (method != nullptr) lastFold = method;
        page.fold(*lastFold);
        continue;
      }
      lastFold = nullptr;
      page.moveTo(instr->position);
      page.add({.text = print(*instr),
                .note = reasonFor(*instr),
                .isBarrier = isBarrier(*instr),
                .site = siteIfBarrier(*instr)});
    }
  }
  return page.finish(0);
}

Listing listCode(const Graph& graph, Target target, const SourceLookup& source) {
  return CodeLister(graph, target, source).list();
}

std::string format(const Line& line) {
  const std::string offset = line.offset ? fmt::format("{:4x}", *line.offset) : "";
  const std::string note =
      line.site ? fmt::format("{}  [{}]", line.note, line.site->id) : line.note;
  switch (line.kind) {
    case Line::Kind::Label: return line.text;
    case Line::Kind::Source:
      return fmt::format("  ; {}{}", line.text, line.note.empty() ? "" : "  [" + line.note + "]");
    case Line::Kind::Remark:
      return fmt::format("  {:{}}  {:{}} ; {}", "", 4, "", kNoteColumn, note);
    case Line::Kind::Instruction: break;
  }
  if (line.note.empty()) return fmt::format("  {}  {}", offset, line.text);
  return fmt::format("  {}  {:{}} ; {}", offset, line.text, kNoteColumn, note);
}

}  // namespace freezevm::jit
