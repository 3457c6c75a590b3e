// The relations that every model is built from.
#include "lab/check/graph/execution.h"

namespace freezevm::lab::check {

Fences fencesOf(vm::Fence fence) {
  switch (fence) {
    case vm::Fence::StoreStore: return kStoreStore;
    case vm::Fence::Acquire: return kAcquireFence;
    case vm::Fence::Release: return kReleaseFence;
    case vm::Fence::Full: break;
  }
  return kAcquireFence | kReleaseFence | kStoreLoad;
}

EventId Execution::add(const Event& event) {
  const EventId id = size();
  if (event.isWrite()) {
    for (EventId write : writesTo(*event.location)) {
      if (events_[write].rank >= event.rank) events_[write].rank++;
    }
    writes_.add(id);
  }
  if (event.isRead()) reads_.add(id);
  if (event.location != nullptr) {
    const auto slot = static_cast<size_t>(event.location->slot);
    if (slot >= slots_.size()) slots_.resize(slot + 1);
    slots_[slot].add(id);
  }
  threads_[event.thread].add(id);
  events_.push_back(event);
  return id;
}

void Execution::removeLastRead() {
  const EventId id = size() - 1;
  reads_.remove(id);
  slots_[events_[id].location->slot].remove(id);
  threads_[events_[id].thread].remove(id);
  events_.pop_back();
}

EventId Execution::lastWrite(const Location& location) const {
  EventId last = kInitial;
  for (EventId write : writesTo(location)) {
    if (rankOf(write) > rankOf(last)) last = write;
  }
  return last;
}

EventSet Execution::readsFromExternal(EventId event) const {
  const Event& read = events_[event];
  const bool external = read.source >= 0 && events_[read.source].thread != read.thread;
  return external ? EventSet::of(read.source) : EventSet();
}

EventSet Execution::overwritten(EventId event) const {
  const Event& write = events_[event];
  if (!write.isWrite()) return {};
  return accessesOf(*write.location).where([&](EventId id) {
    const EventId seen = events_[id].isWrite() ? id : events_[id].source;
    return seen != kOpen && rankOf(seen) < write.rank;
  });
}

bool Execution::mayFollow(const Event& earlier, const Event& later) const {
  if (earlier.source == kOpen || later.source == kOpen) return true;
  // A read stands just after the write that it sees.
  const auto place = [&](const Event& access) {
    return access.isWrite() ? 2 * access.rank : 2 * rankOf(access.source) + 1;
  };
  return place(earlier) <= place(later);
}

bool Execution::isAtomic(const Location& location) const {
  for (EventId write : writesTo(location)) {
    if (!events_[write].completes) continue;
    const EventId replaced = events_[programOrder(write).last()].source;
    if (replaced != kOpen && rankOf(replaced) + 1 != events_[write].rank) return false;
  }
  return true;
}

}  // namespace freezevm::lab::check
