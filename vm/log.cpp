// The only source that includes spdlog, which is slow to compile.
#include "vm/log.h"

#include <fmt/core.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <atomic>

#include "gc/observer.h"

namespace freezevm::vm {
namespace {

static_assert(static_cast<int>(LogLevel::Off) == spdlog::level::off);

std::atomic<LogLevel> threshold = LogLevel::Off;

// Never destroyed, since threads may outlive main.
spdlog::logger& logger() {
  static spdlog::logger* instance = [] {
    auto* made = new spdlog::logger("freezevm", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    made->set_level(spdlog::level::trace);
    made->set_pattern("[%T.%e] [%l] %v");
    return made;
  }();
  return *instance;
}

void logCollection(const gc::Collection& collection) {
  log(LogLevel::Debug, fmt::format("{} collection after {} KiB were allocated, in {} us",
                                   collection.isYoung ? "young" : "full",
                                   collection.allocatedBytes >> 10, collection.pauseNanos / 1000));
}

}  // namespace

void setLogLevel(LogLevel level) {
  threshold = level;
  gc::observeCollections(logs(LogLevel::Debug) ? logCollection : nullptr);
}

bool logs(LogLevel level) { return level >= threshold.load(std::memory_order_relaxed); }

void log(LogLevel level, std::string_view message) {
  if (!logs(level)) return;
  logger().log(static_cast<spdlog::level::level_enum>(level),
               spdlog::string_view_t(message.data(), message.size()));
}

}  // namespace freezevm::vm
