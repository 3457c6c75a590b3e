// Jumps, conditional branches and switches.
#include <algorithm>
#include <tuple>

#include "vm/interpreter/handler_support.h"

namespace freezevm::vm::handlers {
namespace {

constexpr size_t kTests = 6;
constexpr size_t kComparisons = 6;

template <Compared kCompared>
using ComparedType =
    std::tuple_element_t<static_cast<size_t>(kCompared),
                         std::tuple<int32_t, int64_t, float, float, double, double>>;

template <Compared kCompared, Test kTest, typename T>
bool holds(T a, T b) {
  constexpr bool kNanIsGreater =
      kCompared == Compared::FloatGreater || kCompared == Compared::DoubleGreater;
  const bool less = kNanIsGreater ? a < b : !(a >= b);
  const bool greater = kNanIsGreater ? !(a <= b) : a > b;
  switch (kTest) {
    case Test::Equal: return a == b;
    case Test::NotEqual: return a != b;
    case Test::Less: return less;
    case Test::GreaterEqual: return !less;
    case Test::Greater: return greater;
    case Test::LessEqual: return !greater;
  }
}

template <Compared kCompared, Test kTest, bool kImmediate>
void runBranch(Operation* op, Slot* r, Thread& thread) {
  using T = ComparedType<kCompared>;
  if (holds<kCompared, kTest>(fromSlot<T>(r[op->a]),
                              fromSlot<T>(kImmediate ? op->value : r[op->b]))) {
    return run(op->jump(op->c), r, thread);
  }
  run(op + 1, r, thread);
}

[[gnu::noinline]] uint32_t lookUp(const SwitchTable& table, int32_t key, uint32_t otherwise) {
  const auto found = std::ranges::lower_bound(table.keys, key);
  if (found == table.keys.end() || *found != key) return otherwise;
  return table.jumps[found - table.keys.begin()];
}

}  // namespace

void jump(Operation* op, Slot* r, Thread& thread) { run(op->jump(op->c), r, thread); }

Handler branch(Compared compared, Test test, bool immediate) {
  const size_t index = static_cast<size_t>(compared) * kTests + static_cast<size_t>(test);
  return instantiate<2 * kTests * kComparisons>(2 * index + immediate, []<size_t I>() -> Handler {
    return runBranch<Compared{I / 2 / kTests}, Test{I / 2 % kTests}, I % 2>;
  });
}

void tableSwitch(Operation* op, Slot* r, Thread& thread) {
  const auto& table = *static_cast<const SwitchTable*>(op->pointer);
  const uint32_t index = fromSlot<uint32_t>(r[op->a]) - static_cast<uint32_t>(table.keys.front());
  run(op->jump(index < table.jumps.size() ? table.jumps[index] : op->c), r, thread);
}

void lookupSwitch(Operation* op, Slot* r, Thread& thread) {
  const auto& table = *static_cast<const SwitchTable*>(op->pointer);
  run(op->jump(lookUp(table, fromSlot<int32_t>(r[op->a]), op->c)), r, thread);
}

}  // namespace freezevm::vm::handlers
