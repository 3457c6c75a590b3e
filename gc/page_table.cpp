#include "gc/page_table.h"

#include "gc/roots.h"

namespace freezevm::gc {

void* PageTable::untouchedZeros(size_t bytes) { return allocatePermanent(Kind::Unscanned, bytes); }

PageTable::Chunk& PageTable::addChunk(const void* address) {
  const uintptr_t number = reinterpret_cast<uintptr_t>(address) / kChunkBytes;
  Directory*& directory = directories_->at(number / kFanOut);
  if (directory == nullptr) directory = static_cast<Directory*>(untouchedZeros(sizeof(Directory)));
  char* start = reinterpret_cast<char*>(number * kChunkBytes);
  const auto next = std::ranges::lower_bound(chunks_, start, {}, &Chunk::start);
  Chunk& chunk = **chunks_.insert(next, std::make_unique<Chunk>());
  chunk.start = start;
  (*directory)[number % kFanOut] = &chunk;
  return chunk;
}

}  // namespace freezevm::gc
