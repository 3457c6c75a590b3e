// Sets a test up, and has the real toString() name its results.
#include "lab/check/program/harness.h"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "bytecode/unicode.h"
#include "jit/builder/type_tests.h"
#include "lab/check/program/bytecode_scan.h"
#include "lab/check/program/identity_hashes.h"
#include "lab/check/program/prologue.h"
#include "vm/heap/strings.h"
#include "vm/loading/class_loader.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

vm::Result callToString(vm::Thread& thread, vm::Object* object) {
  return vm::call(thread, "java/lang/Object", "toString", "()Ljava/lang/String;",
                  {vm::toSlot(object)});
}

vm::Class& loadClass(vm::Thread& thread, const std::string& name) {
  const vm::Resolved<vm::Class> klass = thread.vm.load(name);
  if (!klass) throw unsupported(fmt::format("cannot load {}: {}", name, klass.error->message));
  return *klass;
}

// The objects that a result leads to, and what their fields and elements finally hold.
class Snapshot {
 public:
  Snapshot(const Heap& heap, Reference root, const FinalValues& finalValue) : heap_(heap) {
    indexOf(root);
    for (size_t i = 0; i < objects_.size(); i++) record(objects_[i], finalValue);
  }

  // Equal for snapshots that look the same to Java, whichever search made them.
  const std::vector<int64_t>& key() const { return key_; }

  const std::vector<Reference>& objects() const { return objects_; }

  // Makes the fresh objects real, patches the others, and undoes that after `use`.
  template <typename Use>
  vm::Result withRealObjects(vm::Thread& thread, Use use) const {
    std::deque<gc::Root> copies;
    for (Reference object : objects_) {
      const vm::Result copy = realCopy(thread, object);
      if (copy.exception != nullptr) return copy;
      copies.emplace_back(copy.as<vm::Object*>());
    }
    const auto addressOf = [&](const Cell& cell) {
      return referenceTo(copies[cell.object].get()) + cell.member.offset;
    };
    std::vector<int64_t> saved;
    for (const Cell& cell : cells_) {
      saved.push_back(peek(addressOf(cell), cell.member.width));
      const bool refers = cell.member.width == jit::Width::Ref;
      if (refers) copies.emplace_back(realObject(saved.back()));
      poke(addressOf(cell), cell.member.width,
           refers && cell.value >= 0 ? referenceTo(copies[cell.value].get())
           : refers                  ? 0
                                     : cell.value);
    }
    const vm::Result result = use();
    for (size_t i = 0; i < cells_.size(); i++) {
      poke(addressOf(cells_[i]), cells_[i].member.width, saved[i]);
    }
    return result;
  }

 private:
  struct Cell {
    size_t object;
    Member member;
    int64_t value;  // For a reference, the index of the object, or -1.
  };

  int64_t indexOf(Reference object) {
    if (object == 0) return -1;
    const auto [known, isNew] = indices_.try_emplace(object, objects_.size());
    if (isNew) objects_.push_back(object);
    return known->second;
  }

  void record(Reference object, const FinalValues& finalValue) {
    const vm::Class& klass = heap_.classOf(object);
    const bool fresh = Heap::isFresh(object);
    key_.push_back(fresh ? referenceTo(&klass) : object);
    const vm::CoreClasses& core = klass.vm.core();
    if (!fresh && (&klass == core.string || &klass == core.klass)) return;
    const size_t index = indexOf(object);
    const size_t count = heap_.memberCount(object);
    key_.push_back(static_cast<int64_t>(count));
    for (size_t i = 0; i < count; i++) {
      const Member member = heap_.member(object, i);
      const Location* location = heap_.find(object, member.offset);
      if (location != nullptr && sizeOf(location->width) != sizeOf(member.width)) {
        throw unsupported(
            "the result holds an array that is accessed by another size than its own");
      }
      int64_t value = location != nullptr ? finalValue(*location)
                      : fresh             ? 0
                                          : peek(object + member.offset, member.width);
      if (member.width == jit::Width::Ref) value = indexOf(value);
      key_.push_back(value);
      cells_.push_back({index, member, value});
    }
  }

  vm::Result realCopy(vm::Thread& thread, Reference object) const {
    if (!Heap::isFresh(object)) return vm::returning(realObject(object));
    const FreshObject& fresh = heap_.fresh(object);
    return newRealObject(thread, *fresh.klass, fresh.length);
  }

  const Heap& heap_;
  std::vector<Reference> objects_;
  std::map<Reference, size_t> indices_;
  std::vector<Cell> cells_;
  std::vector<int64_t> key_;
};

}  // namespace

vm::Result newRealObject(vm::Thread& thread, vm::Class& klass, int32_t length) {
  return klass.isArray() ? vm::newArray(thread, &klass, length) : vm::newObject(thread, &klass);
}

Harness::Harness(vm::Thread& thread, std::string_view className)
    : thread_(thread),
      initializers_(*this, className),
      threadClass_(&loadClass(thread, "java/lang/Thread")) {}

Harness::Harness(vm::Thread& thread, const LitmusTest& test) : Harness(thread, test.testClass) {
  numberHashes();
  isProgram_ = test.isProgram;
  if (isProgram_) {
    addMain(test);
    return;
  }
  if (test.actors.size() + 2 > kMaxThreads) {
    throw unsupported(fmt::format("it has more than {} actors", kMaxThreads - 2));
  }
  if (!test.stateClass.empty()) state_ = construct(test.stateClass);
  if (!test.resultClass.empty()) result_ = construct(test.resultClass);
  const Reference receiver = test.testClass == test.stateClass ? state_ : construct(test.testClass);
  for (const TestMethod& actor : test.actors) addParticipant(test, actor, receiver);
  if (test.signal) addParticipant(test, *test.signal, receiver);
  actorCount_ = participants_.size();
  if (test.arbiter) {
    addParticipant(test, *test.arbiter, receiver);
    participants_.back().isArbiter = true;
  }
  hasArbiter_ = test.arbiter.has_value();
}

Harness::~Harness() = default;

void Harness::runPrologue(const Limits& limits, std::string why) {
  prologue_ = std::make_unique<Prologue>(*this, limits, std::move(why));
  prologue_->run();
  realResults_.clear();
  initializers_.reviewReads();
  initializers_.revise();
}

Reference Harness::keep(vm::Result made, std::string_view doing) {
  if (made.exception != nullptr) {
    throw unsupported(
        fmt::format("{} throws {}", doing, describeException(thread_, made.exception)));
  }
  return keep(made.as<vm::Object*>());
}

Reference Harness::construct(const std::string& className) {
  vm::Class& klass = loadClass(thread_, className);
  const Reference made = keep(vm::construct(thread_, klass), "setting up " + klass.javaName());
  realRuns_.finish(true);
  return made;
}

Reference Harness::makePeer(const std::string& name) {
  const Reference text = keep(vm::newString(thread_, name), "naming a thread");
  return keep(
      vm::construct(thread_, *threadClass_, "(Ljava/lang/String;)V", {static_cast<vm::Slot>(text)}),
      "making a thread");
}

Reference Harness::keepStream(std::string_view name) {
  vm::Class& system = loadClass(thread_, "java/lang/System");
  vm::initializeClass(thread_, &system);
  return keep(realObject(peek(system.findField(name)->offset, jit::Width::Ref)));
}

void Harness::addMain(const LitmusTest& test) {
  vm::Class& klass = loadClass(thread_, test.testClass);
  Participant& main = participants_.emplace_back(Participant{.name = "main"});
  actorCount_ = 1;
  main.method = klass.findMethod("main", "([Ljava/lang/String;)V");
  const bool takesArguments = main.method != nullptr;
  if (!takesArguments) main.method = klass.findMethod("main", "()V");
  if (main.method == nullptr || main.method->code == nullptr) {
    throw unsupported(fmt::format("{} has no main method with bytecode", klass.javaName()));
  }
  main.peer.first = makePeer(main.name);
  initializers_.takeForFirst(klass, !main.method->isStatic());
  if (!main.method->isStatic()) main.arguments.push_back(construct(test.testClass));
  if (takesArguments) {
    main.arguments.push_back(
        keep(vm::newArray(thread_, &loadClass(thread_, "[Ljava/lang/String;"), 0),
             "making the arguments"));
  }
  arguments_ = main.arguments;
}

std::optional<ThreadId> Harness::enrol(Participant started) {
  const std::pair name(started.peer, started.daemon);
  if (!started_.contains(name)) {
    if (participants_.size() == kMaxThreads) return std::nullopt;
    started_[name] = static_cast<ThreadId>(participants_.size());
    participants_.emplace_back();
  }
  participants_[started_[name]] = std::move(started);
  return started_[name];
}

Reference Harness::realString(const std::u16string& text) {
  Reference& string = strings_[text];
  if (string == 0) string = keep(vm::newString(thread_, text), "making a string");
  return string;
}

Reference Harness::realObjectWith(vm::Class& klass, std::span<const Member> members,
                                  const std::vector<int64_t>& values) {
  Reference& object = copies_[{&klass, values}];
  if (object != 0) return object;
  const auto length = static_cast<int32_t>(members.size());
  object = keep(newRealObject(thread_, klass, length), "copying an argument");
  for (size_t i = 0; i < members.size(); i++)
    poke(object + members[i].offset, members[i].width, values[i]);
  return object;
}

// The real table tells what it has only by taking what it lacks.
Reference Harness::internedBefore(const std::u16string& text) {
  const Reference offered = realString(text);
  const Reference interned = referenceTo(vm::intern(realObject(offered)));
  if (interned != offered) return interned;
  const auto [known, isNew] = isLiteral_.try_emplace(bytecode::toModifiedUtf8(text));
  if (isNew) classesReviewed_ = 0;
  return known->second ? interned : 0;
}

void Harness::reviewLiterals() {
  if (isLiteral_.empty()) return;
  const std::lock_guard guard(thread_.vm.lock());
  const std::vector<vm::OwnedClass>& classes = thread_.vm.loader().classes();
  for (; classesReviewed_ < classes.size(); classesReviewed_++) {
    const vm::Class& klass = *classes[classesReviewed_];
    for (size_t i = 0; isUsers(klass) && klass.file != nullptr && i < klass.pool().size(); i++) {
      if (klass.pool().tag(i) != bytecode::Tag::String) continue;
      const auto known = isLiteral_.find(std::string(klass.pool().string(i)));
      if (known != isLiteral_.end() && !std::exchange(known->second, true)) throw Restart::Query;
    }
  }
}

void Harness::warmFormatter() {
  if (thread_.vm.library() != vm::Library::Jdk || std::exchange(formatterIsWarm_, true)) return;
  constexpr std::string_view kDoing = "preparing to format";
  const auto slotOf = [&](vm::Result made) { return static_cast<vm::Slot>(keep(made, kDoing)); };
  const vm::Slot values =
      slotOf(vm::newArray(thread_, &loadClass(thread_, "[Ljava/lang/Object;"), 1));
  vm::fromSlot<vm::Array*>(values)->elements<vm::Slot>()[0] =
      slotOf(vm::call(thread_, "java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;", {1}));
  slotOf(vm::call(thread_, "java/lang/String", "format",
                  "(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/String;",
                  {slotOf(vm::newString(thread_, "%d")), values}));
  realRuns_.finish();
}

void Harness::addParticipant(const LitmusTest& test, const TestMethod& method, Reference receiver) {
  Participant& added = participants_.emplace_back(Participant{.name = displayText(method.name)});
  added.method = loadClass(thread_, test.testClass).findMethod(method.name, method.descriptor);
  if (added.method == nullptr || added.method->code == nullptr) {
    throw unsupported(fmt::format("{} has no bytecode", added.name));
  }
  added.peer.first = makePeer(added.name);
  if (!method.isStatic) added.arguments.push_back(receiver);
  for (Argument argument : method.arguments) {
    added.arguments.push_back(argument == Argument::State    ? state_
                              : argument == Argument::Result ? result_
                                                             : participants_.front().peer.first);
  }
  arguments_.insert(arguments_.end(), added.arguments.begin(), added.arguments.end());
}

// toString() runs for real, where statics and what they lead to are as the set-up left them.
void Harness::guardStatics(const Heap& heap, vm::Class& shown) {
  const auto [known, isNew] = shownStatics_.try_emplace(&shown);
  if (isNew && !shown.isArray())
    known->second = staticsUsedBy(*shown.findMethod("toString", "()Ljava/lang/String;"));
  for (const vm::Field* field : known->second) {
    const auto refuse = [&] {
      return unsupported(
          fmt::format("the result's toString() uses {}, which a thread may have changed; have an "
                      "arbiter copy it into the result",
                      field->qualifiedName()));
    };
    const auto unchanged = [&](const Location& location) {
      if (!location.writers.empty()) throw refuse();
      return location.initial;
    };
    if (initializers_.timingOf(*field->owner) != Timing::Early) throw refuse();
    if (const Location* location = heap.find(0, field->offset)) unchanged(*location);
    if (isUsers(*field->owner) && jit::widthOf(field->kind) == jit::Width::Ref) {
      const Snapshot reached(heap, peek(field->offset, jit::Width::Ref), unchanged);
    }
  }
}

std::string Harness::describeResult(Heap& heap, const FinalValues& finalValue) {
  if (isProgram_) {
    return output_.outcomeOf(std::bit_cast<Process>(finalValue(heap.word(0, Word::Process))).text);
  }
  const Snapshot snapshot(heap, result_, finalValue);
  for (Reference object : snapshot.objects()) guardStatics(heap, heap.classOf(object));
  if (const auto known = descriptions_.find(snapshot.key()); known != descriptions_.end()) {
    return known->second;
  }
  const vm::Result text =
      snapshot.withRealObjects(thread_, [&] { return callToString(thread_, realObject(result_)); });
  realRuns_.keepNotes();
  if (text.exception != nullptr) {
    throw unsupported("the result's toString() throws " +
                      describeException(thread_, text.exception));
  }
  return descriptions_[snapshot.key()] =
             text.value == 0 ? "null" : vm::toUtf8(text.as<vm::Object*>());
}

}  // namespace freezevm::lab::check
