// Java strings, as C++ makes and reads them. bytecode/unicode.h converts between encodings.
#pragma once

#include <string>
#include <string_view>

#include "vm/object.h"
#include "vm/runtime.h"

namespace freezevm::vm {

struct Thread;

// A new string, frozen, so that it is safe to publish by a race.
Result newString(Thread& thread, std::u16string_view text);
Result newString(Thread& thread, std::string_view utf8);

// Each library lays its strings out in its own way, so these copy.
std::u16string charsOf(Object* string);
std::string toUtf8(Object* string);

// String.intern: `string` itself becomes the one, if there is none yet.
Object* intern(Object* string);

}  // namespace freezevm::vm
