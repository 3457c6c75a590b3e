// Left to itself, Boehm frees each page that a collection finds empty, and must then find, book and
// link it again. That costs more than the objects in it. So the pool does the sweeping: it reads
// the marks into a table, keeps the empty pages by marking one cell in each, and offers the free
// cells of all pages as stretches to bump through.
//
// Boehm still takes those cells for free, and would sweep them, new objects and all, if it were
// asked for more of their kind and size. Hence the one rule here: before Boehm is asked, every cell
// of the pages that the list was offered is marked. That is dear, and is paid only in a cycle in
// which the list outgrows its pages.
#include "gc/page_pool.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "gc/boehm.h"
#include "gc/verifier.h"

namespace freezevm::gc {
namespace {

constexpr size_t kFullestOfferBytes = kPageBytes * 3 / 4;  // The holes in a fuller page are short.

size_t granuleOf(const char* cell) {
  return reinterpret_cast<uintptr_t>(cell) % kPageBytes / kGranule;
}

template <typename Bits>
void setBit(Bits& bits, size_t index) {
  bits[index / 64] |= uint64_t{1} << index % 64;
}

// Calls `visit` with each stretch between the cells that are in use.
template <typename Bits, typename Visit>
void forEachGap(char* start, const Bits& inUse, size_t cellBytes, Visit visit) {
  char* from = start;
  for (size_t word = 0; word < inUse.size(); ++word) {
    for (uint64_t bits = inUse[word]; bits != 0; bits &= bits - 1) {
      char* cell = start + (64 * word + std::countr_zero(bits)) * kGranule;
      if (from < cell) visit(Stretch{from, cell});
      from = cell + cellBytes;
    }
  }
  char* end = start + kPageBytes / cellBytes * cellBytes;
  if (from < end) visit(Stretch{from, end});
}

}  // namespace

template <typename Visit>
void PagePool::forEachPage(Visit visit) {
  for (auto& [number, pages] : chunks_) {
    char* start = reinterpret_cast<char*>(number * kChunkPages * kPageBytes);
    for (Page& page : pages) {
      if (page.list != kNoList) visit(start, page);
      start += kPageBytes;
    }
  }
}

PagePool::Page& PagePool::entryOf(const char* address) {
  const uintptr_t number = reinterpret_cast<uintptr_t>(address) / kPageBytes;
  if (latestChunk_ == nullptr || latestChunkNumber_ != number / kChunkPages) {
    latestChunkNumber_ = number / kChunkPages;
    latestChunk_ = chunks_[latestChunkNumber_].data();
  }
  return latestChunk_[number % kChunkPages];
}

PagePool::Survivors PagePool::findSurvivors() {
  forEachPage([](char* /*start*/, Page& page) { page = {.list = page.list}; });
  Survivors survivors;
  const char* start = nullptr;
  Page* page = nullptr;
  forEachMarked([&](const char* object, size_t bytes) {
    if (pageOf(object) != start) [[unlikely]] {
      start = pageOf(object);
      page = &entryOf(start);
      survivors.pageBytes += std::max(bytes, kPageBytes);
    }
    survivors.bytes += bytes;
    setBit(page->inUse, granuleOf(object));
    ++page->liveCells;
  });
  return survivors;
}

// A list keeps up to twice what it has just used, and lets go of its pages slowly if it falls idle.
void PagePool::keepEmptyPages(size_t mostBytes) {
  size_t totalDemand = 0;
  for (Offers& offers : offers_) {
    offers.demand = std::max(2 * std::exchange(offers.pagesUsed, 0), offers.demand * 3 / 4);
    totalDemand += offers.demand;
  }
  const size_t mostPages = mostBytes / kPageBytes;
  std::array<size_t, kFreeLists> quota{};
  for (size_t list = 0; list < kFreeLists; ++list) {
    const size_t demand = offers_[list].demand;
    quota[list] = totalDemand <= mostPages ? demand : demand * mostPages / totalDemand;
  }
  forEachPage([&](char* start, Page& page) {
    if (page.liveCells != 0) return;
    if (quota[page.list] == 0) {
      page.list = kNoList;
    } else {
      --quota[page.list];
      GC_set_mark_bit(start);
    }
  });
}

void PagePool::offerPages(bool poisons) {
  withdrawOffers();
  poisoned_ = poisons;
  forEachPage([&](char* start, Page& page) {
    // Boehm unmarks the cells of its own free lists, and so may have freed a page after all.
    if (GC_base(start) != start) {
      page.list = kNoList;
      return;
    }
    const size_t cellBytes = cellBytesOf(page.list);
    if (poisons) forEachGap(start, page.inUse, cellBytes, poison);
    if (page.liveCells * cellBytes > kFullestOfferBytes) return;
    offers_[page.list].pages.emplace_back(start, &page);
    bytesOnOffer_ += kPageBytes - page.liveCells * cellBytes;
  });
}

void PagePool::withdrawOffers() {
  for (Offers& offers : offers_) {
    offers.pages.clear();
    offers.taken = 0;
  }
  bytesOnOffer_ = 0;
}

size_t PagePool::takeOffer(size_t list, std::vector<Stretch>& stretches) {
  Offers& offers = offers_[list];
  const auto [start, page] = offers.pages[offers.taken++];
  const size_t first = stretches.size();
  forEachGap(start, page->inUse, cellBytesOf(list), [&](Stretch gap) { stretches.push_back(gap); });
  for (size_t i = first; poisoned_ && i < stretches.size(); ++i) {
    verifyPoisoned(stretches[i]);
    noteHandedOut(*page, stretches[i]);
  }
  const size_t bytes = kPageBytes - page->liveCells * cellBytesOf(list);
  bytesOnOffer_ -= bytes;
  ++offers.pagesUsed;
  return bytes;
}

void PagePool::protectOffersFromBoehm(size_t list) {
  Offers& offers = offers_[list];
  if (offers.pages.empty()) return;
  withBoehmLock([&] {
    for (const auto& [start, page] : offers.pages) {
      markCells(start, start + kPageBytes, cellBytesOf(list));
    }
  });
  offers.pages.clear();
  offers.taken = 0;
}

size_t PagePool::takeFromBoehm(size_t list, std::vector<Stretch>& stretches) {
  protectOffersFromBoehm(list);
  const size_t cellBytes = cellBytesOf(list);
  void* cells = nullptr;
  GC_generic_malloc_many(cellBytes, boehmKind(kindOfList(list)), &cells);
  const size_t first = stretches.size();
  size_t bytes = 0;
  for (char* cell = static_cast<char*>(cells); cell != nullptr; bytes += cellBytes) {
    // Boehm happens to link a page's cells downwards. Any other order only gives more stretches.
    if (stretches.size() > first && cell + cellBytes == stretches.back().begin &&
        pageOf(cell) == pageOf(stretches.back().begin)) {
      stretches.back().begin = cell;
    } else {
      stretches.push_back({cell, cell + cellBytes});
    }
    cell = static_cast<char*>(GC_NEXT(cell));
  }
  for (size_t i = first; i < stretches.size(); ++i) {
    Page& page = entryOf(stretches[i].begin);
    if (page.list == kNoList) page = {.list = static_cast<uint8_t>(list)};
    if (poisoned_) noteHandedOut(page, stretches[i]);
  }
  ++offers_[list].pagesUsed;
  return bytes;
}

// For the verifier, the table then also has the cells that were handed out since the collection.
void PagePool::noteHandedOut(Page& page, Stretch stretch) {
  for (char* cell = stretch.begin; cell < stretch.end; cell += cellBytesOf(page.list)) {
    const size_t granule = granuleOf(cell);
    if ((page.inUse[granule / 64] >> granule % 64 & 1) != 0) {
      failVerification("a cell that is in use was handed out", cell);
    }
    setBit(page.inUse, granule);
  }
}

}  // namespace freezevm::gc
