// Walks a method's blocks in order, joining their frames with phis, and makes its entry and exits.
#include "jit/builder/translator.h"

#include <fmt/core.h>

#include "jit/ir/fold.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

const Scope* scopeFor(Emitter& emit, vm::Method& method, bool inlined) {
  if (!inlined) return emit.position.scope;
  return emit.graph.newScope({&method, emit.position.scope, emit.position.offset});
}

void emitReturn(Emitter& emit, Instr* value) {
  Instr* exit = emit.make(Op::Return, Type::Void);
  if (value != nullptr) exit->args = {value};
  emit.terminate(exit);
}

void extendPhis(const Slots& phis, const Slots& values) {
  for (size_t i = 0; i < phis.size(); ++i) {
    if (phis[i] == nullptr) continue;
    // Slots that disagree in type are never read, so any value will do.
    const bool fits = values[i] != nullptr && values[i]->type == phis[i]->type;
    phis[i]->args.push_back(fits ? values[i] : phis[i]);
  }
}

}  // namespace

// What `asm` and `check` show must not depend on what happened to run before.
const vm::Profile* Compilation::profileOf(const vm::Method& method) const {
  if (request.history != nullptr) return request.history->profileOf(method);
  return request.classInit == ClassInit::Check ? method.profile.load() : nullptr;
}

Translator::Translator(Compilation& compilation, vm::Method& method, const BytecodeFlow& flow,
                       Translator* caller, double frequency)
    : compilation_(compilation),
      emit_(compilation.emit),
      graph_(compilation.emit.graph),
      vm_(method.owner->vm),
      method_(method),
      flow_(flow),
      caller_(caller),
      scope_(scopeFor(compilation.emit, method, caller != nullptr)),
      profile_(compilation.profileOf(method)),
      frequency_(frequency),
      barriers_(compilation.options, method) {}

Instr* Translator::enter(const Slots& arguments) {
  emit_.position = {scope_, 0};
  frame_.locals = arguments;
  frame_.locals.resize(flow_.localCount());
  if (!method_.isStatic()) self_ = arguments[0];
  if (method_.isSynchronized()) {
    lock_ = method_.isStatic() ? constantOf(graph_, method_.owner->mirror) : self_;
    emit_.op(Op::MonitorEnter, Type::Void, {lock_});
  }
  return translateBody();
}

void Translator::enterLoop(Instr* interpreterLocals) {
  const auto slot = [&](uint32_t index, Type type) {
    return emit_.metadata(interpreterLocals, index * sizeof(vm::Slot), widthOf(type));
  };
  const Liveness& live = flow_.entry().liveIn;
  frame_.locals.resize(live.size());
  for (uint32_t i = 0; i < live.size(); ++i) {
    if (live[i] != Type::Void) frame_.locals[i] = slot(i, live[i]);
  }
  self_ = graph_.null();
  if (!method_.isStatic() && !flow_.storesLocalZero()) {
    self_ = frame_.locals[0] = describe(slot(0, Type::Ref), declaredAs(method_.owner));
    self_->nonNull = true;
  }
  if (method_.isSynchronized()) lock_ = slot(method_.code->maxLocals, Type::Ref);
  uint32_t next = method_.code->maxLocals + 1;
  for (const Type type : compilation_.request.entryStack) {
    frame_.stack.push_back(type == Type::Void ? nullptr : slot(next, type));
    next++;
  }
  // The collector goes on scanning the interpreter's frame, which must keep nothing alive.
  for (uint32_t i = 0; i < live.size(); ++i) {
    Instr* store = emit_.access(Op::Store, Area::Metadata, Width::I64, interpreterLocals,
                                i * sizeof(vm::Slot));
    store->args.push_back(graph_.i64(0));
    emit_.add(store);
  }
  translateBody();
}

Instr* Translator::translateBody() {
  goTo(flow_.entry(), frame_);
  while (!waiting_.empty()) {
    Waiting next = std::move(waiting_.extract(waiting_.begin()).mapped());
    block_ = next.block;
    offset_ = block_->start;
    emit_.position = {scope_, offset_};
    mergeEdges(std::move(next.edges));
    if (block_->isHeader()) openLoop();
    for (const Instruction& at : block_->instructions) {
      if (!emit_.path) break;
      offset_ = at.offset;
      emit_.position = {scope_, offset_};
      compilation_.inlinedInstructions += caller_ != nullptr;
      translateWithBarriers(at);
    }
    if (emit_.path) {
      goTo(block_->instructions.empty() ? block_->start : block_->instructions.back().next());
    }
  }

  block_ = nullptr;  // No handler of this method covers its exits.
  if (Instr* exception = emit_.join(std::move(throws_))) {
    emit_.position = {scope_, throwOffset_};
    doExitWork(vm::Duty::Throw);
    unwind(exception);
  }
  Instr* result = emit_.join(std::move(returns_));
  emit_.position = {scope_, returnOffset_};
  if (emit_.path) doExitWork(vm::Duty::Return);
  if (caller_ == nullptr) emitReturn(emit_, result);
  return result;
}

void Translator::mergeEdges(std::vector<Edge> edges) {
  std::vector<Path> paths;
  paths.reserve(edges.size());
  for (const Edge& edge : edges) paths.push_back(edge.path);
  emit_.join(std::move(paths));

  const auto mergeSlot = [&](Slots Frame::* part, size_t index) -> Instr* {
    Slots values;
    Knowledge knowledge;
    for (const Edge& edge : edges) {
      const Instr* value = (edge.frame.*part)[index];
      if (value == nullptr) return nullptr;
      const Knowledge here = value->type == Type::Ref ? edge.path.about(value) : Knowledge{};
      knowledge = values.empty() ? here : meet(knowledge, here);
      values.push_back((edge.frame.*part)[index]);
    }
    return emit_.merge(values, knowledge);
  };
  frame_ = edges.front().frame;
  for (size_t i = 0; i < frame_.locals.size(); ++i) {
    frame_.locals[i] = block_->liveIn[i] == Type::Void ? nullptr : mergeSlot(&Frame::locals, i);
  }
  for (size_t i = 0; i < frame_.stack.size(); ++i) frame_.stack[i] = mergeSlot(&Frame::stack, i);
}

void Translator::openLoop() {
  Header header{graph_.newBlock(), {Slots(frame_.locals.size()), Slots(frame_.stack.size())}};
  graph_.jump(emit_.path.block, header.block, emit_.position);
  emit_.path.block = header.block;
  if (flow_.isIrreducible()) emit_.path.facts.clear();

  const auto addPhi = [&](Instr*& slot, Instr*& phi) {
    if (slot != nullptr)
      slot = phi = header.block->append(graph_.make(Op::Phi, slot->type, {slot}));
  };
  for (size_t i = 0; i < frame_.locals.size(); ++i) {
    if (block_->changing[i]) addPhi(frame_.locals[i], header.phis.locals[i]);
  }
  for (size_t i = 0; i < frame_.stack.size(); ++i) addPhi(frame_.stack[i], header.phis.stack[i]);
  headers_.emplace(block_->order, std::move(header));
  if (frame_.stack.empty() && !block_->instructions.empty()) markFrame(Landmark::LoopHeader);
}

void Translator::goTo(const BytecodeBlock& target, const Frame& frame) {
  Path from = emit_.leave();
  if (!from) return;
  if (const auto header = headers_.find(target.order); header != headers_.end()) {
    graph_.jump(from.block, header->second.block, emit_.position);
    extendPhis(header->second.phis.locals, frame.locals);
    extendPhis(header->second.phis.stack, frame.stack);
    return;
  }
  Waiting& waiting = waiting_[target.order];
  waiting.block = &target;
  waiting.edges.push_back({std::move(from), frame});
}

void Translator::returnValue(const Instruction& at) {
  Instr* value = at.op == bytecode::Opcode::Return ? nullptr : narrowTo(method_.returnKind, pop());
  if (caller_ != nullptr || hasExitWork()) {
    returns_.push_back({emit_.leave(), value});
    returnOffset_ = offset_;
  } else {
    emitReturn(emit_, value);
  }
}

void Translator::doExitWork(vm::Duty exit) {
  const bool returns = exit == vm::Duty::Return;
  if (returns ? barriers_.freezesOnReturn() : barriers_.freezesOnThrow()) {
    freeze(self_, method_.owner,
           graph_.keep(fmt::format("freeze: the constructor of {} {}", method_.owner->javaName(),
                                   returns ? "returns" : "throws")),
           {barriers_.causeAtExit(), exit});
  }
  if (lock_ != nullptr) mayThrow(emit_.op(Op::MonitorExit, Type::Void, {lock_}));
}

void Translator::freeze(Instr* object, vm::Class* klass, std::string_view why, vm::Reason reason) {
  Instr* instr = emit_.op(Op::Freeze, Type::Void, {object});
  instr->klass = klass;
  instr->note = why;
  instr->cause = reason.cause;
  instr->duty = reason.duty;
}

void Translator::push(Instr* value) {
  frame_.stack.push_back(value);
  if (value->type == Type::I64 || value->type == Type::F64) frame_.stack.push_back(nullptr);
}

Instr* Translator::pop() {
  if (frame_.stack.back() == nullptr) frame_.stack.pop_back();
  Instr* value = frame_.stack.back();
  frame_.stack.pop_back();
  return value;
}

Slots Translator::popSlots(size_t count) {
  Slots popped(frame_.stack.end() - count, frame_.stack.end());
  frame_.stack.resize(frame_.stack.size() - count);
  return popped;
}

}  // namespace freezevm::jit
