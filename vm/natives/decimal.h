// Floating-point numbers in decimal, digit for digit as Java 17 prints them.
#pragma once

#include <string>

namespace freezevm::vm::natives {

std::string floatToString(float value);
std::string doubleToString(double value);

}  // namespace freezevm::vm::natives
