// Ranks the values that are live into a block, and gives out as many registers as it can spare.
#include "jit/codegen/block_entry.h"

#include <algorithm>
#include <tuple>

namespace freezevm::jit {
namespace {

// Code that runs on fewer turns of a loop than this has no say in its registers.
constexpr double kRareShare = 1.0 / 16;
constexpr size_t kMostBlocksInTightLoop = 24;

enum class Claim : uint8_t { LoopVariable, UsedSoon, Constant, UsedLater };

struct Candidate {
  Claim claim;
  Distance distance;
  const Instr* value;
};

// What a loop needs for itself.
struct Demand {
  Pressure temporaries{};  // Beyond the values that are live at its header.
  bool calls = false;
};

size_t classOf(const Instr* value) { return isFloat(value->type) ? 1 : 0; }

Demand demandOf(const Loop& loop, const Liveness& liveness) {
  Demand demand;
  double rare = loop.header->frequency * kRareShare;
  double calls = 0;
  for (const Block* block : loop.blocks) {
    if (block->cold) continue;
    auto isCallInstr = [](const Instr* instr) { return isCall(*instr); };
    if (std::ranges::any_of(block->instrs, isCallInstr)) calls += block->frequency;
    if (block->frequency < rare) continue;
    for (size_t i : {0, 1}) {
      demand.temporaries[i] = std::max(demand.temporaries[i], liveness.pressure(*block)[i]);
    }
  }
  for (const LiveValue& live : liveness.liveIn(*loop.header)) {
    if (!live.value->isConst()) --demand.temporaries[classOf(live.value)];
  }
  demand.calls = calls > rare;
  return demand;
}

bool isTight(const Loop* loop) {
  if (loop == nullptr || !loop->innermost || loop->blocks.size() > kMostBlocksInTightLoop)
    return false;
  return std::ranges::none_of(loop->blocks, [](const Block* block) {
    return !block->cold &&
           std::ranges::any_of(block->instrs, [](const Instr* instr) { return isCall(*instr); });
  });
}

std::vector<Candidate> candidatesOf(const Block& block, const Liveness& liveness,
                                    const std::vector<bool>& held, const Demand& demand) {
  std::vector<Candidate> candidates;
  bool isLoop = block.isLoopHeader();
  const bool isInTightLoop = isTight(block.loop) && !block.cold;
  size_t index = 0;
  for (auto [value, distance] : liveness.liveIn(block)) {
    bool arrives = held[index++];
    bool isPhi = value->block == &block && value->is(Op::Phi);
    if (distance >= kCallPenalty && isPhi && isInTightLoop) {
      // Its use is far off, but on the stack it would be copied in every turn.
      candidates.push_back({isLoop ? Claim::LoopVariable : Claim::UsedSoon, distance, value});
    } else if (distance >= kCallPenalty) {
      if (!arrives || demand.calls) continue;
      candidates.push_back({isLoop && isPhi ? Claim::UsedSoon : Claim::UsedLater, distance, value});
    } else if (value->isConst()) {
      if (isLoop ? !demand.calls : arrives)
        candidates.push_back({Claim::Constant, distance, value});
    } else if (isLoop || isPhi || arrives) {
      Claim claim = isLoop && isPhi ? Claim::LoopVariable : Claim::UsedSoon;
      candidates.push_back({claim, distance, value});
    }
  }
  std::ranges::sort(candidates, {}, [](const Candidate& candidate) {
    return std::tuple(candidate.claim, candidate.distance, candidate.value->id);
  });
  return candidates;
}

}  // namespace

std::vector<const Instr*> valuesToHold(const Block& block, const Liveness& liveness,
                                       const std::vector<bool>& held, const Machine& machine) {
  Demand demand = block.isLoopHeader() ? demandOf(*block.loop, liveness) : Demand{};
  Pressure registers = {std::popcount(machine.allocatable & kGeneralRegisters),
                        std::popcount(machine.allocatable & kFloatRegisters)};
  Pressure taken{};
  std::vector<const Instr*> values;
  for (const Candidate& candidate : candidatesOf(block, liveness, held, demand)) {
    size_t kind = classOf(candidate.value);
    int limit = registers[kind] - std::max(demand.temporaries[kind], 0);
    if (candidate.claim == Claim::LoopVariable) limit = std::max(limit, registers[kind] - 2);
    if (candidate.claim == Claim::UsedSoon) limit = std::max(limit, registers[kind] / 2);
    if (taken[kind] >= limit) continue;
    ++taken[kind];
    values.push_back(candidate.value);
  }
  return values;
}

}  // namespace freezevm::jit
