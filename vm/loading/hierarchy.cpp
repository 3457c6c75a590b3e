// Method selection, the itable that remembers it, and class hierarchy analysis.
#include "vm/loading/hierarchy.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "gc/roots.h"
#include "vm/runtime.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// Past this many subtypes an analysis gives up, which keeps compile time linear in class count.
constexpr size_t kMaxSubtypesAnalysed = 256;

Resolved<Method> selectDefaultMethod(Class& receiver, const Method& declared) {
  std::vector<Method*> found =
      maximallySpecificMethods(receiver, declared.name, declared.descriptor);
  std::erase_if(found, [](const Method* method) { return method->isAbstract(); });
  if (found.size() == 1) return found.front();
  if (found.empty()) {
    return receiver.vm.linkError(
        kAbstractMethodError,
        fmt::format("Receiver class {} does not define or inherit an implementation of {}",
                    receiver.javaName(), quotedMethod(declared)));
  }
  return receiver.vm.linkError(kIncompatibleClassChangeError,
                               fmt::format("Conflicting default methods: {} {}",
                                           found[0]->qualifiedName(), found[1]->qualifiedName()));
}

Resolved<Method> selectForInterface(Class& receiver, const Method& declared) {
  if (!receiver.isSubtypeOf(*declared.owner)) return doesNotImplement(receiver, *declared.owner);
  for (const Class* klass = &receiver; klass; klass = klass->super) {
    Method* method = klass->declaredMethod(declared.name, declared.descriptor);
    if (!method || !method->isInheritable()) continue;
    if (method->is(bytecode::kPublic)) return method;
    return receiver.vm.linkError(kIllegalAccessError, quotedMethod(*method) + " is not public");
  }
  return selectDefaultMethod(receiver, declared);
}

// The entries of a class form a list that only grows, at its head.
const ItableEntry* findSelection(const Class& receiver, const Method* declared) {
  const ItableEntry* entry = receiver.selections.load(std::memory_order_acquire);
  while (entry && entry->declared != declared) entry = entry->earlier;
  return entry;
}

const ItableEntry* addSelection(Class& receiver, Method* declared, Method* target) {
  const std::lock_guard guard(receiver.vm.lock());
  auto* entry = new (gc::allocatePermanent(gc::Kind::Unscanned, sizeof(ItableEntry)))
      ItableEntry{declared, target, receiver.selections};
  receiver.selections.store(entry, std::memory_order_release);  // Pairs with findSelection.
  return entry;
}

// What `answer` gives for every concrete subtype of `root`, or null if they disagree.
template <typename T, typename Answer>
T* commonAnswer(Class& root, Answer answer) {
  const std::lock_guard guard(root.vm.lock());
  std::vector<Class*> pending{&root};
  std::unordered_set<Class*> seen{&root};
  T* common = nullptr;
  while (!pending.empty()) {
    Class& klass = *pending.back();
    pending.pop_back();
    if (!klass.isAbstract() && !klass.isInterface()) {
      T* own = answer(klass);
      if (!own || (common && own != common)) return nullptr;
      common = own;
    }
    if (seen.size() + klass.subtypes.size() > kMaxSubtypesAnalysed) return nullptr;
    for (Class* subtype : klass.subtypes) {
      if (seen.insert(subtype).second) pending.push_back(subtype);
    }
  }
  return common;
}

}  // namespace

const LinkError* doesNotImplement(const Class& receiver, const Class& wanted) {
  return receiver.vm.linkError(kIncompatibleClassChangeError,
                               fmt::format("Class {} does not implement the requested interface {}",
                                           receiver.javaName(), wanted.javaName()));
}

Resolved<Method> selectMethod(Class& receiver, Method& resolved) {
  if (resolved.vtableIndex >= 0) return receiver.vtable()[resolved.vtableIndex];
  if (!resolved.owner->isInterface() || !resolved.isInheritable()) return &resolved;
  return selectForInterface(receiver, resolved);
}

Result selectInterfaceMethod(Thread& thread, Class* receiver, Method* declared) {
  const ItableEntry* entry = findSelection(*receiver, declared);
  if (!entry) {
    const Resolved<Method> target = selectMethod(*receiver, *declared);
    if (!target) return throwLinkError(thread, target.error);
    entry = addSelection(*receiver, declared, target.value);
  }
  // Pairs with the dependent loads of an interface call.
  receiver->itable[declared->itableSlot].store(entry, std::memory_order_release);
  return returning(entry->target);
}

Result isSubtype(Thread&, Class* sub, Class* super) { return returning(sub->isSubtypeOf(*super)); }

Method* uniqueImplementation(Class& root, Method& resolved) {
  return commonAnswer<Method>(root, [&](Class& klass) -> Method* {
    return klass.isSubtypeOf(*resolved.owner) ? selectMethod(klass, resolved).value : nullptr;
  });
}

Class* uniqueConcreteSubtype(Class& root) {
  return commonAnswer<Class>(root, [](Class& klass) { return &klass; });
}

}  // namespace freezevm::vm
