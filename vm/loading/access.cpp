// The access rules: packages, protected members and nests.
#include "vm/loading/access.h"

#include <algorithm>

#include "vm/vm.h"

namespace freezevm::vm {
namespace {

using bytecode::kProtected;
using bytecode::kPublic;

// Sink only swallows values, for the benchmark harness.
bool isInternal(std::string_view name) {
  return name.starts_with("freezevm/internal/") && name != "freezevm/internal/Sink";
}

// A class whose claim to a nest does not hold is its own host.
Class& nestHostOf(Class& klass) {
  if (klass.isHidden()) return nestHostOf(*klass.host);
  if (klass.nestHost) return *klass.nestHost;
  klass.nestHost = &klass;
  if (!klass.file || klass.file->nestHost.empty()) return klass;
  const Resolved<Class> host = klass.vm.load(klass.file->nestHost, klass);
  if (host && host->file && inSamePackage(klass, *host) &&
      std::ranges::count(host->file->nestMembers, klass.name) != 0) {
    klass.nestHost = host.value;
  }
  return *klass.nestHost;
}

bool canAccessProtected(const Class& from, const Member& member, const Class& named) {
  if (named.isArray() && member.name == "clone") return true;
  if (!from.isSubtypeOf(*member.owner)) return false;
  return member.isStatic() || named.isSubtypeOf(from) || from.isSubtypeOf(named);
}

}  // namespace

bool inSamePackage(const Class& a, const Class& b) {
  return a.fromLibrary == b.fromLibrary && a.loader == b.loader &&
         bytecode::packageOf(a.name) == bytecode::packageOf(b.name);
}

bool canAccess(const Class& from, const Class& target) {
  if (target.isArray()) return canAccess(from, *target.element);
  if (&from == &target || target.isPrimitive()) return true;
  if (from.isHidden()) return target.fromLibrary || canAccess(*from.host, target);
  if (target.fromLibrary && isInternal(target.name)) return from.fromLibrary;
  return target.is(kPublic) || inSamePackage(from, target);
}

bool canAccess(Class& from, const Member& member, const Class& named) {
  Class& owner = *member.owner;
  if (member.is(kPublic) || &from == &owner) return true;
  if (from.isHidden()) return owner.fromLibrary || canAccess(*from.host, member, named);
  if (member.isPrivate()) return &nestHostOf(from) == &nestHostOf(owner);
  return inSamePackage(from, owner) ||
         (member.is(kProtected) && canAccessProtected(from, member, named));
}

bool canOverride(const Class& subclass, const Method& inherited) {
  if (inherited.is(kPublic | kProtected)) return true;
  return !inherited.isPrivate() && inSamePackage(subclass, *inherited.owner);
}

}  // namespace freezevm::vm
