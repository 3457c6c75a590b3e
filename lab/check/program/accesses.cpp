// Single accesses and fences: which location each touches, and what it depends on.
#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "jit/builder/type_tests.h"
#include "jit/ir/evaluate.h"
#include "jit/placements/sites.h"
#include "lab/check/program/executor.h"
#include "vm/execution/layout.h"

namespace freezevm::lab::check {
namespace {

// With no object, a lower address is an offset into one that should have been there.
constexpr int64_t kLowestStatic = 1 << 20;

// The instruction is played back for each piece.
constexpr int64_t kMostBytesAtOnce = 1024;

constexpr std::string_view kOtherSize = "accesses a variable by another size than its own";

// The field or the element that has this byte.
std::optional<Member> memberAt(const Heap& heap, Reference object, int64_t offset) {
  const vm::Class& klass = heap.classOf(object);
  if (klass.isArray()) {
    const int64_t index = (offset - vm::kElementsOffset) / vm::sizeOf(klass.element->kind);
    if (offset < vm::kElementsOffset || index >= heap.lengthOf(object)) return {};
    return heap.member(object, index);
  }
  for (const vm::Class* owner = &klass; owner != nullptr; owner = owner->super) {
    for (const vm::Field& field : owner->fields) {
      if (!field.isStatic() && offset >= field.offset &&
          offset < field.offset + vm::sizeOf(field.kind)) {
        return Member{field.offset, jit::widthOf(field.kind)};
      }
    }
  }
  return {};
}

// Whether a location of another extent shares a byte with this one.
bool overlapsAnother(const Heap& heap, Reference object, Member member) {
  const int64_t size = sizeOf(member.width);
  for (int64_t offset = member.offset - 7; offset < member.offset + size; offset++) {
    const Location* other = heap.find(object, offset);
    if (other == nullptr || offset + sizeOf(other->width) <= member.offset) continue;
    if (offset != member.offset || sizeOf(other->width) != size) return true;
  }
  return false;
}

}  // namespace

void Executor::accessMemory() {
  const jit::Instr& instr = current();
  const Value base = operand(0);
  const Value index = operand(1);
  const int64_t offset = index.bits * (int64_t{1} << instr.scale) + instr.imm;
  const EventSet address = runsOnMachine() ? base.sources | index.sources : base.sources;
  switch (instr.area) {
    case jit::Area::Metadata: return accessMetadata(base.bits + offset, address);
    case jit::Area::Static:
      return finishWith(access(locateStatic(*instr.field, instr.width), address));
    case jit::Area::Raw: return accessRaw(base.bits, offset, address);
    default: return finishWith(access(locate(base.bits, {offset, instr.width}), address));
  }
}

void Executor::accessMetadata(int64_t address, const EventSet& sources) {
  const jit::Instr& instr = current();
  const Frame& frame = frames_.back();
  // A loop entry's parameter is 0, and points to the interpreter's slots.
  if (frame.routine->firstSlot && instr.base()->is(jit::Op::Param)) {
    if (instr.is(jit::Op::Store)) return finish();
    return finish(registers_[frame.registers + *frame.routine->firstSlot + address / 8]);
  }
  control_ |= sources;
  // A placement's load is there only for its order. That of a test for initialisation is not
  // counted on, since code that is compiled later has no such test.
  if (jit::isBarrier(instr))
    return finishWith(readWord(world_->heap.word(0, Word::Fence), instr.order, Role::Runtime));
  if (instr.order == vm::Order::Acquire && instr.imm == vm::kClassState) {
    const bool ready = hasInitialized(*reinterpret_cast<vm::Class*>(operand(0).bits));
    return finish({static_cast<int>(ready ? vm::ClassState::Initialized : vm::ClassState::Linked)});
  }
  finish({peek(address, instr.width), runsOnMachine() ? sources : EventSet()});
}

// The real memory of a class that the search initialises may hold what another search assumed.
Location& Executor::locateStatic(const vm::Field& field, jit::Width width) {
  Location& location = locate(0, {field.offset, width});
  if (isReal_ || location.field != nullptr) return location;
  location.field = &field;
  if (world_->code.initializesInSearch(*field.owner))
    location.initial = valueBeforeInitializer(field);
  return location;
}

// An access by address may name a field by another type of its size, or several elements at once.
void Executor::accessRaw(Reference base, int64_t offset, const EventSet& address) {
  const jit::Width width = current().width;
  Heap& heap = world_->heap;
  const std::optional<Member> member = base != 0 ? memberAt(heap, base, offset)
                                       : offset < kLowestStatic
                                           ? std::nullopt
                                           : std::optional(Member{offset, width});
  if (!member) return end(Action::Kind::Garbage);
  if (isReal_) return finishWith(access(locate(base, {offset, width}), address));
  const bool fits = member->offset == offset && sizeOf(member->width) == sizeOf(width) &&
                    (member->width == jit::Width::Ref) == (width == jit::Width::Ref);
  const bool isWhole = base != 0
                           ? fits || viewsWhole(base, offset)
                           : sizeOf(pieceAt(0, offset, sizeOf(width))->width) == sizeOf(width) &&
                                 !overlapsAnother(heap, 0, *member);
  if (!isWhole) {
    return accessInPieces(base, offset, address);
  }
  Answer result = access(locate(base, fits ? *member : Member{offset, width}), address);
  if (result) result->bits = jit::narrowed(width, result->bits);
  finishWith(result);
}

Location& Executor::locate(Reference object, Member member) {
  if (isReal_) {
    Location& touched = world_->touched;
    touched.object = object;
    touched.offset = member.offset;
    touched.width = member.width;
    touched.initial = peek(object + member.offset, member.width);
    return touched;
  }
  Heap& heap = world_->heap;
  if (world_->viewed.contains(object) && overlapsAnother(heap, object, member)) {
    learn(Fact::HasMixedSizes, object);
  }
  return heap.locate(object, member.offset, member.width);
}

// Whether the current access, of several elements, is to be of one location.
bool Executor::viewsWhole(Reference array, int64_t offset) {
  const jit::Instr& instr = current();
  const Heap& heap = world_->heap;
  const vm::Class* element = heap.classOf(array).element;
  const int64_t size = sizeOf(instr.width);
  if (element == nullptr || !element->isPrimitive() || instr.width == jit::Width::Ref ||
      offset % size != 0 || !memberAt(heap, array, offset + size - 1)) {
    return false;
  }
  const Location* first = heap.find(array, offset);
  const bool isAtomic = instr.order != vm::Order::Plain || instr.op > jit::Op::Store;
  if (isAtomic || (first != nullptr && first->raced)) learn(Fact::IsViewedWhole, array);
  const bool isWhole = holds(Fact::IsViewedWhole, array) && !holds(Fact::HasMixedSizes, array);
  if (isWhole) world_->viewed.insert(array);
  return isWhole;
}

// The location that starts at a byte, if there is one that is no longer than this and holds no
// reference. Native memory has no fields, so it is cut wherever some access starts or ends.
std::optional<Member> Executor::pieceAt(Reference base, int64_t offset, int64_t mostBytes) {
  if (base != 0) {
    const std::optional<Member> member = memberAt(world_->heap, base, offset);
    const bool fits = member && member->offset == offset && member->width != jit::Width::Ref &&
                      sizeOf(member->width) <= mostBytes;
    return fits ? member : std::nullopt;
  }
  if (offset < kLowestStatic) return {};
  uint64_t size = 1;
  while (size < 8 && std::cmp_less(size, mostBytes) && !holds(Fact::IsBoundary, offset + size))
    size++;
  size = std::min<uint64_t>(std::bit_floor(size), offset & -offset);  // An unaligned access tears.
  learn(Fact::IsBoundary, offset);
  learn(Fact::IsBoundary, offset + size);
  constexpr std::array kWidths = {jit::Width::I8, jit::Width::I16, jit::Width::I32,
                                  jit::Width::I64};
  return Member{offset, kWidths[std::countr_zero(size)]};
}

// Plain reads or writes of each piece. Returns false while the thread has to stop.
bool Executor::accessBytes(Event::Kind kind, const Value& base, int64_t offset,
                           std::span<uint8_t> bytes, EventSet& sources) {
  needName(base.bits);
  while (!bytes.empty()) {
    const std::optional<Member> piece = pieceAt(base.bits, offset, std::ssize(bytes));
    if (!piece || (base.bits == 0 && overlapsAnother(world_->heap, 0, *piece))) {
      cannotFollow(Action::Kind::Unsupported, std::string(kOtherSize));
      return false;
    }
    Location& location = locate(base.bits, *piece);
    const size_t size = sizeOf(piece->width);
    Event& event = prepareAccess(kind, location, base.sources, vm::Order::Plain).event;
    if (event.isWrite()) {
      std::memcpy(&event.value, bytes.data(), size);
      event.value = jit::narrowed(location.width, event.value);
      event.data = sources;
    }
    const Answer part = ask(Action::Kind::Event);
    if (!part) return false;
    if (kind == Event::Kind::Read) {
      std::memcpy(bytes.data(), &part->bits, size);
      sources |= part->sources;
    }
    if (location.raced) {
      world_->assumptions.note(
          "A racing access of several array elements, or of native memory that "
          "has smaller accesses too, was judged as one of each part.");
    }
    offset += static_cast<int64_t>(size);
    bytes = bytes.subspan(size);
  }
  return true;
}

// Only a plain access may be torn.
void Executor::accessInPieces(Reference array, int64_t offset, const EventSet& address) {
  const jit::Instr& instr = current();
  const bool stores = instr.is(jit::Op::Store);
  if (instr.order != vm::Order::Plain || !(stores || instr.is(jit::Op::Load)) ||
      instr.width == jit::Width::Ref) {
    return cannotFollow(Action::Kind::Unsupported, std::string(kOtherSize));
  }
  Value value = stores ? operand(2) : Value();
  const std::span bytes(reinterpret_cast<uint8_t*>(&value.bits), sizeOf(instr.width));
  if (accessBytes(stores ? Event::Kind::Write : Event::Kind::Read, {array, address}, offset, bytes,
                  value.sources)) {
    finish({jit::narrowed(instr.width, value.bits), value.sources});
  }
}

// These two take the arguments of Unsafe's natives, and return false to leave a long stretch, or
// the prologue's, to those.
bool Executor::copyMemory(std::span<const Value> arguments) {
  if (isReal_ || arguments[5].bits > kMostBytesAtOnce) return false;
  for (const Value& argument : arguments) control_ |= argument.sources;
  std::vector<uint8_t> bytes(arguments[5].bits);
  EventSet sources;
  if (accessBytes(Event::Kind::Read, arguments[1], arguments[2].bits, bytes, sources) &&
      accessBytes(Event::Kind::Write, arguments[3], arguments[4].bits, bytes, sources)) {
    finish();
  }
  return true;
}

bool Executor::setMemory(std::span<const Value> arguments) {
  if (isReal_ || arguments[3].bits > kMostBytesAtOnce) return false;
  for (const Value& argument : arguments) control_ |= argument.sources;
  std::vector<uint8_t> bytes(arguments[3].bits, static_cast<uint8_t>(arguments[4].bits));
  EventSet sources;
  if (accessBytes(Event::Kind::Write, arguments[1], arguments[2].bits, bytes, sources)) finish();
  return true;
}

Executor::Answer Executor::access(Location& location, const EventSet& address) {
  const jit::Instr& instr = current();
  const vm::Order order = isDropped() ? instr.ownOrder : instr.order;
  if (instr.is(jit::Op::Store)) {
    Event& event = prepareAccess(Event::Kind::Write, location, address, order).event;
    event.value = jit::narrowed(location.width, operand(2).bits);
    event.data = operand(2).sources;
  } else if (instr.is(jit::Op::Load)) {
    prepareAccess(Event::Kind::Read, location, address, order);
  } else {
    return update(location, address, std::max(order, vm::Order::Opaque));
  }
  return ask(Action::Kind::Event);
}

Executor::Answer Executor::update(Location& location, const EventSet& address, vm::Order order) {
  const jit::Instr& instr = current();
  prepareAccess(Event::Kind::Read, location, address, order).event.atomic = true;
  Answer old = ask(Action::Kind::Event);
  if (!old) return old;

  Value stored = valueOf(*instr.stored());
  if (instr.is(jit::Op::FetchAdd)) {
    stored.bits = static_cast<int64_t>(static_cast<uint64_t>(stored.bits) + old->bits);
    stored.sources |= old->sources;
  }
  if (instr.is(jit::Op::CompareExchange)) {
    control_ |= old->sources | operand(2).sources;
    if (jit::narrowed(location.width, operand(2).bits) != old->bits) return old;
  }
  Event& event = prepareAccess(Event::Kind::Write, location, address, order).event;
  event.atomic = event.completes = true;
  event.value = jit::narrowed(location.width, stored.bits);
  event.data = stored.sources;
  return ask(Action::Kind::Event) ? old : Answer();
}

Action& Executor::prepare(Event::Kind kind, Role role) {
  action_.event = {.kind = kind, .role = role, .thread = thread_, .instr = &current()};
  action_.location = nullptr;
  action_.guard = {};
  return action_;
}

Action& Executor::prepareAccess(Event::Kind kind, Location& location, const EventSet& address,
                                vm::Order order, Role role) {
  if (kind == Event::Kind::Write && location.creator == kSetUp && !isDry_ && !isReal_ &&
      !std::exchange(location.isWatched, true)) {
    world_->code.initializers().noteWrite(location);
  }
  control_ |= address;
  Event& event = prepare(kind, role).event;
  event.location = action_.location = &location;
  event.order = order;
  event.address = address;
  event.control = control_;
  return action_;
}

Executor::Answer Executor::read(const Value& object, Member member, vm::Order order) {
  Location& location = locate(object.bits, member);
  prepareAccess(Event::Kind::Read, location, object.sources, order);
  return ask(Action::Kind::Event);
}

bool Executor::write(const Value& object, Member member, const Value& value, vm::Order order) {
  Location& location = locate(object.bits, member);
  Event& event = prepareAccess(Event::Kind::Write, location, object.sources, order).event;
  event.value = value.bits;
  event.data = value.sources;
  return ask(Action::Kind::Event).has_value();
}

bool Executor::fence(vm::Fence kind) {
  if (kind != vm::Fence::Full || runsOnMachine()) {
    prepare(Event::Kind::Fence).event.fences = fencesOf(kind);
    return ask(Action::Kind::Event).has_value();
  }
  // It acquires, takes its place among the full fences by an update, and releases.
  Location& word = world_->heap.word(0, Word::Fence);
  prepareAccess(Event::Kind::Read, word, {}, vm::Order::Volatile, Role::FullFence).event.fences =
      kAcquireFence;
  if (!ask(Action::Kind::Event)) return false;
  Event& event =
      prepareAccess(Event::Kind::Write, word, {}, vm::Order::Volatile, Role::FullFence).event;
  event.fences = fencesOf(kind);
  event.completes = true;
  return ask(Action::Kind::Event).has_value();
}

Executor::Answer Executor::readWord(Location& word, vm::Order order, Role role, Guard guard,
                                    bool atomic) {
  Action& action = prepareAccess(Event::Kind::Read, word, {}, order, role);
  action.guard = guard;
  action.event.atomic = atomic;
  return ask(Action::Kind::Event);
}

bool Executor::writeWord(Location& word, const Value& value, vm::Order order, Role role,
                         bool completes) {
  Event& event = prepareAccess(Event::Kind::Write, word, {}, order, role).event;
  event.value = value.bits;
  event.data = value.sources;
  event.atomic = event.completes = completes;
  return ask(Action::Kind::Event).has_value();
}

}  // namespace freezevm::lab::check
