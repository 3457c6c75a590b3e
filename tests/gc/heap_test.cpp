// The heap by itself: what it hands out, what it keeps, and what it lets go.
#include "gc/heap.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <random>
#include <set>
#include <thread>
#include <utility>
#include <vector>

#include "gc/cards.h"
#include "gc/roots.h"
#include "gc/weak.h"

namespace freezevm::gc {
namespace {

constexpr size_t kMiB = size_t{1} << 20;
constexpr size_t kLimit = 32 * kMiB;

struct Node {
  uint64_t header;
  Node* next;
  uint64_t value;
};

class Heap : public testing::Test {
 protected:
  Heap() { configure({.maxBytes = kLimit}); }

  // Reuses, and overwrites, whatever the collector has wrongly freed.
  void churn() {
    collect();
    for (size_t i = 0; i < 4 * kMiB / sizeof(Node); ++i) {
      for (const Kind kind : {Kind::Scanned, Kind::Unscanned}) {
        *static_cast<Node*>(mutator.allocate(kind, sizeof(Node))) = {1, nullptr, ~uint64_t{0}};
      }
    }
  }

  Mutator mutator;
};

Node* makeList(Mutator& mutator, uint64_t length) {
  Node* list = nullptr;
  for (uint64_t i = 1; i <= length; ++i) {
    auto* node = static_cast<Node*>(mutator.allocate(Kind::Scanned, sizeof(Node)));
    *node = {1, list, i};
    list = node;
  }
  return list;
}

bool isIntact(const Node* list, uint64_t length) {
  for (; list && list->value == length; list = list->next) --length;
  return !list && length == 0;
}

// On a thread that then ends, so that no stale copy of a pointer stays on a stack.
template <typename Body>
void elsewhere(Body body) {
  std::thread([&] {
    Mutator mutator;
    body(mutator);
  }).join();
}

TEST_F(Heap, HandsOutClearedMemoryOfBothKinds) {
  std::mt19937 random(1);
  for (int i = 0; i < 30'000; ++i) {
    const size_t bytes = 16 + random() % (i % 8 == 0 ? 9000 : 600);
    auto* memory = static_cast<char*>(mutator.allocate(static_cast<Kind>(random() % 2), bytes));
    ASSERT_TRUE(std::all_of(memory, memory + bytes, [](char byte) { return byte == 0; }));
    std::memset(memory, 1, bytes);
  }
  EXPECT_GT(collectionCount(), 0);
}

TEST_F(Heap, KeepsWhatEachKindOfRootHolds) {
  auto** permanent = static_cast<Node**>(allocatePermanent(Kind::Scanned, sizeof(void*)));
  std::vector<Node*> sideStack(1);
  std::vector<Node*> pinned(1);
  Root root;
  mutator.sideStackBase = sideStack.data();
  mutator.sideStackTop = sideStack.data() + 1;
  elsewhere([&](Mutator& other) {
    *permanent = makeList(other, 1000);
    sideStack[0] = makeList(other, 1001);
    pin(pinned[0] = makeList(other, 1002));
    root.set(makeList(other, 1003));
  });
  churn();
  EXPECT_TRUE(isIntact(*permanent, 1000));
  EXPECT_TRUE(isIntact(sideStack[0], 1001));
  EXPECT_TRUE(isIntact(pinned[0], 1002));
  EXPECT_TRUE(isIntact(root.get<Node>(), 1003));
  mutator.sideStackTop = nullptr;
}

TEST_F(Heap, KeepsFreeListsOutOfOtherHands) {
  mutator.allocate(Kind::Unscanned, sizeof(Node));
  collect();
  elsewhere([](Mutator& other) {
    for (size_t i = 0; i < 100'000; ++i) {
      *static_cast<Node*>(other.allocate(Kind::Unscanned, sizeof(Node))) = {0, nullptr, 7};
    }
  });
  size_t cells = 0;
  while (auto* cell = static_cast<Node*>(mutator.pop(freeListOf(Kind::Unscanned, sizeof(Node))))) {
    ASSERT_EQ(cell->value, 0);
    ++cells;
  }
  EXPECT_GT(cells, 1);
}

TEST_F(Heap, DoesNotFollowWordsOfUnscannedObjects) {
  constexpr size_t kCount = 4 * kLimit / kMiB;
  auto** addresses = static_cast<void**>(mutator.allocate(Kind::Unscanned, kCount * sizeof(void*)));
  for (size_t i = 0; i < kCount; ++i) {
    addresses[i] = mutator.allocate(Kind::Unscanned, kMiB);
    ASSERT_NE(addresses[i], nullptr);
  }
}

TEST_F(Heap, FillsToItsLimitAndRecovers) {
  for (int round = 0; round < 3; ++round) {
    elsewhere([](Mutator& other) {
      std::vector<std::optional<Root>> held(2 * kLimit / (kMiB / 4));
      size_t bytes = 0;
      for (std::optional<Root>& root : held) {
        if (root.emplace(other.allocate(Kind::Unscanned, kMiB / 4)).get()) bytes += kMiB / 4;
        if (!root->get()) break;
      }
      EXPECT_GT(bytes, kLimit / 2);
      EXPECT_LE(bytes, kLimit);
    });
  }
}

TEST_F(Heap, FindsRoomForALargeObjectAmongScatteredSurvivors) {
  std::vector<std::optional<Root>> held(kLimit / kPageBytes);
  elsewhere([&](Mutator& other) {
    for (std::optional<Root>& root : held) {
      if (!root.emplace(other.allocate(Kind::Unscanned, kPageBytes)).get()) break;
    }
  });
  for (size_t i = 0; i < held.size(); ++i) {
    if (i % 64 != 0) held[i].reset();
  }
  elsewhere([](Mutator& other) {
    const Root large(other.allocate(Kind::Unscanned, kLimit * 5 / 8));
    EXPECT_NE(large.get(), nullptr);
    EXPECT_EQ(other.allocate(Kind::Unscanned, kLimit * 5 / 8), nullptr);
  });
}

TEST_F(Heap, CountsBytesByGranule) {
  const uint64_t before = mutator.bytesAllocated();
  for (int i = 0; i < 100'000; ++i) mutator.allocate(Kind::Scanned, 24);
  mutator.abandonFreeLists();
  mutator.allocate(Kind::Unscanned, 1000);
  EXPECT_EQ(mutator.bytesAllocated() - before, 100'000 * 32 + 1008);
}

TEST_F(Heap, CollectsAsOftenAsItIsTold) {
  configure({.maxBytes = kLimit, .collectEvery = 64 * 1024});
  const uint64_t before = collectionCount();
  for (int i = 0; i < 20; ++i) mutator.allocate(Kind::Unscanned, 64 * 1024);
  EXPECT_GE(collectionCount() - before, 20);
}

TEST_F(Heap, ThreadsAllocateWhileOthersCollect) {
  configure({.maxBytes = kLimit, .collectEvery = kMiB});
  std::vector<std::jthread> threads;
  threads.reserve(4);
  for (int i = 0; i < 4; ++i) {
    threads.emplace_back([] {
      Mutator own;
      for (int round = 0; round < 50; ++round) ASSERT_TRUE(isIntact(makeList(own, 5000), 5000));
    });
  }
}

// Objects of all small sizes and some medium ones, each filled with its own number. A few outlive
// many collections, so pages are partly filled again, and the mix of sizes shifts, so that lists
// outgrow their pages.
void churnAmongSurvivors(Mutator& mutator, uint32_t seed, int steps) {
  constexpr size_t kSlots = 3000;
  std::mt19937 random(seed);
  auto** slots = static_cast<uint64_t**>(mutator.allocate(Kind::Scanned, kSlots * sizeof(void*)));
  for (int step = 0; step < steps; ++step) {
    const size_t widest = 1 + step / 5000 % 4 * 16 + (step % 64 == 0 ? 200 : 0);
    const size_t words = 2 + random() % widest;
    const uint64_t tag = uint64_t{random()} << 8 | words;
    auto* object = static_cast<uint64_t*>(mutator.allocate(static_cast<Kind>(step % 2), 8 * words));
    ASSERT_NE(object, nullptr);
    ASSERT_EQ(std::count(object, object + words, 0), words);
    std::fill_n(object, words, tag);
    if (random() % 16 != 0) continue;
    uint64_t*& slot = slots[random() % kSlots];
    markCard(&slot);
    if (const uint64_t* old = std::exchange(slot, object)) {
      ASSERT_EQ(std::count(old, old + old[0] % 256, old[0]), old[0] % 256);
    }
  }
}

TEST_F(Heap, FillsPagesAroundTheirSurvivors) {
  configure({.maxBytes = 12 * kMiB});
  const uint64_t before = collectionCount();
  churnAmongSurvivors(mutator, 1, 400'000);
  EXPECT_GT(collectionCount() - before, 2);
}

TEST_F(Heap, PassesItsVerifierWhileThreadsShareSurvivorsPages) {
  configure({.maxBytes = kLimit, .collectEvery = kMiB});
  std::vector<std::jthread> threads;
  threads.reserve(4);
  for (uint32_t seed = 0; seed < 4; ++seed) {
    threads.emplace_back([seed] {
      Mutator own;
      churnAmongSurvivors(own, seed, 60'000);
    });
  }
}

// The address of an object that dies at the next collection, in a page that does not.
[[gnu::noinline]] uintptr_t hideDoomedNode(Root& neighbour) {
  uintptr_t hidden = 0;
  elsewhere([&](Mutator& other) {
    Node* list = makeList(other, 5);
    hidden = ~reinterpret_cast<uintptr_t>(list->next);
    list->next = nullptr;
    neighbour.set(list);
  });
  return hidden;
}

TEST_F(Heap, VerifierFindsALostRoot) {
#if !defined(__x86_64__)
  GTEST_SKIP() << "it starts this program again, which an emulator may not do";
#endif
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  Root neighbour;
  const auto loseNode = [&] {
    configure({.maxBytes = kLimit, .collectEvery = kMiB});
    const volatile uintptr_t hidden = hideDoomedNode(neighbour);
    collect();
    return reinterpret_cast<Node*>(~hidden);
  };
  const auto referToIt = [&] {
    Node* lost = loseNode();
    neighbour.get<Node>()->next = lost;
    collect();
  };
  const auto writeToIt = [&] {
    loseNode()->value = 1;
    makeList(mutator, 1000);
  };
  EXPECT_DEATH(referToIt(), "refers to a freed cell");
  EXPECT_DEATH(writeToIt(), "a freed cell was written");
}

// Allocates garbage until there has been a young collection.
void collectYoung(Mutator& mutator) {
  const uint64_t before = statistics().youngCollections;
  while (statistics().youngCollections == before) {
    for (int i = 0; i < 1000; ++i) makeList(mutator, 1);
  }
}

// An old object of each class of size, which no stack names, gets a young list in its last word.
class OldHolders : public Heap {
 protected:
  static constexpr std::array<size_t, 3> kWords = {4, 128, 100'000};

  void SetUp() override {
    configure({.maxBytes = kLimit, .collectEvery = kMiB});
    elsewhere([&](Mutator& other) {
      for (size_t i = 0; i < kWords.size(); ++i) {
        holders[i].set(other.allocate(Kind::Scanned, kWords[i] * sizeof(void*)));
      }
    });
    collect();
    collectYoung(mutator);
  }

  Node*& lastWordOf(size_t i) { return holders[i].get<Node*>()[kWords[i] - 1]; }

  std::array<Root, kWords.size()> holders;
};

TEST_F(OldHolders, KeepTheYoungThatTheirCardsName) {
  elsewhere([&](Mutator& other) {
    for (size_t i = 0; i < kWords.size(); ++i) storeReference(lastWordOf(i), makeList(other, 50));
  });
  collectYoung(mutator);
  collectYoung(mutator);
  for (size_t i = 0; i < kWords.size(); ++i) EXPECT_TRUE(isIntact(lastWordOf(i), 50));
}

TEST_F(OldHolders, NeedNoMarksDuringABulkStore) {
  {
    const BulkStore bulk(&lastWordOf(2), &lastWordOf(2) + 1);
    for (int round = 0; round < 2; ++round) {
      elsewhere([&](Mutator& other) { lastWordOf(2) = makeList(other, 50); });
      if (round == 0) collectYoung(mutator);
    }
  }
  collectYoung(mutator);
  EXPECT_TRUE(isIntact(lastWordOf(2), 50));
}

TEST_F(OldHolders, VerifierFindsAStoreWithoutAMark) {
#if !defined(__x86_64__)
  GTEST_SKIP() << "it starts this program again, which an emulator may not do";
#endif
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto storeInto = [&](size_t i) {
    elsewhere([&](Mutator& other) { lastWordOf(i) = makeList(other, 1); });
    collectYoung(mutator);
  };
  EXPECT_DEATH(storeInto(1), "without marking its card");
  EXPECT_DEATH(storeInto(2), "without marking its card");
}

TEST_F(Heap, LetsASmallObjectBeFilledWithoutMarksAfterItGrewOld) {
  configure({.maxBytes = kLimit, .collectEvery = kMiB});
  Node* const halfBuilt = makeList(mutator, 1);
  for (int round = 0; round < 10; ++round) {  // Some of the collections are full.
    elsewhere([&](Mutator& other) { halfBuilt->next = makeList(other, 50); });
    collectYoung(mutator);
    ASSERT_TRUE(isIntact(halfBuilt->next, 50));
  }
}

TEST_F(Heap, FreesGarbageOfEverySizeMostlyInYoungCollections) {
  collect();
  const Statistics before = statistics();
  for (const size_t bytes : {24, 1000, 3000, 100'000}) {
    for (size_t sum = 0; sum < 2 * kLimit; sum += bytes) {
      ASSERT_NE(mutator.allocate(Kind::Scanned, bytes), nullptr);
    }
  }
  const Statistics after = statistics();
  EXPECT_GT(after.youngCollections - before.youngCollections,
            (after.collections - before.collections) * 3 / 4);
}

TEST_F(Heap, GoesBeyondItsLimitOnlyWhenTold) {
  configure({.maxBytes = 4 * kMiB});
  elsewhere([](Mutator& other) {
    Node* list = nullptr;
    while (auto* node = static_cast<Node*>(other.allocate(Kind::Scanned, sizeof(Node)))) {
      node->next = std::exchange(list, node);
    }
    EXPECT_NE(other.allocateBeyondLimit(Kind::Scanned, sizeof(Node)), nullptr);
    EXPECT_NE(other.allocateBeyondLimit(Kind::Unscanned, 3 * kPageBytes), nullptr);
    EXPECT_EQ(other.allocate(Kind::Unscanned, 2 * kMiB), nullptr);
    keepAlive(list);
  });
}

// Holders whose `next` is weak, and is the only way to a list. There are many, because a stray
// word may keep a few referents alive.
class WeakFields : public Heap {
 protected:
  static constexpr size_t kCount = 200;

  void holdLists(bool soft) {
    elsewhere([&](Mutator& other) {
      for (Root& holder : holders) {
        holder.set(makeList(other, 4));
        addWeak(holder.get(), offsetof(Node, next), soft);
      }
    });
  }

  // Empties the queue, which must have just the holders whose fields are null.
  size_t countCleared() {
    std::set<void*> queued;
    while (void* holder = takeClearedHolder()) queued.insert(holder);
    size_t cleared = 0;
    for (const Root& holder : holders) {
      const bool isCleared = holder.get<Node>()->next == nullptr;
      EXPECT_EQ(queued.contains(holder.get()), isCleared);
      EXPECT_TRUE(isCleared || isIntact(holder.get<Node>(), 4));
      cleared += isCleared ? 1 : 0;
    }
    return cleared;
  }

  std::vector<Root> holders = std::vector<Root>(kCount);
};

TEST_F(WeakFields, AreClearedOnceTheirReferentsAreDead) {
  holdLists(false);
  std::vector<Root> referents(kCount);
  for (size_t i = 0; i < kCount; ++i) referents[i].set(holders[i].get<Node>()->next);
  churn();
  EXPECT_EQ(countCleared(), 0);
  for (Root& referent : referents) referent.set(nullptr);
  collect();
  awaitClearedHolder();
  EXPECT_GT(countCleared(), kCount / 2);
}

TEST_F(WeakFields, AreClearedByAYoungCollection) {
  collect();
  holdLists(false);
  collectYoung(mutator);
  EXPECT_GT(countCleared(), kCount / 2);
}

TEST_F(WeakFields, IfSoftAreClearedOnlyWhenTheHeapIsFull) {
  holdLists(true);
  churn();
  EXPECT_EQ(countCleared(), 0);
  EXPECT_EQ(mutator.allocate(Kind::Unscanned, 2 * kLimit), nullptr);
  EXPECT_GT(countCleared(), kCount / 2);
}

TEST(PermanentMemory, LiesBelowTwoGibibytes) {
  for (const Kind kind : {Kind::Scanned, Kind::Unscanned}) {
    const void* memory = allocatePermanent(kind, 100);
    EXPECT_LT(reinterpret_cast<uintptr_t>(memory) + 100, uintptr_t{1} << 31);
    EXPECT_TRUE(isPermanent(memory));
  }
  const int local = 0;
  EXPECT_FALSE(isPermanent(&local));
}

}  // namespace
}  // namespace freezevm::gc
