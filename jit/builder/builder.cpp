#include "jit/builder/builder.h"

#include "jit/builder/translator.h"
#include "vm/threads/thread.h"

namespace freezevm::jit {
namespace {

Instr* addParameter(Emitter& emit, Type type, const Knowledge& knowledge = {}) {
  Instr* parameter = describe(emit.op(Op::Param, type), knowledge);
  parameter->imm = emit.graph.parameters.size();
  emit.graph.parameters.push_back(type);
  return parameter;
}

Slots addParameters(Emitter& emit, const vm::Method& method) {
  Slots slots;
  if (!method.isStatic()) {
    Knowledge receiver = declaredAs(method.owner);
    receiver.nonNull = true;
    slots.push_back(addParameter(emit, Type::Ref, receiver));
  }
  bytecode::forEachParameter(method.descriptor, [&](std::string_view type) {
    const Knowledge knowledge = declaredAs(*method.owner, type);
    slots.push_back(addParameter(emit, typeOf(bytecode::kindOf(type)), knowledge));
    if (bytecode::slotCount(type) == 2) slots.push_back(nullptr);
  });
  return slots;
}

void throwOnEntry(Emitter& emit, const vm::LinkError* error) {
  Graph& graph = emit.graph;
  Instr* fault = graph.i32(static_cast<int32_t>(vm::Fault::Linkage));
  Instr* exception =
      emit.runtime(Helper::NewException, Type::Ref, {fault, graph.pointer(error), graph.i64(0)});
  emit.terminate(emit.make(Op::Throw, Type::Void, {exception}));
}

}  // namespace

std::unique_ptr<Graph> buildGraph(vm::Thread& thread, const Request& request,
                                  const vm::Options& options, Reading reading) {
  vm::Method& method = *request.method;
  auto graph = std::make_unique<Graph>();
  graph->method = &method;
  const bool literal = reading != Reading::Optimizing;
  Compilation compilation{thread, request, options, reading, literal, Emitter(*graph, !literal)};
  Emitter& emit = compilation.emit;
  emit.path.block = graph->newBlock();
  emit.position = {graph->newScope({&method}), request.loopEntry.value_or(0)};

  if (const vm::LinkError* error = vm::verify(method)) {
    addParameters(emit, method);
    throwOnEntry(emit, error);
  } else {
    const BytecodeFlow flow(*method.code, request.loopEntry);
    Translator translator(compilation, method, flow, nullptr, 1);
    if (request.loopEntry) {
      translator.enterLoop(addParameter(emit, Type::I64));
    } else {
      translator.enter(addParameters(emit, method));
    }
  }
  analyze(*graph);
  return graph;
}

}  // namespace freezevm::jit
