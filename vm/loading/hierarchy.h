// Which method a call reaches (JVMS 5.4.6), for one receiver or for all the classes loaded so far.
#pragma once

#include "vm/class.h"
#include "vm/link_error.h"

namespace freezevm::vm {

// What a virtual or interface call of `resolved` runs on an instance of `receiver`. Unless
// `resolved` is an interface's, `receiver` is a subtype of its owner. Calling an abstract result
// throws AbstractMethodError.
Resolved<Method> selectMethod(Class& receiver, Method& resolved);

// The error of calling a method of the interface `wanted` on a `receiver`.
const LinkError* doesNotImplement(const Class& receiver, const Class& wanted);

// A class loaded later can make these two answers wrong, so code that uses them must check.

// The one method that `resolved` selects in every concrete subtype of `root`, or null.
Method* uniqueImplementation(Class& root, Method& resolved);

// The one concrete class among `root`, which is no array, and its subtypes; or null.
Class* uniqueConcreteSubtype(Class& root);

}  // namespace freezevm::vm
