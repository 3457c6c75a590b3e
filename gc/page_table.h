// What is known of each page of the heap, found by address. The caller holds the heap's lock.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "gc/heap.h"

namespace freezevm::gc {

inline char* pageOf(const void* address) {
  return reinterpret_cast<char*>(reinterpret_cast<uintptr_t>(address) & ~(kPageBytes - 1));
}

inline size_t offsetInPage(const void* address) {
  return reinterpret_cast<uintptr_t>(address) % kPageBytes;
}

// A bit for each granule of a page.
struct Granules {
  std::array<uint64_t, kPageBytes / kGranule / 64> words{};

  bool has(const void* cell) const { return (words[indexOf(cell) / 64] & bitOf(cell)) != 0; }
  void add(const void* cell) { words[indexOf(cell) / 64] |= bitOf(cell); }
  bool isEmpty() const { return (words[0] | words[1] | words[2] | words[3]) == 0; }

 private:
  static size_t indexOf(const void* cell) { return offsetInPage(cell) / kGranule; }
  static uint64_t bitOf(const void* cell) { return uint64_t{1} << indexOf(cell) % 64; }
};

// A page of the pool, or the first page of a young large object, which counts as its one cell.
struct Page {
  static constexpr uint8_t kNoList = 0;          // No object is as small as this list's.
  static constexpr uint8_t kLarge = kFreeLists;  // Plus its Kind, so that kindOfList holds.

  Granules old;       // The cells that have survived a collection.
  Granules reserved;  // During a collection, the cells that are in a thread's run or supply.
  uint16_t oldCells = 0;
  uint8_t list = kNoList;
  bool isPoisoned = false;

  bool isInPool() const { return list != kNoList && list < kLarge; }
  bool isScanned() const { return kindOfList(list) == Kind::Scanned; }

  // The cell that holds this byte of a page in the pool. Null if it lies beyond the last.
  char* cellAround(const void* address) const {
    static constexpr auto kDivisors = [] {
      struct Divisor {
        uint32_t bytes;
        uint32_t reciprocal;
      };
      std::array<Divisor, kFreeLists / 2> divisors{};
      for (size_t size = 1; size < divisors.size(); ++size) {
        const auto bytes = static_cast<uint32_t>(cellBytesOf(2 * size));
        divisors[size] = {bytes, UINT32_MAX / bytes + 1};
      }
      return divisors;
    }();
    const auto [bytes, reciprocal] = kDivisors[list / 2];
    const size_t offset = (offsetInPage(address) * reciprocal >> 32) * bytes;
    return offset + bytes <= kPageBytes ? pageOf(address) + offset : nullptr;
  }
};

class PageTable {
 public:
  static constexpr size_t kChunkPages = 256;
  static constexpr size_t kChunkBytes = kChunkPages * kPageBytes;

  struct Chunk {
    char* start;
    // Whether a page may have young objects. These lie together, since most questions end here.
    std::array<bool, kChunkPages> isYoung{};
    std::array<Page, kChunkPages> pages{};
  };

  // These take any word, and give null if there is no such page.
  Page* find(const void* address) const {
    Chunk* chunk = findChunk(address);
    return chunk != nullptr ? &chunk->pages[indexOf(address)] : nullptr;
  }
  Page* findYoung(const void* address) const {
    Chunk* chunk = findChunk(address);
    const size_t index = indexOf(address);
    return chunk != nullptr && chunk->isYoung[index] ? &chunk->pages[index] : nullptr;
  }

  // Makes the entry if there is none, which takes malloc.
  Page& entryOf(const void* address) {
    Chunk* chunk = findChunk(address);
    return (chunk != nullptr ? *chunk : addChunk(address)).pages[indexOf(address)];
  }

  void setYoung(const void* address, bool isYoung) {
    findChunk(address)->isYoung[indexOf(address)] = isYoung;
  }

  const std::vector<std::unique_ptr<Chunk>>& chunks() const { return chunks_; }  // By address.

  // Calls `visit(start, page)` for each page of the pool, by address.
  template <typename Visit>
  void forEachInPool(Visit visit) const {
    for (const std::unique_ptr<Chunk>& chunk : chunks_) {
      for (size_t i = 0; i < kChunkPages; ++i) {
        if (chunk->pages[i].isInPool()) visit(chunk->start + i * kPageBytes, chunk->pages[i]);
      }
    }
  }

 private:
  // An address has 48 bits: 14 for the directory, 14 for the chunk, and 20 within that.
  static constexpr size_t kFanOut = size_t{1} << 14;
  using Directory = std::array<Chunk*, kFanOut>;

  static size_t indexOf(const void* address) {
    return reinterpret_cast<uintptr_t>(address) / kPageBytes % kChunkPages;
  }

  Chunk* findChunk(const void* address) const {
    const uintptr_t number = reinterpret_cast<uintptr_t>(address) / kChunkBytes;
    if (number >= kFanOut * kFanOut) return nullptr;
    const Directory* directory = (*directories_)[number / kFanOut];
    return directory != nullptr ? (*directory)[number % kFanOut] : nullptr;
  }

  Chunk& addChunk(const void* address);
  static void* untouchedZeros(size_t bytes);

  using Directories = std::array<Directory*, kFanOut>;
  Directories* directories_ = static_cast<Directories*>(untouchedZeros(sizeof(Directories)));
  std::vector<std::unique_ptr<Chunk>> chunks_;
};

}  // namespace freezevm::gc
