// The write barrier. A young collection does not look through the old objects, so it must be told
// where one may have come to refer to a young one: the *card* of each such word is marked.
//
// The mark comes before the store. A collection that falls between the two wipes the mark, but it
// also finds the value in a register and makes it old, and then no mark is needed.
//
// No mark is needed either for a store
//
// - into permanent memory, which every collection scans;
// - of null, or of a permanent object;
// - into an object of at most kMaxSmallBytes that the thread has held in a register or on its
//   native stack ever since it made it. Each collection marks the cards of such objects itself.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace freezevm::gc {

// A card is the byte at cardTable() + (the low 32 bits of the address >> kCardShift), and is marked
// if it is 1. Addresses 4 GiB apart share a card, which only makes for more scanning.
constexpr unsigned kCardShift = 9;
constexpr size_t kCardBytes = size_t{1} << kCardShift;

// It lies below 2 GiB, at a multiple of 64 KiB, so that one instruction can name it.
uint8_t* cardTable();

namespace detail {

inline uint8_t* cards = nullptr;  // What cardTable gives. It is set before there is a mutator.

struct Words {
  const void* begin = nullptr;
  const void* end = nullptr;
};

inline thread_local constinit Words beingCopiedTo;

}  // namespace detail

inline uint8_t& cardOf(const void* address) {
  return detail::cards[static_cast<uint32_t>(reinterpret_cast<uintptr_t>(address)) >> kCardShift];
}

// Call it before a reference is stored in `place`, and after that reference is at hand.
inline void markCard(const void* place) {
  std::atomic_signal_fence(std::memory_order_seq_cst);
  std::atomic_ref(cardOf(place)).store(1, std::memory_order_relaxed);
  std::atomic_signal_fence(std::memory_order_seq_cst);
}

inline void markCards(const void* begin, const void* end) {
  const auto last = reinterpret_cast<uintptr_t>(end);
  for (auto at = reinterpret_cast<uintptr_t>(begin); at < last; at = (at | (kCardBytes - 1)) + 1) {
    markCard(reinterpret_cast<const void*>(at));
  }
}

// A plain store, with its mark.
template <typename T>
void storeReference(T*& place, std::type_identity_t<T*> value) {
  markCard(&place);
  std::atomic_ref(place).store(value, std::memory_order_relaxed);
}

// While this lives, the thread may store any references in these words, with no marks of its own.
class BulkStore {
 public:
  BulkStore(const void* begin, const void* end) : begin_(begin), end_(end) {
    set(detail::beingCopiedTo.begin, begin);
    set(detail::beingCopiedTo.end, end);
  }
  ~BulkStore() {
    markCards(begin_, end_);
    set(detail::beingCopiedTo.end, nullptr);
    set(detail::beingCopiedTo.begin, nullptr);
  }
  BulkStore(const BulkStore&) = delete;
  BulkStore& operator=(const BulkStore&) = delete;

 private:
  // A collection may stop the thread after any of these stores.
  static void set(const void*& bound, const void* value) {
    std::atomic_signal_fence(std::memory_order_seq_cst);
    std::atomic_ref(bound).store(value, std::memory_order_relaxed);
    std::atomic_signal_fence(std::memory_order_seq_cst);
  }

  const void* begin_;
  const void* end_;
};

}  // namespace freezevm::gc
