// Joins the virtual machine to the JIT, which it knows only as an interface.
#include "cli/boot.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/unicode.h"
#include "jit/engine.h"
#include "vm/execution/compiler.h"
#include "vm/loading/jdk.h"
#include "vm/loading/library_choice.h"
#include "vm/vm.h"

namespace freezevm::cli {
namespace {

constexpr double kNanosPerMilli = 1e6;

void printBarriers(const vm::BarrierCounts& counts) {
  uint64_t total = 0;
  std::string lines;
  for (size_t cause = 0; cause < counts.size(); ++cause) {
    for (size_t kind = 0; kind < counts[cause].size(); ++kind) {
      if (counts[cause][kind] == 0) continue;
      total += counts[cause][kind];
      lines += fmt::format("  {} {}: {}\n", nameOf(static_cast<vm::Cause>(cause)),
                           nameOf(static_cast<vm::Barrier>(kind)), counts[cause][kind]);
    }
  }
  fmt::print(stderr, "barriers executed: {}\n{}", total, lines);
}

void printAccesses(const vm::AccessCounts& counts) {
  uint64_t total = 0;
  std::string lines;
  for (size_t i = 0; i < counts.size(); ++i) {
    const auto access = static_cast<vm::Counted>(i);
    if (access == vm::Counted::FinalLoad || counts[i] == 0) continue;
    total += counts[i];
    lines += fmt::format("  {}: {}\n", nameOf(access), counts[i]);
  }
  fmt::print(stderr, "volatile accesses: {}\n{}final loads: {}\n", total, lines,
             counts[static_cast<size_t>(vm::Counted::FinalLoad)]);
}

void printPages(const vm::PageStatistics& pages) {
  fmt::print(stderr,
             "page faults: {}\npage barriers: {}\npages closed: {}\nbytes left unused: {}\n"
             "shootdowns: {}\n",
             pages.faults, pages.barriers, pages.pagesClosed, pages.bytesUnused, pages.shootdowns);
}

}  // namespace

std::shared_ptr<vm::Vm> boot(const Input& input, const vm::Options& options) {
  return bootFor(input.classes, input, options);
}

std::shared_ptr<vm::Vm> bootFor(std::vector<std::string> roots, const Input& input,
                                vm::Options options) {
  if (options.library == vm::Library::Auto) {
    for (std::string& name : roots) {
      name = bytecode::toModifiedUtf8(bytecode::toUtf16(name));
      std::ranges::replace(name, '.', '/');
    }
    options.library = vm::chooseLibrary(input.classPath, roots);
  }
  std::shared_ptr<vm::Vm> machine = vm::Vm::create(std::move(options), input.classPath);
  machine->setCompiler(jit::makeCompiler());
  return machine;
}

std::shared_ptr<vm::Vm> bootProgram(const std::string& mainClass, const Input& input,
                                    vm::Options options) {
  // A program must print what it does on the JDK's own `java`, and releases differ in how they
  // write numbers and word exceptions.
  if (options.library == vm::Library::Auto &&
      vm::releaseFor(options.library) != vm::releaseFor(vm::Library::Small)) {
    options.library = vm::Library::Jdk;
  }
  return bootFor({mainClass}, input, std::move(options));
}

void printStatistics(vm::Vm& machine) {
  const vm::Statistics statistics = machine.statistics();
  fmt::print(stderr, "class library: {}\n", nameOf(machine.library()));
  fmt::print(stderr,
             "classes loaded: {}\nmethods compiled: {}\nloops compiled: {}\nfailed guesses: {}\n"
             "compile time: {:.1f} ms\n",
             statistics.classesLoaded, statistics.methodsCompiled, statistics.loopsCompiled,
             statistics.failedGuesses, statistics.compileNanos / kNanosPerMilli);
  fmt::print(stderr, "collections: {}\npause time: {:.1f} ms\nheap size: {} KiB\n",
             statistics.heap.collections, statistics.heap.pauseNanos / kNanosPerMilli,
             statistics.heap.heapBytes >> 10);
  if (machine.options().countBarriers) {
    printBarriers(statistics.barriers);
    printAccesses(statistics.accesses);
  }
  if (machine.options().freeze.paged) printPages(statistics.pages);
}

}  // namespace freezevm::cli
