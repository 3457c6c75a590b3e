#include "lab/bench/same_code.h"

#include <algorithm>
#include <optional>

#include "jit/codegen/machine_code.h"
#include "jit/pipeline.h"
#include "vm/class.h"
#include "vm/loading/hierarchy.h"

namespace freezevm::lab {
namespace {

constexpr size_t kMostMethodsToCompare = 64;

// Null if the classes that are loaded give it more than one.
vm::Method* calleeOf(const jit::Instr& call) {
  if (call.args[0]->isConst()) return call.args[0]->method;
  return vm::uniqueImplementation(*call.method->owner, *call.method);
}

// Adds the methods that it calls to `methods`. Nothing if one of those is not known.
std::optional<std::vector<uint8_t>> machineCodeOf(vm::Thread& thread, vm::Method& method,
                                                  const vm::Options& options,
                                                  std::vector<vm::Method*>& methods) {
  const bool speculates = options.engine == vm::Engine::Tiered;
  const auto graph =
      jit::compileToIr(thread, {.method = &method, .speculate = speculates}, options);
  for (const jit::Block* block : graph->blocks) {
    for (jit::Instr* instr : block->instrs) {
      if (instr->is(jit::Op::Resume)) instr->imm = 0;  // Each compilation has its own record.
      if (!instr->is(jit::Op::Call)) continue;
      vm::Method* callee = calleeOf(*instr);
      if (callee == nullptr) return std::nullopt;
      if (callee->code != nullptr && std::ranges::count(methods, callee) == 0) {
        methods.push_back(callee);
      }
    }
  }
  return jit::generateCode(*graph).bytes;
}

}  // namespace

bool compileAlike(vm::Thread& thread, std::vector<vm::Method*> methods, const vm::Options& first,
                  const vm::Options& second) {
  // The interpreter has no machine code of the benchmark, and paging works in the runtime too.
  if (first.engine != second.engine || first.engine == vm::Engine::Interpreter ||
      first.library != second.library || first.freeze.paged || second.freeze.paged) {
    return false;
  }
  for (size_t i = 0; i < methods.size(); ++i) {
    if (i == kMostMethodsToCompare) return false;
    const auto code = machineCodeOf(thread, *methods[i], first, methods);
    if (!code || code != machineCodeOf(thread, *methods[i], second, methods)) return false;
  }
  return true;
}

}  // namespace freezevm::lab
