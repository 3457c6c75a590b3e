// A scanner that knows comments, literals, names and nesting, and no more of either language.
#include "cli/input/outline.h"

#include <algorithm>
#include <cctype>
#include <utility>

namespace freezevm::cli {
namespace {

// A longer name is a chain of fields, whose prefixes would only cost time.
constexpr size_t kMaxPackageDepth = 32;

enum class Kind : uint8_t { Comment, Literal, Word, Space, Symbol };

struct Token {
  Kind kind;
  std::string_view text;
};

bool isSpace(char letter) { return std::isspace(static_cast<unsigned char>(letter)) != 0; }

bool isWordLetter(char letter) {
  const auto byte = static_cast<unsigned char>(letter);
  return byte >= 0x80 || std::isalnum(byte) != 0 || letter == '_' || letter == '$';
}

size_t literalLength(std::string_view rest, std::string_view quote) {
  const bool mayWrap = quote.size() > 1;
  size_t at = quote.size();
  while (at < rest.size() && !rest.substr(at).starts_with(quote)) {
    if (rest[at] == '\n' && !mayWrap) return at;
    at += rest[at] == '\\' ? 2 : 1;
  }
  return at + quote.size();
}

// In Jasmin a semicolon that is part of a descriptor starts no comment.
Token firstToken(std::string_view rest, Language language, bool afterSpace) {
  const bool java = language == Language::Java;
  const auto token = [rest](Kind kind, size_t length) {
    return Token{kind, rest.substr(0, length)};
  };
  if (java ? rest.starts_with("//") : rest[0] == ';' && afterSpace) {
    return token(Kind::Comment, rest.find('\n'));
  }
  if (java && rest.starts_with("/*")) {
    return token(Kind::Comment, std::min(rest.find("*/", 2), rest.size()) + 2);
  }
  if (java && rest.starts_with(R"(""")"))
    return token(Kind::Literal, literalLength(rest, R"(""")"));
  if (rest[0] == '"' || (java && rest[0] == '\'')) {
    return token(Kind::Literal, literalLength(rest, rest.substr(0, 1)));
  }
  if (isWordLetter(rest[0])) {
    return token(Kind::Word, std::ranges::find_if_not(rest, isWordLetter) - rest.begin());
  }
  return token(isSpace(rest[0]) ? Kind::Space : Kind::Symbol, 1);
}

template <typename Visit>
void forEachToken(std::string_view text, Language language, Visit visit) {
  for (bool afterSpace = true; !text.empty();) {
    const Token token = firstToken(text, language, afterSpace);
    visit(token);
    text.remove_prefix(token.text.size());
    afterSpace = token.kind == Kind::Space;
  }
}

// Follows the tokens of a source, with names joined up: a.b.C becomes "a/b/C".
class Outliner {
 public:
  explicit Outliner(Language language) : java_(language == Language::Java) {}

  void see(const Token& token) {
    if (token.kind == Kind::Comment || (java_ && token.kind == Kind::Space)) return;
    if (token.kind == Kind::Word) {
      seeWord(token.text);
    } else if (!name_.empty() && (token.text == "." || token.text == "/")) {
      if (++nameDepth_ <= kMaxPackageDepth) outline_.prefixes.insert(name_);
      name_ += '/';
    } else {
      endName();
      seeSymbol(token.text);
    }
  }

  Outline finish() {
    endName();
    return std::move(outline_);
  }

 private:
  void seeWord(std::string_view word) {
    if (!name_.ends_with('/')) endName();
    name_ += word;
    outline_.words.emplace(word);
    // A nested class is found through the file of the class around it.
    outline_.words.emplace(word.substr(0, word.find('$')));
  }

  void seeSymbol(std::string_view symbol) {
    if (java_) {
      if (symbol == "{" || symbol == "(") ++nesting_;
      if (symbol == "}" || symbol == ")") --nesting_;
      previous_.clear();
    } else if (symbol == "\n") {
      previous_.clear();
      inClassDirective_ = false;
    }
    afterDot_ = symbol == ".";
  }

  void endName() {
    if (name_.empty()) return;
    if (!java_) seeJasminName();
    if (java_ && nesting_ == 0) seeTopLevelJavaName();
    previous_ = std::exchange(name_, "");
    nameDepth_ = 0;
  }

  void seeTopLevelJavaName() {
    if (previous_ == "package") outline_.package = name_;
    if (name_ == "public") isPublic_ = true;
    if (previous_ == "class" || previous_ == "interface" || previous_ == "enum" ||
        previous_ == "record") {
      outline_.types.push_back(name_);
      if (std::exchange(isPublic_, false)) outline_.publicType = name_;
    }
  }

  // The class's name is the last on the line of its directive.
  void seeJasminName() {
    if (inClassDirective_) {
      const size_t slash = name_.rfind('/');
      outline_.package = slash == std::string::npos ? "" : name_.substr(0, slash);
      outline_.types.back() = name_.substr(slash + 1);
    } else if (afterDot_ && previous_.empty() && (name_ == "class" || name_ == "interface")) {
      outline_.types.emplace_back();
      inClassDirective_ = true;
    }
  }

  const bool java_;
  Outline outline_;
  std::string name_;
  size_t nameDepth_ = 0;
  std::string previous_;  // The name just before this one.
  int nesting_ = 0;
  bool isPublic_ = false;
  bool afterDot_ = false;
  bool inClassDirective_ = false;
};

}  // namespace

Outline outlineOf(std::string_view text, Language language) {
  Outliner outliner(language);
  forEachToken(text, language, [&](const Token& token) { outliner.see(token); });
  return outliner.finish();
}

std::string withoutComments(std::string_view text, Language language) {
  std::string code;
  forEachToken(text, language, [&](const Token& token) {
    for (const char letter : token.text) {
      code += token.kind == Kind::Comment && letter != '\n' ? ' ' : letter;
    }
  });
  return code;
}

}  // namespace freezevm::cli
