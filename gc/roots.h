// Memory that is never freed, and references that the collector must know of. Any thread may call
// these, mutator or not.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gc/heap.h"

namespace freezevm::gc {

// Cleared memory, aligned to 8 bytes, below 2 GiB so that its address is a 32-bit immediate.
// What scanned memory refers to stays alive.
void* allocatePermanent(Kind kind, size_t bytes);

bool isPermanent(const void* address);

// Keeps an object alive for good, as a constant in machine code needs.
void pin(void* object);

// Keeps an object alive from C++ memory, while this lives.
class Root {
 public:
  explicit Root(void* object = nullptr);
  ~Root();
  Root(const Root&) = delete;
  Root& operator=(const Root&) = delete;

  template <typename T = void>
  T* get() const {
    return static_cast<T*>(*cell_);
  }
  void set(void* object) { *cell_ = object; }

 private:
  void** cell_;
};

// For the collector: the scanned permanent memory that is in use. Takes no lock.
struct Range {
  char* begin = nullptr;
  char* end = nullptr;
};
Range rootRange();

}  // namespace freezevm::gc
