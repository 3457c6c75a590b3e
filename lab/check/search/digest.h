// Names a state by a hash, so that it need not be kept. A table tells digests apart by 96 bits: of
// 10^8 states, two share those with a chance below 10^-13.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

namespace freezevm::lab::check {

// The digest of a set is the sum of its members', so it can follow a change in constant time.
struct Digest {
  uint64_t high = 0;
  uint64_t low = 0;

  // Of the sequence that this stands for, with one more number.
  [[gnu::always_inline]] Digest then(uint64_t number) const {
    const uint64_t first = scramble(high + number + 0x9E3779B97F4A7C15);
    const uint64_t second = scramble(low + first) ^ number;
    return {scramble(first + second), second};
  }
  Digest then(uint64_t label, uint64_t number) const {
    return Digest{high, low + label}.then(number);
  }
  Digest then(const Digest& other) const { return then(other.high).then(other.low); }
  static Digest of(std::initializer_list<int64_t> numbers) {
    Digest digest;
    for (int64_t number : numbers) digest = digest.then(number);
    return digest.then(numbers.size());
  }

  // Of a location in which these bits differ from the initial value. An unchanged one adds nothing.
  static Digest ofChange(uint32_t location, int64_t bits) {
    return bits == 0 ? Digest() : of({location, bits});
  }

  Digest operator+(const Digest& other) const { return {high + other.high, low + other.low}; }
  Digest operator-(const Digest& other) const { return {high - other.high, low - other.low}; }
  Digest& operator+=(const Digest& other) { return *this = *this + other; }
  bool operator==(const Digest&) const = default;

 private:
  static uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 32) * 0xD6E8FEB86659FD93;
    bits = (bits ^ bits >> 32) * 0xD6E8FEB86659FD93;
    return bits ^ bits >> 32;
  }
};

// Numbers digests from 0, in the order in which it first sees them.
class DigestTable {
 public:
  // Also says whether the digest is new.
  std::pair<uint32_t, bool> number(const Digest& digest) {
    if (3 * size_t{size_} >= 2 * slots_.size()) grow();
    Slot& slot = slotFor(digest.high, static_cast<uint32_t>(digest.low));
    if (slot.count != 0) return {slot.count - 1, false};
    slot = {digest.high, static_cast<uint32_t>(digest.low), ++size_};
    return {size_ - 1, true};
  }
  bool has(const Digest& digest) {
    return size_ > 0 && slotFor(digest.high, static_cast<uint32_t>(digest.low)).count != 0;
  }
  size_t size() const { return size_; }
  void prefetch(const Digest& digest) const {
    __builtin_prefetch(slots_.data() + (digest.high & (slots_.size() - 1)));
  }

 private:
  struct Slot {
    uint64_t high = 0;
    uint32_t low = 0;
    uint32_t count = 0;  // Its number and one. 0 if it is free.
  };

  Slot& slotFor(uint64_t high, uint32_t low) {
    for (size_t i = high;; i++) {
      Slot& slot = slots_[i & (slots_.size() - 1)];
      if (slot.count == 0 || (slot.high == high && slot.low == low)) return slot;
    }
  }
  void grow() {
    const size_t capacity = slots_.empty() ? 64 : 2 * slots_.size();
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(capacity))) {
      if (slot.count != 0) slotFor(slot.high, slot.low) = slot;
    }
  }

  std::vector<Slot> slots_;
  uint32_t size_ = 0;
};

}  // namespace freezevm::lab::check
