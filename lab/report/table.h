// Aligned columns and colour for a terminal.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace freezevm::lab {

enum class Style : uint8_t { Plain, Bold, Dim, Good, Warning, Bad };

// The text with its control characters escaped, since it may come from the user's files, and in
// the style if `colour` is set.
std::string styled(std::string_view text, Style style, bool colour);

// Likewise, for a text that may have several lines, such as a stack trace. Each ends in a newline.
std::string paragraph(std::string_view text, Style style, bool colour, size_t indent = 0);

// "1,234,567"
std::string withThousands(uint64_t number);

enum class Align : uint8_t { Left, Right };

struct Column {
  std::string heading;
  Align align = Align::Left;
};

struct Cell {
  std::string text;
  Style style = Style::Plain;

  Cell(std::string text = {}, Style style = Style::Plain) : text(std::move(text)), style(style) {}
  Cell(const char* text, Style style = Style::Plain) : text(text), style(style) {}
};

struct Table {
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows;  // A short row ends in empty cells.

  // Leaves out each column whose cells are all empty. Every line ends in a newline.
  std::string format(bool colour, size_t indent = 0) const;
};

}  // namespace freezevm::lab
