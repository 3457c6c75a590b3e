#include "lab/check/search/run.h"

#include <utility>

namespace freezevm::lab::check {
namespace {

// A transaction goes on past a synchronising access that no other thread shares, but only so often:
// the thread may be spinning until one does.
constexpr int kMostUnsharedSynchronisations = 32;

bool isFinal(const vm::Field* field) {
  return field != nullptr && field->isFinal() && !field->isStatic();
}

template <typename Visit>
void forEachFinal(const vm::Class& klass, Visit visit) {
  for (const vm::Class* owner = &klass; owner != nullptr; owner = owner->super) {
    for (const vm::Field& field : owner->fields) {
      if (isFinal(&field)) visit(field);
    }
  }
}

}  // namespace

bool Run::take(Runner& runner) {
  own_ = &runner.heap;
  move = {};
  stores_.clear();
  if (!advance(runner.executor)) return false;
  for (const auto& [location, bits] : stores_) {
    if (bits != bitsBefore(location)) move.stores.emplace_back(location, bits);
  }
  return true;
}

// What a move changes without having read it is part of an object that it publishes.
int64_t Run::bitsBefore(uint32_t location) const {
  const auto answer = answers_.find(location);
  return answer == answers_.end() ? 0 : answer->second;
}

bool Run::advance(Executor& executor) {
  World& world = context_.world;
  const bool isFirst = world.harness.isProgram() && own_->owner() == 0;
  int unshared = 0;
  // A turn of a loop that spans two transactions is no spin, since states do not keep what it began
  // with.
  executor.progress.synchronisations++;
  for (bool isOver = false;;) {
    context_.budget.step();
    const Action& action = executor.next();
    hasCompany_ = !isFirst || executor.hasChildren();
    if (action.kind == Action::Kind::Start && !isOver) {
      const Reference peer = world.peerOf(action.started);
      move.started = action.started;
      if (isLanguage(world.model)) noteStored(peer);
      if (!isFirst) context_.contention.noteEntanglement();
      publish(peer);
      executor.answer();
      return true;
    }
    if (action.kind == Action::Kind::Spin) context_.contention.noteSpin(touches);
    if (action.kind != Action::Kind::Event) return true;
    const Event& event = action.event;
    if (isOver && !event.completes && !isLocal(action)) return true;
    if (isLanguage(world.model)) guardFinals(event);
    if (action.location == nullptr) {
      executor.answer();
      continue;
    }
    const Location& location = *action.location;
    if (!canReach(location)) {
      hasStrayed = true;
      return false;
    }
    if (!isOwn(location)) {
      isOver |= touch(executor, unshared);
    } else if (event.role == Event::Role::Monitor || event.role == Event::Role::Start) {
      // With no turn to give, a wait on a monitor of its own would poll for ever.
      isOver |= ++unshared > kMostUnsharedSynchronisations;
    }
    const Value value{read(location)};
    if (event.isWrite()) {
      if (value.bits != event.value && event.isObservable()) executor.progress.effects++;
      write(location, event.value);
    } else if (!action.accepts(value.bits)) {
      return false;
    }
    executor.answer(value);
  }
}

// Engines do such things at different times, so a transaction takes in those that follow its end.
bool Run::isLocal(const Action& action) const {
  const Event::Role role = action.event.role;
  return action.location == nullptr ||
         (isOwn(*action.location) && role != Event::Role::Monitor && role != Event::Role::Start);
}

// Notes the pending access, and returns whether it ends the transaction.
bool Run::touch(Executor& executor, int& unshared) {
  const Action& action = executor.pending();
  const Event& event = action.event;
  Contention& contention = context_.contention;
  Anonymity& anonymity = context_.anonymity;
  Location& shared = sharedOf(*action.location);
  const Reference slot = anonymity.has(shared.object) ? shared.object : 0;
  Location& location = slot == 0 ? shared : anonymity.sameIn(anonymity.name(slot, 0), shared);
  const bool synchronises = contention.synchronises(event);
  const bool givesTurn = contention.noteUse(action, location, hasCompany_);
  touches.push_back({location.id, slot, event.isWrite(), synchronises, event.isPlain(),
                     contention.isRacy(location.id), isUsersAccess(executor), event.site});
  // A loop that waits for another thread is no spin here, but a cycle of states.
  if (synchronises || givesTurn) executor.progress.synchronisations++;
  return givesTurn || (synchronises && ++unshared > kMostUnsharedSynchronisations);
}

// False if the object came by some way that publish() has not seen, and its content is elsewhere.
bool Run::canReach(const Location& location) {
  if (location.creator == kSetUp) return true;
  if (context_.anonymity.covers(location.object))
    return isOwn(location) || own_->sharedNameOf(location.object) != 0;
  return location.creator == own_->owner() || location.isFixedHeader() ||
         read(heap_.word(location.object, Word::Published)) != 0;
}

Location& Run::sharedOf(const Location& location) {
  const Reference shared = own_->sharedNameOf(location.object);
  return shared == 0 ? heap_.locations()[location.id] : context_.anonymity.sameIn(shared, location);
}

int64_t Run::sharedValue(const Location& location, int64_t value) {
  if (!location.holdsReferences() || !context_.anonymity.covers(value)) return value;
  const Reference shared = own_->sharedNameOf(value);
  hasStrayed |= shared == 0;
  return shared;
}

int64_t Run::read(const Location& location) {
  if (isOwn(location)) return own_->read(location);
  Anonymity& anonymity = context_.anonymity;
  const Location& shared = sharedOf(location);
  if (!anonymity.has(shared.object) || !anonymity.isNewborn(shared.object)) {
    const auto [answer, isNew] = answers_.try_emplace(shared.id);
    if (isNew) given.emplace_back(shared.id, answer->second = memory_.read(shared, first_));
  }
  const auto stored = stores_.find(shared.id);
  const int64_t bits = stored != stores_.end() ? stored->second : bitsBefore(shared.id);
  const int64_t value = shared.initial ^ bits;
  return shared.holdsReferences() ? own_->ownNameOf(anonymity, value) : value;
}

void Run::write(const Location& location, int64_t value) {
  if (isOwn(location)) return own_->write(location, value);
  read(location);
  if (location.holdsReferences()) publish(value);
  const Location& shared = sharedOf(location);
  stores_[shared.id] = shared.initial ^ sharedValue(shared, value);
}

void Run::publish(Reference object) {
  std::vector<std::pair<const Location*, int64_t>> contents;
  for (std::vector<Reference> left = {object}; !left.empty();) {
    const Reference next = left.back();
    left.pop_back();
    if (!own_->has(heap_, next)) continue;
    if (context_.anonymity.covers(next)) rename(next);
    for (const auto& [offset, content] : own_->publish(next)) {
      contents.push_back(content);
      if (content.first->holdsReferences()) left.push_back(content.second);
    }
    contents.emplace_back(&heap_.word(next, Word::Published), 1);
  }
  for (const auto& [location, value] : contents) {
    const Location& shared = sharedOf(*location);
    stores_[shared.id] = shared.initial ^ sharedValue(shared, value);
  }
}

void Run::rename(Reference object) {
  Anonymity& anonymity = context_.anonymity;
  if (anonymity.hasClassOf(object)) {
    move.newborns.push_back(anonymity.newborn(object, move.newborns.size()));
    own_->aliases.push_back({object, move.newborns.back()});
    return;
  }
  own_->rename(heap_, object);
  if (hasCompany_ && !move.started)
    context_.contention.isStale |= anonymity.noteShared(own_->sharedNameOf(object));
}

// Happens-before does not order a final field's write before another thread's read. The rule
// does, if the creator has written and frozen the field before the object is stored anywhere.
void Run::guardFinals(const Event& event) {
  if (event.kind == Event::Kind::Freeze) {
    forEachFinal(heap_.classOf(event.value), [&](const vm::Field& field) {
      if (event.freezes(field)) write(heap_.word(event.value, Word::Unfrozen, field.offset), 0);
    });
  }
  if (!event.isWrite()) return;
  if (const Location& location = *event.location; isFinal(location.field)) {
    if (location.creator != event.thread || read(heap_.word(location.object, Word::Stored)) != 0)
      context_.contention.noteUnfrozen(*location.field);
    write(heap_.word(location.object, Word::Unfrozen, location.offset), 1);
  }
  if (event.location->holdsReferences()) noteStored(event.value);
}

void Run::noteStored(Reference object) {
  if (!Heap::isFresh(object)) return;
  forEachFinal(heap_.classOf(object), [&](const vm::Field& field) {
    if (read(heap_.word(object, Word::Unfrozen, field.offset)) != 0)
      context_.contention.noteUnfrozen(field);
    write(heap_.word(object, Word::Stored), 1);
  });
}

}  // namespace freezevm::lab::check
