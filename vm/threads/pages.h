// --freeze=paged: a page table for each thread, kept in software.
//
// A thread allocates in pages that are open and its own. A freeze closes them all, and that ends
// the thread's current epoch. A reader that meets a foreign page which it has not mapped faults:
// with one barrier it maps every page that the owner has closed so far. So a reader that does not
// fault has issued a barrier since the page was closed, and needs no dependency ordering.
//
// Under paged-lazy, the freeze of an object on an open page of the thread's own only looks whether
// this epoch is wanted. The first reader to fault on an open page says that it is, and has the
// system interrupt the owner, which is the barrier for all the freezes that were put off. The
// owner's next freeze then closes the pages. So no reader waits for anything that the owner does.
#pragma once

#include <cstdint>
#include <vector>

#include "vm/statistics.h"

namespace freezevm::vm {

struct Thread;

struct PageMap {
  std::vector<void*> openPages;
  std::vector<uint64_t> mappedEpochs;  // By the owner's thread number.
  PageStatistics counts;
  bool lazy = false;
};

void startPaging(Thread& thread);
void stopPaging(Thread& thread);

}  // namespace freezevm::vm
