// The instructions that make objects or copy them, spelled out as single loads and stores.
#include <algorithm>

#include "lab/check/program/executor.h"
#include "vm/heap/array_copy.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

constexpr Member kClassWord{vm::kClassOffset, jit::Width::U32};
constexpr Member kLengthWord{vm::kLengthOffset, jit::Width::I32};

// A nest of arrays is made in one instruction, which is played back for each of its stores.
constexpr size_t kMostNestedArrays = 4096;

bool holdSameKind(const vm::Class& a, const vm::Class& b) {
  return a.isArray() && b.isArray() && a.element->kind == b.element->kind;
}

bool hasFinals(const vm::Class& klass) {
  const auto isFrozen = [](const vm::Field& field) { return field.isFinal() && !field.isStatic(); };
  return std::ranges::any_of(klass.fields, isFrozen) ||
         (klass.super != nullptr && hasFinals(*klass.super));
}

}  // namespace

Executor::Answer Executor::allocate(vm::Class& klass, int32_t length) {
  if (isReal_) return allocateForReal(klass, length);
  if (played_ == answers_.size()) {
    const Site place = site();
    // In order, so that two threads which have made the same objects are alike.
    const auto keyOf = [](const Tally& each) { return std::pair(each.klass, each.site); };
    const Tally first{&klass, place};
    auto tally = std::ranges::lower_bound(allocated_, keyOf(first), {}, keyOf);
    if (tally == allocated_.end() || keyOf(*tally) != keyOf(first))
      tally = allocated_.insert(tally, first);
    tally->newest =
        world_->heap.addressOf({thread_, &klass, tally->count++, length, own_.closedPages, place});
    answers_.push_back({tally->newest});
    own_.usesPage = 1;
  }
  Value object = answers_[played_++];
  for (Location* location : world_->heap.zeroedLocations(object.bits)) {
    prepareAccess(Event::Kind::Write, *location, {}, vm::Order::Plain, Role::Allocation)
        .event.value = location->initial;
    if (!ask(Action::Kind::Event)) return {};
  }
  return object;
}

bool Executor::reuseNames(const std::function<bool(Reference)>& isGarbage) {
  bool found = false;
  for (Tally& tally : allocated_) {
    if (tally.newest == 0 || !isGarbage(tally.newest)) continue;
    tally = {tally.klass, tally.site, tally.count - 1};
    found = true;
  }
  std::erase_if(allocated_, [](const Tally& each) { return each.count == 0; });
  return found;
}

Executor::Answer Executor::allocateNested(vm::Class& klass, std::span<const int32_t> lengths) {
  if (answers_.size() > 2 * kMostNestedArrays) {
    end(Action::Kind::Unsupported, "makes a multidimensional array of thousands of rows");
    return {};
  }
  Answer array = allocate(klass, lengths[0]);
  for (int32_t i = 0; array && lengths.size() > 1 && i < lengths[0]; i++) {
    const Answer row = allocateNested(*klass.element, lengths.subspan(1));
    if (!row || !write(*array, world_->heap.member(array->bits, i), *row)) return {};
  }
  return array;
}

void Executor::newMultiArray() {
  const Value given = operand(1);
  std::vector<int32_t> lengths;
  for (size_t i = 0; i < world_->heap.memberCount(given.bits); i++) {
    const Answer length = read(given, world_->heap.member(given.bits, i));
    if (!length) return;
    control_ |= length->sources;
    if (length->bits < 0) {
      return raiseNew("java/lang/NegativeArraySizeException", std::to_string(length->bits));
    }
    lengths.push_back(static_cast<int32_t>(length->bits));
  }
  const Answer array = allocateNested(*reinterpret_cast<vm::Class*>(operand(0).bits), lengths);
  if (array && (!runsOnMachine() || fence(vm::Fence::StoreStore))) finish(*array);
}

// The answers for a member that is copied are forgotten, or playing them back would be quadratic.
bool Executor::copyMember(const Value& from, Member source, const Value& to, Member target) {
  const size_t kept = played_;
  const Answer value = read(from, source);
  if (!value) return false;
  const vm::Class* element = world_->heap.classOf(to.bits).element;
  const bool refers = source.width == jit::Width::Ref && value->bits != 0;
  if (refers && element != nullptr && !world_->heap.classOf(value->bits).isSubtypeOf(*element)) {
    raiseNew("java/lang/ArrayStoreException");
    return false;
  }
  if (!write(to, target, *value)) return false;
  answers_.resize(kept);
  played_ = kept;
  copied_++;
  return true;
}

void Executor::clone(const Value& original) {
  const Heap& heap = world_->heap;
  vm::Class& klass = heap.classOf(original.bits);
  const Answer header = read(original, kClassWord);
  if (!header || (klass.isArray() && !read(original, kLengthWord))) return;
  control_ |= header->sources;
  if (!klass.isSubtypeOf(*klass.vm.core().cloneable)) {
    return raiseNew("java/lang/CloneNotSupportedException", klass.javaName());
  }
  const Answer copy = allocate(klass, klass.isArray() ? heap.lengthOf(original.bits) : 0);
  if (!copy) return;
  // As vm::cloneObject, which fences the loads of all the finals at once.
  const std::optional<vm::Options>& options = world_->code.options();
  const bool fencesFinals =
      options && options->freeze.reads == vm::Reads::FenceFinals && !klass.isArray();
  if (fencesFinals && !fence(vm::Fence::Acquire)) return;
  // vm/heap/array_copy.h states the order.
  std::vector<Member> fields;
  const size_t count = heap.memberCount(original.bits);
  for (size_t i = 0; !klass.isArray() && i < count; i++)
    fields.push_back(heap.member(original.bits, i));
  std::ranges::sort(fields, {}, &Member::offset);
  while (copied_ < count) {
    const Member member = klass.isArray() ? heap.member(original.bits, copied_) : fields[copied_];
    if (!copyMember(original, member, *copy, member)) return;
  }
  if ((!fencesFinals || fence(vm::Fence::Acquire)) && seal(*copy)) finish(*copy);
}

// As vm::seal, which stands for a freeze of all the object's finals.
bool Executor::seal(const Value& object) {
  // The IR has the barrier of its own Clone.
  if (runsOnMachine()) return current().is(jit::Op::Clone) || fence(vm::Fence::StoreStore);
  if (!hasFinals(world_->heap.classOf(object.bits))) return true;
  prepare(Event::Kind::Freeze).event.value = object.bits;
  return ask(Action::Kind::Event).has_value();
}

// Returns whether the copy can go ahead.
bool Executor::checkArrayCopy() {
  const Heap& heap = world_->heap;
  const Value from = operand(0);
  const Value to = operand(2);
  for (size_t i = 0; i < current().args.size(); i++) control_ |= operand(i).sources;
  if (from.bits == 0 || to.bits == 0) {
    raiseNew("java/lang/NullPointerException");
    return false;
  }
  if (!read(from, kClassWord) || !read(to, kClassWord)) return false;
  if (!holdSameKind(heap.classOf(from.bits), heap.classOf(to.bits))) {
    raiseNew("java/lang/ArrayStoreException");
    return false;
  }
  if (!read(from, kLengthWord) || !read(to, kLengthWord)) return false;
  const int64_t count = operand(4).bits;
  const auto fits = [&](Reference array, int64_t start) {
    return start >= 0 && start + count <= heap.lengthOf(array);
  };
  if (count >= 0 && fits(from.bits, operand(1).bits) && fits(to.bits, operand(3).bits)) return true;
  raiseNew("java/lang/ArrayIndexOutOfBoundsException");
  return false;
}

void Executor::arrayCopy() {
  if (!checkArrayCopy()) return;
  const Heap& heap = world_->heap;
  const Value from = operand(0);
  const Value to = operand(2);
  const auto fromStart = static_cast<size_t>(operand(1).bits);
  const auto toStart = static_cast<size_t>(operand(3).bits);
  const auto count = static_cast<size_t>(operand(4).bits);
  const bool backwards =
      vm::copiesDownwards(from.bits == to.bits, operand(1).bits, operand(3).bits);
  while (copied_ < count) {
    const size_t i = backwards ? count - 1 - copied_ : copied_;
    const Member source = heap.member(from.bits, fromStart + i);
    if (!copyMember(from, source, to, heap.member(to.bits, toStart + i))) return;
  }
  finish();
}

}  // namespace freezevm::lab::check
