// Asking a program's own class loaders for classes.
//
// Resolution holds the Vm's lock and may be done by a compiler, so it cannot call loadClass.
// Instead a class asks its loader for every name that it uses, just before it is initialised.
// JVMS 5.4 allows that, since a failure is kept until an instruction needs the name. Until then,
// none of its methods is inlined.
#pragma once

#include <string_view>

#include "bytecode/class_file.h"
#include "vm/class.h"

namespace freezevm::vm {

// Gives the Class* that the loader's loadClass finds for "p/C", or throws what that throws.
Result askLoader(Thread& thread, UserLoader& loader, std::string_view name);

// Has the loader, which may be null, answer for the class that a name or an array's descriptor
// needs, so that resolution finds it or the reason why not.
void prepareName(Thread& thread, UserLoader* loader, std::string_view name);

// The same for each name that a class uses.
void prepareNames(Thread& thread, Class& klass);

}  // namespace freezevm::vm
