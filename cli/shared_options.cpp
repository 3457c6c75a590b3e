// Maps the shared options onto vm::Options.
#include "cli/shared_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "cli/files.h"
#include "cli/input/encoding.h"
#include "cli/java_options.h"
#include "jit/codegen/target.h"
#include "jit/placements/placement_file.h"
#include "lab/minimize/plan_file.h"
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

constexpr std::array<Named<vm::Hoisting>, 3> kHoistings = {
    {{"off", vm::Hoisting::Off},
     {"all", vm::Hoisting::All},
     {"profitable", vm::Hoisting::Profitable}}};

template <typename Table>
std::vector<std::string> wordsOf(const Table& table) {
  std::vector<std::string> words;
  words.reserve(table.size());
  for (const auto& entry : table) words.emplace_back(entry.word);
  return words;
}

std::vector<std::string> splitList(const Command& command, std::string_view list) {
  std::vector<std::string> words;
  for (size_t start = 0; start <= list.size();) {
    const size_t end = std::min(list.find(',', start), list.size());
    words.emplace_back(list.substr(start, end - start));
    start = end + 1;
  }
  if (words.size() > 1 && !command.takesLists) {
    throw UsageError("only bench and compare take a list of values, and so does profile");
  }
  return words;
}

// One of `words`, or several if the command takes lists.
Option listOption(const Command& command, std::string name, std::string help,
                  const std::vector<std::string>& words,
                  const std::function<void(const std::vector<size_t>&)>& choose) {
  return {std::move(name),
          fmt::format("{}{}", fmt::join(words, "|"), command.takesLists ? ",..." : ""),
          std::move(help), [&command, words, choose](const std::string& value) {
            std::vector<size_t> indexes;
            for (const std::string& word : splitList(command, value)) {
              indexes.push_back(indexOfChoice(word, words));
            }
            choose(indexes);
          }};
}

// As UTF-8 with LF line ends, however an editor has saved it.
std::string readText(const std::string& path) {
  constexpr size_t kMostBytes = size_t{1} << 20;
  std::string bytes = readFile(path, kMostBytes);
  const bool isWide = bytes.find('\0') != std::string::npos;
  return isWide ? decodeSource(bytes, path, Language::Java, "") : bytes;
}

std::vector<jit::Placement> placementsNamed(const Command& command, const std::string& word,
                                            std::vector<std::string> names) {
  if (const jit::Placement* own = jit::findPlacement(word)) return {*own};
  if (word == "runtimes") {
    if (!command.takesLists)
      throw UsageError("runtimes is a list, which only bench and compare take, and profile");
    return {jit::presets().begin(), jit::presets().end()};
  }
  if (word.ends_with(".toml") || word.find('/') != std::string::npos) {
    return {jit::readPlacement(word, readText(word))};
  }
  if (command.takesLists) names.emplace_back("runtimes");
  throw UsageError(fmt::format("{}\nOr name a placement file, such as mine.toml",
                               unknownChoice(word, names, "value").what()));
}

Option freezeOption(const Command& command, SharedSettings& settings) {
  std::vector<std::string> names;
  for (const jit::Placement& placement : jit::placements()) names.push_back(placement.policy.name);
  const std::string fallback =
      command.defaultPlacements.empty() ? names.front() : command.defaultPlacements;
  std::ranges::copy(jit::presetNames(), std::back_inserter(names));
  Option option = {
      "--freeze", command.takesLists ? "NAME|FILE.toml,..." : "NAME|FILE.toml",
      fmt::format("Where the freeze barrier goes: {}{}. Default {}", fmt::join(names, ", "),
                  command.takesLists ? ", or runtimes for those from hotspot-c1 on" : "", fallback),
      [&command, &settings, names](const std::string& value) {
        settings.placements.clear();
        for (const std::string& word : splitList(command, value)) {
          std::ranges::move(placementsNamed(command, word, names),
                            std::back_inserter(settings.placements));
        }
      }};
  option.set(fallback);
  return option;
}

Option hoistingOption(const Command& command, SharedSettings& settings) {
  Option option = listOption(
      command, "--hoist-finals",
      "Load final fields early: all, as soon as the object is known, or only where that saves "
      "loads. The bare flag is all",
      wordsOf(kHoistings), [&settings](const auto& indexes) { settings.hoistings = indexes; });
  option.valueName = fmt::format("[={}]", option.valueName);
  option.set = [set = option.set](const std::string& value) { set(value.empty() ? "all" : value); };
  return option;
}

OptionGroup barrierOptions(const Command& command, SharedSettings& settings) {
  vm::Options& base = settings.base;
  return {
      "Barriers",
      {freezeOption(command, settings),
       listOption(command, "--barrier",
                  "Strength of the freeze barrier. Default storestore, or as the placement says",
                  wordsOf(kBarriers), [&](const auto& indexes) { settings.barriers = indexes; }),
       listOption(command, "--reads", "What a reader does for the guarantee. Default plain",
                  wordsOf(kReads), [&](const auto& indexes) { settings.reads = indexes; }),
       choiceOption("--schedule", "eager moves reference stores up as far as barriers allow",
                    {{"source", vm::Schedule::Source}, {"eager", vm::Schedule::Eager}},
                    base.schedule),
       hoistingOption(command, settings),
       flagOption("--propagate-equality", "After a == b, use the earlier reference for both",
                  base.propagateEquality),
       flagOption("--trust-finals", "Take the final fields of constant objects for constants",
                  base.trustFinals),
       {"--drop-barrier", "ID", "Leave out the barrier that asm shows with this id. Repeatable",
        [&](const std::string& id) { base.dropped.push_back(id); }},
       {"--plan", "FILE", "Give your code the barriers of this plan, which minimize --save writes",
        [&](const std::string& path) {
          settings.planFile = std::make_shared<lab::PlanFile>(lab::readPlan(path, readText(path)));
        }},
       {"--no-alloc-barrier", "", "Drop the barrier that follows each allocation",
        [&](const std::string&) { settings.allocationBarrier = false; }}}};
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
  if (command.operands != Operands::Program || command.takesLists) {
    group.options.push_back(flagOption("--json", "Print one JSON document", settings.json));
  }
  return group;
}

// A list of one is named only if it is not the default.
template <typename Table>
std::string labelPart(const Table& table, size_t index, const std::vector<size_t>& given) {
  return given.size() > 1 || index != 0 ? fmt::format(", {}", table[index].word) : "";
}

// Another thread could then see a raw object.
void refuseRawObjects(const Command& command, const vm::FreezePolicy& rules,
                      const SharedSettings& settings) {
  if (!command.runsOnHardware || jit::kHostTarget == jit::Target::X64) return;
  const bool policyHides = rules.allocation || rules.releaseStores == vm::ReleaseStores::All;
  if (settings.allocationBarrier && policyHides) return;
  throw UsageError(fmt::format(
      "{} refuses {} on {}, where another thread could then see a raw object and crash the "
      "process. `check` shows the effect safely",
      command.name, policyHides ? "--no-alloc-barrier" : "a placement with no allocation barrier",
      jit::nameOf(jit::kHostTarget)));
}

}  // namespace

std::vector<OptionGroup> sharedOptions(const Command& command, SharedSettings& settings) {
  return {barrierOptions(command, settings), generalOptions(command, settings),
          javaOptions(command, settings)};
}

std::vector<Configuration> configurationsOf(const Command& command,
                                            const SharedSettings& settings) {
  vm::Options options = settings.base;
  // The commands that take lists measure time, which counting would disturb.
  options.countBarriers = settings.stats && !command.takesLists;

  // Beside a list of placements, a plan is one more, and its library code is under the first.
  std::vector<jit::Placement> placements = settings.placements;
  if (settings.planFile && placements.size() > 1) placements.push_back(placements.front());

  std::vector<Configuration> configurations;
  const bool isStrengthGiven = !settings.barriers.empty();
  const std::vector<size_t> barriers = isStrengthGiven ? settings.barriers : std::vector<size_t>{0};
  for (const jit::Placement& placement : placements) {
    const auto planFile = &placement == &placements.back() ? settings.planFile : nullptr;
    options.plan = planFile ? lab::planOf(planFile->entries) : nullptr;
    options.freeze = placement.policy;
    refuseRawObjects(command, options.freeze, settings);
    if (!settings.allocationBarrier) {
      options.freeze.allocation.reset();
      options.freeze.fencesNativeAllocations = false;
    }
    for (const size_t barrier : barriers) {
      if (isStrengthGiven) options.freeze.strength = kBarriers[barrier].value;
      for (const size_t reads : settings.reads) {
        options.freeze.reads = kReads[reads].value;
        const std::string label = (planFile ? planFile->name : options.freeze.name) +
                                  labelPart(kBarriers, barrier, barriers) +
                                  labelPart(kReads, reads, settings.reads);
        for (const size_t hoisting : settings.hoistings) {
          options.hoistFinals = kHoistings[hoisting].value;
          const bool isNamed = settings.hoistings.size() > 1;
          configurations.push_back(
              {isNamed ? fmt::format("{}, hoist {}", label, kHoistings[hoisting].word) : label,
               options});
        }
      }
    }
  }
  return configurations;
}

}  // namespace freezevm::cli
