// Maps the shared options onto vm::Options.
#include "cli/shared_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "cli/input/encoding.h"
#include "cli/java_options.h"
#include "jit/codegen/target.h"
#include "jit/placements/placement.h"
#include "vm/log.h"

namespace freezevm::cli {
namespace {

template <typename T>
struct Named {
  std::string_view word;
  T value;
};

constexpr std::array<Named<vm::Fence>, 3> kBarriers = {{{"storestore", vm::Fence::StoreStore},
                                                        {"release", vm::Fence::Release},
                                                        {"full", vm::Fence::Full}}};
constexpr std::array<Named<vm::Reads>, 3> kReads = {{{"plain", vm::Reads::Plain},
                                                     {"fence-finals", vm::Reads::FenceFinals},
                                                     {"acquire", vm::Reads::Acquire}}};

template <typename Table>
std::vector<std::string> wordsOf(const Table& table) {
  std::vector<std::string> words;
  words.reserve(table.size());
  for (const auto& entry : table) words.emplace_back(entry.word);
  return words;
}

std::vector<size_t> indexesOfChoices(std::string_view list, const std::vector<std::string>& words) {
  std::vector<size_t> indexes;
  for (size_t start = 0; start <= list.size();) {
    const size_t end = std::min(list.find(',', start), list.size());
    indexes.push_back(indexOfChoice(list.substr(start, end - start), words));
    start = end + 1;
  }
  return indexes;
}

// One of `words`, or several if the command takes lists.
Option listOption(const Command& command, std::string name, std::string help,
                  const std::vector<std::string>& words,
                  const std::function<void(const std::vector<size_t>&)>& choose) {
  const bool takesLists = command.takesLists;
  return {std::move(name), fmt::format("{}{}", fmt::join(words, "|"), takesLists ? ",..." : ""),
          std::move(help), [=](const std::string& value) {
            const std::vector<size_t> indexes = indexesOfChoices(value, words);
            if (indexes.size() > 1 && !takesLists) {
              throw UsageError("only bench and compare take a list of values");
            }
            choose(indexes);
          }};
}

Option freezeOption(const Command& command, SharedSettings& settings) {
  std::vector<std::string> names;
  for (const jit::Placement& placement : jit::placements()) {
    names.emplace_back(placement.policy.name);
  }
  const std::string fallback =
      command.defaultPlacements.empty() ? names.front() : command.defaultPlacements;
  Option option = listOption(command, "--freeze",
                             fmt::format("Where the freeze barrier goes. Default {}", fallback),
                             names, [&settings](const std::vector<size_t>& indexes) {
                               settings.policies.clear();
                               for (const size_t i : indexes)
                                 settings.policies.push_back(jit::placements()[i].policy);
                             });
  option.set(fallback);
  return option;
}

OptionGroup barrierOptions(const Command& command, SharedSettings& settings) {
  vm::Options& base = settings.base;
  return {
      "Barriers",
      {freezeOption(command, settings),
       listOption(command, "--barrier", "Strength of the freeze barrier. Default storestore",
                  wordsOf(kBarriers), [&](const auto& indexes) { settings.barriers = indexes; }),
       listOption(command, "--reads", "What a reader does for the guarantee. Default plain",
                  wordsOf(kReads), [&](const auto& indexes) { settings.reads = indexes; }),
       choiceOption("--schedule", "eager moves reference stores up as far as barriers allow",
                    {{"source", vm::Schedule::Source}, {"eager", vm::Schedule::Eager}},
                    base.schedule),
       flagOption("--hoist-finals", "Load a final field as soon as its object is known",
                  base.hoistFinals),
       flagOption("--propagate-equality", "After a == b, use the earlier reference for both",
                  base.propagateEquality),
       {"--no-alloc-barrier", "", "Drop the barrier that follows each allocation",
        [&](const std::string&) { base.allocationBarrier = false; }}}};
}

OptionGroup generalOptions(const Command& command, SharedSettings& settings) {
  vm::Options& base = settings.base;
  OptionGroup group = {
      "General",
      {choiceOption("--engine", "Default tiered. jit compiles each method before its first call",
                    {{"tiered", vm::Engine::Tiered},
                     {"interp", vm::Engine::Interpreter},
                     {"jit", vm::Engine::Jit}},
                    base.engine),
       choiceOption(
           "--library", "The class library: our small one, or the JDK's. Default auto",
           {{"auto", vm::Library::Auto}, {"small", vm::Library::Small}, {"jdk", vm::Library::Jdk}},
           base.library),
       {"--encoding", "NAME", "Of sources that have no byte-order mark. Default utf-8",
        [&settings](const std::string& name) {
          requireKnownEncoding(name);
          settings.input.encoding = name;
        }},
       flagOption("--stats", "To stderr: methods compiled, collections, barriers executed",
                  settings.stats),
       choiceOption("--log", "Diagnostics, to stderr. Default off",
                    {"trace", "debug", "info", "warn", "error", "critical", "off"},
                    [](size_t level) { vm::setLogLevel(static_cast<vm::LogLevel>(level)); }),
       flagOption("--verify-ir", "Check the JIT's IR after every pass", base.verifyIr),
       sizeOption("--collect-every", "Collect whenever this much has been allocated",
                  base.collectEvery, 1, SIZE_MAX)}};
  if (command.operands != Operands::Program) {
    group.options.push_back(flagOption("--json", "Print one JSON document", settings.json));
  }
  return group;
}

// A list of one is named only if it is not the default.
template <typename Table>
std::string labelPart(const Table& table, size_t index, const std::vector<size_t>& given) {
  return given.size() > 1 || index != 0 ? fmt::format(", {}", table[index].word) : "";
}

}  // namespace

std::vector<OptionGroup> sharedOptions(const Command& command, SharedSettings& settings) {
  return {barrierOptions(command, settings), generalOptions(command, settings),
          javaOptions(settings)};
}

std::vector<Configuration> configurationsOf(const Command& command,
                                            const SharedSettings& settings) {
  vm::Options options = settings.base;
  if (!options.allocationBarrier && command.runsOnHardware &&
      jit::kHostTarget != jit::Target::X64) {
    throw UsageError(fmt::format(
        "{} refuses --no-alloc-barrier on {}, where another thread could then see a raw object "
        "and crash the process. `check` shows the effect safely",
        command.name, jit::nameOf(jit::kHostTarget)));
  }
  // The commands that take lists measure time, which counting would disturb.
  options.countBarriers = settings.stats && !command.takesLists;

  std::vector<Configuration> configurations;
  for (const vm::FreezePolicy& policy : settings.policies) {
    for (const size_t barrier : settings.barriers) {
      for (const size_t reads : settings.reads) {
        options.freeze = policy;
        options.barrier = kBarriers[barrier].value;
        options.reads = kReads[reads].value;
        configurations.push_back({std::string(policy.name) +
                                      labelPart(kBarriers, barrier, settings.barriers) +
                                      labelPart(kReads, reads, settings.reads),
                                  options});
      }
    }
  }
  return configurations;
}

}  // namespace freezevm::cli
