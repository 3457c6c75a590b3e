#include "jit/placements/merging.h"

#include <algorithm>

namespace freezevm::jit {
namespace {

// An explicit freeze names no class.
bool isMergeable(const Instr& instr) {
  if (!instr.is(Op::Fence) || instr.args.empty()) return false;
  return instr.cause == vm::Cause::Allocation || instr.klass != nullptr;
}

// `ends` says whether an instruction keeps the fences so far from merging with later ones.
template <typename Ends>
void mergeFences(Graph& graph, Ends ends) {
  std::vector<Instr*> fences;
  const auto mergeIntoLast = [&] {
    for (size_t i = 0; i + 1 < fences.size(); ++i) {
      Instr& last = *fences.back();
      last.fence = std::max(last.fence, fences[i]->fence);
      if (last.cause == vm::Cause::Allocation) last.duty = vm::Duty::Allocation;
      last.cause = jointCause(last.cause, fences[i]->cause);
      last.note = isFreeze(last.cause) ? "freeze: merged with the barriers before it"
                                       : "allocation barrier: merged with earlier ones";
      graph.remove(fences[i]);
    }
    fences.clear();
  };
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      if (isMergeable(*instr)) {
        fences.push_back(instr);
      } else if (instr->isTerminator() || ends(*instr, fences)) {
        mergeIntoLast();
      }
    }
  }
  graph.sweep();
}

}  // namespace

void mergeAdjacentFences(Graph& graph) {
  mergeFences(graph, [](const Instr& instr, const auto&) { return !instr.isPure(); });
}

void mergeFencesInBlocks(Graph& graph) {
  mergeFences(graph, [](const Instr& instr, const std::vector<Instr*>& fences) {
    return std::ranges::any_of(fences,
                               [&](const Instr* fence) { return handsOn(instr, fence->args[0]); });
  });
}

bool handsOn(const Instr& instr, const Instr* object) {
  switch (instr.op) {
    case Op::Fence:
    case Op::Freeze:
    case Op::MonitorEnter:
    case Op::MonitorExit:
    case Op::Branch: return false;
    default:
      return std::find(instr.args.begin() + (instr.isAccess() ? 1 : 0), instr.args.end(), object) !=
             instr.args.end();
  }
}

}  // namespace freezevm::jit
