// Java strings, as C++ makes and reads them. bytecode/unicode.h converts between encodings.
#pragma once

#include <string>
#include <string_view>

#include "vm/object.h"

namespace freezevm::vm {

class Vm;
struct Thread;

// A new string, frozen, so that it is safe to publish by a race.
Result newString(Thread& thread, std::u16string_view text);
Result newString(Thread& thread, std::string_view utf8);

// The view is good for as long as the string is alive.
std::u16string_view charsOf(Object* string);
std::string toUtf8(Object* string);

// The one string with this text. It lives for good. Any thread may call this.
Object* intern(Vm& vm, std::u16string_view text);

// String.intern: `string` itself becomes the one, if there is none yet.
Object* intern(Object* string);

}  // namespace freezevm::vm
