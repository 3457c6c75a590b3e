// A set of the events of one execution.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace freezevm::lab::check {

using EventId = int32_t;

inline constexpr EventId kNoEvent = -1;

// The first few hundred events, which are all that most executions have, need no allocation.
class EventSet {
 public:
  class Iterator;

  EventSet() = default;
  [[gnu::always_inline]] EventSet(const EventSet& other)
      : low_(other.low_), high_(other.high_ ? copyOf(*other.high_) : nullptr) {}
  EventSet(EventSet&&) = default;
  EventSet& operator=(const EventSet& other) {
    low_ = other.low_;
    if (high_ != other.high_) high_.reset(other.high_ ? copyOf(*other.high_) : nullptr);
    return *this;
  }
  EventSet& operator=(EventSet&&) = default;
  ~EventSet() = default;

  static EventSet of(EventId event) {
    EventSet set;
    set.add(event);
    return set;
  }

  // Every event that was made before this one.
  static EventSet below(size_t event) {
    EventSet set;
    for (size_t i = 0; i < event / 64; i++) set.grownTo(i) = ~uint64_t{0};
    if (event % 64 != 0) set.grownTo(event / 64) = bit(event) - 1;
    return set;
  }

  EventSet& add(EventId event) {
    grownTo(event / 64) |= bit(event);
    return *this;
  }
  void remove(EventId event) {
    grownTo(event / 64) &= ~bit(event);
    if (high_) trim();
  }

  bool has(EventId event) const { return (word(event / 64) & bit(event)) != 0; }
  bool empty() const {
    uint64_t any = 0;
    for (uint64_t word : low_) any |= word;
    return any == 0 && !high_;
  }
  bool meets(const EventSet& other) const {
    uint64_t any = 0;
    for (size_t i = 0; i < kLowWords; i++) any |= low_[i] & other.low_[i];
    return any != 0 || (high_ && other.high_ && meetsHigh(other));
  }

  size_t size() const {
    size_t count = 0;
    for (size_t i = 0; i < wordCount(); i++) count += word(i) == 0 ? 0 : std::popcount(word(i));
    return count;
  }

  // These two give kNoEvent for an empty set.
  EventId first() const {
    for (size_t i = 0; i < wordCount(); i++) {
      if (word(i) != 0) return 64 * i + std::countr_zero(word(i));
    }
    return kNoEvent;
  }
  EventId last() const {
    for (size_t i = wordCount(); i-- > 0;) {
      if (word(i) != 0) return 64 * i + 63 - std::countl_zero(word(i));
    }
    return kNoEvent;
  }

  EventSet& operator|=(const EventSet& other) {
    for (size_t i = 0; i < kLowWords; i++) low_[i] |= other.low_[i];
    if (other.high_) uniteHigh(other);
    return *this;
  }
  friend EventSet operator|(EventSet a, const EventSet& b) {
    a |= b;
    return a;
  }
  friend EventSet operator&(EventSet a, const EventSet& b) {
    for (size_t i = 0; i < kLowWords; i++) a.low_[i] &= b.low_[i];
    if (a.high_) a.maskHigh(b, 0);
    return a;
  }
  friend EventSet operator-(EventSet a, const EventSet& b) {
    for (size_t i = 0; i < kLowWords; i++) a.low_[i] &= ~b.low_[i];
    if (a.high_) a.maskHigh(b, ~uint64_t{0});
    return a;
  }
  bool operator==(const EventSet& other) const {
    if (low_ != other.low_) return false;
    return high_ && other.high_ ? *high_ == *other.high_ : high_ == other.high_;
  }

  // In ascending order, over a copy: the set may change meanwhile.
  Iterator begin() const;
  EventId end() const { return kNoEvent; }

  template <typename Predicate>
  EventSet where(Predicate keeps) const;

 private:
  static constexpr size_t kLowWords = 6;

  using Words = std::vector<uint64_t>;
  // Out of line, which keeps the destructor small enough to inline.
  struct Deleter {
    void operator()(Words* words) const;
  };

  static uint64_t bit(size_t event) { return uint64_t{1} << (event % 64); }

  size_t wordCount() const { return kLowWords + (high_ ? high_->size() : 0); }
  uint64_t word(size_t index) const {
    if (index < kLowWords) return low_[index];
    return index < wordCount() ? (*high_)[index - kLowWords] : 0;
  }
  uint64_t& grownTo(size_t index) { return index < kLowWords ? low_[index] : growHigh(index); }

  uint64_t& growHigh(size_t index);
  static Words* copyOf(const Words& words);
  void uniteHigh(const EventSet& other);
  void maskHigh(const EventSet& other, uint64_t flipped);
  bool meetsHigh(const EventSet& other) const;
  void trim();

  std::array<uint64_t, kLowWords> low_{};
  std::unique_ptr<Words, Deleter> high_;  // Null, or its last word is not zero.
};

class EventSet::Iterator {
 public:
  explicit Iterator(EventSet set) : set_(std::move(set)), bits_(set_.low_[0]) { skipEmpty(); }

  EventId operator*() const { return 64 * word_ + std::countr_zero(bits_); }
  void operator++() {
    bits_ &= bits_ - 1;
    skipEmpty();
  }
  bool operator!=(EventId /*end*/) const { return bits_ != 0; }

 private:
  void skipEmpty() {
    while (bits_ == 0 && word_ + 1 < set_.wordCount()) bits_ = set_.word(++word_);
  }

  EventSet set_;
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
