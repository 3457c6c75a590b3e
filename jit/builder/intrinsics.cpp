// Library methods that become instructions.
#include "jit/builder/translator.h"
#include "jit/ir/fold.h"
#include "vm/execution/layout.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

using Value = std::optional<Instr*>;

struct Unary {
  std::string_view name;
  Op op;
};

// Natives of Math and the boxes.
constexpr Unary kUnary[] = {
    {"sqrt", Op::Sqrt},
    {"abs", Op::Abs},
    {"numberOfLeadingZeros", Op::LeadingZeros},
    {"floatToRawIntBits", Op::Bitcast},
    {"intBitsToFloat", Op::Bitcast},
    {"doubleToRawLongBits", Op::Bitcast},
    {"longBitsToDouble", Op::Bitcast},
};

constexpr std::pair<std::string_view, vm::Fence> kFences[] = {
    {"storeStoreFence", vm::Fence::StoreStore},
    {"loadLoadFence", vm::Fence::Acquire},
    {"acquireFence", vm::Fence::Acquire},
    {"releaseFence", vm::Fence::Release},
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

Value numberIntrinsic(Emitter& emit, const vm::Method& callee, const Slots& values) {
  const Type type = typeOf(callee.returnKind);
  if (callee.isNative()) {
    for (const auto& [name, op] : kUnary) {
      if (callee.name == name) return emit.op(op, type, {values[0]});
    }
  }
  if (callee.owner->name != "java/lang/Math" || isFloat(type) || values.empty()) return {};
  Instr* a = values.front();
  Instr* b = values.back();
  if (callee.name == "min") return emit.select(Cond::Less, a, b, a, b);
  if (callee.name == "max") return emit.select(Cond::Less, a, b, b, a);
  if (callee.name != "abs") return {};
  return emit.select(Cond::Less, a, emit.graph.constant(type, 0), emit.op(Op::Neg, type, {a}), a);
}

Value fenceIntrinsic(Emitter& emit, const vm::Method& callee) {
  for (const auto& [name, fence] : kFences) {
    if (callee.name != name) continue;
    emit.fence(fence, vm::Cause::Program)->note = "the program's own fence";
    return nullptr;
  }
  return {};
}

// (base, offset, operands..., order). An order that is not constant gives an access for each mode.
Instr* rawAccess(Emitter& emit, Op op, Width width, const Slots& values) {
  std::vector<Arm> arms;
  for (int order = 0; order <= static_cast<int>(vm::Order::Volatile) && emit.path; ++order) {
    const auto mode = static_cast<vm::Order>(order);
    if (mode == vm::Order::Release ? op == Op::Load
                                   : mode == vm::Order::Acquire && op == Op::Store) {
      continue;
    }
    Fork fork = mode == vm::Order::Volatile
                    ? Fork{emit.leave(), {}}
                    : emit.branch(Cond::Equal, values.back(), emit.graph.i32(order), 0.5F);
    emit.path = std::move(fork.yes);
    Instr* access = emit.access(op, Area::Raw, width, values[0], 0);
    access->args.assign(values.begin(), values.end() - 1);
    access->order = mode;
    emit.add(access);
    arms.push_back({emit.leave(), op == Op::Store ? nullptr : access});
    emit.path = std::move(fork.no);
  }
  return emit.join(std::move(arms));
}

Value memoryIntrinsic(Emitter& emit, const vm::Method& callee, const Slots& values) {
  if (!callee.descriptor.starts_with("(Ljava/lang/Object;J")) return {};
  for (const auto& [prefix, op] : kAccesses) {
    if (!callee.name.starts_with(prefix)) continue;
    const vm::Kind kind = op == Op::Store
                              ? bytecode::kindOf(bytecode::parameterTypes(callee.descriptor)[2])
                              : callee.returnKind;
    return rawAccess(emit, op, widthOf(kind), values);
  }
  return {};
}

}  // namespace

Value Translator::intrinsic(vm::Method& callee, const Slots& arguments) {
  if (!callee.owner->fromLibrary) return {};
  Slots values = arguments;
  std::erase(values, nullptr);
  const std::string& owner = callee.owner->name;
  if (const Value number = numberIntrinsic(emit_, callee, values)) return number;
  if (!callee.isNative()) return {};
  if (owner == "java/lang/invoke/VarHandle") return fenceIntrinsic(emit_, callee);
  if (owner == "freezevm/internal/Memory") return memoryIntrinsic(emit_, callee, values);
  return objectIntrinsic(callee, values);
}

Value Translator::objectIntrinsic(vm::Method& callee, const Slots& values) {
  const std::string name = callee.qualifiedName();
  if (name == "freezevm.internal.Sink.consume") {
    emit_.op(Op::Keep, Type::Void, {values[0]});
    return nullptr;
  }
  if (name == "freezevm.Freeze.freeze") {
    freeze(nullChecked(values[0]), nullptr, "freeze: the program asks for it");
    return nullptr;
  }
  if (name == "java.lang.System.arraycopy") {
    Instr* copy = emit_.make(Op::ArrayCopy, Type::Void);
    copy->args = values;
    mayThrow(emit_.add(copy));
    return nullptr;
  }
  if (name == "java.lang.Object.clone") {
    const Knowledge original = emit_.path.about(values[0]);
    return allocate(emit_.make(Op::Clone, Type::Ref, {values[0]}),
                    original.exact ? original.klass : nullptr);
  }
  if (name == "java.lang.Object.getClass") {
    Instr* mirror = emit_.metadata(emit_.classOf(values[0]), vm::kClassMirror, Width::Ref);
    return describe(mirror, {vm_.core().klass, true, true});
  }
  if (name == "java.lang.Class.isInstance") {
    Instr* klass = emit_.metadata(values[0], vm_.core().classHandle);
    Fork null = emit_.isNull(values[1], 0.05F);
    emit_.path = std::move(null.no);
    Fork fork = klass->isConst()
                    ? isInstance(emit_, values[1], *vm::expand<vm::Class>(klass->imm), 0.9F)
                    : isSubtype(emit_, emit_.classOf(values[1]), klass, 0.9F);
    return booleanOf(std::move(null.yes), std::move(fork));
  }
  return {};
}

}  // namespace freezevm::jit
