// The pages of small and medium objects: which of their cells are free, and which to fill next.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "gc/heap.h"
#include "gc/page_table.h"

namespace freezevm::gc {

// Free cells that lie side by side in one page, and are not cleared yet.
struct Stretch {
  char* begin;
  char* end;
};

// The index in Mutator::runs for objects of at most kMediumCellBytes.back().
size_t listOf(Kind kind, size_t bytes);

// The caller of each member holds the heap's lock.
class PagePool {
 public:
  struct Survivors {
    size_t bytes = 0;
    size_t pageBytes = 0;  // With the rest of the pages that they lie in.
  };

  explicit PagePool(PageTable& table) : table_(table) {}

  // Whether free cells are filled with a pattern, for the verifier.
  void setPoisons(bool poisons) { poisons_ = poisons; }

  // Before any marking: these cells belong to a thread, which has not used them yet.
  void reserve(Stretch stretch);

  // After a young collection, offers the pages again that were handed out.
  void sweepYoung();

  // The three steps of a full collection, with Boehm's lock held. The first two come after marking
  // and before Boehm frees the empty pages, and the third after that.
  Survivors findSurvivors();
  void keepEmptyPages(size_t mostBytes);
  void sweepAll(bool roomIsShort);

  bool hasOffer(size_t list) const { return !lists_[list].offers.empty(); }
  size_t bytesOnOffer() const { return bytesOnOffer_; }
  size_t bytesGrown() const { return bytesGrown_; }  // Since the last full collection.

  // Adds an empty page to the list's offers. False if Boehm has no room.
  bool grow(size_t list);

  // Appends the free cells of a page that is on offer, and gives their size in bytes.
  size_t takeOffer(size_t list, std::vector<Stretch>& stretches);

 private:
  struct List {
    std::vector<char*> offers;   // The last is taken first.
    std::vector<char*> exposed;  // The pages that Boehm would sweep, if it were asked for a cell.
    size_t pagesUsed = 0;        // Since the last collection.
    size_t demand = 0;           // The pages that the next cycle may want.
  };

  void updateDemands();
  void sweep(std::vector<char*>& pages, size_t fullestOfferBytes);
  void offer(char* start, const Page& page);
  void protectFromBoehm(size_t list);

  PageTable& table_;
  std::array<List, kFreeLists> lists_;
  std::vector<char*> youngPages_;  // In the order in which they were handed out.
  size_t bytesOnOffer_ = 0;
  size_t bytesGrown_ = 0;
  bool poisons_ = false;
};

}  // namespace freezevm::gc
