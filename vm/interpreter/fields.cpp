// Field accesses. Once quickened, `c` is the field's offset or address and `d` is the Field.
#include "gc/cards.h"
#include "vm/interpreter/barriers.h"
#include "vm/interpreter/handler_support.h"
#include "vm/loading/resolve.h"
#include "vm/site_counts.h"
#include "vm/vm.h"

namespace freezevm::vm::handlers {
namespace {

// A static field is addressed from zero.
template <bool kStatic>
uintptr_t baseOf(const Operation* op, const Slot* r) {
  return kStatic ? 0 : r[op->b];
}

template <typename T>
T& placeOf(const Operation* op, uintptr_t base) {
  return *reinterpret_cast<T*>(base + op->c);
}

struct PlainLoad {
  template <typename T>
  static void access(const Operation* op, Slot* r, Thread&, uintptr_t base) {
    r[op->a] = toSlot(loadPlain(placeOf<T>(op, base)));
  }
};

struct PlainStore {
  template <typename T>
  static void access(const Operation* op, Slot* r, Thread&, uintptr_t base) {
    storePlain(placeOf<T>(op, base), narrow<T>(r[op->a]));
  }
};

struct VolatileLoad {
  template <typename T>
  static void access(const Operation* op, Slot* r, Thread& thread, uintptr_t base) {
    r[op->a] = toSlot(std::atomic_ref(placeOf<T>(op, base)).load());
    if (thread.pages && expand<Field>(op->d)->kind == Kind::Reference) {
      touchPage(thread, fromSlot<Object*>(r[op->a]));
    }
  }
};

struct VolatileStore {
  template <typename T>
  static void access(const Operation* op, Slot* r, Thread&, uintptr_t base) {
    std::atomic_ref(placeOf<T>(op, base)).store(narrow<T>(r[op->a]));
  }
};

template <typename Access, Counted kSort>
struct Tallied {
  template <typename T>
  static void access(const Operation* op, Slot* r, Thread& thread, uintptr_t base) {
    if (thread.vm.options().countBarriers && isCounted(*expand<Field>(op->d))) {
      countAccess(thread, kSort);
    }
    Access::template access<T>(op, r, thread, base);
  }
};

// These two have whatever the options add to a plain access.
struct GuardedLoad {
  template <typename T>
  static void access(const Operation* op, Slot* r, Thread& thread, uintptr_t base) {
    const Field& field = *expand<Field>(op->d);
    const Moment now{op, *frameOf(r), thread};
    if (field.isFinal() && !field.isStatic() && isCounted(field))
      countAccess(thread, Counted::FinalLoad);
    if (now.barriers().fencesLoadOf(field)) {
      fenceAt(now, Fence::Acquire, {Cause::Reader, Duty::Reader});  // Pairs with its freeze.
    }
    r[op->a] = loadGuarded(now, placeOf<T>(op, base), field.kind == Kind::Reference);
  }
};

struct GuardedStore {
  template <typename T>
  static void access(const Operation* op, Slot* r, Thread& thread, uintptr_t base) {
    const Field& field = *expand<Field>(op->d);
    const Moment now{op, *frameOf(r), thread};
    storeGuarded(now, placeOf<T>(op, base), narrow<T>(r[op->a]), field.kind == Kind::Reference);
    if (now.barriers().freezesAfterStore(field)) {
      freezeAt(now, fromSlot<Object*>(base), {Cause::Freeze, Duty::Freeze});
    }
  }
};

template <typename Store>
struct MarkingCard {
  template <typename T>
  static void access(const Operation* op, Slot* r, Thread& thread, uintptr_t base) {
    gc::markCard(&placeOf<T>(op, base));
    Store::template access<T>(op, r, thread, base);
  }
};

template <typename Access, typename T, bool kStatic>
void accessField(Operation* op, Slot* r, Thread& thread) {
  const uintptr_t base = baseOf<kStatic>(op, r);
  if (!kStatic && base == 0) [[unlikely]] {
    return raiseFault(op, r, thread, Fault::NullPointer);
  }
  Access::template access<T>(op, r, thread, base);
  run(op + 1, r, thread);
}

template <typename Access>
Handler handlerFor(const Field& field) {
  return forStorageType(field.kind, [&]<typename T>() -> Handler {
    return field.isStatic() ? accessField<Access, T, true> : accessField<Access, T, false>;
  });
}

template <typename Store>
Handler storeHandlerFor(const Field& field) {
  if (field.kind != Kind::Reference || field.isStatic()) return handlerFor<Store>(field);
  return accessField<MarkingCard<Store>, int64_t, false>;
}

Handler loadHandler(const Field& field, const Moment& now) {
  if (field.isVolatile()) return handlerFor<Tallied<VolatileLoad, Counted::AcquireLoad>>(field);
  const Options& options = now.thread.vm.options();
  if (now.barriers().fencesLoadOf(field) ||
      guardsLoad(now.barriers(), now.offset(), field.kind, options)) {
    return handlerFor<GuardedLoad>(field);
  }
  if (options.countBarriers && field.isFinal() && !field.isStatic()) {
    return handlerFor<Tallied<PlainLoad, Counted::FinalLoad>>(field);
  }
  return handlerFor<PlainLoad>(field);
}

Handler storeHandler(const Field& field, const Moment& now) {
  if (field.isVolatile())
    return storeHandlerFor<Tallied<VolatileStore, Counted::VolatileStore>>(field);
  const bool guarded = now.barriers().freezesAfterStore(field) ||
                       guardsStore(now.barriers(), now.offset(), field.kind);
  return guarded ? storeHandlerFor<GuardedStore>(field) : storeHandlerFor<PlainStore>(field);
}

}  // namespace

void linkField(Operation* op, Slot* r, Thread& thread) {
  const bytecode::Instruction instruction = instructionOf(op, r);
  const Resolved<Field> field = resolveField(methodOf(r), instruction.op, instruction.operand);
  if (!field) return raiseLinkError(op, r, thread, field.error);
  const bool loads = instruction.op == Opcode::Getfield || instruction.op == Opcode::Getstatic;
  const Moment now{op, *frameOf(r), thread};
  quicken(op, r, thread,
          {.handler = loads ? loadHandler(*field, now) : storeHandler(*field, now),
           .c = field->offset,
           .d = compress(field.value),
           .needsInitialized = field->isStatic() ? field->owner : nullptr});
}

}  // namespace freezevm::vm::handlers
