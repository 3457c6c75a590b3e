#include "lab/minimize/candidates.h"

#include <algorithm>
#include <numeric>

#include "vm/sites.h"

namespace freezevm::lab {
namespace {

using bytecode::Opcode;
using vm::Barrier;

constexpr uint64_t kCostOfBarrier = uint64_t{1} << 40;
constexpr uint64_t kCostOfStrength = uint64_t{1} << 20;

// Each place has these, with consecutive numbers.
constexpr Barrier kFenceKinds[] = {Barrier::StoreStore, Barrier::Acquire, Barrier::Release,
                                   Barrier::Full};

bool canFollowFence(const bytecode::Instruction& at, const bytecode::ConstantPool& pool) {
  if (at.op == Opcode::Ldc) return pool.tag(at.operand) == bytecode::Tag::Dynamic;
  if (at.flow() != bytecode::Flow::Next) return at.flow() != bytecode::Flow::Jump;
  const bool divides = at.op == Opcode::Idiv || at.op == Opcode::Ldiv || at.op == Opcode::Irem ||
                       at.op == Opcode::Lrem;
  return divides || accessBarrierOf(at.op) || at.op >= Opcode::Getstatic;
}

}  // namespace

Choice Candidates::addClasses(std::span<const std::string> names) {
  Choice all;
  for (const std::string& name : names) {
    const bytecode::ClassFile* file = classes_.find(name);
    if (file == nullptr) continue;  // It was made at run time, so a plan cannot name it.
    const auto [known, isNew] = byClass_.try_emplace(file->name);
    if (isNew) known->second = addClass(*file);
    all = unionOf(all, known->second);
  }
  return all;
}

Choice Candidates::addClass(const bytecode::ClassFile& file) {
  const size_t first = entries_.size();
  for (const bytecode::MethodInfo& method : file.methods) {
    if (!method.code) continue;
    PlanEntry entry{.method = vm::siteNameOf(file, method), .file = displayText(file.sourceFile)};
    bytecode::forEachInstruction(method.code->bytes, [&](const bytecode::Instruction& at) {
      if (!canFollowFence(at, file.pool)) return;
      entry.offset = at.offset;
      entry.instruction = vm::describeInstruction(file, at);
      entry.line = method.code->lineAt(at.offset);
      const std::optional<Barrier> access = accessBarrierOf(at.op);
      for (const Barrier kind : kFenceKinds) {
        entry.kind = kind;
        add(entry, access.has_value());
      }
      if (!access) return;
      entry.kind = *access;
      add(entry, true);
    });
  }
  Choice numbers(entries_.size() - first);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

// All else being equal, a barrier is easiest to understand beside the access that it holds back.
void Candidates::add(PlanEntry entry, bool guardsAccess) {
  costs_.push_back(kCostOfBarrier + kCostOfStrength * strengthOf(entry.kind) + !guardsAccess);
  entries_.push_back(std::move(entry));
}

std::shared_ptr<const vm::Plan> Candidates::planOf(const Choice& choice) const {
  auto plan = std::make_shared<vm::Plan>();
  for (const uint32_t number : choice) {
    const PlanEntry& entry = entries_[number];
    plan->methods[entry.method].push_back({entry.offset, entry.kind});
  }
  return plan;
}

Choice Candidates::withImplied(const Choice& choice) const {
  Choice weaker;
  for (const uint32_t number : choice) {
    const Barrier kind = entries_[number].kind;
    const uint32_t storeStore = number - static_cast<uint32_t>(kind);
    if (kind == Barrier::Release) weaker.push_back(storeStore);
    if (kind == Barrier::Full) weaker.insert(weaker.end(), {storeStore, number - 2, number - 1});
  }
  weaker.erase(std::unique(weaker.begin(), weaker.end()), weaker.end());
  return unionOf(choice, weaker);
}

uint64_t strengthOf(Barrier kind) {
  switch (kind) {
    case Barrier::StoreStore: return 1;
    case Barrier::AcquireLoad: return 2;
    case Barrier::Acquire:
    case Barrier::ReleaseStore: return 3;
    case Barrier::Release: return 4;
    default: return 6;
  }
}

}  // namespace freezevm::lab
