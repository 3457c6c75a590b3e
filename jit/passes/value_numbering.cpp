#include "jit/passes/value_numbering.h"

#include <algorithm>
#include <functional>

#include "jit/ir/fold.h"
#include "jit/ir/knowledge.h"
#include "jit/ir/ordering.h"
#include "jit/passes/flat_table.h"

namespace freezevm::jit {
namespace {

// A computation, or with Op::Branch a test.
struct Key {
  Op op;
  Type type;
  Cond cond;
  Width width;
  Helper helper;
  int64_t imm;
  std::array<const Instr*, 4> args;

  bool operator==(const Key&) const = default;
};

struct KeyHash {
  size_t operator()(const Key& key) const {
    size_t hash = static_cast<size_t>(key.op) * 31 + key.imm;
    for (const Instr* arg : key.args) hash = hash * 0x9E3779B1 + (arg ? arg->id : 0);
    return hash;
  }
};

Key keyOf(const Instr& instr) {
  Key key{instr.op, instr.type, instr.cond, instr.width, instr.helper, instr.imm, {}};
  std::copy(instr.args.begin(), instr.args.end(), key.args.begin());
  return key;
}

Key testKey(Cond cond, const Instr* a, const Instr* b) {
  if (cond == Cond::Equal && a->id > b->id) std::swap(a, b);
  return {Op::Branch, Type::Void, cond, {}, {}, 0, {a, b}};
}

// Blocks are visited in preorder of the dominator tree. So a table entry that does not dominate
// the current block will never do so again, and can be overwritten.
class Numbering {
 public:
  explicit Numbering(Graph& graph) : graph_(graph) {}

  bool run() {
    std::vector<Block*> order(graph_.blocks.size());
    for (Block* block : graph_.blocks) order[block->treeEntry] = block;
    for (Block* block : order) {
      if (block != graph_.entry() && isCutOff(block)) {
        for (Block* succ : std::exchange(block->succs, {})) removePredecessor(succ, block);
        changedEdges_ = true;
        continue;
      }
      learnFromEdge(block);
      for (Instr* instr : block->instrs) visit(block, instr);
    }
    if (changed_) graph_.sweep();
    if (changedEdges_) analyze(graph_);
    return changed_;
  }

 private:
  template <typename T>
  struct Known {
    const Block* from;
    T value;
  };

  static bool isCutOff(const Block* block) {
    return std::all_of(block->preds.begin(), block->preds.end(),
                       [block](const Block* pred) { return block->dominates(pred); });
  }

  void learnFromEdge(const Block* block) {
    if (block->preds.size() != 1 || !block->preds[0]->terminator()->is(Op::Branch)) return;
    const Instr* branch = block->preds[0]->terminator();
    const bool truth = block == block->preds[0]->succs[0];
    Instr* a = branch->args[0];
    Instr* b = branch->args[1];
    learn(block, testKey(branch->cond, a, b), truth);
    if (!truth) return;
    if (branch->cond == Cond::Less) {
      learn(block, testKey(Cond::Less, b, a), false);
      learn(block, testKey(Cond::Equal, a, b), false);
    }
    // Only a class is replaced by what it equals. For a program's value that would cut a
    // dependency.
    if (branch->cond == Cond::Equal && a->area == Area::Header && b->isConst()) {
      classes_[a] = {block, b};
    }
  }

  void learn(const Block* block, const Key& test, bool truth) {
    if (!recall(block, test)) tests_[test] = {block, truth};
  }

  std::optional<bool> recall(const Block* block, const Key& test) const {
    const Known<bool>* known = tests_.find(test);
    if (known == nullptr || !known->from->dominates(block)) return std::nullopt;
    return known->value;
  }

  void visit(Block* block, Instr* instr) {
    for (Instr*& arg : instr->args) arg = current(arg);
    if (instr->is(Op::Phi)) return visitPhi(instr);
    for (Instr*& arg : instr->args) {
      if (arg->area != Area::Header) continue;
      const Known<Instr*>* known = classes_.find(arg);
      if (known != nullptr && known->from->dominates(block)) arg = known->value;
    }
    if (instr->isTerminator()) return visitTerminator(block, instr);
    Instr* same = fold(graph_, *instr);
    if (same == nullptr && isRepeatable(*instr)) {
      Instr*& first = values_[keyOf(*instr)];
      if (first != nullptr && first->block->dominates(block)) {
        same = first;
      } else {
        first = instr;
      }
    }
    if (same != nullptr) replace(instr, same);
  }

  void visitPhi(Instr* phi) {
    Instr* only = nullptr;
    bool several = false;
    std::optional<Knowledge> knowledge;
    bool maybeNull = false;
    for (Instr* arg : phi->args) {
      if (arg == phi) continue;
      several |= only != nullptr && arg != only;
      only = arg;
      if (phi->type != Type::Ref) continue;
      if (arg->isConst(0)) {
        maybeNull = true;
      } else {
        knowledge = knowledge ? meet(*knowledge, knowledgeOf(*arg)) : knowledgeOf(*arg);
      }
    }
    if (only != nullptr && !several) {
      // A later value feeds a cycle that has just been cut off, and would come to depend on itself.
      if (only->isConst() || only->block->id < phi->block->id) replace(phi, only);
      return;
    }
    if (!knowledge) return;
    knowledge->nonNull &= !maybeNull;
    describe(phi, combine(knowledgeOf(*phi), *knowledge));
  }

  void visitTerminator(Block* block, Instr* last) {
    std::optional<size_t> taken;
    if (last->is(Op::Branch)) {
      Instr*& a = last->args[0];
      Instr*& b = last->args[1];
      if (last->cond == Cond::Equal && a->isConst()) std::swap(a, b);
      std::optional<bool> truth = decide(last->cond, a, b);
      if (!truth) truth = recall(block, testKey(last->cond, a, b));
      if (truth) taken = *truth ? 0 : 1;
    } else if (last->is(Op::Switch) && last->args[0]->isConst()) {
      taken = std::min<size_t>(last->args[0]->imm, block->succs.size() - 1);
    }
    if (!taken) return;
    graph_.keepOnlySuccessor(block, block->succs[*taken]);
    changed_ = changedEdges_ = true;
  }

  void replace(Instr* instr, Instr* value) {
    changedEdges_ |= instr->canThrow();
    graph_.remove(instr, value);
    changed_ = true;
  }

  Graph& graph_;
  FlatTable<Key, Instr*, KeyHash> values_;
  FlatTable<Key, Known<bool>, KeyHash> tests_;
  FlatTable<const Instr*, Known<Instr*>, std::hash<const Instr*>> classes_;
  bool changedEdges_ = false;
  bool changed_ = false;
};

}  // namespace

bool numberValues(Graph& graph) { return Numbering(graph).run(); }

}  // namespace freezevm::jit
