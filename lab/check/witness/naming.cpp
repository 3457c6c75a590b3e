// Puts the checker's bits back into the program's words.
#include "lab/check/witness/naming.h"

#include <fmt/core.h>

#include <deque>
#include <utility>

#include "vm/heap/strings.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

using jit::Width;
using Role = Event::Role;

constexpr size_t kMostPaths = 200;
constexpr size_t kLongestLiteral = 24;

std::string simpleName(const vm::Class& klass) {
  if (klass.isArray()) return simpleName(*klass.element) + "[]";
  if (klass.isHidden()) return "lambda";
  const size_t cut = klass.name.find_last_of("/$");
  const std::string tail = klass.name.substr(cut + 1);
  const bool anonymous = tail.empty() || (tail[0] >= '0' && tail[0] <= '9');
  return displayText(anonymous ? klass.name.substr(klass.name.rfind('/') + 1) : tail);
}

std::string_view nameOfFence(Fences fences) {
  if (fences == kStoreStore) return "storestore";
  if (fences == kAcquireFence) return "acquire";
  return fences == kReleaseFence ? "release" : "full";
}

bool holdsBooleans(const Heap& heap, const Location& location) {
  if (location.field != nullptr) return location.field->kind == vm::Kind::Boolean;
  if (location.object == 0 || location.offset < vm::kElementsOffset) return false;
  const vm::Class* element = heap.classOf(location.object).element;
  return element != nullptr && element->kind == vm::Kind::Boolean;
}

}  // namespace

Names::Names(const World& world, ObjectNames given) : world_(world), given_(std::move(given)) {
  const Harness& harness = world.harness;
  paths_ = {{0, "null"}};
  paths_.emplace(harness.result(), "result");
  paths_.emplace(harness.state(), "this");

  std::deque<Reference> unvisited;
  if (harness.state() != 0) unvisited.push_back(harness.state());
  for (; !unvisited.empty() && paths_.size() < kMostPaths; unvisited.pop_front()) {
    const Reference holder = unvisited.front();
    const std::string prefix = holder == harness.state() ? "" : paths_[holder] + ".";
    for (const vm::Class* klass = &world.heap.classOf(holder); klass; klass = klass->super) {
      for (const vm::Field& field : klass->fields) {
        if (field.isStatic() || field.kind != vm::Kind::Reference) continue;
        const Reference held = peek(holder + field.offset, Width::Ref);
        // A path that the actors may change would mislead.
        const Location* location = world.heap.find(holder, field.offset);
        if (held == 0 || (location != nullptr && !location->writers.empty())) continue;
        if (&world.heap.classOf(held) == klass->vm.core().string) continue;
        if (paths_.emplace(held, prefix + displayText(field.name)).second) {
          unvisited.push_back(held);
        }
      }
    }
  }
}

std::string Names::ofObject(Reference object) {
  FreshObject fresh = Heap::isFresh(object) ? world_.heap.fresh(object) : FreshObject();
  fresh.page = 0;
  std::string& name = Heap::isFresh(object) ? given_.fresh[fresh] : given_.real[object];
  if (name.empty()) name = newNameFor(object);
  return name;
}

std::string Names::newNameFor(Reference object) {
  if (const auto known = paths_.find(object); known != paths_.end()) return known->second;
  for (const Participant& each : world_.harness.participants()) {
    if (each.peer == world_.heap.nameOf(object)) return each.name;
  }
  const vm::Class& klass = world_.heap.classOf(object);
  if (!Heap::isFresh(object) && &klass == klass.vm.core().klass) {
    return simpleName(*vm::classOfMirror(realObject(object))) + ".class";
  }
  if (!Heap::isFresh(object) && &klass == klass.vm.core().string) {
    const std::string text = vm::toUtf8(realObject(object));
    if (text.size() <= kLongestLiteral) return '"' + text + '"';
  }
  const std::string name = simpleName(klass);
  return fmt::format("{}#{}", name, ++given_.numbered[name]);
}

std::string Names::ofLocation(const Location& location) {
  const vm::Field* field = location.field;
  if (location.object == 0) {
    if (field == nullptr) return fmt::format("static@{:x}", location.offset);
    return simpleName(*field->owner) + "." + displayText(field->name);
  }
  if (field != nullptr && location.object == world_.harness.state())
    return displayText(field->name);
  const std::string object = ofObject(location.object);
  if (field != nullptr) return object + "." + displayText(field->name);
  if (location.offset == vm::kClassOffset) return object + ".class";
  if (location.offset == vm::kLockOffset) return object + ".lock";
  if (location.offset == vm::kLengthOffset) return object + ".length";
  return fmt::format("{}[{}]", object,
                     (location.offset - vm::kElementsOffset) / jit::sizeOf(location.width));
}

std::string Names::ofValue(const Location& location, int64_t value) {
  switch (location.width) {
    case Width::Ref: return ofObject(value);
    case Width::U32: return simpleName(*reinterpret_cast<const vm::Class*>(value));
    case Width::F32: return fmt::format("{}", std::bit_cast<float>(static_cast<uint32_t>(value)));
    case Width::F64: return fmt::format("{}", std::bit_cast<double>(value));
    default: break;
  }
  if (holdsBooleans(world_.heap, location)) return value != 0 ? "true" : "false";
  return std::to_string(value);
}

std::string Names::ofAccess(const Event& event) {
  const Location& location = *event.location;
  const bool garbage = event.isRead() && event.source == kInitial && location.zeroed;
  const std::string mode = event.isPlain() ? "" : fmt::format("{} ", vm::nameOf(event.order));
  const std::string place = ofLocation(location);
  const std::string value = garbage ? "garbage" : ofValue(location, event.value);
  return event.isRead() ? fmt::format("{}read {}: {}", mode, place, value)
                        : fmt::format("{}write {} = {}", mode, place, value);
}

std::string Names::ofEvent(const Event& event) {
  if (event.kind == Event::Kind::Freeze) return "freeze " + ofObject(event.value);
  if (event.fences != 0) {
    return fmt::format("fence {}",
                       event.role == Role::FullFence ? "full" : nameOfFence(event.fences));
  }
  switch (event.role) {
    case Role::Monitor:
      return (event.isRead() ? "lock " : "unlock ") + ofObject(event.location->object);
    case Role::Runtime: return "acquire read of a runtime word";
    case Role::Start:
      return (event.isRead() ? "sees the start of " : "start ") + ofObject(event.location->object);
    case Role::Join:
      return event.isRead() ? "join " + ofObject(event.location->object) : "end of the thread";
    case Role::Initialise:
      return fmt::format("{} the initialisation of {}",
                         event.isRead()    ? "check"
                         : event.completes ? "begin"
                                           : "end",
                         ofObject(event.location->object));
    case Role::Output: return event.order == vm::Order::Opaque ? "print" : "count the threads";
    case Role::Time: return "time passes";
    case Role::Paging:
    case Role::Poll:
    case Role::Interrupt: {
      const Word word = event.location->word();
      if (word == Word::ForeignFreezes) {
        return event.isRead() ? "look for a shootdown" : "shoot down all pages";
      }
      std::string_view counted = word == Word::Shootdowns ? "shootdowns" : "closed pages";
      if (word == Word::Requests) counted = "requests";
      return fmt::format(
          "{} {} of {}{} {}", event.isRead() ? "read" : "write", counted,
          world_.harness.participants()[event.location->wordIndex() % kMaxThreads].name,
          event.isRead() ? ":" : " =", event.value);
    }
    default: return ofAccess(event);
  }
}

}  // namespace freezevm::lab::check
