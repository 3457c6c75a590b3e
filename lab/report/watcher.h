// How long work reports its progress, and learns that the user has had enough.
#pragma once

#include <atomic>
#include <functional>
#include <string_view>

namespace freezevm::lab {

struct Watcher {
  std::function<void(std::string_view text)> onProgress;  // May be empty.
  const std::atomic<bool>* interrupt = nullptr;           // Set by Ctrl-C. May be null.

  void progress(std::string_view text) const {
    if (onProgress) onProgress(text);
  }
  bool interrupted() const { return interrupt != nullptr && interrupt->load(); }
};

}  // namespace freezevm::lab
