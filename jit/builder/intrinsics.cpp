// The choice of an intrinsic, and those of numbers, objects and classes.
#include "jit/builder/intrinsics.h"

#include <algorithm>

#include "jit/ir/fold.h"
#include "vm/callsites/linkage.h"
#include "vm/execution/layout.h"
#include "vm/execution/stack_trace.h"
#include "vm/heap/vector_routines.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

constexpr std::string_view kNumberClasses[] = {"java/lang/Math",    "java/lang/StrictMath",
                                               "java/lang/Integer", "java/lang/Long",
                                               "java/lang/Float",   "java/lang/Double"};

constexpr std::pair<std::string_view, Op> kUnary[] = {
    {"sqrt", Op::Sqrt},
    {"abs", Op::Abs},
    {"numberOfLeadingZeros", Op::LeadingZeros},
    {"floatToRawIntBits", Op::Bitcast},
    {"intBitsToFloat", Op::Bitcast},
    {"doubleToRawLongBits", Op::Bitcast},
    {"longBitsToDouble", Op::Bitcast},
};

// The bits below the lowest one are those that subtracting 1 sets.
Instr* trailingZeros(Emitter& emit, Instr* value) {
  const Type type = value->type;
  Instr* ones = emit.graph.constant(type, -1);
  Instr* below =
      emit.op(Op::And, type,
              {emit.op(Op::Xor, type, {value, ones}), emit.op(Op::Add, type, {value, ones})});
  return emit.op(
      Op::Sub, Type::I32,
      {emit.graph.i32(type == Type::I64 ? 64 : 32), emit.op(Op::LeadingZeros, Type::I32, {below})});
}

}  // namespace

std::optional<Instr*> Translator::intrinsic(vm::Method& callee, const Slots& arguments) {
  if (!callee.owner->fromLibrary && !callee.owner->isHidden()) return {};
  return Intrinsics(*this, callee, arguments).translate();
}

Intrinsics::Intrinsics(Translator& translator, vm::Method& callee, const Slots& arguments)
    : translator_(translator),
      emit_(translator.emit_),
      graph_(translator.graph_),
      callee_(callee),
      owner_(callee.owner->name),
      name_(callee.name),
      arguments_(arguments),
      values_(arguments) {
  std::erase(values_, nullptr);
}

Intrinsics::Value Intrinsics::translate() {
  if (callee_.native == vm::callsites::runIndirectCall) return indirectCall();
  if (!callee_.owner->fromLibrary) return {};
  if (std::ranges::count(kNumberClasses, owner_) != 0) return ofNumbers();
  if (owner_ == "java/lang/Class") return ofClass();
  if (owner_ == vm::callsites::kLinkage) return ofLinkage();
  if (owner_ == "jdk/internal/util/Preconditions" && name_ == "checkIndex") return checkIndex();
  // What is left of a reflective access once these are out of line is a test and the plain access.
  if (owner_ == "java/lang/reflect/Field" && (name_ == "checkAccess" || name_ == "slowAccessor")) {
    return plainCall();
  }
  // Its body is empty, and counts on the compiler to keep the argument alive until here.
  if (owner_ == "java/lang/ref/Reference" && name_ == "reachabilityFence") {
    emit_.op(Op::Keep, Type::Void, {values_[0]});
    return nullptr;
  }
  if (!callee_.isNative()) return vectorRoutine();
  if (owner_ == "jdk/internal/reflect/Reflection" && name_ == "getCallerClass")
    return callerClass();
  if (owner_ == "freezevm/internal/Memory") return access();
  if (name_.ends_with("Fence")) return fence();
  return ofObjects();
}

// Only hot code is worth it. A short new array is better filled in view of the passes.
Intrinsics::Value Intrinsics::vectorRoutine() {
  constexpr int64_t kShortLength = 16;
  if (!translator_.compilation_.request.speculate) return {};
  const vm::VectorRoutine* routine = vm::findVectorRoutine(callee_);
  if (routine == nullptr) return {};
  const Instr* length = values_[0]->is(Op::NewArray) ? values_[0]->args[0] : nullptr;
  if (length != nullptr && length->isConst() && length->imm <= kShortLength) return {};
  const auto callRoutine = [&] {
    return translator_.call(callee_, constantOf(graph_, &callee_), arguments_, routine);
  };
  if (!name_.starts_with("equal")) return callRoutine();

  // Most strings that are tested for equality are too short to repay a call.
  constexpr int32_t kFewElements = 8;
  Fork null = emit_.isNull(values_[0], 0.001F);
  emit_.path = std::move(null.no);
  Fork few = emit_.branch(Cond::Less, emit_.lengthOf(values_[0]), graph_.i32(kFewElements), 0.9F);
  emit_.path = std::move(few.yes);
  Instr* byJava = translator_.inlineOrCall(callee_, arguments_);
  Path afterJava = emit_.leave();
  emit_.join({std::move(null.yes), std::move(few.no)});
  Instr* byRoutine = callRoutine();
  return emit_.join(std::vector<Arm>{{std::move(afterJava), byJava}, {emit_.leave(), byRoutine}});
}

// The answer is known if the method that asks has been inlined into its caller.
Intrinsics::Value Intrinsics::callerClass() {
  for (const Scope* scope = translator_.scope_->caller; scope != nullptr; scope = scope->caller) {
    if (!vm::isGoBetween(*scope->method)) return constantOf(graph_, scope->method->owner->mirror);
  }
  return {};
}

Intrinsics::Value Intrinsics::ofNumbers() {
  if (!callee_.isStatic() || values_.empty()) return {};
  const Type type = typeOf(callee_.returnKind);
  Instr* a = values_.front();
  Instr* b = values_.back();
  if (!isFloat(type)) {
    if (name_ == "min") return emit_.select(Cond::Less, a, b, a, b);
    if (name_ == "max") return emit_.select(Cond::Less, a, b, b, a);
    if (name_ == "multiplyHigh") return emit_.op(Op::MulHigh, type, {a, b});
    if (name_ == "numberOfTrailingZeros") return trailingZeros(emit_, a);
    if (name_ == "abs") {
      return emit_.select(Cond::Less, a, graph_.constant(type, 0), emit_.op(Op::Neg, type, {a}), a);
    }
  }
  for (const auto& [name, op] : kUnary) {
    if (name_ == name) return emit_.op(op, type, {a});
  }
  return {};
}

Intrinsics::Value Intrinsics::ofObjects() {
  const std::string name = callee_.qualifiedName();
  if (name == "freezevm.internal.Sink.consume") {
    emit_.op(Op::Keep, Type::Void, {values_[0]});
    return nullptr;
  }
  if (name == "freezevm.Freeze.freeze") {
    translator_.freeze(translator_.nullChecked(values_[0]), nullptr,
                       "freeze: the program asks for it");
    return nullptr;
  }
  if (name == "java.lang.System.arraycopy") {
    Instr* copy = emit_.make(Op::ArrayCopy, Type::Void);
    copy->args = values_;
    translator_.mayThrow(emit_.add(copy));
    return nullptr;
  }
  if (name == "java.lang.Object.clone") {
    const Knowledge original = emit_.path.about(values_[0]);
    return translator_.allocate(emit_.make(Op::Clone, Type::Ref, {values_[0]}),
                                original.exact ? original.klass : nullptr);
  }
  if (name == "java.lang.Object.getClass") {
    Instr* mirror = emit_.metadata(emit_.classOf(values_[0]), vm::kClassMirror, Width::Ref);
    return describe(mirror, {translator_.vm_.core().klass, true, true});
  }
  if (name == "jdk.internal.misc.Unsafe.ensureClassInitialized0") {
    if (vm::Class* klass = constantClass(1)) {
      translator_.initialize(*klass);
    } else {
      translator_.mayThrow(emit_.runtime(Helper::InitializeClass, Type::Void,
                                         {classOfMirror(translator_.nullChecked(values_[1]))}));
    }
    return nullptr;
  }
  if (name == "jdk.internal.misc.Unsafe.allocateInstance") return allocateInstance();
  if (name == "java.lang.reflect.Array.newArray") return newArray();
  return {};
}

Intrinsics::Value Intrinsics::allocateInstance() {
  vm::Class* klass = constantClass(1);
  if (klass == nullptr || klass->isArray() || klass->isAbstract() ||
      klass == translator_.vm_.core().klass) {
    return {};
  }
  translator_.initialize(*klass);
  return translator_.allocate(emit_.make(Op::New, Type::Ref), klass);
}

Intrinsics::Value Intrinsics::newArray() {
  vm::Class* element = constantClass(0);
  const auto array = element ? element->vm.arrayOf(*element) : vm::Resolved<vm::Class>();
  if (!array) return {};
  return translator_.allocateArray(*array, values_[1]);
}

Intrinsics::Value Intrinsics::ofClass() {
  if (callee_.isStatic()) return {};
  vm::Class* known = constantClass(0);
  if (name_ == "cast") return cast();
  if (name_ == "isInstance") {
    Instr* klass = classOfMirror(values_[0]);
    Fork null = emit_.isNull(values_[1], 0.05F);
    emit_.path = std::move(null.no);
    Fork fork = klass->isConst()
                    ? isInstance(emit_, values_[1], *vm::expand<vm::Class>(klass->imm), 0.9F)
                    : isSubtype(emit_, emit_.classOf(values_[1]), klass, 0.9F);
    return translator_.booleanOf(std::move(null.yes), std::move(fork));
  }
  if (!callee_.isNative()) return {};
  if (name_ == "isAssignableFrom" && emit_.path.about(values_[1]).nonNull) {
    if (known != nullptr && constantClass(1) != nullptr) {
      return graph_.i32(constantClass(1)->isSubtypeOf(*known));
    }
    return translator_.booleanOf(
        {}, isSubtype(emit_, classOfMirror(values_[1]), classOfMirror(values_[0]), 0.9F));
  }
  if (name_ == "isArray") {
    Instr* element = emit_.metadata(classOfMirror(values_[0]), vm::kClassElement);
    return emit_.select(Cond::Equal, element, graph_.i64(0), graph_.i32(0), graph_.i32(1));
  }
  if (known != nullptr && name_ == "isPrimitive") return graph_.i32(known->isPrimitive());
  if (known != nullptr && name_ == "isInterface") return graph_.i32(known->isInterface());
  return {};
}

// Unlike the method's own code, this tells what follows the class of the object.
Intrinsics::Value Intrinsics::cast() {
  vm::Class* klass = constantClass(0);
  Instr* object = values_[1];
  if (klass == nullptr || klass->isPrimitive()) return {};
  Fork null = emit_.isNull(object, 0.05F);
  emit_.path = std::move(null.no);
  Fork fits = isInstance(emit_, object, *klass, 1);
  emit_.path = std::move(fits.no);
  plainCall();  // It throws.
  Path refused = emit_.leave();
  if (!object->isConst()) {
    null.yes.learn(object, declaredAs(klass));
    refused.learn(object, declaredAs(klass));
  }
  emit_.join({std::move(null.yes), std::move(fits.yes), std::move(refused)});
  return object;
}

// (index, length, formatter). One unsigned test is the form that range checks have.
Intrinsics::Value Intrinsics::checkIndex() {
  Instr* index = values_[0];
  Instr* length = values_[1];
  if (index->type != Type::I32 || !length->is(Op::Load) || length->area != Area::Length) return {};
  Fork inRange = emit_.branch(Cond::Below, index, length, 1);
  emit_.path = std::move(inRange.no);
  plainCall();  // It throws.
  emit_.join({std::move(inRange.yes), emit_.leave()});
  return index;
}

Instr* Intrinsics::plainCall() {
  return translator_.call(callee_, constantOf(graph_, &callee_), arguments_);
}

vm::Class* Intrinsics::constantClass(size_t position) const {
  const Instr* mirror = values_[position];
  if (!mirror->isConst() || mirror->klass != translator_.vm_.core().klass) return nullptr;
  return vm::classOfMirror(reinterpret_cast<vm::Object*>(mirror->imm));
}

Instr* Intrinsics::classOfMirror(Instr* mirror) {
  return emit_.metadata(mirror, translator_.vm_.core().classHandle);
}

}  // namespace freezevm::jit
