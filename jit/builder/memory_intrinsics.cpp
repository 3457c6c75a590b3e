// Fences, and the accesses of freezevm.internal.Memory, on which VarHandles, Unsafe, the field
// updaters and reflection all rest. Where an access is known to reach a field, it is that field's.
#include <algorithm>
#include <mutex>

#include "jit/builder/intrinsics.h"
#include "jit/ir/fold.h"
#include "vm/loading/class_loader.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

constexpr std::pair<std::string_view, vm::Fence> kFences[] = {
    {"storeStoreFence", vm::Fence::StoreStore},
    {"loadLoadFence", vm::Fence::Acquire},
    {"acquireFence", vm::Fence::Acquire},
    {"loadFence", vm::Fence::Acquire},
    {"releaseFence", vm::Fence::Release},
    {"storeFence", vm::Fence::Release},
    {"fullFence", vm::Fence::Full},
};

// Longer prefixes first.
constexpr std::pair<std::string_view, Op> kAccesses[] = {
    {"getAndSet", Op::Exchange},
    {"getAndAdd", Op::FetchAdd},
    {"get", Op::Load},
    {"put", Op::Store},
    {"compareAndExchange", Op::CompareExchange},
};

vm::Field* staticFieldAt(vm::Vm& vm, int64_t address) {
  const std::lock_guard guard(vm.lock());
  for (const vm::OwnedClass& klass : vm.loader().classes()) {
    for (vm::Field& field : klass->fields) {
      if (field.isStatic() && field.offset == address) return &field;
    }
  }
  return nullptr;
}

}  // namespace

Intrinsics::Value Intrinsics::fence() {
  for (const auto& [name, fence] : kFences) {
    if (name_ != name) continue;
    emit_.fence(fence, vm::Cause::Program)->note = "the program's own fence";
    return nullptr;
  }
  return {};
}

// (base, offset, operands..., order). An order that is not constant gives an access for each mode.
Intrinsics::Value Intrinsics::access() {
  const auto* verb = std::ranges::find_if(
      kAccesses, [&](const auto& row) { return name_.starts_with(row.first); });
  if (verb == std::end(kAccesses) || !callee_.descriptor.starts_with("(Ljava/lang/Object;J")) {
    return {};
  }
  const Op op = verb->second;
  const vm::Kind kind = op == Op::Store
                            ? bytecode::kindOf(bytecode::parameterTypes(callee_.descriptor)[2])
                            : callee_.returnKind;
  std::vector<Arm> arms;
  for (int order = 0; order <= static_cast<int>(vm::Order::Volatile) && emit_.path; ++order) {
    const auto mode = static_cast<vm::Order>(order);
    if (mode == vm::Order::Release && op == Op::Load) continue;
    if (mode == vm::Order::Acquire && op == Op::Store) continue;
    Fork fork = mode == vm::Order::Volatile
                    ? Fork{emit_.leave(), {}}
                    : emit_.branch(Cond::Equal, values_.back(), graph_.i32(order), 0.5F);
    emit_.path = std::move(fork.yes);
    Instr* result = accessInMode(op, widthOf(kind), mode);
    arms.push_back({emit_.leave(), op == Op::Store ? nullptr : result});
    emit_.path = std::move(fork.no);
  }
  return emit_.join(std::move(arms));
}

Instr* Intrinsics::accessInMode(Op op, Width width, vm::Order order) {
  Instr* base = values_[0];
  Instr* access = emit_.access(op, Area::Raw, width, base, 0);
  access->args.assign(values_.begin(), values_.end() - 1);
  access->order = order;
  if (!emit_.path || !access->index()->isConst()) return emit_.add(access);

  vm::Field* field =
      base->isConst(0) ? staticFieldAt(translator_.vm_, access->index()->imm) : nullptr;
  if (field != nullptr && widthOf(field->kind) == width) {
    access->area = Area::Static;
    access->field = field;
    access->args[0] = graph_.pointer(field->address());
    access->args[1] = graph_.i32(0);
  } else {
    recoverField(graph_, *access, emit_.path.about(base).klass);
  }
  return emit_.add(access);
}

}  // namespace freezevm::jit
