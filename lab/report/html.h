// The frame and the parts that our pages share. Each page is one file with no script.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lab/report/table.h"

namespace freezevm::lab {

struct Document {
  std::string title;
  std::string command;
  std::string question;
  std::vector<std::string> answer;  // Sentences, of which the first stands out.
  std::string_view style;           // Added to the common style sheet.
  std::string body;                 // HTML. All else is text.
};

std::string renderDocument(const Document& document);

// Empty if `body` is.
std::string renderSection(std::string_view title, std::string_view body);

// `style` is a CSS class. `subtitles` go under the first cells of the rows.
std::string renderTable(const Table& table, std::string_view style,
                        const std::vector<std::string>& subtitles = {});

std::string renderNote(const Cell& line);

}  // namespace freezevm::lab
