// Who may see what (JVMS 5.4.4), and what overrides what (JVMS 5.4.5).
#pragma once

#include "vm/class.h"

namespace freezevm::vm {

// The library and the program count as two class loaders, so they share no package.
bool inSamePackage(const Class& a, const Class& b);

// The package freezevm.internal reads and writes raw memory, so programs may not name it.
bool canAccess(const Class& from, const Class& target);

// `named` is the class in which the lookup of `member` began. The caller holds the Vm's lock.
bool canAccess(Class& from, const Member& member, const Class& named);

// Whether a method of `subclass` with the same name and type directly overrides `inherited`.
bool canOverride(const Class& subclass, const Method& inherited);

}  // namespace freezevm::vm
