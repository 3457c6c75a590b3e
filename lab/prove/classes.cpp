#include "lab/prove/classes.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "lab/prove/batches.h"
#include "lab/report/table.h"
#include "vm/loading/class_loader.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab::prove {
namespace {

// What is loaded bears on inlining, so the size does not depend on the number of jobs.
constexpr size_t kClassesInBatch = 250;

bool isChosen(const NameFilter& filter, std::string_view owner,
              const bytecode::MethodInfo& method) {
  if (!filter) return true;
  const std::string name = fmt::format("{}.{}", bytecode::dottedName(owner), method.name);
  return filter(method.name) || filter(name) || filter(name + std::string(method.descriptor));
}

// Its methods are counted by its file, or as one if that cannot be read either.
void addUnjudged(Tally& tally, vm::Vm& vm, const std::string& name, const std::string& reason,
                 const NameFilter& filter) {
  const auto add = [&](std::string method) {
    tally.add({std::move(method), "", {Verdict::Unproved, reason}, false});
  };
  const std::string owner = bytecode::dottedName(name);
  bytecode::ClassFile file;
  try {
    const std::span<const uint8_t> ofLibrary = vm.loader().library().find(name).bytes;
    file = bytecode::parseClass(vm.loader().classPath().find(name).value_or(
        std::vector(ofLibrary.begin(), ofLibrary.end())));
  } catch (const std::exception&) {
    return add(owner);
  }
  for (const bytecode::MethodInfo& method : file.methods) {
    if (!method.code || !isChosen(filter, name, method)) continue;
    add(fmt::format("{}.{}{}", owner, method.name, method.descriptor));
  }
}

Tally proveBatch(vm::Thread& thread, std::span<const std::string> names,
                 const ClassSettings& settings, const std::atomic<bool>& stop) {
  // What an initialiser prints is no part of a proof.
  thread.vm.write = [](int /*descriptor*/, std::string_view /*bytes*/) {};
  for (const std::string& name : names) thread.vm.load(name);
  Tally tally;
  for (const std::string& name : names) {
    const vm::Resolved<vm::Class> klass = thread.vm.load(name);
    if (!klass) {
      addUnjudged(tally, thread.vm, name, describe(*klass.error), settings.methods);
      continue;
    }
    if (klass->fromLibrary && thread.vm.loader().classPath().find(name)) {
      addUnjudged(tally, thread.vm, name, "the library has a class of this name, which hides it",
                  settings.methods);
      continue;
    }
    for (vm::Method& method : klass->methods) {
      if (stop) return tally;
      if (method.code == nullptr || !isChosen(settings.methods, name, *method.info)) continue;
      tally.add(proveMethod(thread, method, settings.options, settings.variants));
      showSignOfLife();
    }
  }
  return tally;
}

}  // namespace

Tally proveClasses(std::span<const std::string> names, const ClassSettings& settings,
                   const Watcher& watcher) {
  const auto namesOf = [names](size_t batch) {
    const auto rest = names.subspan(batch * kClassesInBatch);
    return rest.first(std::min(kClassesInBatch, rest.size()));
  };
  const vm::Options idle{.engine = vm::Engine::Interpreter, .library = settings.options.library};
  const Batches batches{.count = (names.size() + kClassesInBatch - 1) / kClassesInBatch,
                        .boot = [&](size_t /*batch*/) { return settings.boot(idle); },
                        .judge =
                            [&](size_t batch, vm::Thread& thread, const std::atomic<bool>& stop) {
                              return proveBatch(thread, namesOf(batch), settings, stop);
                            },
                        .describe =
                            [&](size_t batch) {
                              return fmt::format("The classes from {} to {}",
                                                 displayName(namesOf(batch).front()),
                                                 displayName(namesOf(batch).back()));
                            }};
  Tally tally;
  size_t done = 0;
  const auto showProgress = [&] {
    watcher.progress(fmt::format("[{}/{} classes] {} methods", withThousands(done),
                                 withThousands(names.size()), withThousands(tally.total())));
  };
  showProgress();
  judgeBatches(batches, settings.jobs, {.interrupt = watcher.interrupt},
               [&](size_t batch, Tally found) {
                 tally.add(std::move(found));
                 done += namesOf(batch).size();
                 showProgress();
               });
  if (watcher.interrupted()) tally.gap = "It was interrupted.";
  return tally;
}

std::vector<std::string> classesOfModule(std::string_view module) {
  const vm::ClassLibrary library(vm::Library::Jdk);
  std::vector<std::string> names;
  std::set<std::string_view> modules;
  for (std::string& name : library.image()->classNames()) {
    const size_t slash = name.rfind('/');
    if (slash == std::string::npos) continue;
    const std::string_view owner =
        library.image()->moduleOf(std::string_view(name).substr(0, slash));
    if (!owner.empty()) modules.insert(owner);
    if (owner == module) names.push_back(std::move(name));
  }
  if (names.empty()) {
    throw InputError(fmt::format("the JDK has no module {} with classes. It has {}", module,
                                 fmt::join(modules, ", ")));
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace freezevm::lab::prove
