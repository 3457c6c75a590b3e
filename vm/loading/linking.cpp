// Checks a class against its supertypes, lays out its fields and builds its tables.
#include "vm/loading/linking.h"

#include <fmt/core.h>

#include <algorithm>
#include <new>
#include <unordered_set>

#include "gc/roots.h"
#include "vm/loading/access.h"
#include "vm/loading/class_library.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

using bytecode::kAbstract;
using bytecode::kFinal;
using bytecode::kProtected;
using bytecode::kPublic;

template <typename T>
std::span<T> newPermanentArray(size_t count) {
  auto* items = static_cast<T*>(gc::allocatePermanent(gc::Kind::Unscanned, count * sizeof(T)));
  std::uninitialized_default_construct_n(items, count);
  return {items, count};
}

template <typename T>
std::vector<T*> sortedByName(std::span<T> members) {
  std::vector<T*> sorted;
  sorted.reserve(members.size());
  for (T& member : members) sorted.push_back(&member);
  std::ranges::sort(sorted, {}, [](const T* m) { return std::pair(m->name, m->descriptor); });
  return sorted;
}

bool permits(const Class& super, const Class& klass) {
  const auto& permitted = super.file->permittedSubclasses;
  if (permitted.empty()) return true;
  return std::ranges::count(permitted, klass.name) != 0 && super.fromLibrary == klass.fromLibrary &&
         (klass.is(kPublic) || inSamePackage(klass, super));
}

const LinkError* checkSupertype(Class& klass, const Class& super, bool asInterface) {
  const auto refuse = [&](std::string_view error, std::string_view what) {
    return klass.vm.linkError(
        error, fmt::format("class {} {} {}", klass.javaName(), what, super.javaName()));
  };
  if (super.isInterface() != asInterface) {
    return refuse(kIncompatibleClassChangeError,
                  asInterface ? "cannot implement the class" : "cannot extend the interface");
  }
  if (super.is(kFinal)) {
    return refuse(kIncompatibleClassChangeError, "cannot inherit from final class");
  }
  if (!permits(super, klass)) {
    return refuse(kIncompatibleClassChangeError, "cannot inherit from sealed class");
  }
  if (!canAccess(klass, super)) return refuse(kIllegalAccessError, "cannot access its supertype");
  return nullptr;
}

// Depth first, which is the order in which fields are looked up.
void collectInterfaces(Class& klass) {
  std::unordered_set<Class*> seen;
  const auto add = [&](Class* type) {
    if (seen.insert(type).second) klass.allInterfaces.push_back(type);
  };
  for (Class* direct : klass.interfaces) {
    add(direct);
    std::ranges::for_each(direct->allInterfaces, add);
  }
  if (klass.super) std::ranges::for_each(klass.super->allInterfaces, add);
}

// Copies the display of `super`, and adds `klass` to it if it belongs there and fits.
void buildDisplay(Class& klass, const Class* super, bool belongs) {
  static std::atomic<size_t> nextCacheSlot = 0;
  size_t slot = 0;
  for (; super && slot < kDisplayDepth && super->supers[slot]; ++slot) {
    klass.supers[slot].store(super->supers[slot], std::memory_order_relaxed);
  }
  klass.inDisplay = belongs && slot < kDisplayDepth;
  if (!klass.inDisplay) slot = kDisplayDepth + nextCacheSlot++ % kSuperCacheSlots;
  klass.supers[slot].store(&klass, std::memory_order_relaxed);
  klass.checkOffset = compress(&klass.supers[slot]) - compress(&klass);
}

uint32_t endOfFields(const Class* klass) {
  uint32_t end = kHeaderBytes;
  for (; klass && end == kHeaderBytes; klass = klass->super) {
    for (const Field& field : klass->fields) {
      if (!field.isStatic()) end = std::max(end, field.offset + sizeOf(field.kind));
    }
  }
  return end;
}

// Always takes the largest field that is aligned where it would go, so small ones fill the gaps.
void layOutInstanceFields(Class& klass) {
  std::array<std::vector<Field*>, 4> bySize;  // By the logarithm, each in reverse order.
  size_t left = 0;
  for (size_t i = klass.fields.size(); i-- > 0;) {
    Field& field = klass.fields[i];
    if (field.isStatic()) continue;
    bySize[std::countr_zero(sizeOf(field.kind))].push_back(&field);
    klass.hasReferences |= field.kind == Kind::Reference;
    ++left;
  }
  uint32_t offset = endOfFields(klass.super);
  while (left > 0) {
    int size = std::min(std::countr_zero(offset), 3);
    while (size >= 0 && bySize[size].empty()) --size;
    if (size < 0) {
      ++offset;
      continue;
    }
    bySize[size].back()->offset = offset;
    bySize[size].pop_back();
    offset += 1U << size;
    --left;
  }
  klass.instanceBytes = (offset + 7) & ~7U;
}

void makeFields(Class& klass) {
  klass.fields = newPermanentArray<Field>(klass.file->fields.size());
  for (size_t i = 0; i < klass.fields.size(); ++i) {
    const bytecode::FieldInfo& info = klass.file->fields[i];
    Field& field = klass.fields[i];
    field = {{&klass, info.name, info.descriptor, info.access},
             &info,
             bytecode::kindOf(info.descriptor)};
    if (!field.isStatic()) continue;
    const gc::Kind kind = field.kind == Kind::Reference ? gc::Kind::Scanned : gc::Kind::Unscanned;
    field.offset = compress(gc::allocatePermanent(kind, sizeof(Slot)));
  }
  klass.fieldsByName = sortedByName(klass.fields);
  klass.hasReferences = klass.super && klass.super->hasReferences;
  layOutInstanceFields(klass);
}

// The JDK's image has the commonest ones ready made.
bool isLambdaForm(const Class& klass) {
  return klass.name.starts_with("java/lang/invoke/") && klass.name.ends_with("$Holder");
}

// The JDK marks some of its methods for the virtual machine.
void obeyAnnotations(Method& method) {
  const bytecode::MethodInfo& info = *method.info;
  method.hidden |= info.findAnnotation("Ljdk/internal/vm/annotation/Hidden;") != nullptr;
  method.forceInline = info.findAnnotation("Ljdk/internal/vm/annotation/ForceInline;") != nullptr;
  method.dontInline = info.findAnnotation("Ljdk/internal/vm/annotation/DontInline;") != nullptr;
}

void makeMethods(Class& klass) {
  klass.methods = newPermanentArray<Method>(klass.file->methods.size());
  for (size_t i = 0; i < klass.methods.size(); ++i) {
    const bytecode::MethodInfo& info = klass.file->methods[i];
    Method& method = klass.methods[i];
    static_cast<Member&>(method) = {&klass, info.name, info.descriptor, info.access};
    method.info = &info;
    method.code = info.code ? &*info.code : nullptr;
    method.argumentSlots = info.argumentSlots();
    method.returnKind = bytecode::kindOf(bytecode::returnType(info.descriptor));
    method.hidden = klass.isHidden() || isLambdaForm(klass);
    if (klass.fromLibrary && !info.annotations.empty()) obeyAnnotations(method);
  }
  klass.methodsByName = sortedByName(klass.methods);
}

bool isVirtual(const Method& method) {
  return !method.isStatic() && !method.isPrivate() && !method.name.starts_with('<');
}

// Overriding is transitive, so it is enough to override any method that has had the slot.
bool overridesSlot(const Class& klass, uint32_t slot) {
  for (const Class* super = klass.super; super && slot < super->vtableLength;
       super = super->super) {
    if (canOverride(klass, *super->vtable()[slot])) return true;
  }
  return false;
}

// The table holds the methods of classes only. Default methods go through the itable.
const LinkError* buildVtable(Class& klass) {
  for (uint32_t slot = 0; slot < klass.vtableLength; ++slot) {
    const Method& inherited = *klass.vtable()[slot];
    Method* own = klass.declaredMethod(inherited.name, inherited.descriptor);
    if (!own || !isVirtual(*own) || !overridesSlot(klass, slot)) continue;
    if (inherited.isFinal()) {
      return klass.vm.linkError(kIncompatibleClassChangeError,
                                fmt::format("class {} overrides final method {}", klass.javaName(),
                                            quotedMethod(inherited)));
    }
    klass.vtable()[slot] = own;
    // Two methods share a slot only if whatever overrides one overrides the other.
    if (own->is(kPublic | kProtected)) own->vtableIndex = static_cast<int32_t>(slot);
  }
  for (Method& method : klass.methods) {
    if (!isVirtual(method) || method.vtableIndex >= 0) continue;
    method.vtableIndex = static_cast<int32_t>(klass.vtableLength);
    klass.vtable()[klass.vtableLength++] = &method;
  }
  return nullptr;
}

}  // namespace

OwnedClass newClass(Vm& vm, std::string name, Class* super, size_t ownMethods) {
  const uint32_t inherited = super ? super->vtableLength : 0;
  const size_t bytes = sizeof(Class) + (inherited + ownMethods) * sizeof(void*);
  OwnedClass klass(new (gc::allocatePermanent(gc::Kind::Unscanned, bytes))
                       Class(vm, std::move(name)));
  klass->super = super;
  klass->vtableLength = inherited;
  if (super) std::copy_n(super->vtable(), inherited, klass->vtable());
  return klass;
}

const LinkError* linkClass(Class& klass) {
  klass.access = klass.file->access;
  if (klass.super) {
    if (const LinkError* error = checkSupertype(klass, *klass.super, false)) return error;
  }
  for (const Class* direct : klass.interfaces) {
    if (const LinkError* error = checkSupertype(klass, *direct, true)) return error;
  }
  collectInterfaces(klass);
  buildDisplay(klass, klass.super, !klass.isInterface());
  makeFields(klass);
  makeMethods(klass);
  return klass.isInterface() ? nullptr : buildVtable(klass);
}

void linkArrayClass(Class& klass, Class& element, const Class& covariantSuper) {
  const CoreClasses& core = klass.vm.core();
  klass.element = &element;
  klass.access = (element.access & kPublic) | kFinal | kAbstract;
  klass.fromLibrary = element.fromLibrary;
  klass.module = element.module;
  klass.loader = element.loader;
  klass.interfaces = klass.allInterfaces = {core.cloneable, core.serializable};
  klass.instanceBytes = kElementsOffset;
  klass.hasReferences = !element.isPrimitive();
  klass.state = ClassState::Initialized;
  buildDisplay(klass, &covariantSuper, element.inDisplay);
}

void linkPrimitiveClass(Class& klass, Kind kind) {
  klass.kind = kind;
  klass.access = kPublic | kFinal | kAbstract;
  klass.fromLibrary = true;
  klass.module = kBaseModule;
  klass.state = ClassState::Initialized;
  buildDisplay(klass, nullptr, true);
}

}  // namespace freezevm::vm
