// The identity hashes of real objects, and whether an outcome may show one.
#pragma once

#include <cstdint>
#include <string_view>

#include "vm/class.h"

namespace freezevm::lab::check {

inline constexpr std::string_view kHashNote =
    "Each identity hash was given one value. An outcome that needs another is missing.";

// False for a class that takes a hash on its caller's behalf, as a collection does.
bool usesHashItself(const vm::Class& klass);
// `user` is the innermost class on the stack that uses the hash itself, or null.
bool mayShowHash(const vm::Class& hashed, const vm::Class* user);

// Addresses differ from run to run. From here on, in this process, the user's objects and plain
// Objects are hashed by the order in which they are asked. It must come before any of the user's
// code has run. The library's other objects keep their hashes, since it has tables of them already.
void numberHashes();
int32_t hashOfReal(const vm::Object& object);

}  // namespace freezevm::lab::check
