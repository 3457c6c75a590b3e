// The marking of a young collection, by sticky mark bits (Demers and others, POPL 1990): an object
// that has survived once is old, and stays so until Boehm next collects the whole heap.
//
// All of it runs while the world is stopped, so it takes no lock and does not use malloc.
#pragma once

#include <cstdint>

#include "gc/large_objects.h"
#include "gc/mapped_stack.h"
#include "gc/page_table.h"
#include "gc/roots.h"

namespace freezevm::gc {

class YoungMarker {
 public:
  YoungMarker(PageTable& table, const LargeObjects& large) : table_(table), large_(large) {}

  // Each makes the young objects old that it reaches. As in Boehm, a word of a stack may also point
  // into the middle of an object, if that is within the object's first page.
  void markFromRoots(Range words);
  void markFromStack(Range words);
  void markFromCards();  // Also wipes them.

  // The bytes that have become old since the last call.
  size_t takePromotedBytes();

  // Whether this is the address of an object that is young, and has not been reached.
  bool isUnreached(const void* address) const;

  // Marks the cards of the small objects that a native stack names: see gc/cards.h. Every
  // collection, young or not, ends with this.
  void markCardsOfObjectsOn(Range stack) const;

  // Aborts if an old object refers to a young one from a word whose card is not marked.
  void verifyCards() const;

 private:
  template <bool kAcceptsInterior>
  void scan(Range words);
  void promote(char* cell, Page& page);
  void drain();
  void scanCardsOfPage(char* start, const Page& page);
  template <typename Visit>
  void forEachMarkedPage(Range range, Visit visit);

  PageTable& table_;
  const LargeObjects& large_;
  MappedStack<Range> toScan_;
  MappedStack<uint8_t*> cardsToWipe_;  // The first card of each page.
  size_t promotedBytes_ = 0;
};

}  // namespace freezevm::gc
