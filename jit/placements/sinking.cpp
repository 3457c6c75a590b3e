// Barrier sinking is a forward dataflow problem over debts.
//
// A freeze or an allocation barrier emits nothing where it stands. It adds to the Debt, which says
// whose stores are not yet ordered. Each action that could start a memory chain to an owing object
// pays the whole debt with one fence, and so does any fence that the code has for another reason.
//
// Which actions could start a chain depends on escape. While a family of new objects (families.h)
// is private, only a store of one of its members into shared memory can, or handing one to code
// that is out of sight. Once an owing object may have escaped, any reference store can, since the
// chain may reach it through other objects.
//
// The invariant: on every path, a fence or a release lies between a barrier that was taken out and
// each later action that could publish its object. At a merge debts are united and privacy is
// intersected, so the debt at a block's start only grows, and the iteration ends.
//
// One `walk` serves twice: first to find that fixed point, and then, with `rewriting_` set, to emit
// what it decided. So the analysis and the code cannot disagree. Between the two, a debt that a
// loop would pay on every turn, and never renew, is moved to the loop's entries.
#include "jit/placements/sinking.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "jit/ir/fold.h"
#include "jit/ir/ordering.h"
#include "jit/placements/families.h"
#include "jit/placements/in_place.h"
#include "vm/execution/layout.h"

namespace freezevm::jit {
namespace {

// The barriers that are owed at a point.
struct Debt {
  // Values that are null, or objects that no other thread can reach.
  std::set<size_t> privateMembers;
  std::set<size_t> owingFamilies;
  bool owesForEscaped = false;  // For an object that may already be reachable.
  vm::Cause cause = vm::Cause::Allocation;
  bool afterRelease = true;  // All that is owed comes before some release store.

  bool operator==(const Debt&) const = default;
  bool owesAnything() const { return owesForEscaped || !owingFamilies.empty(); }

  void pay() { *this = {.privateMembers = std::move(privateMembers)}; }

  void merge(const Debt& other) {
    std::erase_if(privateMembers,
                  [&](size_t each) { return !other.privateMembers.contains(each); });
    owingFamilies.insert(other.owingFamilies.begin(), other.owingFamilies.end());
    owesForEscaped |= other.owesForEscaped;
    cause = jointCause(cause, other.cause);
    afterRelease &= other.afterRelease;
  }
};

bool isSinkable(const Instr& instr) {
  return instr.is(Op::Freeze) ? instr.klass != nullptr
                              : instr.is(Op::Fence) && instr.cause == vm::Cause::Allocation;
}

// The runtime fences when it makes an exception.
bool ordersStores(const Instr& instr) {
  switch (instr.op) {
    case Op::Fence: return instr.fence != vm::Fence::Acquire;
    case Op::Freeze: return true;
    case Op::Runtime: return instr.helper == Helper::NewException;
    case Op::Caught: {
      const Instr* thrower = instr.block->preds[0]->instrs.end()[-2];
      return thrower->is(Op::New) || thrower->is(Op::NewArray);
    }
    default: return false;
  }
}

bool holdsNoReferences(const Instr* object) {
  return object->exact && !object->klass->hasReferences;
}

// Why code that is out of sight may store references here, or "" if none can.
std::string_view unseenStores(const Instr& instr) {
  switch (instr.op) {
    case Op::Call: return "the call may publish";
    case Op::Keep: return "the object escapes here";
    case Op::Return:
    case Op::Throw: return "the caller may publish";
    case Op::Resume: return "the interpreter may publish";
    case Op::Runtime:
      return instr.helper == Helper::InitializeClass ? "the initialiser may publish" : "";
    case Op::Clone: return holdsNoReferences(instr.args[0]) ? "" : "the copy may publish";
    case Op::ArrayCopy:
      if (holdsNoReferences(instr.args[0]) || holdsNoReferences(instr.args[2])) return "";
      return "the copy may publish";
    default: return "";
  }
}

class Sinking {
 public:
  Sinking(Graph& graph, const vm::Options& options)
      : graph_(graph), options_(options), families_(graph) {}

  void run() {
    solve();
    if (payBeforeLoops()) solve();
    rewriting_ = true;
    for (Block* block : graph_.blocks) walk(block);
  }

 private:
  // Debts at the start of a block only grow, so this ends although a fence shrinks them.
  void solve() {
    atStart_.assign(graph_.blocks.size(), std::nullopt);
    atStart_[0].emplace();
    pays_.assign(graph_.blocks.size(), false);
    for (bool changed = true; changed;) {
      changed = false;
      for (Block* block : graph_.blocks) {
        walk(block);
        for (const Block* succ : block->succs) changed |= flowInto(succ, block);
      }
    }
  }

  bool flowInto(const Block* block, const Block* from) {
    Debt debt = debt_;
    for (size_t i = 0, count = block->phiCount(); i < count; ++i) {
      const std::optional<size_t> phi = families_.member(block->instrs[i]);
      if (!phi) continue;
      const Instr* value = block->instrs[i]->args[block->predIndex(from)];
      if (value->isConst(0) || isPrivate(value)) {
        debt.privateMembers.insert(*phi);
      } else {
        debt.privateMembers.erase(*phi);
      }
    }
    std::optional<Debt>& known = atStart_[block->id];
    if (known) debt.merge(*known);
    const bool changed = known != debt;
    known = std::move(debt);
    return changed;
  }

  // A loop that runs up no debt should not pay an old one in every iteration.
  bool payBeforeLoops() {
    for (const Loop& loop : graph_.loops) {
      const auto pays = [this](const Block* block) { return pays_[block->id] && !block->cold; };
      const auto owes = [](const Block* block) {
        return std::any_of(block->instrs.begin(), block->instrs.end(),
                           [](const Instr* instr) { return isSinkable(*instr); });
      };
      if (std::none_of(loop.blocks.begin(), loop.blocks.end(), pays) ||
          std::any_of(loop.blocks.begin(), loop.blocks.end(), owes)) {
        continue;
      }
      for (const Block* entry : loop.entries()) loopEntries_.insert(entry->terminator());
    }
    return !loopEntries_.empty();
  }

  void walk(Block* block) {
    debt_ = *atStart_[block->id];
    code_.clear();
    for (Instr* instr : block->instrs) {
      if (sinks(*instr)) {
        owe(*instr);
        continue;
      }
      step(*instr);
      code_.push_back(instr);
    }
    if (!rewriting_) return;
    block->instrs.clear();
    for (Instr* instr : code_) block->append(instr);
  }

  bool sinks(const Instr& instr) const {
    if (!isSinkable(instr)) return false;
    return options_.freeze.merge == vm::Merge::Sink || isPrivate(instr.args[0]);
  }

  void owe(const Instr& barrier) {
    const Instr* object = barrier.args[0];
    if (isPrivate(object)) {
      debt_.owingFamilies.insert(*families_.family(object));
    } else {
      debt_.owesForEscaped = true;
    }
    debt_.cause = jointCause(debt_.cause, barrier.cause);
    debt_.afterRelease = false;
  }

  void step(Instr& instr) {
    if (ordersStores(instr)) debt_.pay();
    if (instr.is(Op::Freeze) && rewriting_) turnIntoFence(instr, options_);
    if (instr.isAccess() && !instr.is(Op::Load) && instr.width == Width::Ref) store(instr);
    if (const std::string_view why = unseenStores(instr); !why.empty()) handOver(instr, why);
    if (loopEntries_.contains(&instr) && debt_.owesAnything()) fence(instr, "the loop may publish");
    if (isAllocation(instr) || &instr == families_.receiver()) {
      debt_.privateMembers.insert(*families_.member(&instr));
    }
  }

  void store(Instr& store) {
    const Instr* value = store.stored();
    if (value->isConst(0) || isPrivate(store.base())) return;
    if (debt_.owesForEscaped || isOwing(value)) {
      if (options_.freeze.releaseStores == vm::ReleaseStores::Publishing && store.is(Op::Store)) {
        release(store);
      } else {
        fence(store, "the next store may publish");
      }
    }
    escape(value);
  }

  void handOver(const Instr& instr, std::string_view why) {
    std::vector<const Instr*> values(instr.args.begin(), instr.args.end());
    const bool returns = instr.is(Op::Return);
    const bool leavesTheCode = returns || instr.is(Op::Resume);
    if (leavesTheCode && families_.receiver()) values.push_back(families_.receiver());
    const auto owing = [this](const Instr* value) { return isOwing(value); };
    if (debt_.owesForEscaped || std::any_of(values.begin(), values.end(), owing)) {
      if (returns && debt_.afterRelease) {
        awaitRelease(instr);
      } else {
        fence(instr, why);
      }
    }
    for (const Instr* value : values) escape(value);
  }

  bool isPrivate(const Instr* value) const {
    const std::optional<size_t> member = families_.member(value);
    return member && debt_.privateMembers.contains(*member);
  }

  bool isOwing(const Instr* value) const {
    const std::optional<size_t> family = families_.family(value);
    return family && debt_.owingFamilies.contains(*family);
  }

  void escape(const Instr* value) {
    const std::optional<size_t> family = families_.family(value);
    std::erase_if(debt_.privateMembers,
                  [&](size_t member) { return families_.familyOfMember(member) == family; });
  }

  vm::Cause cause() const { return debt_.cause; }

  std::string_view explain(std::string_view how, std::string_view why) {
    const char* what =
        isFreeze(cause()) ? "freezes and allocation barriers" : "allocation barriers";
    return graph_.keep(fmt::format("{} {}: {}", what, how, why));
  }

  void fence(const Instr& before, std::string_view why) {
    pays_[before.block->id] = true;
    if (rewriting_) {
      Instr* fence = code_.emplace_back(graph_.make(Op::Fence, Type::Void, {}, before.position));
      fence->fence = options_.freeze.allocation.value_or(vm::Fence::StoreStore);
      if (isFreeze(cause())) fence->fence = std::max(fence->fence, options_.freezeFence());
      fence->duty = vm::Duty::Sunk;
      fence->cause = cause();
      fence->note = explain("sunk to here", why);
    }
    debt_.pay();
  }

  void release(Instr& store) {
    pays_[store.block->id] = true;
    if (rewriting_ && store.order < vm::Order::Release) {
      store.ownOrder = std::exchange(store.order, vm::Order::Release);
      store.cause = cause();
      store.note = explain("become this release", "it may publish");
    }
    debt_.owesForEscaped = true;
    debt_.afterRelease = true;
  }

  // Any word will do, so it loads the state of the method's class.
  void awaitRelease(const Instr& before) {
    if (!rewriting_) return;
    Instr* word = constantOf(graph_, graph_.method->owner);
    Instr* load = graph_.make(Op::Load, Type::I32, {word, graph_.i32(0)}, before.position);
    code_.push_back(load);
    load->area = Area::Metadata;
    load->width = Width::I8;
    load->imm = vm::kClassState;
    load->order = vm::Order::Acquire;
    load->cause = cause();
    load->note = "keeps the caller's stores behind the release: it may publish the object again";
  }

  Graph& graph_;
  const vm::Options& options_;
  const Families families_;
  std::vector<std::optional<Debt>> atStart_;
  std::vector<bool> pays_;  // By block.
  std::set<const Instr*> loopEntries_;
  bool rewriting_ = false;
  Debt debt_;                 // At the current instruction.
  std::vector<Instr*> code_;  // Of the current block, as it will be.
};

}  // namespace

void sinkBarriers(Graph& graph, const vm::Options& options) { Sinking(graph, options).run(); }

}  // namespace freezevm::jit
