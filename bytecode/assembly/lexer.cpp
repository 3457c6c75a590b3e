// Jasmin's lexical rules. A ';' opens a comment only where a token could start, since descriptors
// hold semicolons too.
#include "bytecode/assembly/lexer.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/assembler.h"
#include "bytecode/unicode.h"

namespace freezevm::bytecode {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
constexpr size_t kMostShown = 100;  // Bytes of a token, or of the text on each side of it.

bool isLineBreak(char c) { return c == '\n' || c == '\r'; }

// The length of the blank that `text` starts with, or 0. Joined files have marks in the middle,
// and old DOS editors end a file with Ctrl-Z.
size_t blankLength(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] == ' ' || text[0] == '\t' || text[0] == '\f' || text[0] == '\x1A') return 1;
  if (text.starts_with(kNoBreakSpace)) return kNoBreakSpace.size();
  return text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0;
}

// Keeps control characters and broken encodings off the user's terminal.
std::u16string printable(std::string_view text) {
  std::u16string shown = toUtf16(text);
  std::erase(shown, u'\uFEFF');
  for (char16_t& c : shown) {
    if (c < ' ' || (c >= 0x7F && c < 0xA0)) c = c == '\t' ? ' ' : kReplacementCharacter;
  }
  return shown;
}

std::string_view lastBytes(std::string_view text, size_t count) {
  return text.substr(text.size() - std::min(count, text.size()));
}

int countLines(std::string_view text) {
  int lines = 1;
  for (size_t i = 0; i < text.size(); ++i) {
    if (isLineBreak(text[i]) && !text.substr(i).starts_with("\r\n")) ++lines;
  }
  return lines;
}

// The other common assembler shares the mnemonics and some directives, so only a line that fails
// is asked.
bool looksLikeKrakatau(std::string_view line) {
  constexpr std::string_view kMarks[] = {".version ", ".code ",           ".const ", ".sourcefile ",
                                         " Method ",  "InterfaceMethod ", " Field "};
  line = line.substr(0, std::min(line.find('"'), line.find(" ;")));
  const auto has = [&](std::string_view mark) { return line.find(mark) != std::string_view::npos; };
  return std::ranges::any_of(kMarks, has) || (has(".method ") && has(" : "));
}

}  // namespace

Lexer::Lexer(std::string_view source, std::string_view fileName)
    : source_(source), fileName_(fileName) {
  scanFrom(0);
  if (atEndOfLine()) skipLine();
}

// An unclosed quote runs to the end of the line; whoever reads the token complains.
size_t Lexer::tokenEnd(size_t start) const {
  const auto inLine = [&](size_t at) { return at < source_.size() && !isLineBreak(source_[at]); };
  if (!inLine(start)) return start;
  const char first = source_[start];
  size_t end = start + 1;
  if (first == ':' || first == '=') return end;
  if (first == '"' || first == '\'') {
    while (inLine(end) && source_[end] != first) {
      end += source_[end] == '\\' && inLine(end + 1) ? 2 : 1;
    }
    return inLine(end) ? end + 1 : end;
  }
  while (inLine(end) && source_[end] != ':' && source_[end] != '=' &&
         blankLength(source_.substr(end)) == 0) {
    ++end;
  }
  return end;
}

void Lexer::scanFrom(size_t position) {
  while (const size_t blank = blankLength(source_.substr(position))) position += blank;
  const bool isComment = source_.substr(position).starts_with(';');
  next_ = source_.substr(position, isComment ? 0 : tokenEnd(position) - position);
}

void Lexer::skipLine() {
  do {
    size_t at = offsetOf(next_);
    while (at < source_.size() && !isLineBreak(source_[at])) ++at;
    if (at < source_.size()) {
      at += source_.substr(at).starts_with("\r\n") ? 2 : 1;
      ++line_;
    }
    scanFrom(at);
  } while (atEndOfLine() && !atEnd());
}

void Lexer::endLine() {
  if (!atEndOfLine()) unexpected(next_, "the end of the line");
  skipLine();
}

Token Lexer::take(std::string_view expected) {
  if (atEndOfLine()) unexpected(next_, expected);
  const Token taken = next_;
  scanFrom(offsetOf(taken) + taken.size());
  return taken;
}

bool Lexer::accept(std::string_view word) {
  if (next_ != word) return false;
  take(word);
  return true;
}

void Lexer::expect(std::string_view word) {
  if (!accept(word)) unexpected(next_, fmt::format("'{}'", word));
}

bool Lexer::acceptEnd(std::string_view block) {
  Lexer ahead = *this;
  if (!ahead.accept(".end") || !ahead.accept(block)) return false;
  *this = ahead;
  return true;
}

size_t Lexer::countAhead(std::string_view word,
                         std::initializer_list<std::string_view> stops) const {
  size_t count = 0;
  Lexer ahead = *this;
  for (ahead.skipLine(); !ahead.atEnd(); ahead.skipLine()) {
    if (std::find(stops.begin(), stops.end(), ahead.peek()) != stops.end()) break;
    if (ahead.peek() == word) ++count;
  }
  return count;
}

void Lexer::unexpected(Token found, std::string_view expected) const {
  std::string shown = fmt::format("'{}'", found.substr(0, kMostShown));
  if (found.empty()) {
    shown = offsetOf(found) == source_.size() ? "the end of the file" : "the end of the line";
  }
  fail(found, fmt::format("expected {}, found {}", expected, shown));
}

void Lexer::fail(Token at, std::string_view cause) const {
  const std::string_view earlier = source_.substr(0, offsetOf(at));
  const std::string_view before = earlier.substr(earlier.find_last_of("\r\n") + 1);
  const std::string_view rest = source_.substr(offsetOf(at), 2 * kMostShown);
  const std::string_view restOfLine = rest.substr(0, rest.find_first_of("\r\n"));
  const int line = countLines(earlier);
  const int column = static_cast<int>(printable(before).size()) + 1;

  const std::u16string lead = printable(lastBytes(before, kMostShown));
  const std::u16string shown = lead + printable(restOfLine);
  const size_t width = std::max<size_t>(1, printable(at.substr(0, kMostShown)).size());
  const std::string_view wholeLine(before.data(), before.size() + restOfLine.size());
  const std::string_view hint =
      looksLikeKrakatau(wholeLine)
          ? "\nnote: this looks like Krakatau's syntax, and freezevm reads Jasmin's. Assemble it "
            "with "
            "Krakatau and pass the class file; `asm --show bytecode` prints that as Jasmin"
          : "";
  throw AssemblyError(fmt::format("{}:{}:{}: error: {}\n{}\n{}{}{}", fileName_, line, column,
                                  toUtf8(printable(cause.substr(0, 4 * kMostShown))), toUtf8(shown),
                                  std::string(lead.size(), ' '), std::string(width, '^'), hint),
                      line, column);
}

}  // namespace freezevm::bytecode
