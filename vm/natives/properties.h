// The system properties that a program starts with.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::vm {
class Vm;
}

namespace freezevm::vm::natives {

std::vector<std::string_view> propertyNames(Vm& vm);
std::optional<std::string> propertyValue(Vm& vm, std::string_view key);

}  // namespace freezevm::vm::natives
