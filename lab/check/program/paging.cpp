// The protocol of --freeze=paged. Each thread has two words that the others read: how many of its
// pages are closed, and how often it has taken closed pages back. A page's size plays no part, so a
// thread has one open page. Under paged-lazy there is also a word for each open page, in which
// readers ask for it to be closed. One more word counts the freezes of objects by other threads
// than their creators, each of which interrupts everybody.
#include "lab/check/program/executor.h"

namespace freezevm::lab::check {

void Executor::closePage() {
  Heap& heap = world_->heap;
  const auto announce = [&](Word word, uint32_t count) {
    prepareAccess(Event::Kind::Write, heap.word(0, word, thread_), {}, vm::Order::Opaque,
                  Role::Paging)
        .event.value = count;
    return ask(Action::Kind::Event).has_value();
  };
  const vm::Options& options = *world_->code.options();
  const Reference frozen = operand(0).bits;
  needName(frozen);
  const bool isOwn = heap.creatorOf(frozen) == thread_;
  if (options.freeze.closesLazily && isOwn && heap.fresh(frozen).page == own_.closedPages) {
    // A request that it misses comes with an interrupt, which orders all that precedes this read.
    prepareAccess(Event::Kind::Read,
                  heap.word(0, Word::Requests, own_.closedPages * kMaxThreads + thread_), {},
                  vm::Order::Opaque, Role::Poll);
    const Answer wanted = ask(Action::Kind::Event);
    if (!wanted) return;
    if (wanted->bits == 0) return finish();
  }

  if (!fence(options.freezeFence())) return;
  if (own_.usesPage != 0 && !announce(Word::ClosedPages, own_.closedPages + 1)) return;

  // Others may have mapped the object's page before this freeze's stores were made.
  if (isOwn && heap.fresh(frozen).page < own_.closedPages) {
    if (!announce(Word::Shootdowns, own_.shootdowns + 1) || !fence(vm::Fence::StoreStore)) return;
    own_.shootdowns++;
  }
  if (!isOwn) {
    learn(Fact::FreezesForeignObjects);
    Location& word = heap.word(0, Word::ForeignFreezes);
    const Answer count = readWord(word, vm::Order::Opaque, Role::Paging, {}, true);
    if (!count || !writeWord(word, {count->bits + 1}, vm::Order::Opaque, Role::Paging, true) ||
        !fence(vm::Fence::StoreStore)) {
      return;
    }
  }
  if (std::exchange(own_.usesPage, 0) != 0) own_.closedPages++;
  finish();
}

void Executor::touchPage() {
  const Value object = operand(0);
  needName(object.bits);
  const ThreadId owner = world_->heap.creatorOf(object.bits);
  control_ |= object.sources;
  const auto look = [&](Word word, ThreadId whose, Role role) {
    return readWord(world_->heap.word(0, word, whose), vm::Order::Opaque, role);
  };
  if (holds(Fact::FreezesForeignObjects)) {
    const Value seen = remember({own_.foreignFreezes});
    const Answer count = look(Word::ForeignFreezes, 0, Role::Interrupt);
    if (!count || (count->bits != seen.bits && !fence(vm::Fence::Acquire))) return;
    own_.foreignFreezes = count->bits;
  }
  if (owner == kSetUp || owner == thread_) return finish();

  mappings_.resize(std::max<size_t>(mappings_.size(), owner + 1));
  Mapping& mapping = mappings_[owner];
  const uint32_t page = world_->heap.fresh(object.bits).page;
  const bool wasMapped = page < mapping.pages;
  // A shootdown either has interrupted this thread by now, or waits until it has.
  const Answer shootdowns =
      look(Word::Shootdowns, owner, wasMapped ? Role::Interrupt : Role::Paging);
  if (!shootdowns) return;
  if (wasMapped && shootdowns->bits == mapping.shootdowns) return finish();

  const Answer closed = look(Word::ClosedPages, owner, Role::Paging);
  if (!closed || !fence(vm::Fence::Acquire)) return;
  if (world_->code.options()->freeze.closesLazily && page >= closed->bits) {
    prepareAccess(Event::Kind::Write,
                  world_->heap.word(0, Word::Requests, page * kMaxThreads + owner), {},
                  vm::Order::Opaque, Role::Paging)
        .event.value = 1;
    if (!ask(Action::Kind::Event) || !fence(vm::Fence::Full)) return;
  }
  mapping = {static_cast<uint32_t>(closed->bits), static_cast<uint32_t>(shootdowns->bits)};
  finish();
}

}  // namespace freezevm::lab::check
