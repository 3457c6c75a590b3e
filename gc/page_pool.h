// The pages of small objects: which of their cells are free, and which pages to fill next.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "gc/heap.h"

namespace freezevm::gc {

// Free cells that lie side by side in one page, and are not cleared yet.
struct Stretch {
  char* begin;
  char* end;
};

// The caller of each member holds the heap's lock.
class PagePool {
 public:
  struct Survivors {
    size_t bytes = 0;
    size_t pageBytes = 0;  // With the rest of the pages that they lie in.
  };

  // The three steps of a collection, with Boehm's lock held. The first two come after marking and
  // before Boehm frees the empty pages, and the third after that.
  Survivors findSurvivors();
  void keepEmptyPages(size_t mostBytes);
  void offerPages(bool poisons);

  // Leaves all free cells to Boehm until the next collection.
  void withdrawOffers();

  bool hasOffer(size_t list) const { return offers_[list].taken < offers_[list].pages.size(); }
  size_t pagesOffered(size_t list) const { return offers_[list].pages.size(); }
  size_t bytesOnOffer() const { return bytesOnOffer_; }

  // Each appends the free cells of one page and gives their size in bytes, which is 0 if Boehm has
  // no room. The first needs an offer, and the second needs there to be none.
  size_t takeOffer(size_t list, std::vector<Stretch>& stretches);
  size_t takeFromBoehm(size_t list, std::vector<Stretch>& stretches);

 private:
  static constexpr size_t kChunkPages = 256;
  static constexpr size_t kNoList = 0;  // No object is as small as this list's.

  struct Page {
    std::array<uint64_t, kPageBytes / kGranule / 64> inUse{};  // Each cell's first granule.
    uint16_t liveCells = 0;
    uint8_t list = kNoList;
  };

  struct Offers {
    std::vector<std::pair<char*, Page*>> pages;  // By address.
    size_t taken = 0;
    size_t pagesUsed = 0;  // Since the last collection, Boehm's included.
    size_t demand = 0;     // The pages that the next cycle may want.
  };

  template <typename Visit>
  void forEachPage(Visit visit);
  Page& entryOf(const char* address);
  void protectOffersFromBoehm(size_t list);
  static void noteHandedOut(Page& page, Stretch stretch);

  std::map<uintptr_t, std::array<Page, kChunkPages>> chunks_;  // By page number / kChunkPages.
  Page* latestChunk_ = nullptr;
  uintptr_t latestChunkNumber_ = 0;
  std::array<Offers, kFreeLists> offers_;
  size_t bytesOnOffer_ = 0;
  bool poisoned_ = false;
};

}  // namespace freezevm::gc
