// Turns refuted writers into Java tests, and keeps those that `check` finds forbidden.
#pragma once

#include <map>

#include "lab/prove/tally.h"
#include "lab/prove/writer.h"
#include "lab/report/watcher.h"
#include "vm/options.h"

namespace freezevm::lab::prove {

// From sources to class files, both by the name of the class. It throws if there is no javac.
using CompileJava = std::function<std::map<std::string, std::vector<uint8_t>>(
    const std::map<std::string, std::string>& sources)>;

struct RefutedWriter {
  const Actions* writer;
  jit::Proof::Subject subject;
  bool isWhole;  // The writer itself is refuted, and not only a constructor for some other caller.
};

// At most one for each thing that may be left unordered. A finding's path is in its test's source.
std::vector<Finding> findCounterExamples(const std::vector<RefutedWriter>& refuted,
                                         const vm::Options& options, const CompileJava& compile,
                                         const Watcher& watcher);

}  // namespace freezevm::lab::prove
