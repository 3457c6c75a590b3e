// A few lines of Java, and what the JIT makes of them.
#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <string>

#include "jit/ir/graph.h"
#include "jit/placements/placement.h"

namespace freezevm::jit {

using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

// Examples are declared at file level, so that one run of javac compiles them all.
class Example {
 public:
  // `members` is the body of a class. `method` is "name" or "Nested.name", and may end with a
  // descriptor.
  explicit Example(const char* members, const char* method = "test");
  Example method(const char* other) const;

  std::string ir(const vm::Options& options = {}) const;

  // The accesses, barriers, allocations, locks and calls in some blocks, briefly and in order.
  std::string hot(const vm::Options& options = {}) const;
  std::string cold(const vm::Options& options = {}) const;
  std::string inLoops(const vm::Options& options = {}) const;

  int branchesInLoops() const;

 private:
  std::unique_ptr<Graph> compile(vm::Options options) const;

  size_t number_;
  const char* method_;
};

vm::Options under(std::string_view policy);

}  // namespace freezevm::jit
