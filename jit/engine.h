// The JIT as the virtual machine sees it.
#pragma once

#include <memory>

namespace freezevm::vm {
class Compiler;
}

namespace freezevm::jit {

// A compiler for the host, to be given to one Vm. It owns the code that it makes. Null if the
// system refuses executable memory.
// With FREEZEVM_PERF_MAP set, it names that code for `perf` in /tmp/perf-PID.map.
std::unique_ptr<vm::Compiler> makeCompiler();

}  // namespace freezevm::jit
