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
// Safety: on every path, a fence or a release lies between a barrier that was taken out and each
// later action that could publish its object. At a merge debts are united and privacy is
// intersected. The debt at a loop's header only grows, so the iteration ends.
//
// Cost: a fence stands only where every path owes something, so no path executes more fences than
// it had barriers, whatever the frequencies. This is the rule of partial dead code elimination
// (Knoop, Rüthing and Steffen, 1994), but a debt of some paths may still cross a merge, as long as
// a later barrier takes it over. Where one would have to be paid by itself, it is paid before the
// merge instead, at the end of the paths that ran it up, and the problem is solved again. The one
// exception is a failed guess, which pays whatever may be owed: it also ends the code's life.
//
// One `walk` serves twice: first to find that fixed point, and then, with `rewriting_` set, to emit
// what it decided. So the analysis and the code cannot disagree.
#include "jit/placements/sinking.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "jit/ir/fold.h"
#include "jit/ir/ordering.h"
#include "jit/passes/loop_peeling.h"
#include "jit/placements/families.h"
#include "jit/placements/in_place.h"
#include "vm/execution/layout.h"

namespace freezevm::jit {
namespace {

constexpr double kReleaseInFences = 0.75;

// The barriers that are owed at a point.
struct Debt {
  // Values that are null, or objects that no other thread can reach.
  std::set<size_t> privateMembers;
  std::set<size_t> owingFamilies;
  bool owesForEscaped = false;  // For an object that may already be reachable.
  vm::Cause cause = vm::Cause::Allocation;
  bool onEveryPath = false;  // Each path to here has passed a barrier since its last fence.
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
    onEveryPath &= other.onEveryPath;
    afterRelease &= other.afterRelease;
  }
};

bool isSinkable(const Instr& instr) {
  return instr.is(Op::Freeze) ? instr.klass != nullptr
                              : instr.is(Op::Fence) && instr.cause == vm::Cause::Allocation;
}

bool givesUp(const Block& block) { return block.terminator()->is(Op::Resume); }

bool hasSinkable(const Loop& loop) {
  return std::ranges::any_of(loop.blocks, [](const Block* block) {
    return std::ranges::any_of(block->instrs,
                               [](const Instr* instr) { return isSinkable(*instr); });
  });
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

  // False if some fence would still be executed by a path that owes nothing.
  bool plan() {
    do {
      solve();
    } while (payBeforeMerges() || payBeforeLoops());
    return unearnedFences_.empty();
  }

  // Whether it pays on each turn only because the path around it owes nothing.
  bool paysForBeingSkipped(const Loop& loop) const {
    const auto isSettled = [&](const Block* pred) {
      return !loop.contains(pred) || paysAtEnd_.contains(pred);
    };
    const auto publishes = [this](const Block* block) { return pays_[block->id] && !block->cold; };
    return std::ranges::all_of(loop.header->preds, isSettled) &&
           std::ranges::none_of(loop.blocks, publishes);
  }

  void rewrite() {
    rewriting_ = true;
    for (Block* block : graph_.blocks) walk(block);
  }

 private:
  void solve() {
    atStart_.assign(graph_.blocks.size(), std::nullopt);
    atEnd_.assign(graph_.blocks.size(), {});
    atStart_[0].emplace();
    for (bool changed = true; changed;) {
      changed = false;
      pays_.assign(graph_.blocks.size(), false);
      unearnedFences_.clear();
      unearnedReleases_.clear();
      for (Block* block : graph_.blocks) {
        // A fence that this round adds may have paid what the last one brought here.
        const auto isEarlier = [block](const Block* pred) { return pred->id < block->id; };
        if (block->id != 0 && std::ranges::all_of(block->preds, isEarlier)) {
          atStart_[block->id].reset();
        }
        for (const Block* pred : block->preds) {
          if (isEarlier(pred)) flowInto(block, pred);
        }
        walk(block);
        atEnd_[block->id] = debt_;
        for (const Block* succ : block->succs) {
          if (succ->id <= block->id) changed |= flowInto(succ, block);
        }
      }
    }
  }

  bool flowInto(const Block* block, const Block* from) {
    const Debt& before = atEnd_[from->id];
    Debt debt = before;
    for (size_t i = 0, count = block->phiCount(); i < count; ++i) {
      const std::optional<size_t> phi = families_.member(block->instrs[i]);
      if (!phi) continue;
      const Instr* value = block->instrs[i]->args[block->predIndex(from)];
      if (value->isConst(0) || isPrivate(value, before)) {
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

  // The last blocks before `block` at whose ends every path owes.
  std::vector<const Block*> debtorsOf(const Block* block) const {
    std::vector<const Block*> debtors;
    std::set<const Block*> seen;
    for (std::vector<const Block*> work = {block}; !work.empty();) {
      const Block* next = work.back();
      work.pop_back();
      for (const Block* pred : next->preds) {
        const Debt& debt = atEnd_[pred->id];
        if (!debt.owesAnything() || !seen.insert(pred).second) continue;
        const bool canPay = debt.onEveryPath && pred->terminator()->is(Op::Jump);
        (canPay ? debtors : work).push_back(pred);
      }
    }
    return debtors;
  }

  // A release is taken to be cheaper than a fence, so it gives way only to a much rarer one.
  bool payBeforeMerges() {
    const size_t before = paysAtEnd_.size();
    for (const Block* block : unearnedFences_) {
      for (const Block* debtor : debtorsOf(block)) paysAtEnd_.insert(debtor);
    }
    for (const Block* block : unearnedReleases_) {
      const std::vector<const Block*> debtors = debtorsOf(block);
      double frequency = 0;
      for (const Block* debtor : debtors) frequency += debtor->frequency;
      if (frequency < kReleaseInFences * block->frequency) {
        paysAtEnd_.insert(debtors.begin(), debtors.end());
      }
    }
    return paysAtEnd_.size() > before;
  }

  // A release leaves the debt as it is, so a loop that runs up none would release on every turn.
  bool payBeforeLoops() {
    if (options_.freeze.releaseStores != vm::ReleaseStores::Publishing) return false;
    const size_t before = paysAtEnd_.size();
    const auto pays = [this](const Block* block) { return pays_[block->id] && !block->cold; };
    for (const Loop& loop : graph_.loops) {
      if (std::ranges::none_of(loop.blocks, pays) || hasSinkable(loop)) continue;
      for (const Block* entry : loop.entries()) paysAtEnd_.insert(entry);
    }
    return paysAtEnd_.size() > before;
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
    debt_.onEveryPath = true;
    debt_.afterRelease = false;
  }

  void step(Instr& instr) {
    if (ordersStores(instr)) debt_.pay();
    if (instr.is(Op::Freeze) && rewriting_) turnIntoFence(instr, options_);
    if (instr.isAccess() && !instr.is(Op::Load) && instr.width == Width::Ref) store(instr);
    const std::string_view why = unseenStores(instr);
    if (!why.empty() && !copiesIntoPrivate(instr)) handOver(instr, why);
    if (instr.isTerminator() && paysAtEnd_.contains(instr.block) && debt_.owesAnything()) {
      const bool entersLoop = instr.block->succs[0]->isLoopHeader() &&
                              !instr.block->succs[0]->loop->contains(instr.block);
      fence(instr, entersLoop ? "the loop may publish" : "the paths that join next owe nothing");
    }
    if (isAllocation(instr) || &instr == families_.receiver()) {
      debt_.privateMembers.insert(*families_.member(&instr));
    }
  }

  // As with a store into a private object, the two are of one family.
  bool copiesIntoPrivate(const Instr& instr) const {
    return instr.is(Op::ArrayCopy) && isPrivate(instr.args[2]);
  }

  void store(Instr& store) {
    const Instr* value = store.stored();
    // A raw access through null is of a static field.
    const bool mayBeStatic = store.area == Area::Raw && !store.base()->nonNull;
    if (value->isConst(0) || (isPrivate(store.base()) && !mayBeStatic)) return;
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

  bool isPrivate(const Instr* value, const Debt& debt) const {
    const std::optional<size_t> member = families_.member(value);
    return member && debt.privateMembers.contains(*member);
  }

  bool isPrivate(const Instr* value) const { return isPrivate(value, debt_); }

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
    if (!before.is(Op::Jump)) pays_[before.block->id] = true;
    if (!debt_.onEveryPath && !givesUp(*before.block)) unearnedFences_.push_back(before.block);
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
    if (!debt_.onEveryPath) unearnedReleases_.push_back(store.block);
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
  std::vector<Debt> atEnd_;
  std::vector<bool> pays_;  // By block: whether an action in it that may publish does.
  // Blocks with a barrier that some path reaches without owing anything.
  std::vector<const Block*> unearnedFences_;
  std::vector<const Block*> unearnedReleases_;
  std::set<const Block*> paysAtEnd_;
  bool rewriting_ = false;
  Debt debt_;                 // At the current instruction.
  std::vector<Instr*> code_;  // Of the current block, as it will be.
};

}  // namespace

void sinkBarriers(Graph& graph, const vm::Options& options) {
  Sinking sinking(graph, options);
  if (sinking.plan()) {
    sinking.rewrite();
  } else {
    fenceInPlace(graph, options);
  }
}

bool peelLoopsThatBuild(Graph& graph, const vm::Options& options) {
  if (options.freeze.merge < vm::Merge::Group || std::ranges::none_of(graph.loops, hasSinkable)) {
    return false;
  }
  Sinking sinking(graph, options);
  sinking.plan();
  return peelLoopsIf(graph, [&](const Loop& loop) { return sinking.paysForBeingSkipped(loop); });
}

}  // namespace freezevm::jit
