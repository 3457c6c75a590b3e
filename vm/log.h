// Diagnostics for --log, written to stderr.
#pragma once

#include <cstdint>
#include <string_view>

namespace freezevm::vm {

enum class LogLevel : uint8_t { Trace, Debug, Info, Warning, Error, Critical, Off };

// The level starts as Off, which costs nothing at start-up.
void setLogLevel(LogLevel level);

// Ask first, when the message takes work to build.
bool logs(LogLevel level);

void log(LogLevel level, std::string_view message);

}  // namespace freezevm::vm
