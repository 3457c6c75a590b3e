#include "gc/large_objects.h"

#include "gc/boehm.h"

namespace freezevm::gc {

void LargeObjects::add(void* object, Kind kind) {
  table_.entryOf(object) = {.list = static_cast<uint8_t>(Page::kLarge + static_cast<int>(kind))};
  table_.setYoung(object, true);
  young_.push_back(static_cast<char*>(object));
}

void LargeObjects::forgetYouth(char* object, bool survives) {
  Page& page = table_.entryOf(object);
  if (survives && page.isScanned()) oldAndScanned_.push_back({object, object + GC_size(object)});
  page = {};
  table_.setYoung(object, false);
}

void LargeObjects::sweepYoung() {
  for (char* object : young_) {
    const bool survives = table_.entryOf(object).old.has(object);
    forgetYouth(object, survives);
    if (!survives) GC_free(object);
  }
  young_.clear();
}

void LargeObjects::keepMarked() {
  std::erase_if(oldAndScanned_, [](Range object) { return GC_is_marked(object.begin) == 0; });
  for (char* object : young_) forgetYouth(object, GC_is_marked(object) != 0);
  young_.clear();
}

}  // namespace freezevm::gc
