// Assembles what a declaration carries besides its code: signature, annotations and lists.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <vector>

#include "bytecode/assembly/lexer.h"
#include "bytecode/pool_writer.h"

namespace freezevm::bytecode {

// The attributes of one class, field, method or record component, as its directives build them.
class AttributeSet {
 public:
  // Reads a `.signature`, a `.deprecated` or an `.annotation`, if one is next.
  bool readDirective(Lexer& lexer, PoolWriter& pool);
  void readSignature(Lexer& lexer, PoolWriter& pool);

  // Gives an attribute that may be given only once; `at` is blamed if it already has been.
  void set(const Lexer& lexer, Token at, std::string_view name, Bytes body);
  // Starts the next row of an attribute that is a counted table, and gives the bytes to extend.
  Bytes& addRow(std::string_view name);
  void addTable(std::string_view name) { tables_[name]; }  // It may stay empty.

  // Only a method has parameters.
  void setParameterCount(size_t count) { parameterCount_ = count; }

  std::vector<Attribute> finish() const;

 private:
  struct Table {
    size_t count = 0;
    Bytes rows;

    Bytes& addRow();
    void appendTo(Bytes& out) const;
  };

  void readAnnotation(Lexer& lexer, PoolWriter& pool);
  Bytes& rowForAnnotation(Lexer& lexer);

  std::map<std::string_view, Bytes> singles_;
  std::map<std::string_view, Table> tables_;
  std::map<std::string_view, std::vector<Table>> parameterTables_;
  size_t parameterCount_ = 0;
};

Bytes wordsOf(std::initializer_list<uint16_t> words);

}  // namespace freezevm::bytecode
