#include "cli/named_barriers.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

#include "cli/boot.h"
#include "jit/builder/builder.h"
#include "jit/placements/lowering.h"
#include "jit/placements/sites.h"
#include "lab/check/program/listed_code.h"
#include "lab/minimize/plan_file.h"
#include "lab/process/isolation.h"
#include "vm/loading/jdk.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::cli {
namespace {

using lab::check::Listed;

constexpr double kSecondsToCompile = 60;
constexpr size_t kMostIdsListed = 200;

void addIdsOf(vm::Thread& thread, vm::Method& method, vm::Options options, lab::Message& ids) {
  options.dropped.clear();
  const auto add = [&ids](const jit::Graph& graph) {
    for (const jit::Site& site : jit::sitesOf(graph)) ids.push_back(site.id);
  };
  const auto addListed = [&](Listed which) {
    for (const auto& code : listedCode(thread, method, options, which)) add(*code.graph);
  };
  if (options.engine != vm::Engine::Jit) {
    const auto graph =
        jit::buildGraph(thread, {.method = &method}, options, jit::Reading::Interpreted);
    jit::placeAsInterpreter(*graph, options);
    add(*graph);
  }
  // The interpreter takes the ids of inlined code too, but moves no barrier.
  if (options.engine == vm::Engine::Interpreter) {
    options.freeze.merge = vm::Merge::Never;
    options.freeze.freezeCoversAllocation = false;
  }
  addListed(Listed::Plain);
  if (options.engine == vm::Engine::Tiered) addListed(Listed::Speculative);
}

// The input's, and those of the class path that an id starts with.
std::set<std::string> classesToList(const Invocation& call) {
  std::set<std::string> names(call.input.classes.begin(), call.input.classes.end());
  for (const std::string& given : call.options().dropped) {
    for (std::string& name : lab::possibleClassesOf(given.substr(0, given.find_first_of("@:")))) {
      names.insert(std::move(name));
    }
  }
  return names;
}

// Those of the user's methods that `chosen` passes. Compiling may run class initialisers, so it is
// done in another process.
lab::Message idsOf(const Invocation& call, vm::Library library,
                   const std::function<bool(const vm::Method&)>& chosen) {
  const auto body = [&](vm::Thread& thread, const std::atomic<bool>& /*stop*/) {
    thread.vm.write = [](int /*descriptor*/, std::string_view /*bytes*/) {};
    lab::Message ids;
    for (const std::string& name : classesToList(call)) {
      const vm::Resolved<vm::Class> klass = thread.vm.load(name);
      for (vm::Method& method : klass ? klass->methods : std::span<vm::Method>()) {
        if (method.code == nullptr || !chosen(method)) continue;
        for (const Configuration& each : call.configurations) {
          addIdsOf(thread, method, each.options, ids);
        }
        lab::showSignOfLife();
      }
    }
    return ids;
  };
  lab::ChildResult result =
      lab::runIsolated([&](const vm::Options& options) { return boot(call.input, options); },
                       {.library = library}, body, kSecondsToCompile, {});
  if (result.failure.empty()) return std::move(result.answer);
  throw UsageError(fmt::format("--drop-barrier: cannot list the barriers: {}", result.failure));
}

UsageError unknownId(const std::string& given, const lab::Message& ids) {
  const std::set<std::string> sorted(ids.begin(), ids.end());
  std::string text = fmt::format("--drop-barrier: no barrier has the id '{}'. ", given);
  text += sorted.empty() ? "With these options the code has none" : "The ids are:";
  size_t listed = 0;
  for (const std::string& id : sorted) {
    if (listed++ == kMostIdsListed) break;
    text += "\n  " + id;
  }
  if (listed > kMostIdsListed) {
    text += fmt::format("\n  and {} more, which asm shows", sorted.size() - kMostIdsListed);
  }
  return UsageError(text);
}

void requireKnownIds(const Invocation& call) {
  std::vector<std::string> unknown = call.options().dropped;
  const auto strikeOut = [&unknown](const lab::Message& ids) {
    std::erase_if(unknown, [&](const std::string& given) {
      return std::ranges::any_of(ids, [&](const auto& id) { return vm::namesSite(given, id); });
    });
    return unknown.empty();
  };
  const auto isNamed = [&unknown](const vm::Method& method) {
    const std::string name = vm::siteNameOf(method);
    return std::ranges::any_of(unknown, [&](const auto& given) { return given.starts_with(name); });
  };
  const vm::Library library = call.options().library;
  if (strikeOut(idsOf(call, library, isNamed))) return;
  const lab::Message all = idsOf(call, library, [](const vm::Method&) { return true; });
  if (strikeOut(all)) return;
  if (library == vm::Library::Auto && vm::findJdk() &&
      strikeOut(idsOf(call, vm::Library::Jdk, isNamed))) {
    return;
  }
  throw unknownId(unknown.front(), all);
}

}  // namespace

void requireNamedBarriers(const Invocation& call) {
  if (call.planFile) {
    lab::requireFit(*call.planFile, lab::UserClasses(call.input.classPath, call.input.classes));
  }
  if (!call.options().dropped.empty()) requireKnownIds(call);
}

}  // namespace freezevm::cli
