// Class initialisation, allocation, fields, arrays and casts.
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "jit/builder/translator.h"
#include "jit/ir/fold.h"
#include "vm/execution/layout.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

using bytecode::Opcode;
using vm::Fault;
using vm::Kind;

// In the order of the opcodes from iaload, and again from iastore.
constexpr Kind kElementKinds[] = {Kind::Int,       Kind::Long, Kind::Float, Kind::Double,
                                  Kind::Reference, Kind::Byte, Kind::Char,  Kind::Short};

// Code that uses one of these is worth looking at only once that is a constant.
bool holdsHandle(const vm::Class& klass) {
  return std::any_of(klass.fields.begin(), klass.fields.end(), [](const vm::Field& field) {
    const std::string_view type = field.descriptor;
    return field.isStatic() &&
           (type.starts_with("Ljava/lang/invoke/") || type == "Ljava/lang/reflect/Field;" ||
            type == "Lsun/misc/Unsafe;" || type.ends_with("FieldUpdater;"));
  });
}

bool isConstant(const vm::Field& field) {
  // System.setOut and its kin do write static finals.
  return field.isStatic() && field.owner->isInitialized() && isTrulyFinal(field) &&
         field.owner->name != "java/lang/System";
}

}  // namespace

// The compiler of a running program must not wait or run Java code: others may be waiting for it.
bool Compilation::hasInitialized(vm::Class& klass) const {
  if (request.history != nullptr) return request.history->hasInitialized(klass);
  if (klass.isInitialized() || vm::initializeIfTrivial(klass)) return true;
  if (request.classInit == ClassInit::Check) return false;
  const bool runs = request.classInit == ClassInit::Run || klass.fromLibrary || holdsHandle(klass);
  return !runs || vm::initializeClass(thread, &klass).exception == nullptr;
}

// Gives whether the class is taken for initialised already, so that no test is made.
bool Translator::initialize(vm::Class& klass) {
  if (compilation_.hasInitialized(klass)) return true;
  // A static method runs only if its class is initialised, or this thread is initialising it.
  for (const Scope* scope = scope_; scope != nullptr; scope = scope->caller) {
    if (scope->method->isStatic() && scope->method->owner == &klass) return false;
  }
  Instr* pointer = constantOf(graph_, &klass);
  if (emit_.path.about(pointer).nonNull) return false;  // Which here records an earlier test.

  Instr* state = emit_.access(Op::Load, Area::Metadata, Width::I8, pointer, vm::kClassState);
  state->order = vm::Order::Acquire;
  state->note = "acquires what the class's initialiser wrote";
  Instr* initialized = graph_.i32(static_cast<int32_t>(vm::ClassState::Initialized));
  Fork ready = emit_.branch(Cond::Equal, emit_.add(state), initialized, 1);
  emit_.path = std::move(ready.no);
  mayThrow(emit_.runtime(Helper::InitializeClass, Type::Void, {pointer}));
  emit_.join({std::move(ready.yes), emit_.leave()});
  emit_.path.learn(pointer, {.nonNull = true});
  return false;
}

// `klass` is the new object's, if that is known.
Instr* Translator::allocate(Instr* allocation, vm::Class* klass) {
  mayThrow(emit_.add(describe(allocation, {klass, klass != nullptr, true})));
  std::optional<vm::Fence> fence = barriers_.allocationFence();
  // What is an intrinsic here is a native to the interpreter, and a native's barrier is the
  // weakest.
  const Opcode op = bytecode::decode(method_.code->bytes, offset_).op;
  const bool isCall = isBetween(op, Opcode::Invokevirtual, Opcode::Invokedynamic);
  if (fence && isCall && compilation_.reading == Reading::Interpreted)
    fence = vm::Fence::StoreStore;
  // A clone's barrier also stands for a freeze of its finals, so no rule or plan takes it away.
  if (!fence && allocation->is(Op::Clone)) fence = vm::Fence::StoreStore;
  if (fence && compilation_.reading != Reading::Literal) {
    Instr* barrier = emit_.fence(*fence, vm::Cause::Allocation);
    barrier->args = {allocation};
    barrier->note = "allocation barrier: no thread may see a raw header or raw fields";
  }
  return allocation;
}

Instr* Translator::allocateArray(vm::Class& klass, Instr* length) {
  require(!emit_.branch(Cond::Less, length, graph_.i32(0), 0), Fault::NegativeSize, length);
  return allocate(emit_.make(Op::NewArray, Type::Ref, {length}), &klass);
}

void Translator::newObject(const Instruction& at) {
  const auto klass = vm::resolveInstantiable(*method_.owner, at.operand);
  if (!klass) return fail(klass.error);
  initialize(*klass);
  push(allocate(emit_.make(Op::New, Type::Ref), klass.value));
}

void Translator::newArray(const Instruction& at) {
  const auto klass = vm::resolveArrayClass(*method_.owner, at);
  if (!klass) return fail(klass.error);
  if (at.op != Opcode::Multianewarray) return push(allocateArray(*klass, pop()));

  const Slots counts = popSlots(at.second);
  Instr* lengths = allocateArray(*vm_.arrayOf(vm_.primitive(Kind::Int)), graph_.i32(at.second));
  for (int32_t i = 0; i < at.second; ++i) {
    Instr* store = elementAccess(Op::Store, Width::I32, lengths, graph_.i32(i));
    store->args.push_back(counts[i]);
    emit_.add(store);
  }
  Instr* array =
      emit_.runtime(Helper::NewMultiArray, Type::Ref, {constantOf(graph_, klass.value), lengths});
  push(mayThrow(describe(array, {klass.value, true, true})));
}

void Translator::accessField(const Instruction& at) {
  const auto field = vm::resolveField(method_, at.op, at.operand);
  if (!field) return fail(field.error);
  const bool writes = at.op == Opcode::Putfield || at.op == Opcode::Putstatic;
  const Width width = widthOf(field->kind);
  Instr* value = writes ? narrowForStore(field->kind, pop()) : nullptr;

  const Op op = writes ? Op::Store : Op::Load;
  Instr* access = nullptr;
  if (field->isStatic()) {
    const bool initialized = initialize(*field->owner);
    if (initialized && !writes && !compilation_.literal && isConstant(*field)) {
      return push(constantAt(graph_, field->offset, width));
    }
    access = emit_.access(op, Area::Static, width, graph_.pointer(field->address()), 0);
  } else {
    access = emit_.access(op, Area::Field, width, nullChecked(pop()), field->offset);
  }
  access->field = field.value;
  access->order = field->isVolatile() ? vm::Order::Volatile : vm::Order::Plain;
  if (!writes)
    return push(emit_.add(describe(access, declaredAs(*method_.owner, field->descriptor))));

  access->args.push_back(value);
  emit_.add(access);
  if (barriers_.freezesAfterStore(*field)) {
    freeze(access->base(), field->owner,
           graph_.keep(fmt::format("freeze: follows the store of {}", field->qualifiedName())));
  }
}

// The store itself drops the upper bits of all but a boolean.
Instr* Translator::narrowForStore(Kind kind, Instr* value) {
  return kind == Kind::Boolean ? narrowTo(kind, value) : value;
}

// Checks the array and the index, and gives an access that the caller completes and adds.
Instr* Translator::elementAccess(Op op, Width width, Instr* array, Instr* index) {
  Instr* length = emit_.lengthOf(nullChecked(array));
  require(emit_.branch(Cond::Below, index, length, 1), Fault::Index, index, length);
  Instr* access = emit_.access(op, Area::Element, width, array, vm::kElementsOffset);
  access->args[1] = index;
  access->scale = std::countr_zero(sizeOf(width));
  return access;
}

void Translator::loadElement(const Instruction& at) {
  Instr* index = pop();
  Instr* array = pop();
  Instr* load =
      elementAccess(Op::Load, widthOf(kElementKinds[at.op - Opcode::Iaload]), array, index);
  if (const vm::Class* klass = emit_.path.about(array).klass)
    describe(load, declaredAs(klass->element));
  push(emit_.add(load));
}

void Translator::storeElement(const Instruction& at) {
  const Kind kind = kElementKinds[at.op - Opcode::Iastore];
  Instr* value = pop();
  Instr* index = pop();
  Instr* array = pop();
  Instr* store = elementAccess(Op::Store, widthOf(kind), array, index);
  if (kind == Kind::Reference) checkArrayStore(array, value);
  if (kind == Kind::Byte) {
    // The same opcode stores booleans, which keep one bit.
    Instr* bit = narrowTo(Kind::Boolean, value);
    if (bit != value) {
      Instr* booleans = constantOf(graph_, vm_.arrayOf(vm_.primitive(Kind::Boolean)).value);
      value = emit_.select(Cond::Equal, emit_.classOf(array), booleans, bit, value);
    }
  }
  store->args.push_back(value);
  emit_.add(store);
}

void Translator::checkArrayStore(Instr* array, Instr* value) {
  // Most arrays are of their declared class, whose elements the value is then known to fit.
  vm::Class* usual = emit_.path.about(array).klass;
  const vm::Class* stored = emit_.path.about(value).klass;
  const auto fits = [&](const vm::Class& element) {
    return &element == vm_.core().object || (stored != nullptr && stored->isSubtypeOf(element));
  };
  if (usual == nullptr || !usual->isArray()) usual = vm_.arrayOf(*vm_.core().object).value;
  std::vector<Path> safe;
  if (fits(*usual->element)) {
    Fork asDeclared = hasClass(emit_, array, *usual, 0.9F);
    safe.push_back(std::move(asDeclared.yes));
    emit_.path = std::move(asDeclared.no);
  }
  Fork null = emit_.isNull(value, 0.1F);
  safe.push_back(std::move(null.yes));
  emit_.path = std::move(null.no);
  Instr* element = emit_.metadata(emit_.classOf(array), vm::kClassElement);
  Instr* klass = emit_.classOf(value);
  require(isSubtype(emit_, klass, element, 1), Fault::ArrayStore, klass);
  safe.push_back(emit_.leave());
  emit_.join(std::move(safe));
}

void Translator::requireInstance(Instr* object, vm::Class& klass, Fault fault) {
  Fork fork = isInstance(emit_, object, klass, 1);
  emit_.path = std::move(fork.no);
  fail(fault, emit_.classOf(object), constantOf(graph_, &klass));
  emit_.path = std::move(fork.yes);
}

void Translator::testType(const Instruction& at) {
  const bool casts = at.op == Opcode::Checkcast;
  const auto klass = vm::resolveClass(*method_.owner, at.operand);
  Instr* object = pop();
  const vm::Class* known = emit_.path.about(object).klass;
  if (casts && klass && known != nullptr && known->isSubtypeOf(*klass)) return push(object);

  Fork null = emit_.isNull(object, 0.05F);
  emit_.path = std::move(null.no);
  if (!klass) fail(klass.error);  // Null passes without the class.
  if (!casts) {
    return push(
        booleanOf(std::move(null.yes), klass ? isInstance(emit_, object, *klass, 0.5F) : Fork{}));
  }
  if (klass) requireInstance(object, *klass, Fault::ClassCast);
  if (!object->isConst()) null.yes.learn(object, declaredAs(klass.value));
  emit_.join({std::move(null.yes), emit_.leave()});
  push(object);
}

Instr* Translator::booleanOf(Path alsoFalse, Fork fork) {
  return emit_.join(std::vector<Arm>{{std::move(fork.yes), graph_.i32(1)},
                                     {std::move(fork.no), graph_.i32(0)},
                                     {std::move(alsoFalse), graph_.i32(0)}});
}

}  // namespace freezevm::jit
