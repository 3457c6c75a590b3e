// Which class library a test is judged on. A verdict about the small one is not one about Java: its
// maps and queues are one monitor each, and its locks order more than their Javadoc promises. So it
// gives `ok` only where the test runs none of that, or the user has asked for it, or has no JDK.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "lab/check/checker.h"
#include "lab/litmus/test_report.h"
#include "vm/loading/library_choice.h"

namespace freezevm::lab {

struct Judgement {
  TestReport report;
  std::map<std::string, check::Explanation> explanations;  // By outcome.
  // It has no verdict for want of time, room or support. A hang that was found is an answer.
  bool gaveUp = false;
  // The user's classes that had been loaded by its end. They hold all the user's code that it ran.
  std::vector<std::string> loaded;
  std::string linkError;  // If it came upon code of the input that does not verify or link.
};

using Attempt = std::function<std::vector<Judgement>(vm::Library library)>;

class LibraryChoice {
 public:
  explicit LibraryChoice(const UserClasses& classes) : analysis_(classes.classPath()) {}

  // The one that is tried first. Under `auto` that is the JDK's if the test runs library code.
  vm::Library firstFor(const LitmusTest& test, vm::Library asked);

  // Under `auto` the other is tried too if the first gives up. Nothing that was found on the JDK's
  // is lost. Sets each report's `library`, and names the small library's classes that stood in.
  std::vector<Judgement> judge(const LitmusTest& test, vm::Library asked, const Attempt& attempt,
                               const Watcher& watcher);

 private:
  vm::LibraryUse useOf(const LitmusTest& test);

  vm::LibraryAnalysis analysis_;
};

}  // namespace freezevm::lab
