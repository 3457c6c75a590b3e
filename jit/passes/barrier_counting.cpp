#include "jit/passes/barrier_counting.h"

#include <optional>

#include "jit/ir/ordering.h"
#include "jit/placements/sites.h"
#include "vm/execution/layout.h"
#include "vm/site_counts.h"

namespace freezevm::jit {
namespace {

// By the mode that the program gave it, whatever a placement has added.
std::optional<vm::Counted> countedAs(const Instr& instr) {
  if (!instr.isAccess() || instr.area > Area::Raw) return std::nullopt;
  if (instr.field != nullptr && !vm::isCounted(*instr.field)) return std::nullopt;
  if (isFinalLoad(instr)) return vm::Counted::FinalLoad;
  if (!instr.is(Op::Load) && !instr.is(Op::Store)) return vm::Counted::Update;
  const vm::Order order = isBarrier(instr) ? instr.ownOrder : instr.order;
  if (order <= vm::Order::Opaque) return std::nullopt;
  if (instr.is(Op::Load)) return vm::Counted::AcquireLoad;
  return order == vm::Order::Volatile ? vm::Counted::VolatileStore : vm::Counted::ReleaseStore;
}

}  // namespace

void countBarriers(Graph& graph, const vm::Options& options) {
  for (Block* block : graph.blocks) {
    const auto addCount = [&](const Instr& subject, int32_t counter) {
      Instr* count = block->append(graph.make(Op::Count, Type::Void, {}, subject.position));
      count->imm = counter;
      return count;
    };
    // Accesses of one sort share a count as long as nothing between them can leave the block.
    std::array<Instr*, vm::AccessCounts{}.size()> shared{};
    for (Instr* instr : std::exchange(block->instrs, {})) {
      if (isBarrier(*instr)) {
        const vm::Barrier kind = kindOf(*instr);
        Instr* count = addCount(*instr, vm::barrierCountOffset(instr->cause, kind));
        if (options.siteCounts) {
          count->site = options.siteCounts->numberOf({placesOf(*instr), kind, reasonOf(*instr)});
        }
      }
      if (const std::optional<vm::Counted> sort = countedAs(*instr)) {
        Instr*& count = shared[static_cast<size_t>(*sort)];
        if (count != nullptr && count->amount < UINT8_MAX) {
          ++count->amount;
        } else {
          count = addCount(*instr, vm::accessCountOffset(*sort));
        }
      }
      if (instr->canThrow()) shared = {};
      block->append(instr);
    }
  }
}

}  // namespace freezevm::jit
