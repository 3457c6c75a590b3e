#include "jit/proof/privacy.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "jit/proof/effects.h"
#include "vm/class.h"

namespace freezevm::jit::proof {
namespace {

// Gives whether `into` grew.
bool include(std::vector<uint32_t>& into, const std::vector<uint32_t>& more) {
  const auto isKnown = [&](uint32_t site) { return std::ranges::binary_search(into, site); };
  if (std::ranges::all_of(more, isKnown)) return false;
  std::vector<uint32_t> both;
  std::ranges::set_union(into, more, std::back_inserter(both));
  into = std::move(both);
  return true;
}

}  // namespace

Privacy::Privacy(const Graph& graph, const Code& code)
    : pointsTo_(graph.instrCount()),
      holds_(graph.instrCount()),
      links_(graph.instrCount()),
      times_(graph.instrCount()),
      passedOn_(graph.instrCount()),
      numbers_(graph.instrCount(), -1),
      valuesOfSite_(graph.instrCount()),
      privateWrites_(graph.instrCount()) {
  for (const Instr* instr : code.front()) {
    const bool isFirst = instr->is(Op::Param) && instr->imm == 0 && instr->type == Type::Ref;
    if (isFirst && graph.method->isConstructor()) receiver_ = instr;
  }
  findPointers(code);
  findLinks(graph, code);
  findPrivateWrites(graph, code);
}

void Privacy::findPointers(const Code& code) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& block : code) {
      for (const Instr* instr : block) changed |= followPointers(*instr);
    }
  }
}

bool Privacy::followPointers(const Instr& instr) {
  Sites& sites = pointsTo_[instr.id];
  bool changed = false;
  if (&instr == receiver_ || effectOf(instr) == Effect::Allocation) {
    changed = include(sites, {instr.id});
  }
  if (instr.is(Op::Clone) || instr.is(Op::ArrayCopy)) {
    for (const uint32_t to : instr.is(Op::Clone) ? sites : pointsTo_[targetOf(instr)->id]) {
      for (const uint32_t from : pointsTo_[instr.args[0]->id]) {
        changed |= include(holds_[to], holds_[from]);
      }
    }
  } else if (instr.type == Type::Ref && (instr.is(Op::Phi) || instr.is(Op::Select))) {
    for (const Instr* arg : instr.args) changed |= include(sites, pointsTo_[arg->id]);
  } else if (instr.isAccess() && instr.width == Width::Ref) {
    for (const uint32_t base : pointsTo_[instr.base()->id]) {
      if (!instr.is(Op::Store)) changed |= include(sites, holds_[base]);
      if (!instr.is(Op::Load)) changed |= include(holds_[base], pointsTo_[instr.stored()->id]);
    }
  }
  return changed;
}

void Privacy::findLinks(const Graph& graph, const Code& code) {
  uint32_t now = 0;
  for (const auto& block : code) {
    for (const Instr* instr : block) times_[instr->id] = now++;
  }
  // By block: the earliest time to which an edge of it, or of a later block, can lead back.
  std::vector<uint32_t> earliest(code.size(), now);
  for (const Block* block : graph.blocks) {
    for (const Block* pred : block->preds) {
      const uint32_t start = std::min(earliest[block->id], times_[code[block->id].front()->id]);
      for (uint32_t id = block->id; id <= pred->id; ++id)
        earliest[id] = std::min(earliest[id], start);
    }
  }
  for (const Block* block : graph.blocks) {
    for (const Instr* instr : code[block->id]) {
      const uint32_t since = std::min(times_[instr->id], earliest[block->id]);
      const auto link = [&](const Instr* holder, const Sites& held) {
        for (const uint32_t from : pointsTo_[holder->id]) {
          for (const uint32_t to : held) links_[from].push_back({to, since});
        }
      };
      if (instr->is(Op::Clone) || instr->is(Op::ArrayCopy)) {
        const Instr* copy = instr->is(Op::Clone) ? instr : targetOf(*instr);
        for (const uint32_t original : pointsTo_[instr->args[0]->id]) link(copy, holds_[original]);
      } else if (instr->isAccess() && !instr->is(Op::Load) && instr->width == Width::Ref) {
        link(instr->base(), pointsTo_[instr->stored()->id]);
      }
    }
  }
}

const Privacy::Sites& Privacy::sitesPassedOn(const Instr& instr) const {
  std::optional<Sites>& known = passedOn_[instr.id];
  if (known) return *known;
  Sites work;
  for (const Instr* operand : operandsPassedOn(instr)) include(work, pointsTo_[operand->id]);
  // The caller of a constructor gets the receiver back, unless it throws.
  if (receiver_ != nullptr && (instr.is(Op::Return) || instr.is(Op::Resume))) {
    work.push_back(receiver_->id);
  }
  std::set<uint32_t> seen;
  while (!work.empty()) {
    const uint32_t site = work.back();
    work.pop_back();
    if (!seen.insert(site).second) continue;
    for (const Link& link : links_[site]) {
      if (link.since <= times_[instr.id]) work.push_back(link.site);
    }
  }
  return known.emplace(seen.begin(), seen.end());
}

bool Privacy::passesOn(const Instr& instr, const Instr& object) const {
  const Sites& passed = sitesPassedOn(instr);
  return std::ranges::any_of(pointsTo_[object.id], [&](uint32_t site) {
    return std::ranges::binary_search(passed, site);
  });
}

bool Privacy::letsEscape(const Instr& instr) const {
  return effectOf(instr) != Effect::Write || !isPrivateWrite(instr);
}

// The sets at the starts of blocks only shrink, and the last round sees their final values.
void Privacy::findPrivateWrites(const Graph& graph, const Code& code) {
  int count = 0;
  for (const auto& block : code) {
    for (const Instr* instr : block) {
      const Sites& sites = pointsTo_[instr->id];
      const bool isSite = std::ranges::binary_search(sites, instr->id);
      if (!isSite && !(instr->is(Op::Phi) && instr->type == Type::Ref)) continue;
      for (const uint32_t site : sites) valuesOfSite_[site].push_back(count);
      numbers_[instr->id] = count++;
    }
  }
  std::vector<std::optional<Values>> atStart(code.size());
  atStart.front().emplace(count);
  for (bool changed = true; changed;) {
    changed = false;
    for (const Block* block : graph.blocks) {
      if (!atStart[block->id]) continue;
      Values values = *atStart[block->id];
      for (const Instr* instr : code[block->id]) advance(*instr, values);
      for (const Block* succ : block->succs) {
        Values arriving = alongEdge(*block, *succ, values);
        std::optional<Values>& known = atStart[succ->id];
        if (known == arriving) continue;
        for (int i = 0; known && i < count; ++i) arriving[i] = arriving[i] && (*known)[i];
        changed |= known != arriving && succ->id <= block->id;
        known = std::move(arriving);
      }
    }
  }
}

void Privacy::advance(const Instr& instr, Values& values) {
  const Effect effect = effectOf(instr);
  if (effect == Effect::Write) {
    // A raw access of null reaches a static field.
    const Instr* target = targetOf(instr);
    const bool mayBeStatic = instr.isAccess() && instr.area == Area::Raw && target->is(Op::Phi);
    privateWrites_[instr.id] = !mayBeStatic && isIn(values, target);
  }
  if (letsEscape(instr)) {
    for (const uint32_t site : sitesPassedOn(instr)) {
      for (const int number : valuesOfSite_[site]) values[number] = false;
    }
  }
  if (effect == Effect::Allocation || &instr == receiver_) values[numbers_[instr.id]] = true;
}

Privacy::Values Privacy::alongEdge(const Block& from, const Block& to, const Values& values) const {
  Values arriving = values;
  for (const Instr* phi : to.instrs) {
    if (!phi->is(Op::Phi)) break;
    if (phi->type != Type::Ref) continue;
    const Instr* value = phi->args[to.predIndex(&from)];
    arriving[numbers_[phi->id]] = value->isConst(0) || isIn(values, value);
  }
  return arriving;
}

bool Privacy::isIn(const Values& values, const Instr* value) const {
  return numbers_[value->id] >= 0 && values[numbers_[value->id]];
}

}  // namespace freezevm::jit::proof
