// Java is outlined by a scanner that knows only comments, literals, names and nesting. Assembly is
// outlined from the classes that it gives.
#include "cli/input/outline.h"

#include <algorithm>
#include <cctype>
#include <utility>

#include "bytecode/class_file.h"
#include "bytecode/descriptor.h"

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

// Follows the tokens of a Java source, with names joined up: a.b.C becomes "a/b/C".
class Outliner {
 public:
  void see(const Token& token) {
    if (token.kind == Kind::Comment || token.kind == Kind::Space) return;
    if (token.kind == Kind::Word) {
      if (!name_.ends_with('/')) endName();
      name_ += token.text;
      outline_.words.emplace(token.text);
    } else if (token.text == "." && !name_.empty()) {
      if (++nameDepth_ <= kMaxPackageDepth) outline_.prefixes.insert(name_);
      name_ += '/';
    } else {
      endName();
      if (token.text == "{" || token.text == "(") ++nesting_;
      if (token.text == "}" || token.text == ")") --nesting_;
      previous_.clear();
    }
  }

  Outline finish() { return std::move(outline_); }

 private:
  void endName() {
    if (name_.empty()) return;
    if (nesting_ == 0) seeTopLevelName();
    previous_ = std::exchange(name_, "");
    nameDepth_ = 0;
  }

  void seeTopLevelName() {
    if (previous_ == "package") outline_.package = name_;
    if (name_ == "public") isPublic_ = true;
    if (previous_ == "class" || previous_ == "interface" || previous_ == "enum" ||
        previous_ == "record") {
      outline_.types.push_back(name_);
      if (std::exchange(isPublic_, false)) outline_.publicType = name_;
    }
  }

  Outline outline_;
  std::string name_;
  size_t nameDepth_ = 0;
  std::string previous_;  // The name just before this one.
  int nesting_ = 0;
  bool isPublic_ = false;
};

std::string_view simpleNameOf(std::string_view name) { return name.substr(name.rfind('/') + 1); }

}  // namespace

Outline outlineOfJava(std::string_view text) {
  Outliner outliner;
  forEachToken(text, Language::Java, [&](const Token& token) { outliner.see(token); });
  return outliner.finish();
}

Outline outlineOfClasses(std::span<const bytecode::AssembledClass> classes) {
  Outline outline;
  if (!classes.empty()) outline.package = bytecode::packageOf(classes.front().name);
  for (const bytecode::AssembledClass& each : classes) {
    outline.types.emplace_back(simpleNameOf(each.name));
    const bytecode::ClassFile file = bytecode::parseBorrowedClass(each.bytes);
    for (size_t i = 0; i < file.pool.size(); ++i) {
      if (file.pool.tag(i) != bytecode::Tag::Class) continue;
      const std::string_view name = file.pool.className(i);
      const std::string_view simpleName = simpleNameOf(name);
      outline.prefixes.emplace(bytecode::packageOf(name));
      outline.words.emplace(simpleName);
      // A nested class is found through the file of the class around it.
      outline.words.emplace(simpleName.substr(0, simpleName.find('$')));
    }
  }
  return outline;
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
