// The protocol of --freeze=paged. Each thread has two words that the others read: how many of its
// pages are closed, and how often it has taken closed pages back. A page's size plays no part, so a
// thread has one open page.
#include "lab/check/program/executor.h"

namespace freezevm::lab::check {
namespace {

int64_t closedWord(ThreadId owner) { return 1 + 2 * owner; }
int64_t shootdownWord(ThreadId owner) { return 2 + 2 * owner; }

}  // namespace

PagingWord pagingWordAt(const Location& location) {
  const int64_t word = -1 - location.offset;
  const auto owner = static_cast<ThreadId>((word - 1) / 2);
  return {owner, word == shootdownWord(owner)};
}

void Executor::closePage() {
  const auto announce = [&](int64_t word, uint32_t count) {
    prepareAccess(Event::Kind::Write, ownWord(word), {}, vm::Order::Opaque, Role::Paging)
        .event.value = count;
    return ask(Action::Kind::Event).has_value();
  };
  if (!fence(world_->code.options()->barrier)) return;
  if (pageInUse_ && !announce(closedWord(thread_), closedPages_ + 1)) return;

  // Others may have mapped the object's page before this freeze's stores were made.
  const Reference frozen = operand(0).bits;
  const Heap& heap = world_->heap;
  const bool takesBack =
      heap.creatorOf(frozen) == thread_ && heap.fresh(frozen).page < closedPages_;
  if (takesBack) {
    if (!announce(shootdownWord(thread_), shootdowns_ + 1) || !fence(vm::Fence::StoreStore)) return;
    shootdowns_++;
  }
  if (std::exchange(pageInUse_, false)) closedPages_++;
  finish();
}

void Executor::touchPage() {
  const Value object = operand(0);
  const ThreadId owner = world_->heap.creatorOf(object.bits);
  control_ |= object.sources;
  if (owner == kSetUp || owner == thread_) return finish();
  const auto look = [&](int64_t word, Role role) {
    prepareAccess(Event::Kind::Read, ownWord(word), {}, vm::Order::Opaque, role);
    return ask(Action::Kind::Event);
  };

  Mapping& mapping = mappings_[owner];
  const bool wasMapped = world_->heap.fresh(object.bits).page < mapping.pages;
  // A shootdown either has interrupted this thread by now, or waits until it has.
  const Answer shootdowns = look(shootdownWord(owner), wasMapped ? Role::Interrupt : Role::Paging);
  if (!shootdowns) return;
  if (wasMapped && shootdowns->bits == mapping.shootdowns) return finish();

  const Answer closed = look(closedWord(owner), Role::Paging);
  if (!closed || !fence(vm::Fence::Acquire)) return;
  mapping = {static_cast<uint32_t>(closed->bits), static_cast<uint32_t>(shootdowns->bits)};
  finish();
}

}  // namespace freezevm::lab::check
