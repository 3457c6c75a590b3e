// Makes jcstress's result classes on demand. Each letter of a name is the type of one field, so
// IL_Result has `int r1` and `Object r2`, and prints as "r1, r2".
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::lab {

// Whether this internal name is that of a result class, with one to eight fields.
bool isResultClass(std::string_view name);

std::vector<uint8_t> makeResultClass(std::string_view name);

// Those that jcstress has: every mix of up to three types, and up to eight fields of one type.
std::vector<std::string> resultClassNames();

}  // namespace freezevm::lab
