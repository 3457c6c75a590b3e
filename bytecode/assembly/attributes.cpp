// Encodes attributes, and annotations in the syntax of Jasmin 2.
#include "bytecode/assembly/attributes.h"

#include <fmt/core.h>

#include "bytecode/assembly/constants.h"
#include "bytecode/assembly/names.h"
#include "bytecode/class_error.h"
#include "bytecode/descriptor.h"
#include "bytecode/limits.h"

namespace freezevm::bytecode {
namespace {

// An annotation's or an enum's type, as a descriptor or as a class name.
uint16_t readType(Lexer& lexer, PoolWriter& pool) {
  const bool isDescriptor = lexer.peek().ends_with(';') || lexer.peek().starts_with('"');
  return pool.utf8(isDescriptor ? readFieldDescriptor(lexer) : descriptorOf(readClassName(lexer)));
}

class ValueReader {
 public:
  ValueReader(Lexer& lexer, PoolWriter& pool, int depth = 0)
      : lexer_(lexer), pool_(pool), depth_(depth) {
    if (depth > kMaxNesting) {
      lexer.fail(lexer.peek(), fmt::format("an annotation nests more than {} deep", kMaxNesting));
    }
  }

  // Lines up to `.end block`, each with one value.
  void readBlock(std::string_view block, Bytes& out) {
    size_t count = 0;
    Bytes values;
    for (lexer_.endLine(); !lexer_.acceptEnd(block); lexer_.endLine(), ++count) {
      if (lexer_.atEnd() || lexer_.peek().starts_with('.')) {
        lexer_.unexpected(lexer_.peek(), fmt::format("a value or '.end {}'", block));
      }
      if (block == "annotation") appendU16(values, pool_.utf8(readText(lexer_, "a name")));
      readValue(values);
    }
    appendCount(out, count, "values");
    appendBytes(out, values);
  }

  // tag [type] = value...
  void readValue(Bytes& out) {
    constexpr std::string_view kExpected = "one of B C D F I J S Z s e c @, perhaps after a [";
    const Token token = lexer_.take(kExpected);
    const bool isArray = token.front() == '[';
    const char tag = token.back();
    if (token.size() > (isArray ? 2 : 1) ||
        std::string_view("BCDFIJSZsec@[").find(tag) == std::string_view::npos) {
      lexer_.unexpected(token, kExpected);
    }
    const uint16_t type = tag == 'e' || tag == '@' ? readType(lexer_, pool_) : 0;
    lexer_.expect("=");
    if (!isArray || tag == '[') return readItem(tag, type, out);
    size_t count = 0;
    Bytes items;
    for (; hasAnotherItem(tag); ++count) nested().readItem(tag, type, items);
    appendU8(out, '[');
    appendCount(out, count, "values");
    appendBytes(out, items);
  }

 private:
  ValueReader nested() const { return {lexer_, pool_, depth_ + 1}; }

  // An annotation in an array may start on the line after the one before it.
  bool hasAnotherItem(char tag) {
    if (!lexer_.atEndOfLine()) return true;
    Lexer ahead = lexer_;
    ahead.endLine();
    if (tag != '@' || ahead.peek() != ".annotation") return false;
    lexer_ = ahead;
    return true;
  }

  void readItem(char tag, uint16_t type, Bytes& out) {
    appendU8(out, tag);
    if (type != 0) appendU16(out, type);
    if (tag == '@') {
      lexer_.expect(".annotation");
      nested().readBlock("annotation", out);
    } else if (tag == '[') {
      nested().readBlock("array", out);
    } else if (tag == 'c') {
      appendU16(out, pool_.utf8(lexer_.accept("V") ? "V" : readFieldDescriptor(lexer_)));
    } else if (tag == 's' || tag == 'e') {
      appendU16(out, pool_.utf8(readText(lexer_, "a value")));
    } else {
      appendU16(out, readNumber(lexer_, pool_, tag));
    }
  }

  Lexer& lexer_;
  PoolWriter& pool_;
  int depth_;
};

}  // namespace

Bytes wordsOf(std::initializer_list<uint16_t> words) {
  Bytes bytes;
  for (const uint16_t word : words) appendU16(bytes, word);
  return bytes;
}

Bytes& AttributeSet::Table::addRow() {
  ++count;
  return rows;
}

void AttributeSet::Table::appendTo(Bytes& out) const {
  appendCount(out, count, "entries in an attribute");
  appendBytes(out, rows);
}

Bytes& AttributeSet::addRow(std::string_view name) { return tables_[name].addRow(); }

void AttributeSet::set(const Lexer& lexer, Token at, std::string_view name, Bytes body) {
  if (singles_.contains(name)) lexer.fail(at, fmt::format("the {} attribute is given twice", name));
  singles_[name] = std::move(body);
}

void AttributeSet::readSignature(Lexer& lexer, PoolWriter& pool) {
  const Token at = lexer.peek();
  set(lexer, at, "Signature", wordsOf({pool.utf8(readText(lexer, "a signature"))}));
}

bool AttributeSet::readDirective(Lexer& lexer, PoolWriter& pool) {
  const Token directive = lexer.peek();
  if (lexer.accept(".signature")) {
    readSignature(lexer, pool);
  } else if (lexer.accept(".deprecated")) {
    set(lexer, directive, "Deprecated", {});
  } else if (lexer.accept(".annotation")) {
    readAnnotation(lexer, pool);
  } else {
    return false;
  }
  return true;
}

Bytes& AttributeSet::rowForAnnotation(Lexer& lexer) {
  const Token place = lexer.peek();
  if (lexer.accept("visible")) return addRow("RuntimeVisibleAnnotations");
  if (lexer.accept("invisible")) return addRow("RuntimeInvisibleAnnotations");
  if (!lexer.accept("visibleparam") && !lexer.accept("invisibleparam")) {
    lexer.unexpected(place, "visible, invisible, visibleparam, invisibleparam or default");
  }
  if (parameterCount_ == 0) lexer.fail(place, "there is no parameter to annotate");
  const int64_t number = readInteger(lexer, 1, static_cast<int64_t>(parameterCount_));
  std::vector<Table>& tables =
      parameterTables_[place == "visibleparam" ? "RuntimeVisibleParameterAnnotations"
                                               : "RuntimeInvisibleParameterAnnotations"];
  tables.resize(parameterCount_);
  return tables[number - 1].addRow();
}

void AttributeSet::readAnnotation(Lexer& lexer, PoolWriter& pool) {
  const Token place = lexer.peek();
  if (lexer.accept("default")) {
    Bytes value;
    lexer.endLine();
    ValueReader(lexer, pool).readValue(value);
    lexer.endLine();
    if (!lexer.acceptEnd("annotation")) lexer.unexpected(lexer.peek(), "'.end annotation'");
    return set(lexer, place, "AnnotationDefault", std::move(value));
  }
  Bytes& row = rowForAnnotation(lexer);
  appendU16(row, readType(lexer, pool));
  ValueReader(lexer, pool).readBlock("annotation", row);
}

std::vector<Attribute> AttributeSet::finish() const {
  std::vector<Attribute> attributes;
  attributes.reserve(singles_.size() + tables_.size() + parameterTables_.size());
  for (const auto& [name, body] : singles_) attributes.push_back({name, body});
  for (const auto& [name, table] : tables_) {
    Bytes& body = attributes.emplace_back(Attribute{name}).body;
    table.appendTo(body);
    if (name == "MethodParameters") {  // The one table whose count is a single byte.
      if (table.count > UINT8_MAX) throw ClassError(kClassFormatError, "more than 255 parameters");
      body.erase(body.begin());
    }
  }
  for (const auto& [name, tables] : parameterTables_) {
    Bytes& body = attributes.emplace_back(Attribute{name}).body;
    appendU8(body, tables.size());
    for (const Table& table : tables) table.appendTo(body);
  }
  return attributes;
}

}  // namespace freezevm::bytecode
