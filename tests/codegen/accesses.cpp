// States the mapping a second time, from the text of instructions, to hold the emitters to it.
#include "tests/codegen/accesses.h"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "jit/codegen/decoder.h"
#include "jit/codegen/runtime_calls.h"
#include "tests/codegen/a64_taint.h"

namespace freezevm::jit {
namespace {

using Events = std::vector<std::string>;
using vm::Order;

std::string sized(std::string_view kind, unsigned bytes) {
  return fmt::format("{} {}", kind, bytes);
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// The header, and an array's length. The runtime writes those of a large object.
Events allocationEvents(const Instr& instr, std::string_view store) {
  if (fastPathOf(instr).size == FastPath::Size::Large) return {};
  Events events = {sized(store, 8)};
  if (instr.is(Op::NewArray)) events.push_back(sized(store, 4));
  return events;
}

// A volatile store may leave its fence to a later instruction, if nothing is loaded before that.
bool isFencedLater(const Instr& store) {
  const std::vector<Instr*>& instrs = store.block->instrs;
  for (size_t i = store.block->indexOf(&store) + 1;; ++i) {
    const Instr& next = *instrs[i];
    switch (next.op) {
      case Op::Exchange:
      case Op::FetchAdd:
      case Op::CompareExchange: return true;
      case Op::Store:
        if (next.order == Order::Volatile) return true;
        break;
      case Op::Fence:
        if (next.fence == vm::Fence::Full) return true;
        break;
      case Op::Count: break;
      default:
        if (!next.isPure()) return false;
    }
  }
}

Events x64Events(const Instr& instr) {
  const unsigned bytes = sizeOf(instr.width);
  switch (instr.op) {
    case Op::Load: return {sized("load", bytes)};
    case Op::Store:
      return {
          sized(instr.order == Order::Volatile && !isFencedLater(instr) ? "xchg" : "store", bytes)};
    case Op::Exchange: return {sized("xchg", bytes)};
    case Op::FetchAdd: return {sized("lock xadd", bytes)};
    case Op::CompareExchange: return {sized("lock cmpxchg", bytes)};
    case Op::Fence: return instr.fence == vm::Fence::Full ? Events{"lock add 4"} : Events{};
    case Op::New:
    case Op::NewArray: return allocationEvents(instr, "store");
    case Op::MonitorEnter:
    case Op::MonitorExit: return {"lock cmpxchg 4"};
    default: return {};
  }
}

Events a64Events(const Instr& instr) {
  const unsigned bytes = sizeOf(instr.width);
  const bool acquires = instr.order == Order::Acquire || instr.order == Order::Volatile;
  const bool releases = instr.order == Order::Release || instr.order == Order::Volatile;
  const std::vector<Events> fences = {
      {"dmb ishst"}, {"dmb ishld"}, {"dmb ishst", "dmb ishld"}, {"dmb ish"}};
  switch (instr.op) {
    case Op::Load: return {sized(acquires ? "ldar" : "ldr", bytes)};
    case Op::Store: return {sized(releases ? "stlr" : "str", bytes)};
    case Op::Exchange:
    case Op::FetchAdd:
    case Op::CompareExchange:
      return {sized(acquires ? "ldaxr" : "ldxr", bytes), sized(releases ? "stlxr" : "stxr", bytes)};
    case Op::Fence:
      if (instr.byFull) return {"dmb ish"};
      return fences[static_cast<size_t>(instr.fence)];
    case Op::New:
    case Op::NewArray: return allocationEvents(instr, "str");
    case Op::MonitorEnter: return {"ldaxr 4", "stxr 4"};
    case Op::MonitorExit: return {"ldxr 4", "stlxr 4"};
    case Op::Call: return {"ldr 8"};  // Method::entry.
    default: return {};
  }
}

// Empty for the frame, the thread, a literal, a switch table and Method::entry.
std::string x64Event(const Decoded& instruction) {
  const std::string& mnemonic = instruction.mnemonic;
  const std::string& operands = instruction.operands;
  const size_t pointer = operands.find(" ptr [");
  if (contains(mnemonic, "fence")) return mnemonic;
  if (pointer == std::string::npos || mnemonic == "nop" || mnemonic == "call") return "";
  if (mnemonic == "mov" && operands.starts_with("byte ptr [rax + ")) return "card mark";
  const bool locked = mnemonic.starts_with("lock") || mnemonic == "xchg";
  for (const char* base : {"[rsp", "[rbp", "[r15", "[rip", "[rax"}) {
    if (contains(operands, base) && !locked) return "";
  }
  const unsigned bytes = contains(operands, "byte ptr")    ? 1
                         : contains(operands, "dword ptr") ? 4
                         : contains(operands, "qword ptr") ? 8
                                                           : 2;
  const bool stores = contains(mnemonic, "mov") && pointer < operands.find(',');
  return sized(locked ? mnemonic : stores ? "store" : "load", bytes);
}

class A64Reader {
 public:
  // Empty for the frame and the thread.
  std::string eventOf(const Decoded& instruction) {
    std::string_view mnemonic = instruction.mnemonic;
    const std::string_view operands = instruction.operands;
    if (mnemonic == "dmb") return fmt::format("dmb {}", operands);
    if (isA64CardMark(instruction)) return "card mark";
    const size_t bracket = operands.find('[');
    if (bracket == std::string_view::npos) {
      if (operands.starts_with("x17, ")) x17IsOwn_ = isOwn(operands.substr(5));
      return "";
    }
    if (isOwn(operands.substr(bracket + 1))) return "";
    const char data = operands[operands.rfind(' ', bracket - 3) + 1];  // The last register before.
    unsigned bytes = data == 'x' || data == 'd' ? 8 : 4;
    if (mnemonic.ends_with('b') || mnemonic.ends_with('h')) {
      bytes = mnemonic.ends_with('b') ? 1 : 2;
      mnemonic.remove_suffix(mnemonic.starts_with("ldrs") ? 2 : 1);
    }
    return sized(mnemonic, bytes);
  }

 private:
  bool isOwn(std::string_view base) const {
    return base.starts_with("sp") || base.starts_with("x29") || base.starts_with("x28") ||
           (base.starts_with("x17") && x17IsOwn_);
  }

  bool x17IsOwn_ = false;  // It was last computed from the frame or the thread.
};

}  // namespace

Accesses accessesInIr(const Graph& graph, Target target) {
  Accesses accesses;
  for (const Block* block : graph.blocks) {
    for (const Instr* instr : block->instrs) {
      if (instr->isAccess() && needsCardMark(*instr)) accesses[block->id].emplace_back("card mark");
      for (std::string& event : target == Target::X64 ? x64Events(*instr) : a64Events(*instr)) {
        accesses[block->id].push_back(std::move(event));
      }
    }
  }
  return accesses;
}

Accesses accessesInCode(const Graph& graph, Target target, bool hostExtensions) {
  const MachineCode code =
      generateCode(graph, {.target = target, .hostExtensions = hostExtensions, .marks = true});
  Accesses accesses;
  A64Reader reader;
  uint32_t block = UINT32_MAX;
  auto mark = code.marks.begin();
  for (const Decoded& instruction : decode(code, target)) {
    for (; mark != code.marks.end() && mark->offset <= instruction.offset; ++mark) {
      if (mark->kind == Mark::Kind::Block) block = mark->block->id;
      if (mark->kind == Mark::Kind::Aside) block = UINT32_MAX;
    }
    std::string event = target == Target::X64 ? x64Event(instruction) : reader.eventOf(instruction);
    if (!event.empty()) accesses[block].push_back(std::move(event));
  }
  return accesses;
}

}  // namespace freezevm::jit
