// Assembles classes, fields and methods from their directives.
#include "bytecode/assembler.h"

#include <fmt/core.h>

#include <charconv>
#include <optional>
#include <set>

#include "bytecode/assembly/attributes.h"
#include "bytecode/assembly/code_assembler.h"
#include "bytecode/assembly/constants.h"
#include "bytecode/assembly/names.h"
#include "bytecode/assembly/syntax.h"
#include "bytecode/class_writer.h"
#include "bytecode/limits.h"
#include "bytecode/unicode.h"

namespace freezevm::bytecode {
namespace {

// What Jasmin writes before `.class`.
struct Preamble {
  std::optional<std::string> source;
  uint16_t major = kJava17Version;
  uint16_t minor = 0;
};

void readVersion(Lexer& lexer, Preamble& preamble) {
  constexpr std::string_view kExpected = "a class file version, such as 61.0";
  const Token token = lexer.take(kExpected);
  std::from_chars_result parsed = std::from_chars(token.begin(), token.end(), preamble.major);
  if (parsed.ec == std::errc{} && parsed.ptr != token.end() && *parsed.ptr == '.') {
    parsed = std::from_chars(parsed.ptr + 1, token.end(), preamble.minor);
  }
  if (parsed.ec != std::errc{} || parsed.ptr != token.end() || preamble.major < kOldestVersion) {
    lexer.unexpected(token, kExpected);
  }
}

void readPreamble(Lexer& lexer, Preamble& preamble) {
  for (;; lexer.endLine()) {
    if (lexer.accept(".source")) {
      preamble.source = readText(lexer, "a file name");
    } else if (lexer.accept(".bytecode")) {
      readVersion(lexer, preamble);
    } else {
      return;
    }
  }
}

bool startsClass(const Lexer& lexer) {
  return lexer.peek() == ".class" || lexer.peek() == ".interface";
}

// Blames `at` for what the writers find too large.
template <typename Write>
void blaming(const Lexer& lexer, Token at, Write write) {
  try {
    write();
  } catch (const ClassError& error) {
    lexer.fail(at, error.what());
  }
}

class ClassAssembler {
 public:
  ClassAssembler(Lexer& lexer, Preamble preamble, uint16_t access, std::string name)
      : lexer_(lexer),
        preamble_(std::move(preamble)),
        name_(std::move(name)),
        writer_(access, name_, name_ == kObjectClass ? "" : kObjectClass),
        pool_(writer_.pool()) {
    pool_.reserveNarrow(lexer.countAhead("ldc", {".class", ".interface"}));
  }

  AssembledClass run() {
    for (lexer_.endLine(); !atEndOfClass();) {
      blaming(lexer_, lexer_.peek(), [&] { readDirective(); });
    }
    writer_.setVersion(preamble_.major, preamble_.minor);
    const std::string source = preamble_.source.value_or(ownFileName());
    if (!source.empty()) writer_.setSourceFile(source);
    for (Attribute& each : attributes_.finish()) writer_.addAttribute(std::move(each));
    AssembledClass assembled{name_, writer_.finish()};
    checkFormat(assembled.bytes);
    return assembled;
  }

 private:
  std::string ownFileName() const {
    const std::string_view path = lexer_.fileName();
    return toModifiedUtf8(toUtf16(path.substr(path.rfind('/') + 1)));
  }

  // A preamble belongs to the class that follows it at once, or else to this one.
  bool atEndOfClass() {
    Lexer ahead = lexer_;
    Preamble changed = preamble_;
    readPreamble(ahead, changed);
    if (startsClass(ahead)) return true;
    lexer_ = ahead;
    preamble_ = std::move(changed);
    if (!lexer_.acceptEnd("class")) return lexer_.atEnd();
    lexer_.endLine();
    return true;
  }

  // The parser knows the rules on flags and the like, and its message names the member at fault.
  void checkFormat(const Bytes& bytes) const {
    try {
      parseBorrowedClass(bytes);
    } catch (const ClassError& error) {
      const std::string_view message = error.what();
      for (const auto& [member, token] : members_) {
        const std::string place = fmt::format("{}: {}: ", name_, member);
        if (message.starts_with(place)) lexer_.fail(token, message.substr(place.size()));
      }
      throw;
    }
  }

  void declare(Token token, const std::string& member, const std::string& distinction = "") {
    if (!declared_.insert(member + ';' + distinction).second) {
      lexer_.fail(token, fmt::format("duplicate {}", member));
    }
    members_.emplace_back(member, token);
  }

  uint16_t readClassRef() { return pool_.classRef(readClassName(lexer_)); }

  [[noreturn]] void refuseDirective(std::string_view place) const {
    const Token word = lexer_.peek();
    if (!word.starts_with('.')) lexer_.unexpected(word, "a directive, such as .field or .method");
    lexer_.fail(word, fmt::format("'{}' is not a directive of {}", word, place));
  }

  void readDirective() {
    const Token directive = lexer_.peek();
    if (lexer_.accept(".field")) return readField();
    if (lexer_.accept(".component")) return readComponent();
    if (lexer_.accept(".method")) {
      readMethod();
    } else if (lexer_.accept(".super")) {
      declare(directive, ".super");
      writer_.setSuper(readClassName(lexer_));
    } else if (lexer_.accept(".implements")) {
      writer_.addInterface(readClassName(lexer_));
    } else if (lexer_.accept(".bootstrap")) {
      readBootstrap();
    } else if (!readRelation() && !attributes_.readDirective(lexer_, pool_)) {
      refuseDirective("a class");
    }
    lexer_.endLine();
  }

  // The directives that tie a class to others.
  bool readRelation() {
    const Token directive = lexer_.peek();
    if (lexer_.accept(".nesthost")) {
      attributes_.set(lexer_, directive, "NestHost", wordsOf({readClassRef()}));
    } else if (lexer_.accept(".nestmember")) {
      appendU16(attributes_.addRow("NestMembers"), readClassRef());
    } else if (lexer_.accept(".permits")) {
      appendU16(attributes_.addRow("PermittedSubclasses"), readClassRef());
    } else if (lexer_.accept(".record")) {
      attributes_.addTable("Record");
    } else if (lexer_.accept(".inner")) {
      appendBytes(attributes_.addRow("InnerClasses"), readInnerClass());
    } else if (lexer_.accept(".enclosing")) {
      attributes_.set(lexer_, directive, "EnclosingMethod", readEnclosing());
    } else {
      return false;
    }
    return true;
  }

  Bytes readInnerClass() {
    if (lexer_.peek() != "interface") lexer_.expect("class");
    const uint16_t access = readFlags(lexer_, kOnInnerClass);
    uint16_t simpleName = 0;
    if (lexer_.peek() != "inner") simpleName = pool_.utf8(readText(lexer_, "a name"));
    lexer_.expect("inner");
    const uint16_t inner = readClassRef();
    const uint16_t outer = lexer_.accept("outer") ? readClassRef() : 0;
    return wordsOf({inner, outer, simpleName, access});
  }

  Bytes readEnclosing() {
    if (lexer_.accept("class")) return wordsOf({readClassRef(), 0});
    lexer_.expect("method");
    const MemberName method = readMethodRef(lexer_);
    return wordsOf(
        {pool_.classRef(method.owner), pool_.nameAndType(method.name, method.descriptor)});
  }

  void readBootstrap() {
    const Token token = lexer_.peek();
    const auto number = readInteger<uint16_t>(lexer_);
    const uint16_t handle = readMethodHandle(lexer_, pool_);
    std::vector<uint16_t> arguments;
    while (!lexer_.atEndOfLine()) arguments.push_back(readConstant(lexer_, pool_, Width::Either));
    const uint16_t index = pool_.bootstrap(handle, arguments);
    if (number != index) lexer_.unexpected(token, fmt::format("{}, the next number", index));
  }

  // The attributes that follow a field or a component are its own; `.end` is optional.
  std::vector<Attribute> readTrailingAttributes(AttributeSet& attributes, std::string_view block) {
    do {
      lexer_.endLine();
    } while (attributes.readDirective(lexer_, pool_));
    if (lexer_.acceptEnd(block)) lexer_.endLine();
    return attributes.finish();
  }

  void readField() {
    const uint16_t access = readFlags(lexer_, kOnField);
    const Token token = lexer_.peek();
    const MemberName field = readFieldHead(lexer_);
    declare(token, "field " + field.name, field.descriptor);
    writer_.addField(access, field.name, field.descriptor);
    AttributeSet attributes;
    if (lexer_.accept("signature")) attributes.readSignature(lexer_, pool_);
    if (lexer_.accept("=")) {
      const uint16_t value = kindOf(field.descriptor) == Kind::Reference
                                 ? pool_.string(readText(lexer_, "a string"))
                                 : readNumber(lexer_, pool_, field.descriptor.front());
      attributes.set(lexer_, token, "ConstantValue", wordsOf({value}));
    }
    for (Attribute& each : readTrailingAttributes(attributes, "field")) {
      writer_.addFieldAttribute(std::move(each));
    }
  }

  void readComponent() {
    const MemberName component = readFieldHead(lexer_);
    Bytes& row = attributes_.addRow("Record");
    appendBytes(row, wordsOf({pool_.utf8(component.name), pool_.utf8(component.descriptor)}));
    AttributeSet attributes;
    if (lexer_.accept("signature")) attributes.readSignature(lexer_, pool_);
    pool_.appendAttributes(row, readTrailingAttributes(attributes, "component"));
  }

  void readMethod() {
    uint16_t access = readFlags(lexer_, kOnMethod);
    const Token token = lexer_.peek();
    const MemberName method = readMethodHead(lexer_);
    declare(token, "method " + method.name + method.descriptor);
    if (method.name == "<clinit>") access |= kStatic;  // Old sources leave it out.
    CodeWriter& code = writer_.addMethod(access, method.name, method.descriptor);
    AttributeSet attributes;
    attributes.setParameterCount(parameterTypes(method.descriptor).size());
    readBody(token, code, attributes);
    if (((access & (kAbstract | kNative)) != 0) != (code.size() == 0)) {
      lexer_.fail(token, code.size() == 0 ? "a method without code must be abstract or native"
                                          : "an abstract or native method cannot have code");
    }
    for (Attribute& each : attributes.finish()) writer_.addMethodAttribute(std::move(each));
  }

  void readBody(Token method, CodeWriter& code, AttributeSet& attributes) {
    const bool isOwnSource = !preamble_.source || *preamble_.source == ownFileName();
    CodeAssembler body(lexer_, pool_, code,
                       isOwnSource && lexer_.countAhead(".line", {".method", ".class"}) == 0);
    for (lexer_.endLine(); !lexer_.acceptEnd("method"); lexer_.endLine()) {
      const Token first = lexer_.peek();
      if (lexer_.atEnd() || first == ".method") lexer_.fail(method, "'.end method' is missing");
      blaming(lexer_, first, [&] {
        if (first.front() != '.') return body.readLabelOrInstruction();
        if (!body.readDirective()) readMethodDirective(code, attributes);
      });
    }
    body.finish();
  }

  void readMethodDirective(CodeWriter& code, AttributeSet& attributes) {
    if (lexer_.accept(".limit")) {
      readLimit(code, attributes);
    } else if (lexer_.accept(".throws")) {
      appendU16(attributes.addRow("Exceptions"), readClassRef());
    } else if (lexer_.accept(".parameter")) {
      const uint16_t access = readFlags(lexer_, kOnParameter);
      uint16_t name = 0;
      if (!lexer_.atEndOfLine()) name = pool_.utf8(readText(lexer_, "a name"));
      appendBytes(attributes.addRow("MethodParameters"), wordsOf({name, access}));
    } else if (lexer_.accept(".end")) {
      lexer_.expect("method");
    } else if (!attributes.readDirective(lexer_, pool_)) {
      refuseDirective("a method");
    }
  }

  void readLimit(CodeWriter& code, AttributeSet& attributes) {
    if (lexer_.accept("stack")) {
      code.setMaxStack(readInteger<uint16_t>(lexer_));
    } else if (lexer_.accept("locals") || lexer_.accept("vars")) {
      code.setMaxLocals(readInteger<uint16_t>(lexer_));
    } else if (lexer_.accept("parameters")) {
      attributes.setParameterCount(readInteger<uint8_t>(lexer_));
    } else {
      lexer_.unexpected(lexer_.peek(), "stack, locals or parameters");
    }
  }

  Lexer& lexer_;
  Preamble preamble_;
  std::string name_;
  ClassWriter writer_;
  PoolWriter& pool_;
  AttributeSet attributes_;
  std::set<std::string> declared_;
  std::vector<std::pair<std::string, Token>> members_;  // As the parser's messages name them.
};

AssembledClass readClass(Lexer& lexer, std::set<std::string>& names) {
  Preamble preamble;
  readPreamble(lexer, preamble);
  if (!startsClass(lexer)) lexer.unexpected(lexer.peek(), ".class or .interface");
  uint16_t access = lexer.take("a directive") == ".interface" ? kInterface : 0;
  access |= readFlags(lexer, kOnClass);
  access = (access & kInterface) != 0 ? (access | kAbstract) & ~kSuper : access | kSuper;
  const Token token = lexer.peek();
  const std::string name = readClassName(lexer);
  if (!names.insert(name).second) lexer.fail(token, fmt::format("duplicate class {}", name));
  AssembledClass assembled;
  blaming(lexer, token, [&] { assembled = ClassAssembler(lexer, preamble, access, name).run(); });
  return assembled;
}

}  // namespace

std::vector<AssembledClass> assemble(std::string_view source, std::string_view fileName) {
  Lexer lexer(source, fileName);
  if (source.size() > kMaxAssemblyBytes) {
    lexer.fail(source.substr(0, 0),
               fmt::format("the file is over the limit of {} MiB", kMaxAssemblyBytes / kMiB));
  }
  std::vector<AssembledClass> classes;
  std::set<std::string> names;
  do {
    classes.push_back(readClass(lexer, names));
  } while (!lexer.atEnd());
  return classes;
}

}  // namespace freezevm::bytecode
