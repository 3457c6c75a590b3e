// The parts of a state are copied when they are first changed.
#include "lab/check/search/state.h"

#include <algorithm>

namespace freezevm::lab::check {
namespace {

template <typename T>
T& own(std::shared_ptr<T>& shared) {
  if (shared.use_count() > 1) shared = std::make_shared<T>(*shared);
  return *shared;
}

auto placeOf(std::vector<Cell>& cells, const Location& location) {
  return std::ranges::lower_bound(cells, location.id, {},
                                  [](const Cell& cell) { return cell.location->id; });
}

}  // namespace

const Cell* Cells::find(const Location& location) const {
  const auto place = placeOf(*cells_, location);
  return place != cells_->end() && place->location == &location ? &*place : nullptr;
}

Cell& Cells::edit(const Location& location) {
  std::vector<Cell>& cells = own(cells_);
  const auto place = placeOf(cells, location);
  if (place != cells.end() && place->location == &location) return *place;
  return *cells.insert(place, {&location, {location.initial}});
}

Digest Reply::after(Digest history) const {
  for (EventId source : value.sources) history = history.then(~source);
  const size_t flags = (races ? 1 : 0) | (isFirstRead ? 2 : 0) | (hasEffect ? 4 : 0);
  return history.then(static_cast<size_t>(kind) | flags << 8 | group << 16).then(value.bits);
}

void State::start(World& world, ThreadId thread) {
  Actor actor;
  actor.variants.push_back({Executor(world, thread)});
  actor.history = Digest::of({thread});
  add(thread, std::move(actor));
  reply(thread, {});
}

void State::add(ThreadId thread, Actor actor) {
  if (thread >= seats_.size()) seats_.resize(thread + 1);
  seats_[thread] = {std::make_shared<Actor>(std::move(actor))};
  threads_.add(thread);
  newest_ = thread;
}

Actor& State::edit(ThreadId thread) { return own(seats_[thread].actor); }

void State::reply(ThreadId thread, Reply reply) {
  seats_[thread].reply = std::move(reply);
  seats_[thread].waitsFrom.reset();
}

Digest State::historyOf(ThreadId thread) const {
  const std::optional<Reply>& reply = replyTo(thread);
  return reply ? reply->after(actor(thread).history) : actor(thread).history;
}

Event State::eventOf(ThreadId thread) const {
  Event event = actor(thread).pending().event;
  for (EventSet* places : {&event.address, &event.data, &event.control})
    *places = execution.eventsAt(thread, *places);
  return event;
}

const Value* State::cell(const Location& location) const {
  const auto cellOf = [&](ThreadId thread) {
    return actor(thread).variants.front().cells.find(location);
  };
  if (const Cell* found = cellOf(newest_)) return &found->value;
  for (ThreadId thread : threads_) {
    if (const Cell* found = cellOf(thread)) return &found->value;
  }
  return nullptr;
}

}  // namespace freezevm::lab::check
