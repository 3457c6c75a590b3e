#include "lab/check/search/renaming.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace freezevm::lab::check {
namespace {

constexpr int kMostSoloTransactions = 200;
constexpr int64_t kOwn = -1;  // In a Kind.

}  // namespace

Permutation identity() {
  Permutation same;
  std::iota(same.begin(), same.end(), 0);
  return same;
}

struct Renaming::Solo {
  std::map<uint32_t, bool> touched;  // Whether it writes each.
  Changes stored;                    // Each value in turn.
  std::vector<uint32_t> own;
};

Renaming::Renaming(World& world, Transactions& transactions, bool resultsCarry) : world_(world) {
  std::vector<Solo> solos;
  for (size_t actor = 0; actor < world.harness.actorCount(); actor++)
    solos.push_back(runAlone(transactions, actor));
  findGroups(solos);
  for (const std::vector<ThreadId>& group : groups_) {
    addFamily(objects_, group, [&](ThreadId actor) { return world.peerOf(actor); });
    for (size_t rank = 0; rank < solos[group.front()].own.size(); rank++)
      addFamily(locations_, group, [&](ThreadId actor) { return solos[actor].own[rank]; });
    pairContents(group, solos);
  }
  if (resultsCarry && !numbers_.empty()) carried_ = numbers_.begin()->second;
}

Renaming::Solo Renaming::runAlone(Transactions& transactions, ThreadId actor) {
  Solo solo;
  Memory memory(transactions.anonymity());
  Position position{transactions.firstPoint(actor)};
  for (int i = 0; i < kMostSoloTransactions && !transactions.hasEnded(position.point); i++) {
    const Step step = transactions.from(position, memory);
    const Transaction& transaction = *step.transaction;
    for (const Touch& touch : transaction.touches) solo.touched[touch.location] |= touch.writes;
    if (transaction.moves.empty()) break;
    const Move& move = transaction.moves.front();
    for (const auto& [id, bits] : move.stores) {
      const Location& location = world_.heap.locations()[id];
      if (!transactions.anonymity().isIn(location, bits))
        solo.stored.emplace_back(id, location.initial ^ bits);
    }
    position = memory.apply(move, step.from.first);
  }
  return solo;
}

// Actors are taken for alike if they touch the same kinds of location.
void Renaming::findGroups(std::vector<Solo>& solos) {
  std::map<std::set<std::pair<Kind, bool>>, std::vector<ThreadId>> byShape;
  for (size_t actor = 0; actor < solos.size(); actor++) {
    Solo& solo = solos[actor];
    std::set<std::pair<Kind, bool>> shape;
    for (const auto& touch : solo.touched) {
      const Location& location = world_.heap.locations()[touch.first];
      const auto touches = [&](const Solo& each) { return each.touched.contains(location.id); };
      if (location.creator == kSetUp && std::ranges::count_if(solos, touches) == 1) {
        ranks_[location.id] = std::ssize(solo.own);
        solo.own.push_back(location.id);
      }
      shape.emplace(kindOf(location), touch.second);
    }
    byShape[shape].push_back(actor);
  }
  for (auto& [shape, actors] : byShape) {
    if (actors.size() > 1) groups_.push_back(std::move(actors));
  }
}

// Where each actor first stores something else than the others do, that is its own.
void Renaming::pairContents(const std::vector<ThreadId>& group, std::vector<Solo>& solos) {
  std::map<std::pair<Kind, bool>, std::map<ThreadId, int64_t>> firsts;
  for (ThreadId actor : group) {
    for (const auto& [id, value] : solos[actor].stored) {
      const Location& location = world_.heap.locations()[id];
      if (location.holdsReferences() && familyOfObject(value).owner != kSetUp) continue;
      firsts[{kindOf(location), location.holdsReferences()}].try_emplace(actor, value);
    }
  }
  for (auto& first : firsts) {
    std::set<int64_t> distinct;
    for (const auto& [actor, value] : first.second) distinct.insert(value);
    if (distinct.size() < group.size()) continue;
    const auto& [kind, refers] = first.first;
    addFamily(refers ? objects_ : numbers_[kind], group,
              [&](ThreadId actor) { return first.second[actor]; });
  }
}

// Does nothing if a member has a family already.
template <typename Member>
void Renaming::addFamily(std::map<int64_t, Family>& families, const std::vector<ThreadId>& group,
                         Member member) {
  Members& members = members_.emplace_back();
  for (ThreadId actor : group) {
    if (families.contains(members[actor] = member(actor))) return;
  }
  for (ThreadId actor : group) families[members[actor]] = {actor, &members};
}

const std::vector<ThreadId>* Renaming::groupOf(ThreadId thread) const {
  const auto group = std::ranges::find_if(
      groups_, [&](const auto& each) { return std::ranges::count(each, thread) > 0; });
  return group == groups_.end() ? nullptr : &*group;
}

Renaming::Kind Renaming::kindOf(const Location& location) const {
  if (const auto rank = ranks_.find(location.id); rank != ranks_.end()) return {kOwn, rank->second};
  if (location.creator == kSetUp) return {0, location.id};
  return {referenceTo(&world_.heap.classOf(location.object)), location.offset};
}

Renaming::Family Renaming::familyOfObject(Reference object) {
  if (const auto known = objects_.find(object); known != objects_.end()) return known->second;
  const std::vector<ThreadId>* group = groupOf(world_.heap.creatorOf(object));
  if (group == nullptr || world_.heap.isAnonymous(object)) return {};
  const FreshObject name = world_.heap.fresh(object);
  const std::vector<Participant>& actors = world_.harness.participants();
  addFamily(objects_, *group, [&](ThreadId actor) {
    FreshObject twin = name;
    twin.creator = actor;
    if (name.site.method == actors[name.creator].method) twin.site.method = actors[actor].method;
    return world_.heap.addressOf(twin);
  });
  return objects_[object];
}

Renaming::Family Renaming::familyOfLocation(uint32_t id) {
  if (id >= known_.size()) known_.resize(id + 1);
  if (const std::optional<Known>& known = known_[id]) return known->family;
  const Location& location = world_.heap.locations()[id];
  const Family objects = familyOfObject(location.object);
  const auto isOfItsClass = [&](ThreadId actor) {
    const Reference twin = (*objects.members)[actor];
    return twin != 0 && &world_.heap.classOf(twin) == &world_.heap.classOf(location.object) &&
           world_.heap.memberCount(twin) == world_.heap.memberCount(location.object);
  };
  if (objects.owner != kSetUp && location.object != 0 && !world_.viewed.contains(location.object) &&
      std::ranges::all_of(*groupOf(objects.owner), isOfItsClass)) {
    addFamily(locations_, *groupOf(objects.owner), [&](ThreadId actor) {
      return world_.heap.locate((*objects.members)[actor], location.offset, location.width).id;
    });
  }
  Known known{locations_[id]};
  // Asked of one member for all, so that they agree.
  const int64_t first = known.family.owner == kSetUp
                            ? id
                            : (*known.family.members)[groupOf(known.family.owner)->front()];
  const Kind kind = kindOf(world_.heap.locations()[first]);
  if (kind.first == kOwn) known.contents = &carried_;
  if (numbers_.contains(kind)) known.contents = &numbers_[kind];
  return known_[id].emplace(known).family;
}

Renaming::Family Renaming::familyOfContent(const Change& change) {
  const Location& location = world_.heap.locations()[change.first];
  const int64_t value = location.initial ^ change.second;
  if (location.holdsReferences()) return familyOfObject(value);
  familyOfLocation(change.first);
  const auto* numbers = known_[change.first].value_or(Known()).contents;
  if (numbers == nullptr) return {};
  const auto number = numbers->find(value);
  return number == numbers->end() ? Family() : number->second;
}

uint32_t Renaming::location(uint32_t location, const Permutation& to) {
  const Family family = familyOfLocation(location);
  return family.owner == kSetUp ? location : (*family.members)[to[family.owner]];
}

Change Renaming::change(const Change& change, const Permutation& to) {
  const uint32_t id = location(change.first, to);
  if (change.second == 0) return {id, 0};
  const auto& locations = world_.heap.locations();
  const Family family = familyOfContent(change);
  if (id == change.first && family.owner == kSetUp) return change;
  const int64_t value = family.owner == kSetUp ? locations[change.first].initial ^ change.second
                                               : (*family.members)[to[family.owner]];
  return {id, value ^ locations[id].initial};
}

bool Renaming::keepsInitial(uint32_t id, const Permutation& to) {
  const Location& twin = world_.heap.locations()[location(id, to)];
  const Location& own = world_.heap.locations()[id];
  const Family family = familyOfContent({id, 0});
  return twin.width == own.width &&
         twin.initial ==
             (family.owner == kSetUp ? own.initial : (*family.members)[to[family.owner]]);
}

}  // namespace freezevm::lab::check
