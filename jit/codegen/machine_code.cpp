// Runs the stages of code generation: allocation, layout, emission.
#include "jit/codegen/machine_code.h"

#include <memory>

#include "jit/a64/emitter.h"
#include "jit/x64/emitter.h"

namespace freezevm::jit {
namespace {

std::unique_ptr<Emitter> emitterFor(const CodeOptions& options, Reach reach = Reach::Near) {
  if (options.target == Target::X64) return std::make_unique<x64::Emitter>(options);
  return std::make_unique<a64::Emitter>(options, reach);
}

}  // namespace

MachineCode generateCode(const Graph& graph, const CodeOptions& options) {
  std::unique_ptr<Emitter> emitter = emitterFor(options);
  const Allocation allocation = allocateRegisters(graph, emitter->machine());
  const Layout layout = layOut(graph, allocation);
  emitter->emitMethod(graph, allocation, layout);
  if (emitter->outgrewBranches()) {
    emitter = emitterFor(options, Reach::Far);
    emitter->emitMethod(graph, allocation, layout);
  }
  return emitter->finish();
}

MachineCode generateInvokeStub(std::span<const Type> parameters, const CodeOptions& options) {
  const std::unique_ptr<Emitter> emitter = emitterFor(options);
  emitter->emitInvokeStub(parameters);
  return emitter->finish();
}

MachineCode generateCallStub(std::span<const Type> parameters, const CodeOptions& options) {
  const std::unique_ptr<Emitter> emitter = emitterFor(options);
  emitter->emitCallStub(parameters);
  return emitter->finish();
}

}  // namespace freezevm::jit
