#include "gc/young.h"

#include <cstring>
#include <utility>

#include "gc/boehm.h"
#include "gc/cards.h"

namespace freezevm::gc {
namespace {

constexpr size_t kCardsInPage = kPageBytes / kCardBytes;
constexpr size_t kLongestScan = 1024;  // Of one object at a time, which keeps the stack short.

char* wordAt(const char* address) {
  char* word = nullptr;
  std::memcpy(static_cast<void*>(&word), address, sizeof word);
  return word;
}

char* cellIn(const Page& page, const void* address) {
  return page.isInPool() ? page.cellAround(address) : pageOf(address);
}

bool isUnreachedIn(const Page& page, const char* cell) {
  return !page.old.has(cell) && !page.reserved.has(cell);
}

bool areAllWiped(const uint8_t* cards, size_t count) {
  static constexpr std::array<uint8_t, PageTable::kChunkBytes / kCardBytes> kWiped{};
  return std::memcmp(cards, kWiped.data(), count) == 0;
}

}  // namespace

inline void YoungMarker::promote(char* cell, Page& page) {
  const size_t bytes = page.isInPool() ? cellBytesOf(page.list) : GC_size(cell);
  page.old.add(cell);
  ++page.oldCells;
  promotedBytes_ += bytes;
  if (!page.isScanned()) return;
  __builtin_prefetch(cell);
  toScan_.push({cell + sizeof(void*), cell + bytes});  // The first word is a header.
}

template <bool kAcceptsInterior>
void YoungMarker::scan(Range words) {
  for (const char* at = words.begin; at + sizeof(void*) <= words.end; at += sizeof(void*)) {
    char* word = wordAt(at);
    Page* page = table_.findYoung(word);
    if (page == nullptr) continue;
    char* cell = cellIn(*page, word);
    const bool isNamed = kAcceptsInterior ? cell != nullptr : cell == word;
    if (isNamed && isUnreachedIn(*page, cell)) promote(cell, *page);
  }
}

void YoungMarker::drain() {
  while (!toScan_.isEmpty()) {
    Range words = toScan_.pop();
    if (words.begin + kLongestScan < words.end) {
      toScan_.push({words.begin + kLongestScan, words.end});
      words.end = words.begin + kLongestScan;
    }
    scan<false>(words);
  }
}

void YoungMarker::markFromRoots(Range words) {
  toScan_.push(words);
  drain();
}

void YoungMarker::markFromStack(Range words) {
  scan<true>(words);
  drain();
}

// Calls `visit(start)` for each page in the range that has a marked card, which is wiped later.
template <typename Visit>
void YoungMarker::forEachMarkedPage(Range range, Visit visit) {
  for (char* start = range.begin; start < range.end;) {
    // The cards of one chunk lie side by side.
    const size_t toChunkEnd =
        PageTable::kChunkBytes - reinterpret_cast<uintptr_t>(start) % PageTable::kChunkBytes;
    char* end = std::min(start + toChunkEnd, pageOf(range.end + kPageBytes - 1));
    if (areAllWiped(&cardOf(start), (end - start) / kCardBytes)) start = end;
    for (; start < end; start += kPageBytes) {
      if (areAllWiped(&cardOf(start), kCardsInPage)) continue;
      cardsToWipe_.push(&cardOf(start));
      visit(start);
    }
  }
}

void YoungMarker::scanCardsOfPage(char* start, const Page& page) {
  const size_t bytes = cellBytesOf(page.list);
  const char* end = start + kPageBytes / bytes * bytes;
  for (char* card = start; card < end; card += kCardBytes) {
    if (cardOf(card) == 0) continue;
    for (char* cell = page.cellAround(card); cell < card + kCardBytes && cell < end;
         cell += bytes) {
      if (!page.old.has(cell)) continue;
      scan<false>({std::max(cell, card), std::min(cell + bytes, card + kCardBytes)});
    }
  }
}

// Pages may share their cards, so none is wiped until all have been read. Nothing is traced until
// then either, or what that made old would be scanned a second time.
void YoungMarker::markFromCards() {
  for (const auto& chunk : table_.chunks()) {
    forEachMarkedPage({chunk->start, chunk->start + PageTable::kChunkBytes}, [&](char* start) {
      const Page& page = chunk->pages[(start - chunk->start) / kPageBytes];
      if (page.isInPool() && page.isScanned() && page.oldCells != 0) scanCardsOfPage(start, page);
    });
  }
  for (const Range object : large_.oldAndScanned()) {
    forEachMarkedPage(object, [&](char* start) {
      for (char* card = start; card < start + kPageBytes; card += kCardBytes) {
        if (cardOf(card) != 0) scan<false>({card, std::min(card + kCardBytes, object.end)});
      }
    });
  }
  while (!cardsToWipe_.isEmpty()) std::memset(cardsToWipe_.pop(), 0, kCardsInPage);
  drain();
}

size_t YoungMarker::takePromotedBytes() { return std::exchange(promotedBytes_, 0); }

bool YoungMarker::isUnreached(const void* address) const {
  const Page* page = table_.findYoung(address);
  return page != nullptr && cellIn(*page, address) == address &&
         isUnreachedIn(*page, static_cast<const char*>(address));
}

void YoungMarker::markCardsOfObjectsOn(Range stack) const {
  for (const char* at = stack.begin; at < stack.end; at += sizeof(void*)) {
    const char* word = wordAt(at);
    const Page* page = table_.find(word);
    if (page == nullptr || !page->isInPool() || !page->isScanned()) continue;
    const char* cell = page->cellAround(word);
    const size_t bytes = cellBytesOf(page->list);
    if (cell != nullptr && bytes <= kMaxSmallBytes) markCards(cell, cell + bytes);
  }
}

void YoungMarker::verifyCards() const {
  const auto verify = [&](Range object) {
    for (const char* at = object.begin + sizeof(void*); at < object.end; at += sizeof(void*)) {
      if (cardOf(at) == 0 && isUnreached(wordAt(at))) {
        failVerification("a reference was stored without marking its card", at);
      }
    }
  };
  table_.forEachInPool([&](char* start, const Page& page) {
    if (!page.isScanned() || page.oldCells == 0) return;
    const size_t bytes = cellBytesOf(page.list);
    for (char* cell = start; cell + bytes <= start + kPageBytes; cell += bytes) {
      if (page.old.has(cell)) verify({cell, cell + bytes});
    }
  });
  std::ranges::for_each(large_.oldAndScanned(), verify);
}

}  // namespace freezevm::gc
