// Java's regular expressions in PCRE2's syntax.
//
// The two look alike and differ quietly: [a-z&&[^b]], [[:digit:]], \p{Digit} and \u0041 each mean
// another thing, or nothing, to the other. So nothing is passed on unread.
#pragma once

#include <string>
#include <string_view>

namespace freezevm::lab {

// Throws a std::invalid_argument for what Java refuses, or what has no translation.
std::string javaRegexAsPerl(std::string_view java);

}  // namespace freezevm::lab
