// Run-time checks, and the way from a throw to its handler or out of the method.
#include "jit/builder/translator.h"
#include "vm/vm.h"

namespace freezevm::jit {

// Whether an exception here has anything to do before it leaves the root.
bool Translator::catchesOrCleansUp() const {
  if (block_ != nullptr && (!block_->handlers.empty() || hasExitWork())) return true;
  return caller_ != nullptr && caller_->catchesOrCleansUp();
}

// Follows an instruction that was just added with a way out for its exception.
Instr* Translator::mayThrow(Instr* instr) {
  if (!emit_.path || !catchesOrCleansUp()) return instr;
  std::vector<Path> outcomes = emit_.fanOut(emit_.make(Op::Threw, Type::Void), 2);
  emit_.path = std::move(outcomes[1]);
  emit_.path.cold = true;
  raise(describe(emit_.op(Op::Caught, Type::Ref), {.nonNull = true}));
  emit_.path = std::move(outcomes[0]);
  return instr;
}

// Ends the path by throwing at the current instruction.
void Translator::raise(Instr* exception) {
  if (!emit_.path) return;
  if (block_ == nullptr) return unwind(exception);
  for (const bytecode::Handler* handler : block_->handlers) {
    Fork caught{emit_.leave(), {}};
    if (handler->catchType != 0) {
      emit_.path = std::move(caught.yes);
      const auto type = vm::resolveClass(*method_.owner, handler->catchType);
      if (!type) {
        // As in the interpreter, the error takes the exception's place.
        exception = newException(vm::Fault::Linkage, graph_.pointer(type.error), nullptr);
        continue;
      }
      caught = isInstance(emit_, exception, *type, 0.5F);
    }
    emit_.path = std::move(caught.yes);
    goTo(flow_.target(*block_, handler->target), {frame_.locals, {exception}});
    emit_.path = std::move(caught.no);
    if (!emit_.path) return;
  }
  if (!hasExitWork()) return unwind(exception);
  throws_.push_back({emit_.leave(), exception});
  throwOffset_ = offset_;
}

void Translator::unwind(Instr* exception) {
  if (caller_ != nullptr) return caller_->raise(exception);
  emit_.terminate(emit_.make(Op::Throw, Type::Void, {exception}));
}

Instr* Translator::newException(vm::Fault fault, Instr* a, Instr* b) {
  const auto wide = [this](Instr* value) {
    if (value == nullptr) return graph_.i64(0);
    return value->type == Type::I32 ? emit_.op(Op::Convert, Type::I64, {value}) : value;
  };
  Instr* exception = emit_.runtime(Helper::NewException, Type::Ref,
                                   {graph_.i32(static_cast<int32_t>(fault)), wide(a), wide(b)});
  return describe(exception, {.nonNull = true});
}

void Translator::fail(vm::Fault fault, Instr* a, Instr* b) {
  if (emit_.path) raise(newException(fault, a, b));
}

void Translator::fail(const vm::LinkError* error) {
  fail(vm::Fault::Linkage, graph_.pointer(error));
}

// Goes on where the test holds, and throws where it does not.
void Translator::require(Fork fork, vm::Fault fault, Instr* a, Instr* b) {
  emit_.path = std::move(fork.no);
  fail(fault, a, b);
  emit_.path = std::move(fork.yes);
}

Instr* Translator::nullChecked(Instr* object) {
  require(!emit_.isNull(object, 0), vm::Fault::NullPointer);
  return object;
}

}  // namespace freezevm::jit
