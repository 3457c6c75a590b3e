// Runs hand-built graphs as machine code on the host.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "jit/codegen/code_cache.h"
#include "tests/codegen/random_graph.h"
#include "tests/codegen/reference.h"
#include "vm/class.h"
#include "vm/options.h"

namespace freezevm::jit {

class Runner {
 public:
  explicit Runner(vm::Thread& thread);

  const Surroundings& surroundings() const { return surroundings_; }

  // Installs the code, for `run`.
  const void* compile(const Graph& graph, bool hostExtensions = true);
  // The value is that of the whole result register.
  Outcome run(const Graph& graph, const void* code, std::span<const int64_t> arguments);

 private:
  vm::Method* callee(const std::vector<Type>& parameters);

  vm::Thread& thread_;
  CodeCache cache_;
  Surroundings surroundings_;
  std::map<std::vector<Type>, vm::Method> callees_;
};

// Calls `body` on a Java thread of a new Vm.
void withRunner(const std::function<void(Runner&)>& body, const vm::Options& options = {});

}  // namespace freezevm::jit
