// Binds IR operations to the runtime's functions and to the layout of its runs.
#include "jit/codegen/runtime_calls.h"

#include <bit>
#include <stdexcept>

#include "gc/roots.h"
#include "vm/execution/compiler.h"
#include "vm/execution/layout.h"
#include "vm/heap/allocation.h"
#include "vm/heap/array_copy.h"
#include "vm/heap/vector_routines.h"
#include "vm/runtime.h"
#include "vm/threads/monitor.h"

namespace freezevm::jit {
namespace {

static_assert(gc::kGranule == -FastPath::kGranuleMask);
static_assert(vm::kElementsOffset + gc::kGranule - 1 == FastPath::kRoundedHeader);
static_assert(vm::runOffset(gc::Kind::Scanned, gc::kGranule) -
                  vm::runOffset(gc::Kind::Scanned, 0) ==
              gc::kGranule << FastPath::kRunShift);

template <typename... Parameters>
RuntimeFunction named(vm::Result (*function)(vm::Thread&, Parameters...), std::string_view name) {
  return {reinterpret_cast<const void*>(function), name};
}

vm::Result overflowStack(vm::Thread& thread) {
  return vm::throwFault(thread, vm::Fault::StackOverflow);
}

// A short copy spends most of its time on the classes, which are often known here.
decltype(&vm::arrayCopy) copierOf(const Instr& from, const Instr& to) {
  const vm::Class* klass = from.klass;
  if (klass == nullptr || klass != to.klass || !klass->isArray() ||
      !klass->element->isPrimitive()) {
    return vm::arrayCopy;
  }
  switch (vm::sizeOf(klass->element->kind)) {
    case 1: return vm::copyPrimitives<uint8_t>;
    case 2: return vm::copyPrimitives<uint16_t>;
    case 4: return vm::copyPrimitives<uint32_t>;
    default: return vm::copyPrimitives<uint64_t>;
  }
}

RuntimeFunction functionOf(Helper helper) {
  switch (helper) {
    case Helper::InitializeClass: return named(vm::initializeClass, "initializeClass");
    case Helper::IsSubtype: return named(vm::isSubtype, "isSubtype");
    case Helper::SelectInterfaceMethod:
      return named(vm::selectInterfaceMethod, "selectInterfaceMethod");
    case Helper::NewException: return named(vm::newException, "newException");
    case Helper::NewMultiArray: return named(vm::newMultiArray, "newMultiArray");
    case Helper::FloatRemainder: return named(vm::floatRemainder, "floatRemainder");
    case Helper::DoubleRemainder: return named(vm::doubleRemainder, "doubleRemainder");
    case Helper::ClosePage: return named(vm::closePage, "closePage");
    case Helper::TouchPage: return named(vm::touchPage, "touchPage");
  }
  throw std::logic_error("unknown helper");
}

}  // namespace

RuntimeFunction runtimeFunctionOf(const Instr& instr) {
  switch (instr.op) {
    case Op::New:
      if (instr.late) return named(vm::allocateObjectLate, "allocateObjectLate");
      return named(vm::allocateObject, "allocateObject");
    case Op::NewArray:
      if (instr.late) return named(vm::allocateArrayLate, "allocateArrayLate");
      return named(vm::allocateArray, "allocateArray");
    case Op::Clone: return named(vm::allocateClone, "allocateClone");
    case Op::ArrayCopy: return named(copierOf(*instr.args[0], *instr.args[2]), "arrayCopy");
    case Op::MonitorEnter: return named(vm::monitorEnter, "monitorEnter");
    case Op::MonitorExit: return named(vm::monitorExit, "monitorExit");
    case Op::Call:
      return {reinterpret_cast<const vm::VectorRoutine*>(instr.imm)->function, "vector routine"};
    case Op::Resume: return named(vm::resume, "resume");
    default: return functionOf(instr.helper);
  }
}

RuntimeFunction invokeFunction() { return named(vm::invoke, "invoke"); }

RuntimeFunction stackOverflowFunction() { return named(overflowStack, "overflowStack"); }

FastPath fastPathOf(const Instr& allocation) {
  const vm::Class& klass = *allocation.klass;
  uint64_t bytes = klass.instanceBytes;
  if (allocation.is(Op::NewArray)) {
    const Instr& length = *allocation.args[0];
    const unsigned shift = std::countr_zero(vm::sizeOf(klass.element->kind));
    if (!length.isConst()) {
      return {.size = FastPath::Size::Variable,
              .run = vm::runOffset(klass.heapKind(), 0),
              .maxLength = static_cast<int32_t>(gc::kMaxSmallBytes - vm::kElementsOffset) >> shift,
              .elementShift = shift};
    }
    bytes = vm::kElementsOffset + (uint64_t{static_cast<uint32_t>(length.imm)} << shift);
  }
  if (bytes > gc::kMaxSmallBytes) return {};
  return {.size = FastPath::Size::Fixed,
          .run = vm::runOffset(klass.heapKind(), bytes),
          .bytes = static_cast<int32_t>(gc::sizeClassOf(bytes) * gc::kGranule)};
}

bool needsCardMark(const Instr& access) {
  if (access.is(Op::Load) || access.width != Width::Ref || access.area == Area::Static)
    return false;
  const Instr& value = *access.stored();
  if (value.isConst(0) ||
      (value.isConst() && gc::isPermanent(reinterpret_cast<void*>(value.imm)))) {
    return false;
  }
  // Such a base has been in a register or a spill slot since it was made.
  const Instr& base = *access.base();
  return !(base.is(Op::New) || base.is(Op::NewArray)) ||
         fastPathOf(base).size != FastPath::Size::Fixed;
}

}  // namespace freezevm::jit
