// Reads whole files, and replaces them so that a failure leaves the old contents in place.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace freezevm::cli {

bool pathExists(const std::string& path);

// All three throw a UsageError that names the file and the cause.
std::string readFile(const std::string& path, size_t maxBytes);
void replaceFile(const std::string& path, std::string_view contents);
void requireWritable(const std::string& path);

}  // namespace freezevm::cli
