// Finds the stores that can overtake a waiting read.
#include "lab/check/promises.h"

#include "lab/check/language_model.h"
#include "lab/check/machine_models.h"

namespace freezevm::lab::check {
namespace {

// Returns whether it is new: no earlier offer of that write needs less.
bool addOffer(std::vector<Offer>& offers, Offer offer) {
  const auto isNeeded = [&](const Promise& need) {
    return std::ranges::count(offer.needs, need) > 0;
  };
  for (const Offer& known : offers) {
    if (known.write == offer.write && std::ranges::all_of(known.needs, isNeeded)) return false;
  }
  offers.push_back(std::move(offer));
  return true;
}

// Whether no store from here on can overtake the guessed read.
bool isHeldBack(Model model, const State& state, ThreadId thread, EventId guess) {
  if (!isLanguage(model) && state.actor(thread).executor.control().has(guess)) return true;
  const Execution& x = state.execution;
  const EventSet since = x.ofThread(thread) - EventSet::below(guess);
  return !since.where([&](EventId id) { return x[id].isFence(kLoadStore); }).empty();
}

// Returns whether the thread has anything new to offer.
bool runAhead(Model model, Stepper& stepper, const State& start, ThreadId thread,
              std::vector<Offer>& offers) {
  const std::vector<Offer> earlier = offers;
  const LookAhead ahead{start.execution.size(), earlier};
  const auto mayOvertake = isLanguage(model) ? language::mayOvertake : machine::mayOvertake;
  bool found = false;
  std::vector<State> pending;
  stepper.advance(start, thread, pending, &ahead);
  while (!pending.empty()) {
    State state = std::move(pending.back());
    pending.pop_back();
    const Execution& x = state.execution;
    const EventId last = x.size() - 1;
    if (x[last].isWrite() && x[last].location->raced && mayOvertake(x, last, ahead.guess)) {
      Offer offer{{thread, x[last].location, x[last].value}};
      for (size_t i = start.promises.size(); i < state.promises.size(); i++) {
        offer.needs.emplace_back(state.promises[i]).read = kNoEvent;
      }
      found |= addOffer(offers, std::move(offer));
    }
    if (stepper.sharing().mayStillRace(state, thread) &&
        !isHeldBack(model, state, thread, ahead.guess)) {
      stepper.advance(std::move(state), thread, pending, &ahead);
    }
  }
  return found;
}

std::vector<Offer> collectOffers(Model model, Stepper& stepper, const State& state) {
  std::vector<Offer> offers;
  for (const Promise& promise : state.promises) {
    addOffer(offers, {{promise.thread, promise.location, promise.value}});
  }
  // A thread that has run ahead runs again only if another has offered more since.
  const size_t threads = state.threadCount();
  for (size_t turn = 0, left = threads; left > 0; turn++, left--) {
    const auto thread = static_cast<ThreadId>(turn % threads);
    const Actor& actor = state.actor(thread);
    if (!actor.waitsFrom || actor.executor.pending().event.acquires()) continue;
    if (!stepper.sharing().mayStillRace(state, thread)) continue;
    if (runAhead(model, stepper, state, thread, offers)) left = threads;
  }
  return offers;
}

}  // namespace

void breakWaitingCycle(Model model, Stepper& stepper, const State& state,
                       std::vector<State>& next) {
  if (model == Model::Sc || model == Model::X86Tso) return;
  for (const Offer& offer : collectOffers(model, stepper, state)) {
    for (ThreadId thread = 0; thread < state.threadCount(); thread++) {
      const Actor& actor = state.actor(thread);
      if (actor.waitsFrom && actor.executor.pending().location == offer.write.location) {
        stepper.accept(state, thread, offer, next);
      }
    }
  }
}

}  // namespace freezevm::lab::check
