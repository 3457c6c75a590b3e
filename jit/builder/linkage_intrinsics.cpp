// Sees through constant method handles and VarHandles, by taking the steps of
// vm/callsites/linkage.h while compiling. What remains is a direct call, which can be inlined.
#include <algorithm>
#include <atomic>
#include <span>
#include <vector>

#include "jit/builder/intrinsics.h"
#include "jit/ir/fold.h"
#include "vm/callsites/linkage.h"

namespace freezevm::jit {
namespace {

using namespace vm::callsites;

// Constants may meet in code that can never run, where a call need not fit its target.
bool fits(const vm::Method& target, const vm::Method& call, const Slots& values) {
  std::vector<Type> wanted;
  if (!target.isStatic()) wanted.push_back(Type::Ref);
  const std::string_view result = bytecode::forEachParameter(
      target.descriptor,
      [&](std::string_view type) { wanted.push_back(typeOf(bytecode::kindOf(type))); });
  return typeOf(bytecode::kindOf(result)) == typeOf(call.returnKind) &&
         std::ranges::equal(wanted, std::span(values).subspan(1), {}, {}, &Instr::type);
}

}  // namespace

// (method, arguments...)
Intrinsics::Value Intrinsics::indirectCall() {
  Instr* address = values_[0];
  const Slots rest(arguments_.begin() + 1, arguments_.end());
  auto* target = address->isConst() ? vm::expand<vm::Method>(address->imm) : nullptr;
  if (target != nullptr && fits(*target, callee_, values_)) {
    // A receiver is not null here, but only the path to the call may know that.
    if (!target->isStatic()) translator_.nullChecked(rest[0]);
    return translator_.invokeDirect(*target, rest);
  }
  return translator_.call(callee_, emit_.op(Op::Convert, Type::I64, {address}), rest);
}

Intrinsics::Value Intrinsics::ofLinkage() {
  if (!std::ranges::all_of(values_, [](const Instr* value) { return value->isConst(); })) return {};
  const Compilation& compilation = translator_.compilation_;
  // Code that is to run is compiled where no Java code may.
  const bool runsJava = compilation.request.classInit != ClassInit::Check;
  if (name_ == "constant") {
    LazyConstant& constant = *vm::expand<LazyConstant>(values_[0]->imm);
    if (runsJava) settle(compilation.thread, constant);
    vm::Object* value = std::atomic_ref(constant.value).load();
    if (value != nullptr) return constantOf(graph_, value);
  } else if (name_ == "accessor" && constantClass(1) != nullptr) {
    const auto accessor = accessorFor(*vm::expand<VarHandleSite>(values_[0]->imm),
                                      *constantClass(1), values_[2]->imm != 0);
    if (accessor) return graph_.i32(static_cast<int32_t>(vm::compress(accessor.value)));
  } else if (name_ == "asType" && runsJava) {
    const vm::Result adapted =
        vm::call(compilation.thread, callee_,
                 {static_cast<vm::Slot>(values_[0]->imm), static_cast<vm::Slot>(values_[1]->imm)});
    if (adapted.exception == nullptr) return constantOf(graph_, adapted.as<vm::Object*>());
  }
  return {};
}

}  // namespace freezevm::jit
