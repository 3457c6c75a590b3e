// Lists the outcomes of straight-line tests by brute force, as herd does: every choice of a write
// for each read, every order of each location's writes, and then the model's axioms. It shares no
// code with the checker. `armv8` is aarch64hwreqs.cat of herdtools7 5feffe4e, for the instructions
// that the JIT emits.
//
// Each line of stdin is a test: its model, a bit for each location whose last value counts, and
// the fields of `Op` for each operation. Each line of stdout has its outcomes, each ended by ";".
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <iostream>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <vector>

namespace {

// These are numbered as in straight_line.py.
enum Kind : int { Load, Store, Swap, Add, Exchange, CompareAndSet, Fence, Unlock };
enum Mode : int { Plain, Opaque, Acquire, Release, Volatile };
enum FenceKind : int { StoreStoreFence, AcquireFence, ReleaseFence, FullFence };  // Or none.

constexpr int kNone = -1;  // As a write, the initial zero.
constexpr int kLocations = 6;
constexpr int kMostOps = 32;

// A constant, plus the result of an earlier operation.
struct Operand {
  int op = kNone;
  int constant = 0;
};

struct Op {
  int thread = 0;
  int kind = Load;
  int mode = Plain;  // A FenceKind for a fence.
  int location = 0;
  int indexedBy = kNone;  // The low bit of this result is the location.
  Operand value;
  Operand expected;
  Operand guard;        // It runs only if that operation's result is that constant.
  int mustSucceed = 0;  // It is the last turn of a retry loop, or the taking of a lock.

  bool compares() const { return kind == Exchange || kind == CompareAndSet; }
  bool isUpdate() const { return kind == Swap || kind == Add || compares(); }
  bool reads() const { return kind == Load || isUpdate(); }
  bool mayWrite() const { return kind != Load && kind != Fence; }
  bool mayTouch(int place) const { return indexedBy == kNone ? place == location : place < 2; }
};

// Operation i has the read event 2i and the write event 2i + 1.
using Events = uint64_t;
constexpr int readOf(int op) { return 2 * op; }
constexpr int writeOf(int op) { return 2 * op + 1; }
constexpr Events only(int event) { return Events{1} << event; }
constexpr Events kReads = 0x5555'5555'5555'5555;
constexpr Events kWrites = ~kReads;

// For each event, those that come before it.
using Relation = std::array<Events, size_t{2} * kMostOps>;

bool isAcyclic(const Relation& before, Events left) {
  for (Events last = 0; left != last;) {
    last = left;
    for (Events rest = left; rest != 0; rest &= rest - 1) {
      const int event = std::countr_zero(rest);
      if ((before[event] & left) == 0) left &= ~only(event);
    }
  }
  return left == 0;
}

class Enumerator {
 public:
  Enumerator(std::string model, int watched, std::vector<Op> ops)
      : model_(std::move(model)), watched_(watched), ops_(std::move(ops)) {}

  std::set<std::vector<int>> outcomes() {
    chooseSources(0);
    return outcomes_;
  }

 private:
  using Order = std::vector<int>;  // The operations that write one location.

  // What an operation does in one candidate execution.
  struct Step {
    int source = kNone;
    std::optional<int> found;
    bool resolving = false;
    bool runs = false;
    bool writes = false;
    int location = 0;
  };

  int count() const { return static_cast<int>(ops_.size()); }

  void chooseSources(int i) {
    if (i == count()) return judgeSources();
    steps_[i].source = kNone;
    chooseSources(i + 1);
    if (!ops_[i].reads()) return;
    for (int source = 0; source < count(); ++source) {
      const Op& write = ops_[source];
      const bool mayMeet = ops_[i].mayTouch(write.location) || write.mayTouch(ops_[i].location);
      const bool isOwnFuture = write.thread == ops_[i].thread && source >= i;
      if (!write.mayWrite() || !mayMeet || isOwnFuture) continue;
      steps_[i].source = source;
      chooseSources(i + 1);
    }
  }

  // A value that hangs on itself comes out of thin air, which every model here forbids.
  int found(int i) {
    Step& step = steps_[i];
    if (step.found) return *step.found;
    if (step.resolving) {
      thinAir_ = true;
      return 0;
    }
    step.resolving = true;
    const int value = step.source == kNone ? 0 : stored(step.source);
    step.found = value;
    return value;
  }
  int stored(int i) { return valueOf(ops_[i].value) + (ops_[i].kind == Add ? found(i) : 0); }
  int valueOf(Operand operand) {
    return operand.constant + (operand.op == kNone ? 0 : result(operand.op));
  }
  bool runs(int i) {
    const Operand guard = ops_[i].guard;
    return guard.op == kNone || result(guard.op) == guard.constant;
  }
  bool succeeds(int i) { return !ops_[i].compares() || found(i) == valueOf(ops_[i].expected); }
  // That of an operation that does not run is zero.
  int result(int i) {
    return ops_[i].kind == CompareAndSet ? static_cast<int>(runs(i) && succeeds(i)) : found(i);
  }

  // Works out the values and the paths. False if the sources contradict them.
  bool evaluate() {
    thinAir_ = false;
    for (int i = 0; i < count(); ++i) steps_[i] = {.source = steps_[i].source, .found = {}};
    for (int i = 0; i < count(); ++i) {
      const Op& op = ops_[i];
      Step& step = steps_[i];
      found(i);
      step.runs = runs(i);
      step.writes = step.runs && op.mayWrite() && succeeds(i);
      step.location = op.indexedBy == kNone ? op.location : result(op.indexedBy) & 1;
      if (thinAir_ || (step.runs && op.mustSucceed != 0 && !step.writes)) return false;
    }
    return std::all_of(steps_.begin(), steps_.begin() + count(), [&](const Step& step) {
      if (step.source == kNone) return true;
      const Step& write = steps_[step.source];
      return step.runs && write.writes && write.location == step.location;
    });
  }

  bool doesRead(int i) const { return steps_[i].runs && ops_[i].reads(); }
  Events eventsOf(int i) const {
    return (doesRead(i) ? only(readOf(i)) : 0) | (steps_[i].writes ? only(writeOf(i)) : 0);
  }

  void judgeSources() {
    if (!evaluate()) return;
    events_ = 0;
    Events otherThreads = 0;
    at_ = {};
    for (int i = 0; i < count(); ++i) {
      if (i == 0 || ops_[i].thread != ops_[i - 1].thread) otherThreads = events_;
      po_[readOf(i)] = events_ & ~otherThreads;
      events_ |= eventsOf(i);
      po_[writeOf(i)] = events_ & ~otherThreads & ~only(writeOf(i));
      at_[steps_[i].location] |= eventsOf(i);
    }
    for (int location = 0; location < kLocations; ++location) {
      orders_[location] = coherentOrders(location);
      if (orders_[location].empty()) return;
    }
    Relation before = model_ == "sc" ? po_ : model_ == "x86-tso" ? tsoOrder() : armOrder();
    std::vector<int> outcome;
    for (int i = 0; i < count(); ++i) {
      const int source = steps_[i].source;
      if (source != kNone && ops_[source].thread != ops_[i].thread) {
        before[readOf(i)] |= only(writeOf(source));  // rfe
      }
      outcome.push_back(ops_[i].reads() ? result(i) : 0);
    }
    chooseOrders(0, before, outcome);
  }

  // Adds co and fr.
  void addCoherence(Relation& before, int location, const Order& order) const {
    Events earlier = 0;
    int previous = kNone;
    for (const int write : order) {
      for (int i = 0; i < count(); ++i) {
        const bool readsHere = doesRead(i) && steps_[i].location == location;
        if (readsHere && steps_[i].source == previous) earlier |= only(readOf(i));
      }
      before[writeOf(write)] |= earlier;
      earlier |= only(writeOf(write));
      previous = write;
    }
  }

  // Those in which updates are atomic, and po-loc | rf | co | fr has no cycle.
  std::vector<Order> coherentOrders(int location) const {
    Order order;
    Relation base = po_;
    for (int i = 0; i < count(); ++i) {
      if (steps_[i].writes && steps_[i].location == location) order.push_back(i);
      if (steps_[i].source != kNone) base[readOf(i)] |= only(writeOf(steps_[i].source));
    }
    std::vector<Order> coherent;
    for (bool more = true; more; more = std::ranges::next_permutation(order).found) {
      bool atomic = true;
      for (size_t k = 0; k < order.size(); ++k) {
        const int replaced = k == 0 ? kNone : order[k - 1];
        if (ops_[order[k]].isUpdate() && steps_[order[k]].source != replaced) atomic = false;
      }
      if (!atomic) continue;
      Relation before = base;
      addCoherence(before, location, order);
      if (isAcyclic(before, at_[location])) coherent.push_back(order);
    }
    return coherent;
  }

  void chooseOrders(int location, const Relation& before, std::vector<int>& outcome) {
    if (location == kLocations) {
      if (isAcyclic(before, events_)) outcomes_.insert(outcome);
      return;
    }
    const bool watched = (watched_ >> location & 1) != 0;
    for (const Order& order : orders_[location]) {
      Relation extended = before;
      addCoherence(extended, location, order);
      if (watched) outcome.push_back(order.empty() ? 0 : stored(order.back()));
      chooseOrders(location + 1, extended, outcome);
      if (watched) outcome.pop_back();
    }
  }

  // All of po but a store and a later load, with no full fence or locked instruction at or between.
  Relation tsoOrder() const {
    Relation before = po_;
    Events drained = 0;
    for (int i = 0; i < count(); ++i) {
      const Op& op = ops_[i];
      const bool locked = op.isUpdate() || op.kind == Unlock ||
                          (op.kind == Store && op.mode == Volatile) ||
                          (op.kind == Fence && op.mode == FullFence);
      if (steps_[i].runs && locked) drained |= po_[readOf(i)] | eventsOf(i);
      before[readOf(i)] &= kReads | drained;
    }
    return before;
  }

  // What a thread has gathered so far, in the terms of the cat file.
  struct Past {
    Events beforeReads = 0;   // By a barrier or an acquire.
    Events beforeWrites = 0;  // By those, `ctrl` and `addr; po`.
    Events releases = 0;
    std::array<std::optional<int>, kLocations> lastWrite;  // For `lmrs`.
  };

  static void passFence(Past& past, int fence, Events earlier) {
    if (fence == FullFence) past.beforeReads |= earlier;
    if (fence == AcquireFence) past.beforeReads |= earlier & kReads;       // dmb ishld
    if (fence == StoreStoreFence) past.beforeWrites |= earlier & kWrites;  // dmb ishst
    // It is emitted as both of those. That also orders two loads, which no verdict may rest on.
    if (fence == ReleaseFence) past.beforeWrites |= earlier;
    past.beforeWrites |= past.beforeReads;
  }

  // `lob`. Alpha's lacks each dependency that ends in a read.
  Relation armOrder() const {
    Relation before{};
    Relation flowsInto{};  // `dtrm`: the reads whose values reach an event, a read itself included.
    const auto sourcesOf = [&](int op) { return op == kNone ? 0 : flowsInto[readOf(op)]; };
    Past past;
    for (int i = 0; i < count(); ++i) {
      const Op& op = ops_[i];
      const int read = readOf(i);
      const int write = writeOf(i);
      if (i > 0 && op.thread != ops_[i - 1].thread) past = {};
      past.beforeWrites |= sourcesOf(op.guard.op);
      if (!steps_[i].runs) continue;
      if (op.kind == Fence) passFence(past, op.mode, po_[read]);
      const Events address = sourcesOf(op.indexedBy);
      past.beforeWrites |= address;
      std::optional<int>& lastWrite = past.lastWrite[steps_[i].location];

      if (op.reads()) {
        const Events dependencies = address | (lastWrite ? flowsInto[writeOf(*lastWrite)] : 0);
        flowsInto[read] = dependencies | only(read);
        before[read] = past.beforeReads | (model_ == "alpha" ? 0 : dependencies);
        if (op.mode == Acquire || op.mode == Volatile) {
          before[read] |= past.releases;
          if (lastWrite && ops_[*lastWrite].isUpdate()) before[read] |= only(readOf(*lastWrite));
          past.beforeReads |= only(read);
          past.beforeWrites |= only(read);
        }
        // The comparison is a branch between the two exclusives.
        if (op.compares()) past.beforeWrites |= flowsInto[read] | sourcesOf(op.expected.op);
      }
      if (steps_[i].writes) {
        flowsInto[write] = address | sourcesOf(op.value.op) | (op.kind == Add ? sourcesOf(i) : 0);
        const Events sameLocation = po_[write] & at_[steps_[i].location];  // `lmws` and `rmw`
        before[write] = past.beforeWrites | flowsInto[write] | sameLocation;
        if (op.mode == Release || op.mode == Volatile) {
          before[write] |= po_[write];
          past.releases |= only(write);
        }
        lastWrite = i;
      }
    }
    return before;
  }

  std::string model_;
  int watched_;
  std::vector<Op> ops_;
  std::set<std::vector<int>> outcomes_;

  std::array<Step, kMostOps> steps_;
  bool thinAir_ = false;
  Events events_ = 0;
  std::array<Events, kLocations> at_{};
  Relation po_{};
  std::array<std::vector<Order>, kLocations> orders_;
};

std::istream& operator>>(std::istream& in, Operand& operand) {
  return in >> operand.op >> operand.constant;
}

std::istream& operator>>(std::istream& in, Op& op) {
  return in >> op.thread >> op.kind >> op.mode >> op.location >> op.indexedBy >> op.value >>
         op.expected >> op.guard >> op.mustSucceed;
}

}  // namespace

// An outcome is each operation's result, and then the last values.
int main() {
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream in(line);
    std::string model;
    int watched = 0;
    in >> model >> watched;
    std::vector<Op> ops;
    for (Op op; in >> op;) ops.push_back(op);
    if (ops.size() > kMostOps) {
      std::cerr << "too many operations: " << line << '\n';
      return 1;
    }
    for (const std::vector<int>& outcome : Enumerator(model, watched, ops).outcomes()) {
      for (const int value : outcome) std::cout << value << ' ';
      std::cout << ';';
    }
    std::cout << '\n';
  }
}
