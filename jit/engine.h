// The JIT as the virtual machine sees it.
#pragma once

#include <functional>
#include <memory>

namespace freezevm::vm {
class Compiler;
}

namespace freezevm::jit {

struct Proof;
struct Request;

// Is shown the proof of each compilation, on the thread that compiles.
using ProofObserver = std::function<void(const Request& request, const Proof& proof)>;

// A compiler for the host, to be given to one Vm. It owns the code that it makes. Null if the
// system refuses executable memory.
// With FREEZEVM_PERF_MAP set, it names that code for `perf` in /tmp/perf-PID.map.
std::unique_ptr<vm::Compiler> makeCompiler(ProofObserver observer = {});

}  // namespace freezevm::jit
