// Which class library a test is judged on. A verdict about the small one is not one about Java, so
// it is given only where the library makes no difference, or with a note.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "lab/check/checker.h"
#include "lab/litmus/test_report.h"

namespace freezevm::lab {

struct Judgement {
  TestReport report;
  std::map<std::string, check::Explanation> explanations;  // By outcome.
  // It has no verdict for want of time, room or support. A hang that was found is an answer.
  bool gaveUp = false;
};

using Attempt = std::function<std::vector<Judgement>(vm::Library library)>;

// Under `auto`, the JDK's comes first if the actors may run library code, and otherwise the small
// one. The other is tried if that gives up. Sets each report's `library` and `standIns`.
std::vector<Judgement> onRightLibrary(const LitmusTest& test, const UserClasses& classes,
                                      vm::Library asked, const Attempt& attempt,
                                      const Watcher& watcher);

}  // namespace freezevm::lab
