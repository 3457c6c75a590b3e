// What `prove` found for some methods, as a value, as text and as JSON.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "jit/proof/proof.h"
#include "lab/report/json.h"

namespace freezevm::lab::prove {

using Verdict = jit::Proof::Verdict;

// A Java test in which `check` has found an outcome that the language forbids.
struct CounterExample {
  std::string name;  // Of its class. Empty if there is no test.
  std::string source;
  std::string outcome;
  std::string file;  // Where it has been written.
};

// The worst that was found of one method.
struct Finding {
  std::string method;  // With its descriptor.
  std::string code;    // Which: "compiled", "interpreted", "speculative", ...
  jit::Proof proof;
  bool isCompiled = true;  // If not, the proof's reason says why.
  CounterExample test;
};

struct Tally {
  size_t proved = 0;
  size_t refuted = 0;
  size_t unproved = 0;
  size_t uncompiled = 0;
  std::vector<Finding> findings;  // All that are not proved.
  std::string gap;                // Why some methods were not judged at all. Empty if all were.

  void add(Finding finding);
  void add(Tally other);
  size_t total() const { return proved + refuted + unproved + uncompiled; }
  Verdict verdict() const;
};

using SourceLookup = std::function<std::string_view(std::string_view file, int line)>;

// These end in a newline. The lookup may be empty.
std::string formatFinding(const Finding& finding, const SourceLookup& source, bool colour);
// The refuted come first, and at most `most` are shown.
std::string formatFindings(const Tally& tally, size_t most, const SourceLookup& source,
                           bool colour);
// "9 methods: 8 proved, 1 refuted"
std::string formatCounts(const Tally& tally, std::string_view noun, bool colour);

// The whole document.
Json toJson(const Tally& tally);

}  // namespace freezevm::lab::prove
