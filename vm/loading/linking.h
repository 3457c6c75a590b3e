// Turns a class file, whose supertypes are loaded, into a Class: members, layout and tables.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "vm/class.h"
#include "vm/link_error.h"

namespace freezevm::vm {

struct ClassDeleter {
  void operator()(Class* klass) const { klass->~Class(); }  // Its memory is permanent.
};
using OwnedClass = std::unique_ptr<Class, ClassDeleter>;

// A class with no members yet, and room for the virtual table that `ownMethods` more could need.
OwnedClass newClass(Vm& vm, std::string name, Class* super, size_t ownMethods = 0);

// Fills in a class from its `file`, `super` and `interfaces`, if it may extend those.
const LinkError* linkClass(Class& klass);

// Makes `klass` the class of arrays of `element`. `covariantSuper` is the class of arrays of the
// element's superclass, or Object if the element has none.
void linkArrayClass(Class& klass, Class& element, const Class& covariantSuper);

void linkPrimitiveClass(Class& klass, Kind kind);

}  // namespace freezevm::vm
