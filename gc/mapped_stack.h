// A stack that can grow while the world is stopped, when another thread may hold malloc's lock.
#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstddef>

#include "gc/verifier.h"

namespace freezevm::gc {

// It keeps its memory for good.
template <typename T>
class MappedStack {
 public:
  bool isEmpty() const { return size_ == 0; }
  T pop() { return items_[--size_]; }

  void push(T item) {
    if (size_ == capacity_) [[unlikely]] {
      grow();
    }
    items_[size_++] = item;
  }

 private:
  [[gnu::noinline]] void grow() {
    const size_t capacity = std::max<size_t>(2 * capacity_, 4096);
    void* memory = mmap(nullptr, capacity * sizeof(T), PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) failForLackOfMemory();
    std::copy_n(items_, size_, static_cast<T*>(memory));
    if (items_ != nullptr) munmap(items_, capacity_ * sizeof(T));
    items_ = static_cast<T*>(memory);
    capacity_ = capacity;
  }

  T* items_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

}  // namespace freezevm::gc
