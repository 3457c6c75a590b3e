// Finds every outcome of a litmus test under a memory model, and explains one.
//
//   vm->run([&](vm::Thread& thread) {
//     Checker checker(thread, test);
//     Query query{.model = Model::Armv8, .options = options};
//     TestReport report = checker.check(query);
//     Explanation why = checker.explain(query, report.outcomes[0].id);
//   });
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "lab/check/models/model.h"
#include "lab/check/program/limits.h"
#include "lab/check/witness/source_lines.h"
#include "lab/litmus/test_report.h"
#include "lab/report/watcher.h"
#include "vm/options.h"

namespace freezevm::vm {
struct Thread;
}

namespace freezevm::lab::check {

struct Query {
  Model model = Model::Armv8;
  std::optional<Model> against = Model::Jmm;
  // Which engines run, and how they compile. They need not be those of the virtual machine.
  vm::Options options;
  bool decidesLanguage =
      true;  // Whether to look for TestReport::onlyInLanguage, races and what is sequential.
  bool stopsAtForbidden = false;  // Whether to stop at the first outcome that fails, or a hang.
  // Whether the JDK's synchronizers may be taken for correct, if they are too large to search.
  bool allowsContracts = false;
};

struct Explanation {
  bool reachable = false;  // Whether the query's model has the outcome.
  std::string text;        // Ends in a newline.
  std::string dot;         // Empty if there is no execution to draw.
};

// Belongs to one test and one Java thread. It sets the test's state up once, and remembers what
// the language models allow from one query to the next. No failure of the test makes it throw.
class Checker {
 public:
  Checker(vm::Thread& thread, const LitmusTest& test, Limits limits = {}, Watcher watcher = {});
  ~Checker();

  TestReport check(const Query& query);

  // An execution that has the outcome, and what the final-field rule says of it.
  Explanation explain(const Query& query, const std::string& outcome,
                      const SourceLines& sourceLines = {});

 private:
  class Session;
  std::unique_ptr<Session> session_;
};

}  // namespace freezevm::lab::check
