#include "gc/verifier.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <span>
#include <string_view>

#include "gc/boehm.h"

namespace freezevm::gc {
namespace {

constexpr uint64_t kPoison = 0xdead'cafe'f4ee'd0ff;

std::span<uint64_t> wordsAt(void* begin, size_t bytes) {
  return {static_cast<uint64_t*>(begin), bytes / sizeof(uint64_t)};
}

void verifyFilled(std::span<uint64_t> words, uint64_t pattern, const char* fault) {
  for (const uint64_t& word : words) {
    if (word != pattern) failVerification(fault, &word);
  }
}

}  // namespace

void poison(Stretch stretch) {
  std::ranges::fill(wordsAt(stretch.begin, stretch.end - stretch.begin), kPoison);
}

void verifyPoisoned(Stretch stretch) {
  verifyFilled(wordsAt(stretch.begin, stretch.end - stretch.begin), kPoison,
               "a freed cell was written");
}

void verifyCleared(const Run& run) {
  if (run.bytesLeft() == 0) return;
  verifyFilled(wordsAt(reinterpret_cast<void*>(run.cursor), run.bytesLeft()), 0,
               "a cell was written before it was allocated");
}

void verifyMarks() {
  forEachMarked([](char* object, size_t bytes) {
    if (GC_get_kind_and_size(object, nullptr) != boehmKind(Kind::Scanned)) return;
    // The first word is a header, or the link of a cell on one of Boehm's lists.
    for (const uint64_t word : wordsAt(object, bytes).subspan(1)) {
      auto* target = reinterpret_cast<uint64_t*>(word);
      if (target == nullptr || GC_base(target) != target) continue;
      if (GC_is_marked(target) == 0) failVerification("an object was not scanned", object);
      // A large object is not poisoned when it dies, and a stray word can revive it.
      if (bytes <= kMaxSmallBytes && *target == kPoison) {
        failVerification("an object refers to a freed cell", object);
      }
    }
  });
}

void failForLackOfMemory() {
  constexpr std::string_view kLine = "freezevm: the system is out of memory\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kLine.data(), kLine.size());
  std::_Exit(1);
}

// Not through stdio, whose lock a stopped thread may hold.
void failVerification(const char* fault, const void* address) {
  std::array<char, 160> line{};
  const int length = std::snprintf(line.data(), line.size(),
                                   "freezevm: the heap is corrupt: %s, at %p\n", fault, address);
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, line.data(), length);
  std::abort();
}

}  // namespace freezevm::gc
