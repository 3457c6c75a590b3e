// A set of the events of one execution.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace freezevm::lab::check {

using EventId = int16_t;

inline constexpr size_t kMaxEvents = 512;
inline constexpr EventId kNoEvent = -1;

class EventSet {
 public:
  class Iterator;

  static EventSet of(EventId event) { return EventSet().add(event); }

  // Every event that was made before this one.
  static EventSet below(size_t event) {
    EventSet set;
    for (size_t i = 0; i < event / 64; i++) set.words_[i] = ~uint64_t{0};
    if (event % 64 != 0) set.words_[event / 64] = bit(event) - 1;
    return set;
  }

  EventSet& add(EventId event) {
    words_[event / 64] |= bit(event);
    return *this;
  }
  void remove(EventId event) { words_[event / 64] &= ~bit(event); }

  bool has(EventId event) const { return (words_[event / 64] & bit(event)) != 0; }
  bool empty() const {
    uint64_t any = 0;
    for (uint64_t word : words_) any |= word;
    return any == 0;
  }
  bool meets(const EventSet& other) const { return !(*this & other).empty(); }

  size_t size() const {
    size_t count = 0;
    for (uint64_t word : words_) count += word == 0 ? 0 : std::popcount(word);
    return count;
  }

  // These two give kNoEvent for an empty set.
  EventId first() const {
    for (size_t i = 0; i < kWords; i++) {
      if (words_[i] != 0) return 64 * i + std::countr_zero(words_[i]);
    }
    return kNoEvent;
  }
  EventId last() const {
    for (size_t i = kWords; i-- > 0;) {
      if (words_[i] != 0) return 64 * i + 63 - std::countl_zero(words_[i]);
    }
    return kNoEvent;
  }

  EventSet& operator|=(const EventSet& other) {
    for (size_t i = 0; i < kWords; i++) words_[i] |= other.words_[i];
    return *this;
  }
  friend EventSet operator|(EventSet a, const EventSet& b) { return a |= b; }
  friend EventSet operator&(EventSet a, const EventSet& b) {
    for (size_t i = 0; i < kWords; i++) a.words_[i] &= b.words_[i];
    return a;
  }
  friend EventSet operator-(EventSet a, const EventSet& b) {
    for (size_t i = 0; i < kWords; i++) a.words_[i] &= ~b.words_[i];
    return a;
  }
  bool operator==(const EventSet&) const = default;

  // In ascending order, over a copy: the set may change meanwhile.
  Iterator begin() const;
  EventId end() const { return kNoEvent; }

  template <typename Predicate>
  EventSet where(Predicate keeps) const;

 private:
  static constexpr size_t kWords = kMaxEvents / 64;

  static uint64_t bit(size_t event) { return uint64_t{1} << (event % 64); }

  std::array<uint64_t, kWords> words_{};
};

class EventSet::Iterator {
 public:
  explicit Iterator(const EventSet& set) : words_(set.words_), bits_(words_[0]) { skipEmpty(); }

  EventId operator*() const { return 64 * word_ + std::countr_zero(bits_); }
  void operator++() {
    bits_ &= bits_ - 1;
    skipEmpty();
  }
  bool operator!=(EventId /*end*/) const { return bits_ != 0; }

 private:
  void skipEmpty() {
    while (bits_ == 0 && word_ + 1 < kWords) bits_ = words_[++word_];
  }

  std::array<uint64_t, kWords> words_;
  uint64_t bits_;
  size_t word_ = 0;
};

inline EventSet::Iterator EventSet::begin() const { return Iterator(*this); }

template <typename Predicate>
EventSet EventSet::where(Predicate keeps) const {
  EventSet kept;
  for (EventId event : *this) {
    if (keeps(event)) kept.add(event);
  }
  return kept;
}

}  // namespace freezevm::lab::check
