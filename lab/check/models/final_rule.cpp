// The choice of dc and mc is a game. The value under test wins if it can pick, for each use of an
// object, a read of its address so that no chain forms. The picks must not go round in a circle, so
// the events that can be kept out of a chain are a least fixed point.
#include "lab/check/models/final_rule.h"

#include <algorithm>

#include "lab/check/models/language_model.h"

namespace freezevm::lab::check {
namespace {

using language::readsFinalField;

// What remains of `events` once every one that `escapes` from the remainder has been taken out.
template <typename Predicate>
EventSet trapped(EventSet events, Predicate escapes) {
  for (bool shrank = true; shrank;) {
    shrank = false;
    for (EventId event : events) {
      if (!escapes(event, events)) continue;
      events.remove(event);
      shrank = true;
    }
  }
  return events;
}

// Whether there is a choice to make, and every choice lies in `events`.
bool forcedInto(const EventSet& starts, const EventSet& events) {
  return !starts.empty() && (starts - events).empty();
}

// A shortest path that leads from one of `roots` to `event`, which there must be.
template <typename Relation>
std::vector<EventId> pathTo(EventId event, const EventSet& roots, Relation preceding) {
  std::vector<std::vector<EventId>> paths = {{event}};
  EventSet seen = EventSet::of(event);
  for (size_t i = 0; i < paths.size(); i++) {
    if (roots.has(paths[i].front())) return paths[i];
    for (EventId earlier : preceding(paths[i].front()) - seen) {
      seen.add(earlier);
      std::vector<EventId> longer = paths[i];
      longer.insert(longer.begin(), earlier);
      paths.push_back(std::move(longer));
    }
  }
  return {event};
}

}  // namespace

FinalRule::FinalRule(Model model, const Heap& heap, const Execution& x,
                     std::span<const Reference> arguments)
    : model_(model), heap_(heap), x_(x), arguments_(arguments) {
  freezes_ = x.special().where([&](EventId id) { return x[id].kind == Event::Kind::Freeze; });
  if (model != Model::Jmm) return;
  for (EventId id : x.reads()) {
    if (x[id].location->holdsReferences()) addressReads_[{x[id].thread, x[id].value}].add(id);
  }
}

FinalRule FinalRule::withoutLaterReads() const {
  FinalRule rule(model_, heap_, x_, arguments_);
  rule.countsLaterReads_ = false;
  return rule;
}

FinalRule FinalRule::whateverFollowsIn(ThreadSet running) const {
  FinalRule rule(model_, heap_, x_, arguments_);
  rule.running_ = running;
  return rule;
}

// This is where jmm and jmm-dataflow differ.
EventSet FinalRule::startsOf(EventId use, Reference object, const EventSet& flowed) const {
  const ThreadId thread = x_[use].thread;
  if (flowed.empty() || heap_.creatorOf(object) == thread) return {};
  if (model_ != Model::Jmm) return flowed;
  if (std::ranges::find(arguments_, object) != arguments_.end()) return {};
  const auto reads = addressReads_.find({thread, object});
  if (reads == addressReads_.end() || running_.has(thread)) return {};
  return countsLaterReads_ ? reads->second : reads->second & EventSet::below(use);
}

EventSet FinalRule::startsOfAccess(EventId access) const {
  const Event& event = x_[access];
  return startsOf(access, event.location->object, event.address);
}

EventSet FinalRule::startsOfStoredValue(EventId write) const {
  const Event& event = x_[write];
  if (!event.isWrite() || !event.location->holdsReferences() || event.value == 0) return {};
  return startsOf(write, event.value, event.data);
}

// Whether the event can be the rule's `a`.
bool FinalRule::opensChain(EventId freeze, EventId event) const {
  return x_[event].before.has(freeze) && !readsFinalField(x_[event]);
}

const EventSet& FinalRule::chainedTo(EventId freeze) {
  for (const auto& [known, events] : chained_) {
    if (known == freeze) return events;
  }
  const auto escapes = [&](EventId id, const EventSet& chained) {
    const EventId source = x_[id].source;
    return !opensChain(freeze, id) && !(source >= 0 && chained.has(source)) &&
           !forcedInto(startsOfAccess(id), chained) &&
           !forcedInto(startsOfStoredValue(id), chained);
  };
  return chained_.emplace_back(freeze, trapped(x_.reads() | x_.writes(), escapes)).second;
}

EventSet FinalRule::freezesOf(Reference object) const {
  return freezes_.where([&](EventId freeze) { return x_[freeze].value == object; });
}

// The reads that can be the rule's r1.
EventSet FinalRule::frozenReads(EventId freeze) {
  const Event& frozen = x_[freeze];
  const EventSet reads = x_.reads().where([&](EventId id) {
    const Event& read = x_[id];
    return read.location->object == frozen.value && readsFinalField(read) &&
           frozen.freezes(*read.location->field);
  });
  return reads.empty() ? reads : reads & chainedTo(freeze);
}

// If a read sees its own thread's store of a reference, the reads that the store had it from.
EventSet FinalRule::startsOfReadBack(EventId read) const {
  const EventId store = x_[read].source;
  return store >= 0 && x_[store].thread == x_[read].thread ? startsOfStoredValue(store)
                                                           : EventSet();
}

// The reads of a thread that every choice of dc puts after one of `roots`. A chain survives the
// thread's own memory: an iterator over a final list is as safe as an index.
EventSet FinalRule::guaranteedReads(ThreadId thread, const EventSet& roots) const {
  return trapped(x_.reads() & x_.ofThread(thread), [&](EventId id, const EventSet& guaranteed) {
    return !roots.has(id) && !forcedInto(startsOfAccess(id), guaranteed) &&
           !forcedInto(startsOfReadBack(id), guaranteed);
  });
}

// This is what jmm-unescaped adds: whether another thread had a way to the object.
bool FinalRule::escapedAt(EventId freeze, Reference object) const {
  const EventSet stores = (x_.programOrder(freeze) & x_.writes()).where([&](EventId write) {
    return x_[write].location->holdsReferences();
  });
  std::vector<Reference> holders = {object};
  for (size_t i = 0; i < holders.size(); i++) {
    if (heap_.creatorOf(holders[i]) != x_[freeze].thread) return true;
    for (EventId store : stores) {
      const Reference holder = x_[store].location->object;
      if (x_[store].value != holders[i] || std::ranges::count(holders, holder) != 0) continue;
      holders.push_back(holder);
    }
  }
  return false;
}

// The freezes that follow a write which the read missed.
EventSet FinalRule::freezesAgainst(EventId id) const {
  const Event& read = x_[id];
  if (read.source == kOpen || !read.location->raced) return {};
  // Nothing supersedes a location's only write.
  if (read.source >= 0 && x_.writesTo(*read.location) == EventSet::of(read.source)) return {};
  const EventSet missed = language::superseding(x_, read.source, *read.location);
  if (missed.empty()) return {};
  return freezes_.where([&](EventId freeze) {
    if (!x_[freeze].before.meets(missed)) return false;
    const bool isFrozenField = read.location->object == x_[freeze].value && readsFinalField(read);
    return model_ != Model::JmmUnescaped || isFrozenField ||
           !escapedAt(freeze, read.location->object);
  });
}

EventSet FinalRule::violations() {
  if (freezes_.empty()) return {};
  EventSet found;
  for (EventId read : x_.reads()) {
    const EventSet freezes = freezesAgainst(read);
    if (freezes.empty()) continue;
    EventSet roots;
    for (EventId freeze : freezes) roots |= frozenReads(freeze);
    if (roots.empty()) continue;
    const EventSet guaranteed = guaranteedReads(x_[read].thread, roots);
    if (roots.has(read) || forcedInto(startsOfAccess(read), guaranteed)) found.add(read);
  }
  return found;
}

Chain FinalRule::chainAgainst(EventId violation) {
  const EventSet freezes = freezesAgainst(violation);
  EventSet roots;
  for (EventId freeze : freezes) roots |= frozenReads(freeze);
  const EventSet guaranteed = guaranteedReads(x_[violation].thread, roots);

  Chain chain;
  chain.dereference = pathTo(violation, roots, [&](EventId id) {
    if (x_[id].isWrite()) return startsOfStoredValue(id) & guaranteed;
    EventSet earlier = startsOfAccess(id) & guaranteed;
    if (forcedInto(startsOfReadBack(id), guaranteed)) earlier.add(x_[id].source);
    return earlier;
  });
  const EventId r1 = chain.dereference.front();
  chain.freeze = freezes.where([&](EventId id) { return frozenReads(id).has(r1); }).first();

  const Event& read = x_[violation];
  const EventSet missed = language::superseding(x_, read.source, *read.location);
  chain.write = (missed & x_[chain.freeze].before).last();

  const EventSet chained = chainedTo(chain.freeze);
  const EventSet openers = chained.where([&](EventId id) { return opensChain(chain.freeze, id); });
  chain.memory = pathTo(r1, openers, [&](EventId id) {
    EventSet earlier = startsOfAccess(id) | startsOfStoredValue(id);
    if (x_[id].source >= 0) earlier.add(x_[id].source);
    return earlier & chained;
  });
  return chain;
}

}  // namespace freezevm::lab::check
