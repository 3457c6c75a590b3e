// Regular expressions from the user, on PCRE2, which can be told when to give up.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace freezevm::lab {

// Every function throws an InputError that quotes the pattern: if it is malformed, or if a match
// takes too many steps.
class Pattern {
 public:
  // In Perl's syntax, which takes nearly all that Java's and JavaScript's do.
  static Pattern ofPerl(const std::string& text) { return {text, text}; }
  // With the meaning that java.util.regex gives it. What PCRE2 cannot do alike is refused.
  static Pattern ofJava(const std::string& text);

  bool matchesWhole(std::string_view subject) const;
  bool matchesPart(std::string_view subject) const;

 private:
  Pattern(std::string written, const std::string& perl);
  bool matches(std::string_view subject, unsigned options) const;

  std::string written_;
  std::shared_ptr<void> code_;
};

}  // namespace freezevm::lab
