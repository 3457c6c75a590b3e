// The input's classes as files that `java` accepts.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cli/input/input.h"

namespace freezevm::cli {

// As the input has it. Throws a UsageError if it cannot be read.
std::vector<uint8_t> classFileOf(const Input& input, const std::string& name);

// Adds any StackMapTable that is missing, and gives the paths. It makes the folder if need be, and
// writes nothing unless every class verifies.
std::vector<std::string> writeClassFiles(const Input& input, const std::string& folder);

}  // namespace freezevm::cli
