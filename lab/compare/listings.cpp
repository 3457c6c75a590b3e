// Chooses the methods, compiles them in a child, and carries the listings back.
#include "lab/compare/listings.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/check/program/listed_code.h"
#include "lab/harness/harness.h"
#include "lab/process/wire.h"
#include "vm/loading/resolve.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab::compare {
namespace {

constexpr double kSecondsOfGraceToCompile = 2;

using ListingsByTarget = std::array<std::vector<jit::Listing>, kTargets.size()>;

template <typename Wire>
void carrySite(Wire& wire, jit::Site& site) {
  wire(site.id, site.kind, site.cause, site.line);
}

template <typename Wire>
void carryLine(Wire& wire, jit::Line& line) {
  bool hasSite = line.site.has_value();
  wire(line.kind, line.text, line.note, line.offset, line.isBarrier, line.target, hasSite);
  if (hasSite) carrySite(wire, line.site ? *line.site : line.site.emplace());
}

template <typename Wire>
void carryListings(Wire& wire, ListingsByTarget& byTarget) {
  for (std::vector<jit::Listing>& listings : byTarget) {
    wire.each(listings, [&](jit::Listing& listing) {
      wire(listing.method, listing.codeBytes, listing.barriers);
      wire.each(listing.lines, [&](jit::Line& line) { carryLine(wire, line); });
      wire.each(listing.sites, [&](jit::Site& site) { carrySite(wire, site); });
    });
  }
}

template <typename Wire>
void carryRow(Wire& wire, Compiled& compiled, size_t row) {
  carryListings(wire, compiled.listings[row]);
  Unkept& unkept = compiled.unkept[row];
  wire(unkept.methodsWithBarriers);
  for (size_t& count : unkept.barriers) wire(count);
  for (double& count : unkept.onArm) wire(count);
}

void addOwnSites(const jit::Graph& graph, std::vector<std::string>& ids) {
  for (const jit::Block* block : graph.blocks) {
    for (const jit::Instr* instr : block->instrs) {
      if (jit::isBarrier(*instr) && jit::isInProgramCode(*instr))
        ids.push_back(jit::siteOf(*instr).id);
    }
  }
}

// Null if it has no code.
vm::Method* findCompilable(vm::Thread& thread, const MethodName& name) {
  vm::Method* method = loadClass(thread, name.owner).findMethod(name.name, name.descriptor);
  if (method == nullptr || method->code == nullptr) return nullptr;
  if (const vm::LinkError* error = vm::verify(*method)) {
    throw InputError(
        fmt::format("{}: {}", bytecode::dottedName(error->exceptionClass), error->message));
  }
  return method;
}

// Takes the last method's listings out of a row, and leaves their counts.
void dropLast(ListingsByTarget& listings, Unkept& unkept) {
  addArmCounts(unkept.onArm, listings[kArm].back());
  for (size_t i = 0; i < kTargets.size(); ++i) {
    unkept.barriers[i] += listings[i].back().barriers;
    listings[i].pop_back();
  }
}

void compileHere(vm::Thread& thread, std::span<const MethodName> methods,
                 std::span<const vm::Options> options, std::span<const size_t> rows, Keep keep,
                 const check::SourceLines& sourceLines, Compiled& compiled) {
  size_t withBarriers = 0;
  size_t without = 0;  // The page shows these only if there are no others.
  for (const MethodName& name : methods) {
    vm::Method* method = findCompilable(thread, name);
    if (method == nullptr) continue;
    bool hasBarriers = false;
    for (const size_t row : rows) {
      showSignOfLife();
      const auto code = check::listedCode(thread, *method, options[row], check::Listed::Plain);
      if (keep == Keep::All) addOwnSites(*code.at(0).graph, compiled.ownSites);
      ListingsByTarget& listings = compiled.listings[row];
      for (size_t i = 0; i < kTargets.size(); ++i)
        listings[i].push_back(jit::listCode(*code.at(0).graph, kTargets[i], sourceLines));
      hasBarriers = hasBarriers || listings[kArm].back().barriers > 0;
    }
    size_t& alike = hasBarriers ? withBarriers : without;
    if (++alike <= kMostMethodsShown || keep == Keep::All) continue;
    for (const size_t row : rows) {
      dropLast(compiled.listings[row], compiled.unkept[row]);
      if (hasBarriers) ++compiled.unkept[row].methodsWithBarriers;
    }
  }
}

// Lambdas, method references, and the methods of Runnable and Callable.
void addTasks(const bytecode::ClassFile& file, const UserClasses& classes,
              std::vector<MethodName>& methods) {
  const auto add = [&](std::string_view owner, std::string_view name, std::string_view descriptor) {
    MethodName method{std::string(owner), std::string(name), std::string(descriptor)};
    if (std::ranges::count(classes.names(), owner) > 0 && std::ranges::count(methods, method) == 0)
      methods.push_back(std::move(method));
  };
  for (const bytecode::MethodInfo& method : file.methods) {
    const bool isTask = method.name == "run" || method.name == "call";
    if (isTask && method.descriptor.starts_with("()") &&
        !method.is(bytecode::kBridge | bytecode::kStatic))
      add(file.name, method.name, method.descriptor);
  }
  for (size_t i = 0; i < file.pool.size(); ++i) {
    if (file.pool.tag(i) != bytecode::Tag::MethodHandle) continue;
    const bytecode::MemberRef target = file.pool.methodHandle(i).member;
    if (target.descriptor.starts_with('(')) add(target.owner, target.name, target.descriptor);
  }
}

}  // namespace

std::vector<MethodName> methodsOf(const LitmusTest& test, const UserClasses& classes) {
  std::vector<MethodName> methods;
  methods.reserve(test.actors.size());
  for (const TestMethod& actor : test.actors)
    methods.push_back({test.testClass, actor.name, actor.descriptor});
  if (!test.isProgram) return methods;
  methods = {{test.testClass, "main", "([Ljava/lang/String;)V"}, {test.testClass, "main", "()V"}};
  for (const std::string& name : classes.names()) {
    if (const bytecode::ClassFile* file = classes.find(name)) addTasks(*file, classes, methods);
  }
  return methods;
}

std::vector<MethodName> methodsOf(const Benchmark& benchmark) {
  std::vector<MethodName> methods;
  for (const Member& member : benchmark.members) {
    const HarnessCall& call = member.call;
    methods.push_back({benchmark.objects[call.receiver].className, call.name, call.descriptor});
  }
  return methods;
}

std::vector<MethodName> methodsOf(std::span<const std::string> names, const UserClasses& classes) {
  std::vector<MethodName> methods;
  for (const std::string& name : names) {
    const bytecode::ClassFile* file = classes.find(name);
    if (file == nullptr) continue;
    for (const bytecode::MethodInfo& method : file->methods)
      methods.push_back({name, std::string(method.name), std::string(method.descriptor)});
  }
  return methods;
}

Compiled compileApart(std::span<const MethodName> methods, std::span<const vm::Options> options,
                      Keep keep, const JudgeSettings& settings, const Watcher& watcher) {
  Compiled compiled;
  compiled.listings.resize(options.size());
  compiled.unkept.resize(options.size());
  for (const vm::Library library : {vm::Library::Small, vm::Library::Jdk}) {
    std::vector<size_t> rows;
    for (size_t i = 0; i < options.size(); ++i) {
      if (options[i].library == library) rows.push_back(i);
    }
    if (rows.empty()) continue;
    const auto body = [&](vm::Thread& thread, const std::atomic<bool>&) {
      compileHere(thread, methods, options, rows, keep, settings.sourceLines, compiled);
      WireWriter wire;
      for (const size_t row : rows) carryRow(wire, compiled, row);
      wire(compiled.ownSites);
      return std::move(wire.message);
    };
    const ChildResult child =
        runIsolated(settings.boot, options[rows.front()], body,
                    settings.limits.seconds + kSecondsOfGraceToCompile, watcher);
    if (child.timedOut) return {.failure = "compiling it did not end; raise --time-limit"};
    if (!child.failure.empty()) return {.failure = child.failure};
    WireReader wire(child.answer);
    for (const size_t row : rows) carryRow(wire, compiled, row);
    wire(compiled.ownSites);
  }
  return compiled;
}

}  // namespace freezevm::lab::compare
