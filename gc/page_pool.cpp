// Left to itself, Boehm frees each page that a collection finds empty, and must then find, book and
// link it again. That costs more than the objects in it. So the pool does the sweeping: it reads
// the marks into its table, keeps the empty pages by marking one cell in each, and offers the free
// cells of all pages as stretches to bump through. From Boehm it takes only whole pages.
//
// Boehm still takes those cells for free, and would sweep them, new objects and all, if it were
// asked for more of their kind and size. Hence the one rule here: before Boehm is asked, every cell
// of the list's pages is marked. That is dear, and is paid at most once for each full collection.
#include "gc/page_pool.h"

#include <algorithm>
#include <bit>
#include <ranges>
#include <utility>

#include "gc/boehm.h"
#include "gc/verifier.h"

namespace freezevm::gc {
namespace {

// The holes in a fuller page are short.
constexpr size_t kFullestOfferBytes = kPageBytes * 3 / 4;
constexpr size_t kFullestOfferInNeedBytes = kPageBytes * 7 / 8;

// A table, since dividing would be a good part of the work on a page.
size_t cellsInPage(size_t list) {
  static constexpr auto kCells = [] {
    std::array<uint16_t, kFreeLists> cells{};
    for (size_t i = 2; i < kFreeLists; ++i) cells[i] = kPageBytes / cellBytesOf(i);
    return cells;
  }();
  return kCells[list];
}

size_t freeBytesIn(const Page& page) {
  return (cellsInPage(page.list) - page.oldCells) * cellBytesOf(page.list);
}

// Calls `visit` with each stretch between the cells that are old or reserved.
template <typename Visit>
void forEachGap(char* start, const Page& page, Visit visit) {
  const size_t cellBytes = cellBytesOf(page.list);
  char* from = start;
  for (size_t word = 0; word < page.old.words.size(); ++word) {
    for (uint64_t bits = page.old.words[word] | page.reserved.words[word]; bits != 0;
         bits &= bits - 1) {
      char* cell = start + (64 * word + std::countr_zero(bits)) * kGranule;
      if (from < cell) visit(Stretch{from, cell});
      from = cell + cellBytes;
    }
  }
  char* end = start + cellsInPage(page.list) * cellBytes;
  if (from < end) visit(Stretch{from, end});
}

// Gives the first of a chain of cells.
char* askBoehm(size_t cellBytes, Kind kind) {
  void* cells = nullptr;
  GC_generic_malloc_many(cellBytes, boehmKind(kind), &cells);
  return static_cast<char*>(cells);
}

size_t chainLengthIn(const char* page, char* chain) {
  size_t length = 0;
  for (char* cell = chain; cell != nullptr; cell = static_cast<char*>(GC_NEXT(cell))) {
    if (pageOf(cell) != page) failVerification("Boehm gave cells of several pages", cell);
    ++length;
  }
  return length;
}

}  // namespace

size_t listOf(Kind kind, size_t bytes) {
  if (bytes <= kMaxSmallBytes) return freeListOf(kind, bytes);
  const size_t size = std::ranges::count_if(kMediumCellBytes, [&](size_t b) { return b < bytes; });
  return 2 * (kSizeClasses + size) + static_cast<size_t>(kind);
}

void PagePool::reserve(Stretch stretch) {
  Page& page = *table_.find(stretch.begin);
  const size_t cellBytes = cellBytesOf(page.list);
  for (char* cell = stretch.begin; cell < stretch.end; cell += cellBytes) page.reserved.add(cell);
}

// A list keeps up to twice what it has just used, and lets go of its pages slowly if it falls idle.
void PagePool::updateDemands() {
  for (List& list : lists_) {
    list.demand = std::max(2 * std::exchange(list.pagesUsed, 0), list.demand * 3 / 4);
  }
}

void PagePool::offer(char* start, const Page& page) {
  lists_[page.list].offers.push_back(start);
  bytesOnOffer_ += freeBytesIn(page);
}

// Leaves in `pages` those with reserved cells, which stay their threads' and stay young. The others
// are taken again in the order that they have here, the empty ones first.
void PagePool::sweep(std::vector<char*>& pages, size_t fullestOfferBytes) {
  std::vector<char*> held;
  std::vector<char*> empty;
  empty.reserve(pages.size());
  for (char* start : std::views::reverse(pages)) {
    Page& page = *table_.find(start);
    page.isPoisoned = poisons_;
    if (poisons_) forEachGap(start, page, poison);
    const bool isHeld = !std::exchange(page.reserved, {}).isEmpty();
    table_.setYoung(start, isHeld);
    if (isHeld) {
      held.push_back(start);
    } else if (page.oldCells == 0) {
      empty.push_back(start);
    } else if (page.oldCells * cellBytesOf(page.list) <= fullestOfferBytes &&
               freeBytesIn(page) != 0) {
      offer(start, page);
    }
  }
  for (char* start : empty) offer(start, *table_.find(start));
  pages.assign(held.rbegin(), held.rend());
}

void PagePool::sweepYoung() {
  updateDemands();
  sweep(youngPages_, kFullestOfferBytes);
}

PagePool::Survivors PagePool::findSurvivors() {
  table_.forEachInPool([](char* /*start*/, Page& page) {
    page.old = {};
    page.oldCells = 0;
  });
  Survivors survivors;
  const char* start = nullptr;
  Page* page = nullptr;
  forEachMarked([&](const char* object, size_t bytes) {
    if (pageOf(object) != start) [[unlikely]] {
      start = pageOf(object);
      page = table_.find(start);
      if (page != nullptr && !page->isInPool()) page = nullptr;
      survivors.pageBytes += std::max(bytes, kPageBytes);
    }
    survivors.bytes += bytes;
    if (page == nullptr || page->reserved.has(object)) return;
    page->old.add(object);
    ++page->oldCells;
  });
  return survivors;
}

void PagePool::keepEmptyPages(size_t mostBytes) {
  updateDemands();
  size_t totalDemand = 0;
  for (const List& list : lists_) totalDemand += list.demand;
  const size_t mostPages = mostBytes / kPageBytes;
  std::array<size_t, kFreeLists> quota{};
  for (size_t list = 0; list < kFreeLists; ++list) {
    const size_t demand = lists_[list].demand;
    quota[list] = totalDemand <= mostPages ? demand : demand * mostPages / totalDemand;
  }
  table_.forEachInPool([&](char* start, Page& page) {
    if (page.oldCells != 0 || !page.reserved.isEmpty()) return;
    if (quota[page.list] == 0) {
      page = {};
      table_.setYoung(start, false);
    } else {
      --quota[page.list];
      GC_set_mark_bit(start);
    }
  });
}

void PagePool::sweepAll(bool roomIsShort) {
  for (List& list : lists_) {
    list.offers.clear();
    list.exposed.clear();
  }
  bytesOnOffer_ = bytesGrown_ = 0;
  youngPages_.clear();
  table_.forEachInPool([&](char* start, const Page& page) {
    youngPages_.push_back(start);
    if (freeBytesIn(page) != 0) lists_[page.list].exposed.push_back(start);
  });
  sweep(youngPages_, roomIsShort ? kFullestOfferInNeedBytes : kFullestOfferBytes);
}

size_t PagePool::takeOffer(size_t list, std::vector<Stretch>& stretches) {
  char* start = lists_[list].offers.back();
  lists_[list].offers.pop_back();
  ++lists_[list].pagesUsed;
  if (table_.findYoung(start) != nullptr) failVerification("a page was handed out twice", start);
  table_.setYoung(start, true);
  youngPages_.push_back(start);
  const Page& page = *table_.find(start);
  size_t bytes = 0;
  forEachGap(start, page, [&](Stretch gap) {
    if (page.isPoisoned) verifyPoisoned(gap);
    stretches.push_back(gap);
    bytes += gap.end - gap.begin;
  });
  bytesOnOffer_ -= bytes;
  return bytes;
}

void PagePool::protectFromBoehm(size_t list) {
  std::vector<char*>& exposed = lists_[list].exposed;
  if (exposed.empty()) return;
  withBoehmLock([&] {
    for (char* start : exposed) markCells(start, start + kPageBytes, cellBytesOf(list));
  });
  exposed.clear();
}

// When Boehm has to enlarge its heap, it gives one cell of the new page and keeps the others for
// the next request. It may then also round a medium size up to another, whose list gets that page.
bool PagePool::grow(size_t list) {
  const Kind kind = kindOfList(list);
  const size_t lastList = cellBytesOf(list) <= kMaxSmallBytes ? list : kFreeLists - 1;
  for (size_t each = list; each <= lastList; each += 2) protectFromBoehm(each);
  while (!hasOffer(list)) {
    char* chain = askBoehm(cellBytesOf(list), kind);
    if (chain == nullptr) return false;
    char* start = pageOf(chain);
    const size_t cellBytes = GC_size(chain);
    const size_t given = listOf(kind, cellBytes);
    size_t cells = chainLengthIn(start, chain);
    if (cells == 1) cells += chainLengthIn(start, askBoehm(cellBytes, kind));
    Page& page = table_.entryOf(start);
    if (given > lastList || cellBytes != cellBytesOf(given) || cells != cellsInPage(given) ||
        page.isInPool()) {
      failVerification("Boehm gave something other than a new page", start);
    }
    page = {.list = static_cast<uint8_t>(given), .isPoisoned = poisons_};
    if (poisons_) forEachGap(start, page, poison);
    offer(start, page);
    bytesGrown_ += kPageBytes;
  }
  return true;
}

}  // namespace freezevm::gc
