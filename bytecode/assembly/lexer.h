// Splits assembly text into lines and tokens, and reports errors at their place in it.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace freezevm::bytecode {

// A view of the source, quotes and escapes included; so it also says where it stands. A token is
// a quoted text, a ':', a '=', or a run of other characters. At the end of a line it is empty.
using Token = std::string_view;

// Copying one saves its position, for looking ahead.
class Lexer {
 public:
  Lexer(std::string_view source, std::string_view fileName);

  std::string_view fileName() const { return fileName_; }
  int line() const { return line_; }

  bool atEnd() const { return next_.data() == source_.data() + source_.size(); }
  bool atEndOfLine() const { return next_.empty(); }
  // Requires that this line is used up, and moves to the next one that holds a token.
  void endLine();
  void skipLine();  // The same, whatever is left.

  Token peek() const { return next_; }
  Token take(std::string_view expected);  // Describes the token, in case there is none.
  bool accept(std::string_view word);
  void expect(std::string_view word);
  bool acceptEnd(std::string_view block);  // `.end block`

  // How many of the lines after this one start with `word`, before one starts with a `stop`.
  size_t countAhead(std::string_view word, std::initializer_list<std::string_view> stops) const;

  [[noreturn]] void fail(Token at, std::string_view cause) const;
  [[noreturn]] void unexpected(Token found, std::string_view expected) const;

 private:
  void scanFrom(size_t position);
  size_t tokenEnd(size_t start) const;
  size_t offsetOf(Token token) const { return token.data() - source_.data(); }

  std::string_view source_;
  std::string_view fileName_;
  Token next_;
  int line_ = 1;
};

}  // namespace freezevm::bytecode
