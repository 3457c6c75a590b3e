#include "jit/builder/type_tests.h"

#include "jit/ir/fold.h"
#include "vm/execution/layout.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

using vm::Kind;

// Finishes a test whose quick look, at a word of the subtype, may have missed.
Fork askRuntime(Emitter& emit, Fork quick, Instr* sub, Instr* super, float probability) {
  emit.path = std::move(quick.no);
  Instr* answer = emit.runtime(Helper::IsSubtype, Type::I32, {sub, super});
  Fork slow = emit.branch(Cond::Equal, answer, emit.graph.i32(0), probability == 1 ? 0 : 0.9F);
  emit.join({std::move(quick.yes), std::move(slow.no)});
  return {emit.leave(), std::move(slow.yes)};
}

}  // namespace

Width widthOf(Kind kind) {
  switch (kind) {
    case Kind::Boolean:
    case Kind::Byte: return Width::I8;
    case Kind::Char: return Width::U16;
    case Kind::Short: return Width::I16;
    case Kind::Long: return Width::I64;
    case Kind::Float: return Width::F32;
    case Kind::Double: return Width::F64;
    case Kind::Reference: return Width::Ref;
    default: return Width::I32;
  }
}

Type typeOf(Kind kind) { return kind == Kind::Void ? Type::Void : typeOf(widthOf(kind)); }

Knowledge declaredAs(vm::Class* klass) {
  if (klass == nullptr || klass->isPrimitive()) return {};
  const vm::Class* innermost = klass;
  while (innermost->isArray()) innermost = innermost->element;
  if (innermost->isInterface()) return {};
  return {klass, klass->isFinal()};
}

Knowledge declaredAs(const vm::Class& user, std::string_view descriptor) {
  if (bytecode::kindOf(descriptor) != Kind::Reference) return {};
  return declaredAs(user.vm.loadType(descriptor, user).value);
}

Fork hasClass(Emitter& emit, Instr* object, vm::Class& klass, float probability) {
  Fork fork =
      emit.branch(Cond::Equal, emit.classOf(object), constantOf(emit.graph, &klass), probability);
  fork.yes.learn(object, {&klass, true, true});
  return fork;
}

Fork isInstance(Emitter& emit, Instr* object, vm::Class& klass, float probability) {
  const Knowledge known = emit.path.about(object);
  const bool isObject = &klass == klass.vm.core().object;
  if (isObject || (known.klass && known.klass->isSubtypeOf(klass))) return {emit.leave(), {}};
  if (known.exact) return {{}, emit.leave()};
  if (klass.isFinal()) return hasClass(emit, object, klass, probability);

  Instr* sub = emit.classOf(object);
  Instr* super = constantOf(emit.graph, &klass);
  Instr* word = emit.access(Op::Load, Area::Metadata, Width::I64, sub, klass.checkOffset);
  word->klass = &klass;
  word->order = klass.inDisplay ? vm::Order::Plain : vm::Order::Opaque;
  Fork fork = emit.branch(Cond::Equal, emit.add(word), super, probability);
  if (!klass.inDisplay) fork = askRuntime(emit, std::move(fork), sub, super, probability);
  fork.yes.learn(object, declaredAs(&klass));
  return fork;
}

Fork isSubtype(Emitter& emit, Instr* sub, Instr* super, float probability) {
  Instr* offset = emit.metadata(super, vm::kClassCheckOffset, Width::I32);
  Instr* word = emit.access(Op::Load, Area::Metadata, Width::I64, sub, 0);
  word->args[1] = offset;
  word->order = vm::Order::Opaque;
  Fork quick = emit.branch(Cond::Equal, emit.add(word), super, probability);
  return askRuntime(emit, std::move(quick), sub, super, probability);
}

}  // namespace freezevm::jit
