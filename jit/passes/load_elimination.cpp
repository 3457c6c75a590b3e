#include "jit/passes/load_elimination.h"

#include <algorithm>
#include <set>

#include "jit/ir/ordering.h"

namespace freezevm::jit {
namespace {

constexpr size_t kMostRemembered = 64;

struct Remembered {
  const Instr* load;  // A load of the place, which need not be in the graph.
  Instr* value;
};
using Memory = std::vector<Remembered>;

const Remembered* find(const Memory& memory, const Instr& access) {
  for (const Remembered& each : memory) {
    const Instr& load = *each.load;
    if (load.base() == access.base() && load.index() == access.index() &&
        load.field == access.field && load.area == access.area && load.width == access.width) {
      return &each;
    }
  }
  return nullptr;
}

void forget(Memory& memory, const Instr& instr) {
  std::erase_if(memory, [&](const Remembered& each) { return !mayReorder(instr, *each.load); });
}

class Elimination {
 public:
  explicit Elimination(Graph& graph) : graph_(graph), atEnd_(graph.blocks.size()) {}

  bool run() {
    for (Block* block : graph_.blocks) {
      Memory memory = atStart(block);
      for (Instr* instr : block->instrs) visit(instr, memory);
      if (!block->succs.empty()) atEnd_[block->id] = std::move(memory);
    }
    if (!graph_.irreducible) carryAroundLoops();
    if (changed_) graph_.sweep();
    return changed_;
  }

 private:
  Memory atStart(Block* block) {
    std::vector<const Memory*> incoming;
    for (const Block* pred : block->preds) {
      if (pred->id < block->id) incoming.push_back(&atEnd_[pred->id]);
    }
    const bool reentered = incoming.size() < block->preds.size();
    if (incoming.empty() || (reentered && graph_.irreducible)) return {};
    if (block->preds.size() == 1) return *incoming[0];

    Memory memory;
    for (const Remembered& first : *incoming[0]) {
      std::vector<Instr*> values;
      for (const Memory* each : incoming) {
        const Remembered* same = find(*each, *first.load);
        if (same == nullptr) break;
        values.push_back(same->value);
      }
      if (values.size() < incoming.size()) continue;
      if (std::count(values.begin(), values.end(), first.value) == std::ssize(values)) {
        memory.push_back(first);
      } else if (!reentered) {
        Instr* phi = block->insert(0, graph_.make(Op::Phi, first.value->type));
        phi->args = std::move(values);
        changed_ = true;
        memory.push_back({first.load, phi});
      }
    }
    if (reentered) forgetAcross(*block->loop, memory);
    return memory;
  }

  static void forgetAcross(const Loop& loop, Memory& memory) {
    for (const Block* block : loop.blocks) {
      for (const Instr* instr : block->instrs) {
        if (memory.empty()) return;
        if (hasEffect(*instr)) forget(memory, *instr);
      }
    }
  }

  void visit(Instr* instr, Memory& memory) {
    for (Instr*& arg : instr->args) arg = current(arg);
    if (hasEffect(*instr)) forget(memory, *instr);
    if (!isPlainAccess(*instr) || instr->area == Area::Raw) return;

    if (memory.size() == kMostRemembered) memory.erase(memory.begin());
    if (instr->is(Op::Store)) {
      Instr* load = graph_.copy(*instr);
      load->op = Op::Load;
      memory.push_back({load, instr->stored()});
    } else if (const Remembered* known = find(memory, *instr); known == nullptr) {
      memory.push_back({instr, instr});
    } else {
      replace(instr, known->value);
    }
  }

  void replace(Instr* load, Instr* value) {
    changed_ = true;
    if (sizeOf(load->width) < 4) {
      narrowInPlace(*load, value);
    } else {
      graph_.remove(load, value);
    }
  }

  void carryAroundLoops() {
    std::vector<std::pair<Instr*, std::vector<Instr*>>> carried;
    for (const Block* block : graph_.blocks) {
      if (block->loop == nullptr || block->cold) continue;
      for (Instr* load : block->instrs) {
        if (load->block != block || !load->is(Op::Load) || !isPlainAccess(*load)) continue;
        std::vector<Instr*> values = valuesAtHeader(*load);
        if (!values.empty() && mayRunAtHeader(*load)) carried.emplace_back(load, std::move(values));
      }
    }
    for (auto& [load, values] : carried) {
      Instr* phi = load->block->loop->header->insert(0, graph_.make(Op::Phi, load->type));
      phi->args = std::move(values);
      replace(load, phi);
    }
  }

  // What the load's place holds on each edge into its loop's header. Empty if one is not known.
  std::vector<Instr*> valuesAtHeader(const Instr& load) const {
    const Loop& loop = *load.block->loop;
    const auto isLoopVariable = [&](const Instr* value) {
      return value->is(Op::Phi) && value->block == loop.header;
    };
    for (const Instr* operand : load.args) {
      if (loop.contains(operand->block) && !isLoopVariable(operand)) return {};
    }
    std::vector<Instr*> values;
    for (size_t edge = 0; edge < loop.header->preds.size(); ++edge) {
      Instr onEdge = load;
      for (Instr*& operand : onEdge.args) {
        if (isLoopVariable(operand)) operand = current(operand->args[edge]);
      }
      const Remembered* known = find(atEnd_[loop.header->preds[edge]->id], onEdge);
      if (known == nullptr) return {};
      values.push_back(known->value);
    }
    return values;
  }

  static bool mayRunAtHeader(const Instr& load) {
    const Block* header = load.block->loop->header;
    std::set<const Block*> seen = {load.block};
    for (std::vector<const Block*> work = {load.block}; !work.empty();) {
      const Block* block = work.back();
      work.pop_back();
      for (const Instr* instr : block->instrs) {
        if (instr == &load) break;
        if (hasEffect(*instr) && !mayReorder(*instr, load)) return false;
      }
      for (const Block* pred : block->preds) {
        if (block != header && seen.insert(pred).second) work.push_back(pred);
      }
    }
    return true;
  }

  Graph& graph_;
  std::vector<Memory> atEnd_;
  bool changed_ = false;
};

}  // namespace

bool eliminateLoads(Graph& graph) { return Elimination(graph).run(); }

}  // namespace freezevm::jit
