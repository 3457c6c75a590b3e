// The protocol of --freeze=paged. Each thread has two words that the others read: how many of its
// pages are closed, and how often it has taken closed pages back. A page's size plays no part, so a
// thread has one open page. Under paged-lazy there is also a word for each open page, in which
// readers ask for it to be closed.
#include "lab/check/program/executor.h"

namespace freezevm::lab::check {
namespace {

int64_t closedWord(ThreadId owner) { return 1 + 2 * owner; }
int64_t shootdownWord(ThreadId owner) { return 2 + 2 * owner; }

constexpr int64_t kFirstRequestWord = int64_t{1} << 20;

int64_t requestWord(ThreadId owner, uint32_t page) {
  return kFirstRequestWord + int64_t{page} * kMaxThreads + owner;
}

}  // namespace

PagingWord pagingWordAt(const Location& location) {
  const int64_t word = -1 - location.offset;
  if (word >= kFirstRequestWord) {
    return {static_cast<ThreadId>((word - kFirstRequestWord) % kMaxThreads), false, true};
  }
  const auto owner = static_cast<ThreadId>((word - 1) / 2);
  return {owner, word == shootdownWord(owner)};
}

void Executor::closePage() {
  const auto announce = [&](int64_t word, uint32_t count) {
    prepareAccess(Event::Kind::Write, ownWord(word), {}, vm::Order::Opaque, Role::Paging)
        .event.value = count;
    return ask(Action::Kind::Event).has_value();
  };
  const vm::Options& options = *world_->code.options();
  const Reference frozen = operand(0).bits;
  const Heap& heap = world_->heap;
  const bool isOwn = heap.creatorOf(frozen) == thread_;
  if (options.freeze.closesLazily && isOwn && heap.fresh(frozen).page == closedPages_) {
    // A request that it misses comes with an interrupt, which orders all that precedes this read.
    prepareAccess(Event::Kind::Read, ownWord(requestWord(thread_, closedPages_)), {},
                  vm::Order::Opaque, Role::Poll);
    const Answer wanted = ask(Action::Kind::Event);
    if (!wanted) return;
    if (wanted->bits == 0) return finish();
  }

  if (!fence(options.freezeFence())) return;
  if (pageInUse_ && !announce(closedWord(thread_), closedPages_ + 1)) return;

  // Others may have mapped the object's page before this freeze's stores were made.
  if (isOwn && heap.fresh(frozen).page < closedPages_) {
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
  const uint32_t page = world_->heap.fresh(object.bits).page;
  const bool wasMapped = page < mapping.pages;
  // A shootdown either has interrupted this thread by now, or waits until it has.
  const Answer shootdowns = look(shootdownWord(owner), wasMapped ? Role::Interrupt : Role::Paging);
  if (!shootdowns) return;
  if (wasMapped && shootdowns->bits == mapping.shootdowns) return finish();

  const Answer closed = look(closedWord(owner), Role::Paging);
  if (!closed || !fence(vm::Fence::Acquire)) return;
  if (world_->code.options()->freeze.closesLazily && page >= closed->bits) {
    prepareAccess(Event::Kind::Write, ownWord(requestWord(owner, page)), {}, vm::Order::Opaque,
                  Role::Paging)
        .event.value = 1;
    if (!ask(Action::Kind::Event) || !fence(vm::Fence::Full)) return;
  }
  mapping = {static_cast<uint32_t>(closed->bits), static_cast<uint32_t>(shootdowns->bits)};
  finish();
}

}  // namespace freezevm::lab::check
