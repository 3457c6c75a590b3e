// The relations that every model is built from.
#include "lab/check/graph/execution.h"

namespace freezevm::lab::check {

Fences fencesOf(vm::Fence fence) {
  switch (fence) {
    case vm::Fence::StoreStore: return kStoreStore;
    case vm::Fence::Acquire: return kAcquireFence;
    case vm::Fence::Release: return kReleaseFence;
    default: break;
  }
  return kAcquireFence | kReleaseFence | kStoreLoad;
}

bool Event::freezes(const vm::Field& field) const {
  if (frozen != nullptr) return frozen == &field;
  return !instr->is(jit::Op::Freeze) || instr->klass == nullptr || instr->klass == field.owner;
}

const EventSet Execution::kNone;

Execution::Entry& Execution::ownEntry(size_t event) {
  std::shared_ptr<Chunk>& chunk = chunks_[event / kChunkSize];
  if (chunk.use_count() > 1) chunk = std::make_shared<Chunk>(*chunk);
  return (*chunk)[event % kChunkSize];
}

EventId Execution::add(const Event& event) {
  const EventId id = size_++;
  if (id / kChunkSize == chunks_.size()) chunks_.push_back(std::make_shared<Chunk>());
  if (event.isWrite()) {
    for (EventId write : writesTo(*event.location)) {
      if (rankOf(write) >= event.rank) edit(write).rank++;
    }
    writes_.add(id);
  }
  if (event.isRead()) reads_.add(id);
  const bool isOrdinary = event.isPlain() && !event.atomic && event.role != Event::Role::Poll;
  if (event.location == nullptr || !isOrdinary) special_.add(id);
  Entry& added = ownEntry(id);
  added.event = event;
  if (event.location != nullptr) {
    added.accesses = accessesOf(*event.location);
    added.accesses.add(id);
    const auto slot = static_cast<size_t>(event.location->slot);
    if (slot >= slots_.size()) slots_.resize(slot + 1);
    slots_[slot].lastAccess = id;
    if (event.isWrite() && event.rank > rankOf(slots_[slot].lastWrite)) slots_[slot].lastWrite = id;
  }
  if (event.thread >= threads_.size()) threads_.resize(event.thread + 1);
  threads_[event.thread].add(id);
  return id;
}

void Execution::removeLastRead() {
  const EventId id = --size_;
  const auto& [read, accesses] = entry(id);
  reads_.remove(id);
  special_.remove(id);
  slots_[read.location->slot].lastAccess = (accesses - EventSet::of(id)).last();
  threads_[read.thread].remove(id);
}

EventSet Execution::eventsAt(ThreadId thread, const EventSet& places) const {
  EventSet events;
  const EventId last = places.last();
  if (last == kNoEvent) return events;
  EventId place = 0;
  for (EventId event : ofThread(thread)) {
    if (places.has(place)) events.add(event);
    if (place++ == last) break;
  }
  return events;
}

EventId Execution::lastWrite(const Location& location) const {
  const auto slot = static_cast<size_t>(location.slot);
  return slot < slots_.size() ? slots_[slot].lastWrite : kInitial;
}

EventSet Execution::readsFromExternal(EventId event) const {
  const Event& read = (*this)[event];
  const bool external = read.source >= 0 && (*this)[read.source].thread != read.thread;
  return external ? EventSet::of(read.source) : EventSet();
}

EventSet Execution::overwritten(EventId event) const {
  const Event& write = (*this)[event];
  if (!write.isWrite()) return {};
  return accessesOf(*write.location).where([&](EventId id) {
    const EventId seen = (*this)[id].isWrite() ? id : (*this)[id].source;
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
    if (!(*this)[write].completes) continue;
    const EventId replaced = (*this)[programOrder(write).last()].source;
    if (replaced != kOpen && rankOf(replaced) + 1 != (*this)[write].rank) return false;
  }
  return true;
}

}  // namespace freezevm::lab::check
