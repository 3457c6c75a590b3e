// Lays out tables, and turns styles into ANSI escapes.
#include "lab/report/table.h"

#include <algorithm>
#include <array>

#include "lab/report/markup.h"

namespace freezevm::lab {
namespace {

constexpr size_t kGap = 2;
constexpr size_t kTabWidth = 4;

// Counts characters, by the bytes that start one.
size_t widthOf(std::string_view text) {
  return std::ranges::count_if(printable(text), [](char c) { return (c & 0xc0) != 0x80; });
}

// 0 for a column to be left out.
std::vector<size_t> columnWidths(const Table& table) {
  std::vector<size_t> widths(table.columns.size());
  for (const auto& row : table.rows) {
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], widthOf(row[i].text));
  }
  for (size_t i = 0; i < widths.size(); ++i) {
    if (widths[i] > 0) widths[i] = std::max(widths[i], widthOf(table.columns[i].heading));
  }
  return widths;
}

}  // namespace

std::string styled(std::string_view text, Style style, bool colour) {
  static constexpr std::array kCodes = {"", "1", "2", "32", "33", "1;31"};
  if (!colour || style == Style::Plain || text.empty()) return printable(text);
  return std::string("\x1b[") + kCodes[static_cast<size_t>(style)] + 'm' + printable(text) +
         "\x1b[0m";
}

std::string paragraph(std::string_view text, Style style, bool colour, size_t indent) {
  std::string lines;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    size_t tabs = std::min(line.find_first_not_of('\t'), line.size());
    lines.append(indent + kTabWidth * tabs, ' ');
    lines += styled(line.substr(tabs), style, colour) + '\n';
  }
  return lines;
}

std::string withThousands(uint64_t number) {
  std::string digits = std::to_string(number);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

std::string Table::format(bool colour, size_t indent) const {
  if (rows.empty()) return {};
  std::vector<size_t> widths = columnWidths(*this);
  auto formatRow = [&](const std::vector<Cell>& row) {
    std::string line(indent, ' ');
    for (size_t i = 0; i < row.size(); ++i) {
      if (widths[i] == 0) continue;
      size_t padding = widths[i] - widthOf(row[i].text);
      size_t before = columns[i].align == Align::Right ? padding : 0;
      line.append(before, ' ');
      line += styled(row[i].text, row[i].style, colour);
      line.append(padding - before + kGap, ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
    return line + '\n';
  };

  std::vector<Cell> headings;
  headings.reserve(columns.size());
  for (const Column& column : columns) headings.emplace_back(column.heading, Style::Dim);
  std::string text = formatRow(headings);
  for (const auto& row : rows) text += formatRow(row);
  return text;
}

}  // namespace freezevm::lab
