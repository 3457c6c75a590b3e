#include "lab/check/program/listed_code.h"

#include <fmt/core.h>

#include <algorithm>

#include "jit/pipeline.h"
#include "lab/check/program/code.h"

namespace freezevm::lab::check {
namespace {

class ListedPast final : public jit::History {
 public:
  ListedPast(Initializers& initializers, const vm::Method& root, const Guesses* guesses)
      : initializers_(initializers), root_(root), guesses_(guesses) {}

  std::vector<std::string> assumptions;
  std::vector<jit::Choice> choices;

  bool hasInitialized(vm::Class& klass) override {
    if (!isUsers(klass)) return initializers_.runEarly(klass);
    // A method runs only once the initialisation of its class has begun.
    const bool isOwn = root_.owner->isSubtypeOf(klass) && !klass.isInterface();
    const bool inSearch = initializers_.timingOf(klass) == Timing::InSearch;
    if (inSearch && !isOwn) {
      assume(klass, "is tested at its first use, since it matters when its initialiser runs");
      return false;
    }
    if (inSearch || initializers_.mayRunLong(klass)) {
      assume(klass, "is taken for initialised, but was not: no static final of it is folded");
      return true;
    }
    const bool initialized = initializers_.runEarly(klass);
    if (initialized && initializerOf(klass) != nullptr) {
      assume(klass, "was initialised first, so its static finals are constants");
    }
    return initialized;
  }

  const vm::Profile* profileOf(const vm::Method& method) override {
    if (guesses_ == nullptr) return nullptr;
    return profiles_.emplace_back(guesses_->profileOf(method)).get();
  }

  bool mayInline(const vm::Method& method) override { return intrinsicFor(method) == nullptr; }
  void note(const jit::Choice& choice) override { choices.push_back(choice); }

 private:
  void assume(const vm::Class& klass, std::string_view what) {
    std::string sentence = fmt::format("{} {}.", klass.javaName(), what);
    if (std::ranges::count(assumptions, sentence) == 0) assumptions.push_back(std::move(sentence));
  }

  Initializers& initializers_;
  const vm::Method& root_;
  const Guesses* guesses_;
  std::vector<std::unique_ptr<vm::Profile>> profiles_;
};

struct Lister {
  vm::Thread& thread;
  vm::Method& method;
  const vm::Options& options;
  Harness harness{thread, method.owner->name};
  std::vector<jit::Choice> choices;  // Of the last compilation.

  ListedCode compile(const Guesses* guesses) {
    for (;;) {
      ListedPast past(harness.initializers(), method, guesses);
      try {
        const jit::Request request{.method = &method,
                                   .speculate = guesses != nullptr,
                                   .classInit = jit::ClassInit::Run,
                                   .history = &past};
        ListedCode code{jit::compileToIr(thread, request, options), {}, past.assumptions};
        choices = std::move(past.choices);
        return code;
      } catch (Restart) {
        continue;  // An initialiser threw, and is now known to.
      } catch (const Stop& stop) {
        throw InputError(stop.reason);
      }
    }
  }
};

}  // namespace

std::vector<ListedCode> listedCode(vm::Thread& thread, vm::Method& method,
                                   const vm::Options& options, Listed which) {
  Lister lister{thread, method, options};
  std::vector<ListedCode> listed;
  listed.push_back(lister.compile(nullptr));
  if (which == Listed::Plain) return listed;

  listed.clear();
  std::set<Bytecode> done;
  for (const jit::Choice& choice : std::vector(lister.choices)) {
    const Bytecode place{choice.method, choice.offset};
    if (choice.method->owner->fromLibrary || !done.insert(place).second) continue;
    for (uint32_t target : choice.targets) {
      const Guesses guesses{std::make_shared<const Record>(Record{{place, {target}}})};
      listed.push_back(lister.compile(&guesses));
      listed.back().variant = "guessing that " + describeGuess(place, {target});
    }
  }
  return listed;
}

}  // namespace freezevm::lab::check
