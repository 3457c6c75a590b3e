// Compiles for the running program, and crosses between C++ and compiled code.
#include "jit/engine.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <stdexcept>

#include "jit/codegen/code_cache.h"
#include "jit/ir/printer.h"
#include "jit/listing.h"
#include "jit/pipeline.h"
#include "jit/proof/proof.h"
#include "vm/class.h"
#include "vm/execution/compiler.h"
#include "vm/log.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

// A method whose guesses have failed this often is compiled without any.
constexpr uint32_t kMaxFailedGuesses = 24;

// The types of a method's arguments, the receiver first. Methods of one shape share their stubs.
using Shape = std::vector<Type>;

Shape shapeOf(const vm::Method& method) {
  Shape shape;
  if (!method.isStatic()) shape.push_back(Type::Ref);
  bytecode::forEachParameter(method.descriptor, [&](std::string_view type) {
    switch (bytecode::kindOf(type)) {
      case vm::Kind::Long: return shape.push_back(Type::I64);
      case vm::Kind::Float: return shape.push_back(Type::F32);
      case vm::Kind::Double: return shape.push_back(Type::F64);
      case vm::Kind::Reference: return shape.push_back(Type::Ref);
      default: return shape.push_back(Type::I32);
    }
  });
  return shape;
}

std::string describe(const Request& request) {
  const vm::Method& method = *request.method;
  const std::string name = fmt::format("{}{}", method.qualifiedName(), method.descriptor);
  return request.loopEntry ? fmt::format("{}@{}", name, *request.loopEntry) : name;
}

void logCode(const Graph& graph) {
  std::string text;
  for (const Line& line : listCode(graph, kHostTarget, nullptr).lines) text += "\n" + format(line);
  vm::log(vm::LogLevel::Trace, text);
}

// Tells `perf` the names of generated code, in the file where it looks for them.
class PerfMap {
 public:
  PerfMap() {
    if (std::getenv("FREEZEVM_PERF_MAP") == nullptr) return;
    file_.reset(std::fopen(fmt::format("/tmp/perf-{}.map", getpid()).c_str(), "a"));
  }

  bool isOpen() const { return file_ != nullptr; }

  void add(const void* code, size_t bytes, std::string_view name) {
    if (!isOpen()) return;
    const auto start = reinterpret_cast<uintptr_t>(code);
    std::fputs(fmt::format("{:x} {:x} {}\n", start, bytes, name).c_str(), file_.get());
    std::fflush(file_.get());
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  std::unique_ptr<std::FILE, Close> file_;
};

class Engine final : public vm::Compiler {
 public:
  explicit Engine(ProofObserver observer) : observer_(std::move(observer)) {}

  const void* initialEntry(vm::Method& method) override {
    return stub(invokeStubs_, shapeOf(method), generateInvokeStub, "stub to the runtime");
  }

  const void* compile(vm::Thread& thread, vm::Method& method, uint32_t version) override {
    return tryCompile(thread, {.method = &method, .version = version});
  }

  const void* compileLoop(vm::Thread& thread, vm::Method& method, uint32_t offset,
                          uint32_t version) override {
    return tryCompile(thread, {.method = &method, .loopEntry = offset, .version = version});
  }

  vm::Result call(vm::Thread& thread, vm::Method& method, const void* code,
                  const vm::Slot* arguments) override {
    return CodeCache::callStubOf(code)(&thread, &method, code, arguments);
  }

  vm::Result callLoop(vm::Thread& thread, const void* code, const vm::Slot* locals) override {
    const vm::Slot argument = vm::toSlot(locals);
    return CodeCache::callStubOf(code)(&thread, nullptr, code, &argument);
  }

  void appendFrames(const void* returnAddress, std::vector<vm::StackFrame>& frames) override {
    cache_.appendFrames(returnAddress, frames);
  }

 private:
  using Stubs = std::map<Shape, const void*>;

  // The interpreter can run any method, so a limit of the compiler or of memory is no error.
  const void* tryCompile(vm::Thread& thread, Request request) {
    request.speculate = thread.vm.options().engine == vm::Engine::Tiered &&
                        request.method->failedGuesses < kMaxFailedGuesses;
    try {
      return compileAndInstall(thread, request);
    } catch (const std::runtime_error& error) {
      vm::log(vm::LogLevel::Warning, fmt::format("{}: {}", describe(request), error.what()));
      return nullptr;
    }
  }

  const void* compileAndInstall(vm::Thread& thread, Request request) {
    Proof proof;
    if (observer_) request.proof = &proof;
    const std::unique_ptr<Graph> graph = compileToIr(thread, request, thread.vm.options());
    if (observer_) observer_(request, proof);
    if (vm::logs(vm::LogLevel::Trace)) {
      vm::log(vm::LogLevel::Trace, fmt::format("{}\n{}", describe(request), print(*graph)));
      logCode(*graph);
    }
    const MachineCode code = generateCode(*graph);
    const void* entry = cache_.install(
        code, stub(callStubs_, graph->parameters, generateCallStub, "stub from the runtime"));
    if (perfMap_.isOpen()) perfMap_.add(entry, code.bytes.size(), describe(request));
    if (vm::logs(vm::LogLevel::Debug)) {
      vm::log(vm::LogLevel::Debug, fmt::format("{}: {} blocks, {} bytes at {}", describe(request),
                                               graph->blocks.size(), code.bytes.size(), entry));
    }
    return entry;
  }

  const void* stub(Stubs& stubs, const Shape& shape, decltype(generateCallStub)* generate,
                   std::string_view name) {
    const std::lock_guard lock(stubsMutex_);
    const void*& entry = stubs[shape];
    if (entry == nullptr) {
      const MachineCode code = generate(shape, {});
      entry = cache_.install(code);
      perfMap_.add(entry, code.bytes.size(), name);
    }
    return entry;
  }

  ProofObserver observer_;
  CodeCache cache_;
  PerfMap perfMap_;
  std::mutex stubsMutex_;
  Stubs invokeStubs_;
  Stubs callStubs_;
};

}  // namespace

std::unique_ptr<vm::Compiler> makeCompiler(ProofObserver observer) {
  if (CodeCache::canExecute()) return std::make_unique<Engine>(std::move(observer));
  vm::log(vm::LogLevel::Warning, "executable memory is refused, so every method is interpreted");
  return nullptr;
}

}  // namespace freezevm::jit
