// The objects and memory locations that one search has met, in any of its executions.
//
// Set-up runs for real, so its objects have their true addresses, and the real heap is the initial
// memory. It is only read. An object that an actor allocates is *fresh*: it has a made-up address,
// which is the same in every execution that allocates it.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <deque>
#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "jit/ir/instr.h"
#include "vm/class.h"

namespace freezevm::lab::check {

using ThreadId = uint8_t;
using Reference = int64_t;  // The address of an object, or 0.

inline constexpr size_t kMaxThreads = 26;  // A witness gives each a letter.
inline constexpr ThreadId kSetUp = 0xFF;   // The creator of whatever is not fresh.

// A set of threads, and its own iterator.
class ThreadSet {
 public:
  static ThreadSet of(ThreadId thread) {
    ThreadSet set;
    set.add(thread);
    return set;
  }

  void add(ThreadId thread) { bits_ |= 1U << thread; }
  void remove(ThreadId thread) { bits_ &= ~(1U << thread); }
  bool has(ThreadId thread) const { return (bits_ >> thread & 1) != 0; }
  bool empty() const { return bits_ == 0; }
  uint32_t bits() const { return bits_; }
  bool hasSeveral() const { return (bits_ & (bits_ - 1)) != 0; }
  bool operator==(const ThreadSet&) const = default;

  ThreadSet begin() const { return *this; }
  static ThreadSet end() { return {}; }
  ThreadId operator*() const { return std::countr_zero(bits_); }
  void operator++() { bits_ &= bits_ - 1; }

 private:
  uint32_t bits_ = 0;
};

// The locations that only the checker knows. They have negative offsets, and all but one start as
// 0.
enum class Word : uint8_t {
  // Of an object.
  Life,        // Of a Thread.
  Self,        // Of a Thread: itself. Its own thread gets it there, which starts a memory chain.
  ClassState,  // Of a Class.
  Interned,    // Of a text: the first string that had it.
  Published,   // Whether it has left its thread-local heap.
  Stored,      // Whether its address has been stored anywhere.
  Unfrozen,    // For the offset of a final field: whether that has been written since its freeze.
  // Of no object.
  Fence,
  Process,
  Clock,
  ClosedPages,  // These three are for a thread, and the last also for a page. See paging.cpp.
  Shootdowns,
  Requests,
  ForeignFreezes,
};

// Whether a location at this offset has the value that real memory has. A monitor or a Word has
// not.
inline bool isInRealMemory(int64_t offset) { return offset >= 0 && offset != vm::kLockOffset; }

// A field, an element, a word of a header, or a Word. A static field has no object, and its address
// as its offset.
struct Location {
  Reference object = 0;
  int64_t offset = 0;
  jit::Width width = jit::Width::I32;
  const vm::Field* field = nullptr;  // Null if it is none, or a static only a VarHandle has named.
  ThreadId creator = kSetUp;
  int64_t initial = 0;  // What set-up left there, or what allocation writes.
  uint32_t id = 0;

  // What the search has learnt of the actors. See lab/check/search/sharing.h.
  ThreadSet users;
  ThreadSet writers;
  std::array<int32_t, kMaxThreads> mostWrites{};
  std::vector<int64_t> values;  // Those written by actors. On a machine, just the first.
  bool valuesAsked = false;
  bool varies = false;  // On a machine: it gets a second value, or an access that is not ordinary.
  bool raced = false;   // One thread writes it and another uses it.
  bool coherent = false;  // Its writes have a total order.
  bool permuted = false;  // The search has to try each such order.
  bool zeroed = false;    // Allocation's store to it is an event, so a read can miss that.
  int32_t slot = -1;      // Counts the locations whose accesses are events.

  bool isWatched = false;  // The initialisers know that a thread writes it.

  Word word() const { return static_cast<Word>(~offset & 0xFF); }
  int64_t wordIndex() const { return ~offset >> 8; }
  bool isHeader() const { return object != 0 && field == nullptr && offset < vm::kElementsOffset; }
  bool isFixedHeader() const { return isHeader() && isInRealMemory(offset); }
  bool isTracked() const { return slot >= 0; }
  bool holdsReferences() const { return width == jit::Width::Ref; }
};

// A bytecode of the test's own: the innermost one outside the class library.
struct Site {
  const vm::Method* method = nullptr;
  uint32_t offset = 0;

  auto operator<=>(const Site&) const = default;
};

// The search of interleavings gives an object another name when it is shared. See anonymity.h.
enum class Naming : uint8_t { ByAllocation, BySharing, Anonymous };

// What names a fresh object. All that can be asked of its header is part of the name.
struct FreshObject {
  ThreadId creator = 0;
  vm::Class* klass = nullptr;
  uint32_t serial = 0;  // Among the creator's objects of this class from this site.
  int32_t length = 0;
  uint32_t page = 0;  // Under --freeze=paged, how many pages its creator had closed.
  Site site;          // With it, an object has one name whichever others a compiler removes.
  Naming naming = Naming::ByAllocation;

  auto operator<=>(const FreshObject&) const = default;
};

// Stands for an object in every search.
using ObjectName = std::pair<Reference, FreshObject>;

// A field or an element, by its place in an object.
struct Member {
  int64_t offset;
  jit::Width width;
};

// Reads and writes real memory. Values are bits, as a jit::Op::Const holds them.
int64_t peek(int64_t address, jit::Width width);
void poke(int64_t address, jit::Width width, int64_t bits);

inline Reference referenceTo(const void* object) { return reinterpret_cast<intptr_t>(object); }
inline vm::Object* realObject(Reference object) { return reinterpret_cast<vm::Object*>(object); }

class Heap {
 public:
  static bool isFresh(Reference object) { return object >= kFirstFresh; }

  Reference addressOf(const FreshObject& object);
  const FreshObject& fresh(Reference object) const { return entry(object).name; }

  ObjectName nameOf(Reference object) const {
    return isFresh(object) ? ObjectName(0, fresh(object)) : ObjectName(object, {});
  }
  bool isKnownFresh(int64_t bits) const {
    return isFresh(bits) && bits - kFirstFresh < std::ssize(fresh_);
  }
  bool isAnonymous(Reference object) const {
    return isFresh(object) && fresh(object).naming == Naming::Anonymous;
  }
  bool hasFreshObjects() const { return !fresh_.empty(); }

  vm::Class& classOf(Reference object) const;
  int32_t lengthOf(Reference array) const;
  int32_t identityHash(Reference object) const;
  ThreadId creatorOf(Reference object) const {
    return isFresh(object) ? fresh(object).creator : kSetUp;
  }

  // The instance fields, or the elements.
  size_t memberCount(Reference object) const;
  Member member(Reference object, size_t index) const;

  Location& locate(Reference object, int64_t offset, jit::Width width);
  Location& word(Reference object, Word word, int64_t index = 0);
  const Location* find(Reference object, int64_t offset) const;
  std::deque<Location>& locations() { return locations_; }
  size_t size() const { return locations_.size() + fresh_.size(); }

  // Those of a fresh object that have been met, by offset.
  const std::vector<const Location*>& locationsOf(Reference object) const {
    return entry(object).locations;
  }
  static size_t indexOf(Reference fresh) { return fresh - kFirstFresh; }

  void markZeroed(Location& location);
  const std::vector<Location*>& zeroedLocations(Reference object) const {
    return entry(object).zeroed;
  }

 private:
  // A thread's words have no types, so this is far from any number that a program is likely to
  // have.
  static constexpr Reference kFirstFresh = 0x5B3E'91D7'6C00'0000;
  static constexpr int kRecentBits = 10;

  struct Entry {
    FreshObject name;
    std::vector<Location*> zeroed;
    std::vector<const Location*> locations;
  };
  using Place = std::pair<Reference, int64_t>;
  struct PlaceHash {
    size_t operator()(const Place& place) const {
      return (place.first * 1000003ULL + place.second) * 0x9E3779B97F4A7C15;
    }
  };

  const Entry& entry(Reference object) const { return fresh_[object - kFirstFresh]; }
  int64_t initialValue(const Location& location) const;

  std::deque<Entry> fresh_;
  std::map<FreshObject, Reference> addresses_;
  std::deque<Location> locations_;
  std::unordered_map<Place, Location*, PlaceHash> places_;
  std::array<Location*, size_t{1} << kRecentBits> recent_{};  // By hash, to spare a look in that.
};

}  // namespace freezevm::lab::check
