// The errors that the runtime treats apart from others. vm/runtime.h declares how to throw.
#pragma once

#include <string_view>

namespace freezevm::vm {

constexpr std::string_view kOutOfMemoryError = "java/lang/OutOfMemoryError";
constexpr std::string_view kStackOverflowError = "java/lang/StackOverflowError";

}  // namespace freezevm::vm
