// Searching, filling and widening memory in pieces of up to `kWidth` bytes, from the lowest address
// up and with no overlap. `volatile` holds the compiler to the pieces and their order.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace freezevm::vm::kernels {

template <typename Element, size_t kBytes>
struct Piece {
  typedef Element Value __attribute__((vector_size(kBytes)));              // NOLINT
  typedef volatile Value InMemory __attribute__((aligned(1), may_alias));  // NOLINT
  static constexpr size_t kLength = kBytes / sizeof(Element);

  static InMemory& at(const Element* address) {
    return *reinterpret_cast<InMemory*>(const_cast<Element*>(address));
  }
};

// Calls `step<kBytes, kCount>(index)` for `kCount` pieces at a time, until it gives true.
template <typename Element, size_t kBytes, typename Step>
bool forTail(size_t index, size_t length, Step& step) {
  constexpr size_t kLength = kBytes / sizeof(Element);
  if ((length & kLength) != 0) {
    if (step.template operator()<kBytes, 1>(index)) return true;
    index += kLength;
  }
  if constexpr (kLength > 1) return forTail<Element, kBytes / 2>(index, length, step);
  return false;
}

template <typename Element, size_t kWidth, typename Step>
bool forPieces(size_t length, Step step) {
  constexpr size_t kLength = kWidth / sizeof(Element);
  size_t index = 0;
  if (length >= kLength) {
    for (; index + 4 * kLength <= length; index += 4 * kLength) {
      if (step.template operator()<kWidth, 4>(index)) return true;
    }
    for (; index + kLength <= length; index += kLength) {
      if (step.template operator()<kWidth, 1>(index)) return true;
    }
  }
  return forTail<Element, kWidth / 2>(index, length, step);
}

// The bits of a piece, in 64-bit words of which the first has the lowest address.
template <typename Value>
struct Words {
  static constexpr size_t kCount = (sizeof(Value) + 7) / 8;

  explicit Words(const Value& value) {
    if constexpr (sizeof value >= 8) {
      bits = reinterpret_cast<decltype(bits)>(value);
    } else {
      uint64_t word = 0;
      std::memcpy(&word, &value, sizeof value);  // Both targets are little-endian.
      bits[0] = word;
    }
  }

  bool hasAnyBit() const {
    if constexpr (kCount == 4) {
      const auto halves =
          __builtin_shufflevector(bits, bits, 0, 1) | __builtin_shufflevector(bits, bits, 2, 3);
      return (halves[0] | halves[1]) != 0;
    } else {
      return (bits[0] | bits[kCount - 1]) != 0;
    }
  }

  size_t firstNonZeroByte() const {
#pragma GCC unroll 4
    for (size_t i = 0; i + 1 < kCount; ++i) {
      if (bits[i] != 0) return 8 * i + std::countr_zero(bits[i]) / 8;
    }
    return 8 * (kCount - 1) + std::countr_zero(bits[kCount - 1]) / 8;
  }

  typename Piece<uint64_t, 8 * kCount>::Value bits{};
};

// The first index for which `test<Piece>(index, hits)` sets a bit in the element of `hits`, or else
// `length`. No element is read twice.
template <typename Element, size_t kWidth, typename Test>
size_t findFirst(size_t length, Test test) {
  size_t found = length;
  forPieces<Element, kWidth>(length, [&]<size_t kBytes, size_t kCount>(size_t index) {
    using P = Piece<Element, kBytes>;
    typename P::Value hits[kCount];
    typename P::Value any{};
#pragma GCC unroll 4
    for (size_t i = 0; i < kCount; ++i) {
      test.template operator()<P>(index + i * P::kLength, hits[i]);
      any |= hits[i];
    }
    if (!Words(any).hasAnyBit()) return false;
    size_t before = index;
#pragma GCC unroll 4
    for (size_t i = 0; i < kCount; ++i, before += P::kLength) {
      const Words words(hits[i]);
      if (!words.hasAnyBit()) continue;
      found = before + words.firstNonZeroByte() / sizeof(Element);
      break;
    }
    return true;
  });
  return found;
}

template <size_t kWidth>
size_t mismatch(const uint8_t* a, const uint8_t* b, size_t length) {
  return findFirst<uint8_t, kWidth>(length, [=]<typename P>(size_t i, typename P::Value& hits) {
    hits = P::at(a + i);
    hits ^= P::at(b + i);
  });
}

template <size_t kWidth, typename Element>
size_t find(const Element* elements, size_t length, Element wanted) {
  return findFirst<Element, kWidth>(length, [=]<typename P>(size_t i, typename P::Value& hits) {
    hits = P::at(elements + i);
    hits = reinterpret_cast<typename P::Value>(hits == wanted);
  });
}

template <size_t kWidth>
size_t findNegative(const uint8_t* bytes, size_t length) {
  return findFirst<uint8_t, kWidth>(length, [=]<typename P>(size_t i, typename P::Value& hits) {
    hits = P::at(bytes + i);
    hits &= uint8_t{0x80};
  });
}

template <size_t kWidth, typename Element>
void fill(Element* elements, size_t length, Element value) {
  // An array starts at a multiple of 16 bytes, and a wider store is dear if it crosses a line.
  using Head = Piece<Element, 16>;
  if (reinterpret_cast<uintptr_t>(elements) % kWidth == 16 && length >= Head::kLength) {
    Head::at(elements) = typename Head::Value{} + value;
    elements += Head::kLength;
    length -= Head::kLength;
  }
  forPieces<Element, kWidth>(length, [=]<size_t kBytes, size_t kCount>(size_t index) {
    using P = Piece<Element, kBytes>;
#pragma GCC unroll 4
    for (size_t i = 0; i < kCount; ++i) {
      P::at(elements + index + i * P::kLength) = typename P::Value{} + value;
    }
    return false;
  });
}

template <size_t kWidth>
void widen(uint16_t* to, const uint8_t* from, size_t length) {
  forPieces<uint16_t, kWidth>(length, [=]<size_t kBytes, size_t kCount>(size_t index) {
    using Wide = Piece<uint16_t, kBytes>;
    using Narrow = Piece<uint8_t, kBytes / 2>;
#pragma GCC unroll 4
    for (size_t i = 0; i < kCount; ++i) {
      const typename Narrow::Value bytes = Narrow::at(from + index + i * Wide::kLength);
      Wide::at(to + index + i * Wide::kLength) =
          __builtin_convertvector(bytes, typename Wide::Value);
    }
    return false;
  });
}

}  // namespace freezevm::vm::kernels
