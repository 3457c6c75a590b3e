// An obligation is a small automaton that runs along each path. There are twelve states, so a
// search of the pairs of a block and a state is exact, and merges nothing where paths join.
#include "jit/proof/obligation.h"

#include <algorithm>
#include <deque>
#include <unordered_set>

#include "jit/proof/effects.h"
#include "vm/class.h"

namespace freezevm::jit::proof {
namespace {

enum class Writes : uint8_t {
  Ordered,    // Before all later stores.
  Released,   // Before some release store, and so before all that follows the next acquire.
  Unordered,  // Before later release stores only.
};

struct State {
  Writes writes = Writes::Unordered;
  bool isFrozen = true;  // Until then the constructor runs, and a store starts no chain.
  bool hasEscaped = false;
  // For the report alone.
  const Instr* write = nullptr;
  const Instr* escape = nullptr;

  size_t number() const {
    return 4 * static_cast<size_t>(writes) + (isFrozen ? 2 : 0) + (hasEscaped ? 1 : 0);
  }
};

constexpr size_t kStates = 12;

class PathSearch {
 public:
  PathSearch(const Method& method, const Obligation& obligation)
      : method_(method), obligation_(obligation) {}

  std::optional<Violation> run() {
    const Instr* origin = obligation_.origin;
    const bool startsPrivate =
        obligation_.object != nullptr &&
        (obligation_.object == origin || method_.privacy.isPrivateWrite(*origin));
    follow(*obligation_.block, obligation_.index,
           {.isFrozen = obligation_.constructor == nullptr,
            .hasEscaped = !startsPrivate,
            .write = origin});
    for (; !work_.empty() && !violation_; work_.pop_front()) {
      follow(*work_.front().first, 0, work_.front().second);
    }
    return violation_;
  }

 private:
  void follow(const Block& block, size_t index, State state) {
    const std::vector<const Instr*>& code = method_.code[block.id];
    for (; index < code.size(); ++index) {
      const Instr& instr = *code[index];
      if (!state.isFrozen && endsConstructor(instr)) state.isFrozen = true;
      if (isDischarged(state)) return;
      if (state.isFrozen && breaks(instr, state)) return report(instr, state);
      advance(instr, state);
      if (instr.is(Op::Resume) && !state.isFrozen) return leaveToInterpreter(instr, state);
      const bool throwsOut =
          instr.canThrow() && !isFencedIfItThrows(instr) && !code[index + 1]->is(Op::Threw);
      if (throwsOut && state.hasEscaped && state.writes != Writes::Ordered &&
          !method_.contract.releasesEverywhere()) {
        return report(instr, state, true);
      }
    }
    for (const Block* succ : block.succs) {
      State next = state;
      const bool isCaught = code.back()->is(Op::Threw) && succ == block.succs[1];
      if (isCaught && isFencedIfItThrows(*code.end()[-2])) next.writes = Writes::Ordered;
      if (leavesTurn(block, *succ)) next.isFrozen = true;
      if (!isDischarged(next) && seen_.insert(succ->id * kStates + next.number()).second) {
        work_.emplace_back(succ, next);
      }
    }
  }

  // The runtime fences when it makes an exception.
  static bool isFencedIfItThrows(const Instr& instr) {
    return instr.canThrow() && effectOf(instr) != Effect::Call;
  }

  bool isDischarged(const State& state) const {
    return state.writes == Writes::Ordered && (state.isFrozen || !coversReferent());
  }

  bool coversReferent() const {
    return obligation_.origin == nullptr || obligation_.origin->width == Width::Ref;
  }

  // The freeze has no instruction of its own. It lies before the first action that is not the
  // constructor's, and what is made late says nothing of where the program is.
  bool endsConstructor(const Instr& instr) const {
    if (instr.is(Op::Return) || instr.is(Op::Throw)) return true;
    return isAction(instr) && !isWithin(instr.position, obligation_.constructor) &&
           !method_.source.isMadeLate(instr);
  }

  // A loop around the object's definition runs the constructor again, for another object.
  bool leavesTurn(const Block& from, const Block& to) const {
    const Instr* object = obligation_.object;
    return object != nullptr && !object->isConst() && to.id <= from.id &&
           to.id <= object->block->id;
  }

  // Whether the instruction could start a memory chain to the object, ahead of the writes.
  bool breaks(const Instr& instr, const State& state) const {
    const Contract& contract = method_.contract;
    switch (effectOf(instr)) {
      case Effect::Write:
        if (method_.privacy.isPrivateWrite(instr) || operandsPassedOn(instr).empty()) return false;
        if (instr.isAccess() && instr.order >= vm::Order::Release) return false;
        break;
      case Effect::Call:
        if (contract.releasesEverywhere() &&
            (instr.method == nullptr || !Contract::storesNatively(*instr.method))) {
          return false;
        }
        break;
      case Effect::Exit:
        if (contract.releasesEverywhere() || isLeftToCaller(instr)) return false;
        break;
      default: return false;
    }
    return state.hasEscaped || passesObject(instr);
  }

  bool isLeftToCaller(const Instr& exit) const {
    const Scope* constructor = obligation_.constructor;
    return exit.is(Op::Return) && constructor != nullptr && constructor->caller == nullptr &&
           method_.contract.leavesFreezeToCaller(*constructor->method);
  }

  bool passesObject(const Instr& instr) const {
    return method_.privacy.passesOn(instr, *obligation_.object);
  }

  void advance(const Instr& instr, State& state) const {
    if (!state.hasEscaped && method_.privacy.letsEscape(instr) && passesObject(instr)) {
      state.hasEscaped = true;
      state.escape = &instr;
    }
    if (effectOf(instr) == Effect::Fence) state.writes = Writes::Ordered;
    if (isSureRelease(instr)) state.writes = std::min(state.writes, Writes::Released);
    if (isAcquire(instr) && state.writes == Writes::Released) state.writes = Writes::Ordered;
    if (!state.isFrozen && coversReferent() && mayWriteReferent(instr)) {
      state.writes = isSureRelease(instr) ? Writes::Released : Writes::Unordered;
      state.write = &instr;
    }
  }

  // No dereference chain leads to a static field. One that leads back to the frozen object
  // guarantees nothing, since the reader had its address before.
  bool mayWriteReferent(const Instr& instr) const {
    const Effect effect = effectOf(instr);
    if (effect != Effect::Write) return effect == Effect::Call;
    if (instr.isAccess() && (instr.area == Area::Static || instr.base() == obligation_.object)) {
      return false;
    }
    if (isWithin(instr.position, obligation_.constructor)) return true;
    // It is made late, and counts if the constructor goes on after it.
    const std::vector<const Instr*>& code = method_.code[instr.block->id];
    return std::any_of(std::ranges::find(code, &instr), code.end(), [this](const Instr* later) {
      return isAction(*later) && isWithin(later->position, obligation_.constructor);
    });
  }

  void leaveToInterpreter(const Instr& resume, const State& state) {
    if (state.writes == Writes::Ordered) return;
    if (method_.contract.interpreterFreezes(*obligation_.constructor->method)) return;
    report(resume, state);
    violation_->isUndecided = true;
  }

  void report(const Instr& instr, const State& state, bool isThrown = false) {
    violation_ = {state.write, state.escape == &instr ? nullptr : state.escape, &instr, isThrown};
  }

  const Method& method_;
  const Obligation& obligation_;
  std::deque<std::pair<const Block*, State>> work_;
  std::unordered_set<size_t> seen_;
  std::optional<Violation> violation_;
};

}  // namespace

std::optional<Violation> findViolation(const Method& method, const Obligation& obligation) {
  return PathSearch(method, obligation).run();
}

}  // namespace freezevm::jit::proof
