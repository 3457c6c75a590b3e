// A method in SSA form: blocks of instructions, and the edits that passes make to them.
#pragma once

#include <array>
#include <deque>
#include <initializer_list>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "jit/ir/instr.h"

namespace freezevm::jit {

// A natural loop. Cycles with several entries are not Loops; see Graph::irreducible.
struct Loop {
  Block* header = nullptr;
  Loop* parent = nullptr;
  std::vector<Block*> blocks;  // In reverse postorder, those of inner loops included.
  unsigned depth = 1;
  bool innermost = true;

  bool contains(const Block* block) const;
  std::vector<Block*> entries() const;  // The header's predecessors outside the loop.
};

struct Block {
  uint32_t id = 0;             // After analyze, its index in Graph::blocks.
  std::vector<Instr*> instrs;  // Phis first, one terminator last.
  std::vector<Block*> preds;
  std::vector<Block*> succs;  // If there are several, each has this one predecessor.

  // What analyze finds.
  Block* dominator = nullptr;
  std::vector<Block*> dominated;
  uint32_t treeEntry = 0;  // The interval of this block in a walk of the dominator tree.
  uint32_t treeExit = 0;
  Loop* loop = nullptr;  // The innermost.
  double frequency = 0;  // Estimated runs for each run of the entry.
  bool cold = false;     // Reached only by an exception, a failed guess or a rare slow path.

  Instr* terminator() const { return instrs.back(); }
  bool isLoopHeader() const { return loop != nullptr && loop->header == this; }
  bool dominates(const Block* other) const {
    return treeEntry <= other->treeEntry && other->treeExit <= treeExit;
  }
  size_t phiCount() const;
  size_t indexOf(const Instr* instr) const;
  size_t predIndex(const Block* pred) const;

  size_t bodyIndex() const;  // After the phis, parameters or Caught.

  Instr* append(Instr* instr);
  Instr* insert(size_t index, Instr* instr);
  Instr* insertAtEnd(Instr* instr);  // Before the terminator, and before a Threw's instruction.
};

class Graph {
 public:
  Graph() = default;
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;

  vm::Method* method = nullptr;
  std::vector<Type> parameters;  // Some may have no Param left. A loop entry takes one I64.
  std::vector<Block*> blocks;    // The entry first; after analyze, in reverse postorder.
  std::deque<Loop> loops;        // Outer loops before inner ones.
  bool irreducible = false;

  Block* entry() const { return blocks.front(); }
  uint32_t instrCount() const { return instrs_.size(); }

  Block* newBlock();
  // These make an instruction that is in no block yet.
  Instr* make(Op op, Type type, std::initializer_list<Instr*> args = {}, Position position = {});
  Instr* copy(const Instr& original);

  Instr* constant(Type type, int64_t bits);
  Instr* i32(int32_t value) { return constant(Type::I32, value); }
  Instr* i64(int64_t value) { return constant(Type::I64, value); }
  Instr* pointer(const void* address) { return i64(reinterpret_cast<intptr_t>(address)); }
  Instr* null() { return constant(Type::Ref, 0); }

  const Scope* newScope(Scope scope) { return &scopes_.emplace_back(scope); }
  std::string_view keep(std::string text) { return notes_.emplace_back(std::move(text)); }

  // Ends `from` with a jump. The caller extends the phis of `to`.
  void jump(Block* from, Block* to, Position position = {});
  // Puts an empty block on an edge and returns it.
  Block* splitEdge(Block* from, Block* to);
  // Moves the instructions from `index` on, and the successors, to a new block and returns it.
  // `block` is left without a terminator.
  Block* splitBlock(Block* block, size_t index);
  // Leads these predecessors of `block` through one new block, and returns it.
  Block* gatherEdges(Block* block, const std::vector<Block*>& preds);
  // Turns the terminator into a jump to `target`, one of the successors.
  void keepOnlySuccessor(Block* block, Block* target);
  // Takes an instruction out; it leaves its block at the next sweep. Uses go to `value`.
  void remove(Instr* instr, Instr* value = nullptr);
  // Drops removed instructions from their blocks and redirects their uses.
  void sweep();

 private:
  std::deque<Instr> instrs_;
  std::deque<Block> blockStore_;
  std::deque<Scope> scopes_;
  std::deque<std::string> notes_;
  std::array<std::unordered_map<int64_t, Instr*>, 6> constants_;  // By type.
};

void link(Block* from, Block* to);
// Forgets that `pred` leads to `block`, and drops its operand from each phi.
void removePredecessor(Block* block, const Block* pred);

// Turns a load of fewer than 32 bits into what it gives if `stored` was stored.
void narrowInPlace(Instr& load, Instr* stored);

// The first place where a value exists, as a block and an index. A constant exists from the entry.
std::pair<Block*, size_t> placeAfter(const Graph& graph, const Instr* value);

// Whether `a` exists wherever `b` is made. The graph is analyzed.
bool comesFirst(const Instr* a, const Instr* b);

// The users of each value, by its id.
std::vector<std::vector<Instr*>> findUsers(const Graph& graph);

// The value that stands for `value` now.
inline Instr* current(Instr* value) {
  while (value->replacement != nullptr) value = value->replacement;
  return value;
}

// Drops unreachable blocks, orders the rest, and finds dominators, loops and frequencies.
void analyze(Graph& graph);

}  // namespace freezevm::jit
