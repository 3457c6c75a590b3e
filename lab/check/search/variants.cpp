// Two actions are alike if they differ in nothing that the model or an outcome looks at.
#include "lab/check/search/variants.h"

#include <algorithm>
#include <tuple>

namespace freezevm::lab::check {
namespace {

// With more, speculation in each multiplies the search beyond the default time limit.
constexpr size_t kMostThreadsThatAllSpeculate = 4;

bool onlySpeculate(const std::vector<Variant>& variants) {
  return std::ranges::all_of(
      variants, [](const Variant& each) { return each.executor.engines() == kSpeculative; });
}

// In a test of many threads, only one at a time does what only speculative code would.
bool maySpeculate(const World& world, const State& state) {
  const size_t threads = world.harness.participants().size() - (world.harness.hasArbiter() ? 1 : 0);
  if (threads <= kMostThreadsThatAllSpeculate) return true;
  for (ThreadId thread : state.threads()) {
    if (onlySpeculate(state.actor(thread).variants)) return false;
  }
  return true;
}

bool areAlike(Model model, const Event& a, const Event& b) {
  const auto essence = [](const Event& e) {
    return std::tie(e.kind, e.role, e.order, e.fences, e.atomic, e.completes, e.location, e.value);
  };
  if (essence(a) != essence(b)) return false;
  if (a.kind == Event::Kind::Freeze) return a.instr == b.instr && a.frozen == b.frozen;
  if (model == Model::Sc || model == Model::X86Tso) return true;
  const bool ignoresControl = !isLanguage(model) && a.isRead();
  return a.address == b.address && a.data == b.data && (ignoresControl || a.control == b.control);
}

bool leaveSameMemory(const World& world, const Cells& a, const Cells& b) {
  const bool showsFresh = world.showsFreshObjects();
  const auto isHeldBy = [&](const Cells& mine, const Cells& theirs) {
    return std::ranges::all_of(mine.all(), [&](const Cell& cell) {
      if (Heap::isFresh(cell.location->object) && !showsFresh) return true;
      const Cell* other = theirs.find(*cell.location);
      return cell.value.bits == (other != nullptr ? other->value.bits : cell.location->initial);
    });
  };
  return isHeldBy(a, b) && isHeldBy(b, a);
}

bool areAlike(const World& world, const Variant& first, const Variant& second) {
  const Action& a = first.executor.pending();
  const Action& b = second.executor.pending();
  if (!world.reducesBy(Reduction::Lockstep) || a.kind != b.kind) return false;
  switch (a.kind) {
    case Action::Kind::Event:
      if (a.location != nullptr &&
          first.hasForegone(*a.location) != second.hasForegone(*a.location))
        return false;
      return a.guard == b.guard && areAlike(world.model, a.event, b.event);
    case Action::Kind::Start: return a.started == b.started;
    case Action::Kind::Spin:
      if (a.since != b.since) return false;
      break;
    case Action::Kind::Throw:
      if (&world.heap.classOf(a.event.value) != &world.heap.classOf(b.event.value)) return false;
      break;
    default: break;
  }
  return leaveSameMemory(world, first.cells, second.cells);
}

}  // namespace

void formGroups(const World& world, Actor& actor) {
  std::vector<Variant>& variants = actor.variants;
  for (size_t i = 0; i < variants.size(); i++) {
    size_t& group = variants[i].group = 0;
    while (group < i &&
           (variants[group].group != group || !areAlike(world, variants[group], variants[i])))
      group++;
  }
}

void split(World& world, Histories& histories, const State& state, ThreadId thread,
           std::vector<State>& next) {
  const std::vector<Variant>& variants = state.actor(thread).variants;
  const bool allowsSpeculation = maySpeculate(world, state) || onlySpeculate(variants);
  std::vector<EventId> events;
  for (EventId id : state.execution.ofThread(thread)) events.push_back(id);
  for (size_t group = variants.size(); group-- > 0;) {
    if (variants[group].group != group) continue;
    State part = state;
    part.reply(thread, {.kind = Reply::Kind::Split, .group = group});
    histories.resume(part, thread);
    if (!allowsSpeculation && onlySpeculate(part.actor(thread).variants)) {
      world.regimes.noteOneAtATime();
      continue;
    }
    for (const Origin& origin : variants[group].origins) {
      if (part.execution[events[origin.place]].instr == origin.instr) continue;
      Event& event = part.execution.edit(events[origin.place]);
      event.instr = origin.instr;
      event.site = origin.site;
    }
    next.push_back(std::move(part));
  }
}

}  // namespace freezevm::lab::check
