#include "lab/check/search/representative.h"

#include <algorithm>
#include <utility>

namespace freezevm::lab::check {
namespace {

uint64_t mix(uint64_t first, uint64_t second) {
  const uint64_t product = (first * 0x9E3779B97F4A7C15 + second + 1) * 0xD6E8FEB86659FD93;
  return product ^ product >> 29;
}

}  // namespace

Digest Representatives::digestOf(const Configuration& state, const Memory& memory,
                                 const Digest& named) {
  if (symmetry_.isTrivial()) return named + digestOfAnonymous(state, memory, nullptr);
  listFacts(memory);
  colour(state, memory);
  Configuration image = state;
  const Permutation to = sort(image);
  Digest digest = image.digestOfPoints() + digestOfAnonymous(image, memory, &to);
  const auto placeOf = [&](ThreadId owner) { return owner == kSetUp ? owner : to[owner]; };
  for (const Fact* fact : facts_)
    digest += fact->shape.then(placeOf(fact->holder) << 8 | placeOf(fact->subject));
  return digest;
}

// Gives the digest of the object's number, and of all the anonymous objects that it is the first to
// lead to. `content` says what stands for any other content, and is told where that was met.
template <typename Content>
Digest Representatives::walk(Reference object, const Memory& memory, Content content) {
  const Heap& heap = anonymity_.heap();
  const auto numberOf = [&](Reference each) {
    const size_t index = Heap::indexOf(each);
    if (index >= numbers_.size()) numbers_.resize(index + 1);
    if (numbers_[index] == 0) {
      met_.push_back(each);
      numbers_[index] = met_.size();
    }
    return numbers_[index];
  };
  size_t next = met_.size();
  Digest digest = Digest().then(numberOf(object));
  for (; next < met_.size(); next++) {
    digest = digest.then(referenceTo(heap.fresh(met_[next]).klass));
    for (const Location* location : heap.locationsOf(met_[next])) {
      const int64_t bits = memory.at(location->id);
      if (bits == 0) continue;
      const bool leadsOn = anonymity_.isIn(*location, bits);
      digest = digest.then(2 * location->offset + (leadsOn ? 1 : 2),
                           leadsOn ? numberOf(bits) : content({location->id, bits}, digest));
    }
  }
  return digest;
}

void Representatives::forgetFrom(size_t count) {
  for (; met_.size() > count; met_.pop_back()) numbers_[Heap::indexOf(met_.back())] = 0;
}

// The memory is yet to be permuted, if `to` is given.
Digest Representatives::digestOfAnonymous(const Configuration& image, const Memory& memory,
                                          const Permutation* to) {
  if (!anonymity_.isUsed()) return {};
  const auto renamed = [&](const Change& change, const Digest&) {
    return to != nullptr ? symmetry_.renaming().change(change, *to).second : change.second;
  };
  Digest digest;
  ThreadSet others;  // The places that have roots of their own.
  const auto addRoots = [&](ThreadId place) {
    for (const Location* root : memory.roots()) {
      const int64_t bits = memory.at(root->id);
      if (!anonymity_.isIn(*root, bits)) continue;
      const ThreadId owner =
          to != nullptr ? symmetry_.renaming().ownerOfLocation(root->id) : kSetUp;
      if (owner != kSetUp) others.add((*to)[owner]);
      if ((owner == kSetUp ? owner : (*to)[owner]) != place) continue;
      digest +=
          walk(root->initial ^ bits, memory, renamed)
              .then(owner == kSetUp ? root->id : symmetry_.renaming().location(root->id, *to));
    }
  };
  const auto addSlots = [&](Position position, int64_t label) {
    for (Reference object : transactions_.boundAt(position, memory))
      digest += walk(object, memory, renamed).then(--label);
  };
  addRoots(kSetUp);
  for (ThreadId place : image.threads) {
    if (others.has(place)) addRoots(place);
    addSlots(image.positions[place], -(int64_t{place} << 32));
  }
  if (image.probe) addSlots(*image.probe, -(int64_t{kSetUp} << 32));
  forgetFrom(0);
  return digest;
}

void Representatives::listFacts(const Memory& memory) {
  Renaming& renaming = symmetry_.renaming();
  facts_.clear();
  known_.resize(symmetry_.changed().size());
  for (size_t i = 0; i < known_.size(); i++) {
    const Change change(symmetry_.changed()[i], memory.at(symmetry_.changed()[i]));
    if (change.second == 0) continue;
    auto fact = std::ranges::find(known_[i], change.second, &Fact::bits);
    if (fact == known_[i].end()) {
      if (anonymity_.isIn(anonymity_.heap().locations()[change.first], change.second)) continue;
      const auto [location, bits] = renaming.change(change, symmetry_.toLeaders());
      fact = known_[i].insert(
          fact, {change.second, Digest::of({location, bits}),
                 renaming.ownerOfLocation(change.first), renaming.ownerOfContent(change)});
    }
    facts_.push_back(&*fact);
  }
}

void Representatives::relate(ThreadId from, ThreadId to, uint64_t label) {
  if (from != kSetUp) colours_[from] += mix(label, from == to ? 0 : 1);
  if (to != kSetUp) colours_[to] += mix(label, 2);
  if (from == kSetUp || to == kSetUp || from == to) return;
  edges_.push_back({from, to, label});
  linked_.add(from);
  linked_.add(to);
}

// Tells the actors apart by their parts in the state, whatever their numbers.
void Representatives::colour(const Configuration& state, const Memory& memory) {
  colours_ = {};
  linked_ = {};
  edges_.clear();
  const auto addPoint = [&](ThreadId thread, Point point, uint64_t label) {
    relate(thread, kSetUp, label);
    for (Reference object : transactions_.heldAt(point))
      relate(thread, symmetry_.renaming().ownerOfObject(object), label);
  };
  for (ThreadId thread : state.threads) {
    const Point point = state.positions[thread].point;
    addPoint(thread, point, symmetry_.orbitOf(point));
  }
  if (state.probe)
    addPoint(state.probed, state.probe->point, ~uint64_t{symmetry_.orbitOf(state.probe->point)});
  for (const Fact* fact : facts_) relate(fact->holder, fact->subject, fact->shape.high);
  const auto isTied = [&](ThreadId thread) {
    return std::ranges::count(colours_, colours_[thread]) > 1;
  };
  bool hasTie = false;
  for (ThreadId thread : state.threads) hasTie |= isTied(thread);
  if (!hasTie) return;
  if (anonymity_.isUsed()) colourAnonymous(state, memory);
  refine();
}

// What no actor owns is numbered first. Each then walks the rest by itself.
void Representatives::colourAnonymous(const Configuration& state, const Memory& memory) {
  Renaming& renaming = symmetry_.renaming();
  const auto walkFor = [&](ThreadId holder, Reference object, uint64_t label) {
    const auto shapeOf = [&](const Change& change, const Digest& where) {
      const ThreadId subject = renaming.ownerOfContent(change);
      if (subject == kSetUp) return change.second;
      relate(holder, subject, mix(label, where.high));
      return int64_t{0};
    };
    relate(holder, kSetUp, mix(label, walk(object, memory, shapeOf).high));
  };
  const auto addRoots = [&](ThreadId holder) {
    for (const Location* root : memory.roots()) {
      const int64_t bits = memory.at(root->id);
      if (anonymity_.isIn(*root, bits) && renaming.ownerOfLocation(root->id) == holder)
        walkFor(holder, root->initial ^ bits, renaming.location(root->id, symmetry_.toLeaders()));
    }
  };
  addRoots(kSetUp);
  const size_t common = met_.size();
  for (ThreadId thread : state.threads) {
    uint64_t label = 0;
    addRoots(thread);
    for (Reference object : transactions_.boundAt(state.positions[thread], memory))
      walkFor(thread, object, --label);
    if (state.probe && state.probed == thread) {
      for (Reference object : transactions_.boundAt(*state.probe, memory))
        walkFor(thread, object, --label);
    }
    forgetFrom(common);
  }
  forgetFrom(0);
}

// Colour refinement. When it leaves some tied, one of them is singled out, as in nauty.
void Representatives::refine() {
  for (size_t tiedBefore = SIZE_MAX;;) {
    size_t tied = 0;
    ThreadId lowest = 0;
    for (ThreadId thread : linked_) {
      for (ThreadId other : linked_) {
        if (other <= thread || colours_[other] != colours_[thread]) continue;
        if (tied++ == 0 || colours_[thread] < colours_[lowest]) lowest = thread;
      }
    }
    if (tied == 0) return;
    if (std::exchange(tiedBefore, tied) <= tied) colours_[lowest] = mix(colours_[lowest], 0);
    const auto before = colours_;
    for (const Edge& edge : edges_) {
      colours_[edge.from] += mix(edge.label, before[edge.to]);
      colours_[edge.to] += mix(~edge.label, before[edge.from]);
    }
  }
}

// Sorts each group by colour, and returns where each actor has gone.
Permutation Representatives::sort(Configuration& state) {
  Permutation from = identity();
  for (bool isSorted = false; !std::exchange(isSorted, true);) {
    for (size_t i = 0; i < symmetry_.swaps().size(); i++) {
      const Symmetry::Swap& swap = symmetry_.swaps()[i];
      if (colours_[swap.first] <= colours_[swap.second]) continue;
      std::swap(colours_[swap.first], colours_[swap.second]);
      std::swap(from[swap.first], from[swap.second]);
      symmetry_.apply(i, state);
      isSorted = false;
    }
  }
  Permutation to;
  for (size_t place = 0; place < kMaxThreads; place++) to[from[place]] = place;
  return to;
}

}  // namespace freezevm::lab::check
