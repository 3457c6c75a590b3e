#include "lab/check/program/regimes.h"

#include <fmt/core.h>

#include <algorithm>

namespace freezevm::lab::check {
namespace {

// For one method: profiles that are altered in several places are tried while there are no more
// than this in all. Those altered in one place of the user's code always are.
constexpr size_t kMostProfiles = 27;
// For one thread: so many are tried that are altered in one place of the library's.
constexpr size_t kMostLibraryProfiles = 16;
// And no more of a library's methods speculate once there are so many regimes for them.
constexpr ptrdiff_t kMostLibraryRegimes = 16;

struct Alterable {
  Bytecode place;
  std::vector<Seen> alternatives;
  bool inLibrary;
};

// Whether it is a library's: the class library's, or in another package than the thread's own code.
bool isOfLibrary(const vm::Method& method, const Observations& observed) {
  if (method.owner->fromLibrary || observed.interpreted.empty()) return method.owner->fromLibrary;
  const auto packageName = [](std::string_view name) {
    return name.substr(0, name.rfind('/') + 1);
  };
  return packageName(method.owner->name) != packageName(observed.interpreted.front()->owner->name);
}

// A guess in a library's code can matter only where that deals with other threads. Making a
// Thread does not count, since start() orders all of it.
bool mayMatter(const vm::Method& method, const Observations& observed) {
  if (!isOfLibrary(method, observed)) return true;
  return observed.communicating.contains(&method) && method.owner->name != "java/lang/Thread";
}

// The choices that were seen to be made, each once, the user's first.
std::vector<Alterable> alterablesOf(const Routine& routine, const Observations& observed) {
  const Record& seen = observed.record;
  std::vector<Alterable> found;
  for (const jit::Choice& choice : routine.choices) {
    if (!mayMatter(*choice.method, observed)) continue;
    const auto entry = seen.find({choice.method, choice.offset});
    if (entry == seen.end() || std::ranges::count(found, entry->first, &Alterable::place) > 0) {
      continue;
    }
    found.push_back({entry->first, alternativesTo(choice, entry->second),
                     isOfLibrary(*choice.method, observed)});
  }
  std::stable_partition(found.begin(), found.end(),
                        [](const Alterable& each) { return !each.inLibrary; });
  return found;
}

// Returns whether it dropped any.
bool dropMostOfLibrary(std::vector<Alterable>& alterables, size_t& profiles) {
  return std::erase_if(alterables, [&](const Alterable& each) {
           if (!each.inLibrary) return false;
           profiles += each.alternatives.size();
           return profiles > kMostLibraryProfiles;
         }) > 0;
}

struct Alteration {
  Record altered;
  size_t next = 0;  // The first alterable after those that it has used.
};

std::vector<Alteration> withOneMore(const std::vector<Alteration>& shorter,
                                    const std::vector<Alterable>& alterables) {
  std::vector<Alteration> longer;
  for (const Alteration& start : shorter) {
    for (size_t i = start.next; i < alterables.size(); i++) {
      for (const Seen& alternative : alterables[i].alternatives) {
        longer.push_back({start.altered, i + 1});
        longer.back().altered[alterables[i].place] = alternative;
      }
    }
    if (longer.size() > kMostProfiles) break;
  }
  return longer;
}

}  // namespace

std::vector<std::string> namesOf(Engines engines) {
  std::vector<std::string> names;
  if ((engines & kInterp) != 0) names.emplace_back("interp");
  if ((engines & kJit) != 0) names.emplace_back("jit");
  if ((engines & kSpeculative) != 0) names.emplace_back("speculative");
  return names;
}

Engines Regime::engine() const {
  if (speculation != nullptr) return kSpeculative;
  if (form == Form::Literal) return 0;
  return form == Form::Interpreted ? kInterp : kJit;
}

std::string Regime::describe() const {
  std::string text = fmt::format("with {} compiled", speculation->root->qualifiedName());
  if (speculation->loop) {
    text += " from the loop at " + check::describe(Site{speculation->root, *speculation->loop});
  }
  if (form == Form::Interpreted) text += " and the rest interpreted";
  if (!speculation->guesses) return text;
  text += ", guessing that ";
  for (const auto& [place, seen] : speculation->guesses->altered) {
    text += describeGuess(place, seen) + ", and that ";
  }
  return text + "what the thread never does will not happen";
}

const Regime& Regimes::first() const {
  if (!code_.options()) return literal_;
  return engine_ == vm::Engine::Interpreter ? interpreted_ : compiled_;
}

bool Regimes::hasNews(ThreadId thread) {
  return threads_[thread].basis != threads_[thread].observations.count;
}

const std::vector<const Regime*>& Regimes::speculative(ThreadId id) {
  PerThread& thread = threads_[id];
  if (!hasNews(id)) return thread.regimes;
  const Observations& observed = thread.observations;
  thread.basis = observed.count;
  thread.regimes.clear();
  libraryProfiles_ = 0;
  const auto seen = std::make_shared<const Record>(observed.record);
  for (vm::Method* root : observed.compiled) addRoot(thread, *root, seen);
  for (vm::Method* root : observed.interpreted) {
    if (std::ranges::count(observed.compiled, root) == 0) addRoot(thread, *root, seen);
  }
  return thread.regimes;
}

void Regimes::addRoot(PerThread& thread, vm::Method& root,
                      const std::shared_ptr<const Record>& seen) {
  const Observations& observed = thread.observations;
  const auto add = [&](Form form, const Speculation* speculation, uint32_t turnsBefore = 0) {
    thread.regimes.push_back(&regimes_.emplace_back(Regime{form, speculation, turnsBefore}));
    thread.changesEngine |=
        speculation->loop || (speculation->guesses && !speculation->guesses->altered.empty());
  };
  const bool isCalledCompiled = std::ranges::count(observed.compiled, &root) > 0;
  const bool inLibrary = isOfLibrary(root, observed);
  if (inLibrary && !(isCalledCompiled && observed.communicating.contains(&root))) return;
  const auto isLibrarys = [&](const Regime* each) {
    return isOfLibrary(*each->speculation->root, observed);
  };
  if (inLibrary && std::ranges::count_if(thread.regimes, isLibrarys) >= kMostLibraryRegimes) {
    skippedLibrary_ = true;
    return;
  }
  const bool isFirst = !observed.compiled.empty() && &root == observed.compiled.front();
  for (const Speculation* each : speculationsOn(observed, root, std::nullopt, seen)) {
    const bool amongCompiled = isCalledCompiled && each->guesses;
    // The thread's first method has no caller, so if it calls nothing, nothing else runs.
    const bool hasOthers = !isFirst || observed.compiled.size() > 1;
    if (amongCompiled) add(Form::Compiled, each);
    if (hasOthers && !(amongCompiled && inLibrary)) add(Form::Interpreted, each);
  }
  for (const Bytecode& loop : observed.loops) {
    if (loop.method != &root || inLibrary) continue;
    for (const Speculation* each : speculationsOn(observed, root, loop.offset, seen)) {
      add(Form::Interpreted, each);
      if (!each->guesses || each->guesses->altered.empty()) add(Form::Interpreted, each, 1);
    }
  }
}

// No guess, the profile that was seen, and then those ever further from it.
std::vector<const Speculation*> Regimes::speculationsOn(const Observations& observed,
                                                        vm::Method& root,
                                                        std::optional<uint32_t> loop,
                                                        const std::shared_ptr<const Record>& seen) {
  std::vector<const Speculation*> found;
  const auto add = [&](std::optional<Guesses> guesses) -> const Speculation& {
    return *found.emplace_back(
        &speculations_.emplace_back(Speculation{&root, loop, std::move(guesses)}));
  };
  const Routine& plain = code_.of(add(std::nullopt));
  if (plain.choices.empty() && !plain.calls) return found;

  std::vector<Alterable> alterables = alterablesOf(code_.of(add(Guesses{seen})), observed);
  skippedLibrary_ |= dropMostOfLibrary(alterables, libraryProfiles_);
  std::vector<Alteration> alterations(1);
  for (size_t places = 1; places <= alterables.size(); places++) {
    alterations = withOneMore(alterations, alterables);
    if (places > 1 && found.size() - 1 + alterations.size() > kMostProfiles) {
      mostAltered_ = std::min(mostAltered_, places - 1);
      break;
    }
    for (const Alteration& each : alterations) add(Guesses{seen, each.altered});
  }
  return found;
}

std::string Regimes::describeBound() const {
  const std::string_view threads = oneAtATime_ ? " in one thread at a time" : "";
  if (mostAltered_ == SIZE_MAX && !skippedLibrary_) {
    return oneAtATime_ ? fmt::format("Speculation was judged{}.", threads) : "";
  }
  const size_t places = mostAltered_ == SIZE_MAX ? 1 : mostAltered_;
  return fmt::format("Speculation was judged{} for profiles within {} {} of the test's own{}.",
                     threads, places, places == 1 ? "branch or call" : "branches or calls",
                     skippedLibrary_ ? ", and for only some of the library's branches" : "");
}

}  // namespace freezevm::lab::check
