// Our own jcstress and JMH types, under the names that users' sources import.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::lab {

// The class file of that internal name. Nothing if it is not one of ours.
std::optional<std::vector<uint8_t>> apiClass(std::string_view name);

// The bytes of a jar for javac's class path: all those types, and freezevm.Freeze.
std::string apiJar();

// The same with further classes, by internal name. They replace ours of that name.
std::string apiJarWith(const std::map<std::string, std::vector<uint8_t>>& classes);

}  // namespace freezevm::lab
