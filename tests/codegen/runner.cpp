// The callee of a random graph is compiled code too, so both sides of the convention are tested.
#include "tests/codegen/runner.h"

#include "tests/codegen/sketch.h"
#include "vm/loading/class_path.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

// mixOrThrow, as a graph.
std::unique_ptr<Graph> mixingGraph(const std::vector<Type>& parameters, vm::Object* thrown) {
  Sketch sketch(parameters);
  Graph& graph = sketch.graph();
  auto apply = [&](Op op, Instr* a, Instr* b) { return sketch.add(op, Type::I64, {a, b}); };
  Instr* hash = graph.i64(1);
  for (size_t i = 0; i < parameters.size(); ++i) {
    Instr* bits = sketch.parameter(i);
    if (bits->type == Type::F64) bits = sketch.add(Op::Bitcast, Type::I64, {bits});
    if (bits->type == Type::F32) bits = sketch.add(Op::Bitcast, Type::I32, {bits});
    if (bits->type == Type::I32) bits = sketch.add(Op::Convert, Type::I64, {bits});
    if (parameters[i] == Type::F32) bits = apply(Op::And, bits, graph.i64(0xffff'ffff));
    hash = apply(Op::Mul, apply(Op::Add, hash, bits), graph.i64(kMixFactor));
    hash = apply(Op::Xor, hash, apply(Op::UShr, hash, graph.i32(kMixShift)));
  }
  Block* throws = sketch.newLabel();
  Block* returns = sketch.newLabel();
  sketch.branch(Cond::Equal, apply(Op::And, hash, graph.i64(7)), graph.i64(0), throws, returns);
  sketch.place(throws);
  sketch.add(Op::Throw, Type::Void, {graph.constant(Type::Ref, vm::toSlot(thrown))});
  sketch.place(returns);
  sketch.add(Op::Return, Type::Void, {apply(Op::And, hash, graph.i64(kNoNanMask))});
  return sketch.finish();
}

}  // namespace

Runner::Runner(vm::Thread& thread) : thread_(thread) {
  surroundings_.callee = [this](const std::vector<Type>& types) { return callee(types); };
  for (const char* name : {"[B", "[I", "[Ljava/lang/Object;"}) {
    surroundings_.arrayClasses.push_back(thread.vm.load(name).value);
  }
}

vm::Method* Runner::callee(const std::vector<Type>& parameters) {
  vm::Method& method = callees_[parameters];
  if (method.entry == nullptr) {
    // Nothing looks into what is thrown, so any object will do.
    method.entry = compile(*mixingGraph(parameters, thread_.vm.core().object->mirror));
  }
  return &method;
}

const void* Runner::compile(const Graph& graph, bool hostExtensions) {
  const CodeOptions options = {.hostExtensions = hostExtensions};
  return cache_.install(generateCode(graph, options),
                        cache_.install(generateCallStub(graph.parameters, options)));
}

Outcome Runner::run(const Graph& graph, const void* code, std::span<const int64_t> arguments) {
  constexpr vm::Slot kJunk = 0xdead'beef'0000'0000;  // For what a Slot leaves unspecified.
  std::vector<vm::Slot> slots;
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (graph.parameters[i] == Type::I32 || graph.parameters[i] == Type::F32) {
      slots.push_back(kJunk | static_cast<uint32_t>(arguments[i]));
    } else {
      slots.insert(slots.end(), {static_cast<vm::Slot>(arguments[i]), kJunk});
    }
  }
  const vm::Result result = CodeCache::callStubOf(code)(&thread_, nullptr, code, slots.data());
  if (result.exception != nullptr) return {.threw = true};
  return {.value = static_cast<int64_t>(result.value)};
}

void withRunner(const std::function<void(Runner&)>& body, const vm::Options& options) {
  vm::Vm::create(options, {})->run([&](vm::Thread& thread) {
    Runner runner(thread);
    body(runner);
  });
}

}  // namespace freezevm::jit
