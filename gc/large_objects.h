// The objects that have pages of their own. The caller of each member holds the heap's lock.
#pragma once

#include <vector>

#include "gc/page_table.h"
#include "gc/roots.h"

namespace freezevm::gc {

class LargeObjects {
 public:
  explicit LargeObjects(PageTable& table) : table_(table) {}

  // One that Boehm has just made.
  void add(void* object, Kind kind);

  const std::vector<Range>& oldAndScanned() const { return oldAndScanned_; }

  // After a young collection: frees the young ones that it did not reach.
  void sweepYoung();

  // After Boehm has marked and before it frees, with its lock held.
  void keepMarked();

 private:
  void forgetYouth(char* object, bool survives);

  PageTable& table_;
  std::vector<char*> young_;
  std::vector<Range> oldAndScanned_;
};

}  // namespace freezevm::gc
