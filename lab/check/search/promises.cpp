// Finds the stores that can overtake a waiting read.
#include "lab/check/search/promises.h"

#include <algorithm>

#include "lab/check/models/memory_model.h"

namespace freezevm::lab::check {
namespace {

bool buffersLoads(Model model) { return model != Model::Sc && model != Model::X86Tso; }

bool needsNoMore(const Offer& a, const Offer& b) {
  const auto isNeeded = [&](const Promise& need) { return std::ranges::count(b.needs, need) > 0; };
  return a.write == b.write && std::ranges::all_of(a.needs, isNeeded);
}

bool isKnown(const std::vector<Offer>& offers, const Offer& offer) {
  return std::ranges::any_of(offers, [&](const Offer& known) { return needsNoMore(known, offer); });
}

// Returns whether it is new.
bool addOffer(std::vector<Offer>& offers, Offer offer) {
  if (isKnown(offers, offer)) return false;
  std::erase_if(offers, [&](const Offer& known) { return needsNoMore(offer, known); });
  offers.push_back(std::move(offer));
  return true;
}

// Whether no store from here on can overtake the guessed read.
bool isHeldBack(Model model, const State& state, ThreadId thread, EventId guess) {
  const Execution& x = state.execution;
  const EventId place = x.placeOf(guess);
  const auto depends = [&](const Variant& each) { return each.executor.control().has(place); };
  if (!isLanguage(model) && std::ranges::all_of(state.actor(thread).variants, depends)) return true;
  return !x.fencesAmong(x.ofThread(thread) - EventSet::below(guess), kLoadStore).empty();
}

// A store that a thread gets to, and how the source makes it depend on the guessed read.
struct Store {
  Offer offer;
  size_t number;  // Among the thread's stores to the location.
  int64_t guessed;
  bool isComputed;
  bool isGuarded;
};

Store describeStore(const State& state, size_t oldPromises, EventId write, EventId guess) {
  const Execution& x = state.execution;
  const Event& event = x[write];
  // The events from the guess on are all this thread's.
  EventSet computed = EventSet::of(guess);
  EventSet guarded = computed;
  for (EventId id = guess + 1; id <= write; id++) {
    const Event& step = x[id];
    const auto takesFrom = [&](const EventSet& events) {
      return step.address.meets(events) || step.data.meets(events) ||
             (step.source >= 0 && events.has(step.source));
    };
    if (takesFrom(computed)) computed.add(id);
    if (takesFrom(guarded) || step.control.meets(guarded)) guarded.add(id);
  }
  Store store{.offer = {{event.thread, event.location, event.value}},
              .number = (x.writesTo(*event.location) & x.ofThread(event.thread)).size(),
              .guessed = x[guess].value,
              .isComputed = computed.has(write),
              .isGuarded = guarded.has(write)};
  for (size_t i = oldPromises; i < state.promises.size(); i++) {
    Promise need = state.promises[i];
    need.read = kNoEvent;
    if (std::ranges::count(store.offer.needs, need) == 0) store.offer.needs.push_back(need);
  }
  return store;
}

// Equal for two runs that will make the same stores. What a plain read of a number has seen
// matters only through the thread's own state, up to a fence that ends the run.
Digest digestOfRun(const State& state, ThreadId thread, EventId guess) {
  const Execution& x = state.execution;
  std::vector<int64_t> key = {state.neededExcuse};
  for (EventId id = guess; id < x.size(); id++) {
    const Event& event = x[id];
    if (event.isRead() && event.isPlain() && !event.location->holdsReferences()) continue;
    key.insert(key.end(),
               {referenceTo(event.instr), referenceTo(event.location), event.value, event.source});
  }
  for (const Promise& promise : state.promises) {
    key.insert(key.end(), {promise.thread, promise.location->id, promise.value});
  }
  if (const auto& reply = state.replyTo(thread))
    key.insert(key.end(), {static_cast<int64_t>(reply->kind), reply->value.bits});
  for (const Variant& variant : state.actor(thread).variants) {
    variant.executor.fingerprint(key);
    for (const Cell& cell : variant.cells.all())
      key.insert(key.end(), {cell.location->id, cell.value.bits});
  }
  Digest digest;
  for (int64_t part : key) digest = digest.then(part);
  return digest;
}

// The stores that can overtake the guessed read. With `seen`, runs that meet are merged, which
// keeps the stores but not each way in which they depend on the read.
std::vector<Store> runAhead(Model model, Stepper& stepper, const State& start, ThreadId thread,
                            const LookAhead& ahead, DigestTable* seen = nullptr) {
  std::vector<Store> stores;
  std::vector<State> pending;
  stepper.advance(start, thread, pending, &ahead);
  while (!pending.empty()) {
    State state = std::move(pending.back());
    pending.pop_back();
    if (promisesTooMuch(start, state.promises)) continue;
    if (seen != nullptr && state.actor(thread).pending().event.isRead() &&
        !state.actor(thread).hasEnded() &&
        !seen->number(digestOfRun(state, thread, ahead.guess)).second) {
      continue;
    }
    const Execution& x = state.execution;
    const EventId last = x.size() - 1;
    if (x[last].isWrite() && x[last].location->raced && mayOvertake(model, x, last, ahead.guess)) {
      stores.push_back(describeStore(state, start.promises.size(), last, ahead.guess));
    }
    if (stepper.sharing().mayStillRace(state, thread) &&
        !isHeldBack(model, state, thread, ahead.guess)) {
      stepper.advance(std::move(state), thread, pending, &ahead);
    }
  }
  return stores;
}

// Drops the stores that the thread makes for the guessed value alone. The read could as well have
// seen that value without waiting.
void dropFragile(Model model, Stepper& stepper, const State& state, ThreadId thread,
                 const LookAhead& ahead, std::vector<Store>& stores) {
  const auto others = Sharing::valuesOf(*state.actor(thread).pending().location);
  if (others.empty()) return;
  const int64_t guessed = stores.front().guessed;
  for (size_t i = 0; i < others.size() && std::ranges::any_of(stores, &Store::isGuarded); i++) {
    if (others[i] == guessed) continue;
    State supposed = state;
    stepper.suppose(supposed, thread, others[i]);
    DigestTable seen;
    for (const Store& again : runAhead(model, stepper, supposed, thread, ahead, &seen)) {
      for (Store& store : stores) {
        const bool isSame = !store.isComputed || store.number == again.number;
        if (isSame && store.offer.write == again.offer.write) store.isGuarded = false;
      }
    }
  }
  std::erase_if(stores, [](const Store& store) { return store.isGuarded; });
}

// Returns whether the thread has anything new to offer.
bool addOffersOf(Model model, Stepper& stepper, const State& state, ThreadId thread,
                 std::vector<Offer>& offers) {
  const LookAhead ahead{state.execution.size(), offers};
  std::vector<Store> stores = runAhead(model, stepper, state, thread, ahead);
  std::erase_if(stores, [&](const Store& store) { return isKnown(offers, store.offer); });
  if (isLanguage(model) && std::ranges::any_of(stores, &Store::isGuarded)) {
    dropFragile(model, stepper, state, thread, ahead, stores);
  }
  bool found = false;
  for (Store& store : stores) found |= addOffer(offers, std::move(store.offer));
  return found;
}

std::vector<Offer> collectOffers(Model model, Stepper& stepper, const State& state) {
  std::vector<Offer> offers;
  for (const Promise& promise : state.promises) {
    addOffer(offers, {{promise.thread, promise.location, promise.value}});
  }
  // A thread that has run ahead runs again only if another has offered more since.
  std::vector<ThreadId> waiting;
  for (ThreadId thread : state.threads()) {
    if (state.waitsFrom(thread)) waiting.push_back(thread);
  }
  const size_t threads = waiting.size();
  for (size_t turn = 0, left = threads; left > 0; turn++, left--) {
    const ThreadId thread = waiting[turn % threads];
    if (state.actor(thread).pending().event.acquires()) continue;
    if (!stepper.sharing().mayStillRace(state, thread)) continue;
    if (addOffersOf(model, stepper, state, thread, offers)) left = threads;
  }
  return offers;
}

}  // namespace

bool promisesTooMuch(const State& state, const std::vector<Promise>& promises) {
  for (auto promise = promises.begin(); promise != promises.end(); ++promise) {
    std::vector<int64_t> owed;
    for (auto other = promise; other != promises.end(); ++other) {
      const bool competes =
          other->thread == promise->thread && other->location == promise->location;
      if (competes && std::ranges::count(owed, other->value) == 0) owed.push_back(other->value);
    }
    if (std::ssize(owed) > Sharing::writesLeft(state, promise->thread, *promise->location))
      return true;
  }
  return false;
}

bool mayOffer(Model model, const State& state, ThreadId thread, const Action& read) {
  // A release overtakes nothing, and only allocation frees a monitor otherwise.
  if (read.event.role == Event::Role::Monitor && !read.location->zeroed) return false;
  if (std::ranges::count(state.promises, thread, &Promise::thread) > 0) return true;
  return buffersLoads(model) && !state.actor(thread).pending().event.acquires();
}

void breakWaitingCycle(Model model, Stepper& stepper, const State& state,
                       std::vector<State>& next) {
  if (!buffersLoads(model)) return;
  for (const Offer& offer : collectOffers(model, stepper, state)) {
    for (ThreadId thread : state.threads()) {
      const Actor& actor = state.actor(thread);
      if (state.waitsFrom(thread) && actor.pending().location == offer.write.location) {
        stepper.accept(state, thread, offer, next);
      }
    }
  }
}

}  // namespace freezevm::lab::check
