// --freeze=paged: a page table for each thread, kept in software.
//
// A thread allocates in pages that are open and its own. A freeze closes them all, and that ends
// the thread's current epoch. A reader that meets a foreign page which it has not mapped faults:
// with one barrier it maps every page that the owner has closed so far. So a reader that does not
// fault has issued a barrier since the page was closed, and needs no dependency ordering.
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
};

void startPaging(Thread& thread);
void stopPaging(Thread& thread);

}  // namespace freezevm::vm
