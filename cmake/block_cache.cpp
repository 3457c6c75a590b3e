// The program's operator new. The compiler and the checker make and drop small blocks by the
// million, and glibc keeps only seven of each size at hand. So each thread keeps more here. Every
// block is still malloc's, so any thread may free it, with or without its size.
//
// It is no part of a library, since a program that embeds one may have an allocator of its own.
#include <array>
#include <cstdlib>
#include <new>

namespace {

constexpr size_t kLargestKept = 520;
constexpr size_t kMostKeptBytes = size_t{4} << 20;

// The sizes are glibc's: 24, 40, 56 and so on.
constexpr size_t classOf(size_t bytes) { return bytes <= 24 ? 1 : (bytes + 7) / 16; }
constexpr size_t bytesOf(size_t sizeClass) { return 16 * sizeClass + 8; }

struct FreeBlock {
  FreeBlock* next;
};

struct BlockCache {
  std::array<FreeBlock*, classOf(kLargestKept) + 1> lists{};
  size_t room = 0;  // None before the thread's first block, nor after its end.
  bool wasOpened = false;
};

thread_local constinit BlockCache cache;

struct Closer {
  ~Closer() {
    cache.room = 0;
    for (FreeBlock*& list : cache.lists) {
      while (FreeBlock* block = list) {
        list = block->next;
        std::free(block);
      }
    }
  }
};

[[gnu::noinline]] void* takeFromMalloc(size_t bytes) {
  if (!cache.wasOpened) {
    cache.wasOpened = true;
    thread_local const Closer closer;
    cache.room = kMostKeptBytes;
  }
  while (true) {
    if (void* block = std::malloc(bytes)) return block;
    const std::new_handler makeRoom = std::get_new_handler();
    if (makeRoom == nullptr) throw std::bad_alloc();
    makeRoom();
  }
}

}  // namespace

void* operator new(size_t bytes) {
  if (bytes > kLargestKept) return takeFromMalloc(bytes);
  const size_t sizeClass = classOf(bytes);
  FreeBlock* block = cache.lists[sizeClass];
  if (block == nullptr) return takeFromMalloc(bytesOf(sizeClass));
  cache.lists[sizeClass] = block->next;
  cache.room += bytesOf(sizeClass);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, size_t bytes) noexcept {
  const size_t sizeClass = classOf(bytes);
  if (block == nullptr || bytes > kLargestKept || cache.room < bytesOf(sizeClass)) {
    return std::free(block);
  }
  cache.room -= bytesOf(sizeClass);
  cache.lists[sizeClass] = new (block) FreeBlock{cache.lists[sizeClass]};
}
