// How large an input may be. Each limit is far above real use, and is checked before the memory
// or the stack that it guards is spent.
#pragma once

#include <cstddef>

namespace freezevm::bytecode {

constexpr size_t kMiB = size_t{1} << 20;

constexpr size_t kMaxClassFileBytes = 64 * kMiB;
constexpr size_t kMaxAssemblyBytes = 64 * kMiB;
constexpr size_t kMaxJarEntryBytes = 64 * kMiB;  // Once expanded.
constexpr size_t kMaxJarDirectoryBytes = 256 * kMiB;

// Of annotations and arrays within an annotation.
constexpr int kMaxNesting = 64;

// The verifier's work on one method. A step is a byte allocated, or a byte or a slot examined.
constexpr size_t kMaxVerifierSteps = 64 * kMiB;

}  // namespace freezevm::bytecode
