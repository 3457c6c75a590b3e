// Compiles each method once, and numbers the values that running it has to keep.
#include "lab/check/program/code.h"

#include "jit/pipeline.h"

namespace freezevm::lab::check {
namespace {

Routine prepare(std::unique_ptr<jit::Graph> graph) {
  Routine routine;
  routine.registerOf.resize(graph->instrCount());
  routine.startsLoop.resize(graph->blocks.size());
  for (const jit::Block* block : graph->blocks) {
    for (const jit::Instr* instr : block->instrs) {
      if (instr->type != jit::Type::Void) routine.registerOf[instr->id] = routine.registerCount++;
    }
    for (const jit::Block* successor : block->succs) {
      if (successor->id <= block->id) routine.startsLoop[successor->id] = true;
    }
  }
  routine.graph = std::move(graph);
  return routine;
}

}  // namespace

const Routine& Code::of(vm::Method& method) {
  if (const auto known = routines_.find(&method); known != routines_.end()) return known->second;
  const jit::Request request{.method = &method, .classInit = jit::ClassInit::Run};
  auto graph =
      options_ ? jit::compileToIr(thread_, request, *options_) : jit::literalIr(thread_, method);
  return routines_.emplace(&method, prepare(std::move(graph))).first->second;
}

}  // namespace freezevm::lab::check
