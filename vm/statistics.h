// What --stats reports.
#pragma once

#include <cstdint>

#include "gc/heap.h"
#include "vm/barriers.h"

namespace freezevm::vm {

struct PageStatistics {
  uint64_t faults = 0;
  uint64_t barriers = 0;  // Of faults and of closes.
  uint64_t pagesClosed = 0;
  uint64_t bytesUnused = 0;  // What was left of pages when they were closed.
  uint64_t shootdowns = 0;
};

struct Statistics {
  uint64_t classesLoaded = 0;
  uint64_t methodsCompiled = 0;
  uint64_t loopsCompiled = 0;
  uint64_t failedGuesses = 0;
  uint64_t compileNanos = 0;
  gc::Statistics heap;       // Of the whole process.
  BarrierCounts barriers{};  // Complete only with Options::countBarriers.
  AccessCounts accesses{};   // Likewise.
  PageStatistics pages;      // Only under --freeze=paged.
};

}  // namespace freezevm::vm
