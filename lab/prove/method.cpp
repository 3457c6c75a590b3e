#include "lab/prove/method.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "jit/builder/builder.h"
#include "jit/builder/history.h"
#include "jit/placements/lowering.h"
#include "jit/proof/validator.h"
#include "lab/check/program/listed_code.h"
#include "vm/execution/profile.h"
#include "vm/loading/resolve.h"
#include "vm/runtime.h"

namespace freezevm::lab::prove {
namespace {

constexpr size_t kMostCombinations = 27;  // Of guesses. Beyond that they are made one at a time.
constexpr size_t kMostSingleGuesses = 64;
constexpr uint64_t kRuns = 1000;  // Of a branch, in a profile that is made up.

// That a branch or a switch always goes to one target.
struct Guess {
  const jit::Choice* choice;
  uint32_t target;
};

class SupposedPast final : public jit::History {
 public:
  SupposedPast(bool isWarm, const std::vector<Guess>& guesses) : isWarm_(isWarm) {
    for (const auto& [choice, target] : guesses) {
      vm::Profile& profile = profiles_[choice->method];
      const bytecode::Instruction at =
          bytecode::decode(choice->method->code->bytes, choice->offset);
      if (at.op == bytecode::Opcode::Tableswitch || at.op == bytecode::Opcode::Lookupswitch) {
        profile.switches[at.offset].byTarget[target].set(kRuns);
      } else {
        vm::BranchProfile& branch = profile.branches[at.offset];
        (target == at.target ? branch.taken : branch.notTaken).set(kRuns);
      }
    }
  }

  std::vector<jit::Choice> choices;
  bool hasMetInitializer = false;

  bool hasInitialized(vm::Class& klass) override {
    const bool hasInitializer =
        !klass.fromLibrary && klass.declaredMethod("<clinit>", "()V") != nullptr;
    if (!hasInitializer && (klass.isInitialized() || vm::initializeIfTrivial(klass))) return true;
    hasMetInitializer = true;
    return isWarm_;
  }

  const vm::Profile* profileOf(const vm::Method& method) override {
    const auto found = profiles_.find(&method);
    return found == profiles_.end() ? nullptr : &found->second;
  }

  void note(const jit::Choice& choice) override {
    const auto isSame = [&](const jit::Choice& known) {
      return known.method == choice.method && known.offset == choice.offset;
    };
    if (!choice.targets.empty() && std::ranges::none_of(choices, isSame)) choices.push_back(choice);
  }

 private:
  bool isWarm_;
  std::map<const vm::Method*, vm::Profile> profiles_;
};

// The first has no guess at a branch, which leaves those that the class hierarchy suggests.
std::vector<std::vector<Guess>> combinationsOf(const std::vector<jit::Choice>& choices) {
  size_t count = 1;
  for (const jit::Choice& choice : choices) {
    count = std::min(count * (choice.targets.size() + 1), kMostCombinations + 1);
  }
  std::vector<std::vector<Guess>> all(1);
  for (const jit::Choice& choice : choices) {
    const size_t bases = count <= kMostCombinations ? all.size() : 1;
    for (const uint32_t target : choice.targets) {
      for (size_t i = 0; i < bases && all.size() <= kMostSingleGuesses; ++i) {
        std::vector<Guess> guesses = all[i];
        guesses.push_back({&choice, target});
        all.push_back(std::move(guesses));
      }
    }
  }
  return all;
}

// The interpreter drops a barrier for the callers that an id names. A method is judged for every
// caller, so for those too.
vm::Options forEveryCaller(vm::Options options) {
  for (std::string& id : options.dropped) id.erase(0, id.rfind('/') + 1);
  return options;
}

class MethodProver {
 public:
  MethodProver(vm::Thread& thread, vm::Method& method, const vm::Options& options)
      : thread_(thread), method_(method), options_(options) {
    worst_.method = method.qualifiedName() + std::string(method.descriptor);
  }

  Finding run(Variants variants) {
    try {
      if (const vm::LinkError* error = vm::verify(method_)) {
        throw std::runtime_error(describe(*error));
      }
      if (options_.engine != vm::Engine::Interpreter) proveCompiled(variants);
      if (options_.engine != vm::Engine::Jit) proveInterpreted();
      if (options_.engine == vm::Engine::Tiered && variants == Variants::All) proveSpeculative();
      if (linkError_ != nullptr) throw std::runtime_error(describe(*linkError_));
    } catch (const std::runtime_error& error) {
      if (worst_.proof.verdict == Verdict::Refuted) return worst_;
      return {worst_.method, "", {Verdict::Unproved, error.what()}, false};
    }
    return worst_;
  }

 private:
  void proveCompiled(Variants variants) {
    const bool isThorough = variants == Variants::All;
    if (isThorough && !method_.owner->fromLibrary) classInit_ = jit::ClassInit::Run;
    SupposedPast warm(true, {});
    compile("compiled", {.history = &warm});
    choices_ = std::move(warm.choices);
    if (!isThorough || !warm.hasMetInitializer) return;
    SupposedPast cold(false, {});
    compile("compiled before its classes are initialised", {.history = &cold});
    if (method_.owner->fromLibrary) return;

    // This runs the initialisers that `check` runs early, so that their static finals now fold.
    check::listedCode(thread_, method_, options_, check::Listed::Plain);
    SupposedPast folded(true, {});
    compile("compiled", {.history = &folded});
    choices_ = std::move(folded.choices);
  }

  void proveInterpreted() {
    const vm::Options options = forEveryCaller(options_);
    SupposedPast past(false, {});
    const std::unique_ptr<jit::Graph> graph = jit::buildGraph(
        thread_, {.method = &method_, .history = &past}, options, jit::Reading::Interpreted);
    jit::proof::Validator validator(*graph, options);
    validator.noteOptimized(*graph);
    jit::placeAsInterpreter(*graph, options);
    record("interpreted", validator.prove(*graph), *graph);
    for (const jit::Block* block : graph->blocks) {
      for (const jit::Instr* instr : block->instrs) {
        if (instr->is(jit::Op::Keep) && jit::Landmark(instr->imm) == jit::Landmark::LoopHeader) {
          loopHeaders_.push_back(instr->position.offset);
        }
      }
    }
  }

  void proveSpeculative() {
    std::erase_if(choices_, [this](const jit::Choice& choice) {
      return choice.method != &method_ && choice.method->owner->fromLibrary;
    });
    for (const std::vector<Guess>& guesses : combinationsOf(choices_)) {
      SupposedPast past(true, guesses);
      compile("speculative", {.speculate = true, .history = &past});
    }
    for (const uint32_t header : loopHeaders_) {
      SupposedPast past(true, {});
      compile("entered at a loop", {.loopEntry = header, .speculate = true, .history = &past});
    }
  }

  void compile(std::string_view code, jit::Request request) {
    if (worst_.proof.verdict == Verdict::Refuted) return;
    jit::Proof proof;
    request.method = &method_;
    request.classInit = classInit_;
    request.proof = &proof;
    const std::unique_ptr<jit::Graph> graph = jit::compileToIr(thread_, request, options_);
    record(code, std::move(proof), *graph);
  }

  void record(std::string_view code, jit::Proof proof, const jit::Graph& graph) {
    if (linkError_ == nullptr) linkError_ = findLinkError(graph);
    if (proof.verdict <= worst_.proof.verdict) return;
    worst_.code = code;
    worst_.proof = std::move(proof);
  }

  // Code that names a missing class throws there. A proof of that says nothing of what follows.
  static const vm::LinkError* findLinkError(const jit::Graph& graph) {
    for (const jit::Block* block : graph.blocks) {
      for (const jit::Instr* instr : block->instrs) {
        if (instr->is(jit::Op::Runtime) && instr->helper == jit::Helper::NewException &&
            instr->args[0]->isConst(static_cast<int64_t>(vm::Fault::Linkage)) &&
            (instr->position.scope->caller == nullptr ||
             !instr->position.scope->method->owner->fromLibrary)) {
          return reinterpret_cast<const vm::LinkError*>(instr->args[1]->imm);
        }
      }
    }
    return nullptr;
  }

  vm::Thread& thread_;
  vm::Method& method_;
  const vm::Options& options_;
  jit::ClassInit classInit_ = jit::ClassInit::Check;  // Run lets the builder link call sites.
  std::vector<jit::Choice> choices_;
  std::vector<uint32_t> loopHeaders_;
  const vm::LinkError* linkError_ = nullptr;
  Finding worst_;
};

}  // namespace

std::string describe(const vm::LinkError& error) {
  return fmt::format("{}: {}", bytecode::dottedName(error.exceptionClass), error.message);
}

Finding proveMethod(vm::Thread& thread, vm::Method& method, const vm::Options& options,
                    Variants variants) {
  return MethodProver(thread, method, options).run(variants);
}

std::string describeVariants(const vm::Options& options, Variants variants) {
  const std::string_view interpreted = "the interpreter's barriers";
  if (options.engine == vm::Engine::Interpreter) return std::string(interpreted);
  const bool isTiered = options.engine == vm::Engine::Tiered;
  std::string compiled = "code compiled with no guess";
  if (variants == Variants::Plain) {
    compiled += " and no static final folded";
  } else if (isTiered) {
    compiled += fmt::format(", or with up to {} sets of guesses", kMostSingleGuesses);
  }
  return isTiered ? fmt::format("{}, and {}", interpreted, compiled) : compiled;
}

}  // namespace freezevm::lab::prove
