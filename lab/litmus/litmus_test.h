// A jcstress test as plain values, and the search for such tests among the user's classes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lab/input/user_classes.h"

namespace freezevm::lab {

enum class Expect : uint8_t { Acceptable, AcceptableInteresting, Forbidden, Unknown };

// As the annotation spells it: "ACCEPTABLE_INTERESTING".
std::string_view nameOf(Expect expect);

// One id of one @Outcome.
struct Expectation {
  std::string id;  // An outcome or a Java regular expression. Empty for the default entry.
  Expect expect = Expect::Forbidden;
  std::string description;

  bool isPattern() const { return id.find_first_of("\\^$.|?*+()[{") != std::string::npos; }
};

// What the harness passes for a parameter. Only a Termination test can take the actor's Thread.
enum class Argument : uint8_t { State, Result, Thread };

// An @Actor, @Arbiter or @Signal, declared by the test class.
struct TestMethod {
  std::string name;
  std::string descriptor;  // The result, if there is one, is ignored.
  bool isStatic = false;
  std::vector<Argument> arguments;  // Not counting the receiver.
};

// Class names are internal ones, and each class has a constructor without parameters. Where
// `testClass` is also `stateClass`, the state is the receiver. Otherwise the receiver is one
// further object of `testClass`, made before the actors start.
struct LitmusTest {
  std::string name;  // "pkg.Finals.Classic"
  std::string description;
  std::string testClass;
  std::string stateClass;   // May be empty in a Termination test.
  std::string resultClass;  // Empty in a Termination test.
  std::vector<TestMethod> actors;
  std::optional<TestMethod> arbiter;
  // Set for Mode.Termination alone, which has one actor and the outcomes TERMINATED, STALE and
  // ERROR.
  std::optional<TestMethod> signal;
  std::vector<Expectation> expectations;
  // A plain program has only a name, and the class with its `main` as `testClass`. An outcome is
  // what it prints, less the last newline.
  bool isProgram = false;

  // The exact id, else the first regular expression that matches, else the default entry. With no
  // default entry the outcome is forbidden.
  Expectation expectationOf(std::string_view outcome) const;
};

bool hasLitmusTest(const UserClasses& classes);

// The tests whose names pass the filter, sorted by name. Throws an InputError if one of them is
// malformed.
std::vector<LitmusTest> findLitmusTests(const UserClasses& classes, const NameFilter& filter = {});

}  // namespace freezevm::lab
