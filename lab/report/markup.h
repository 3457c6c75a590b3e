// Keeps the user's names and descriptions text, in each language that reports are written in.
#pragma once

#include <string>
#include <string_view>

namespace freezevm::lab {

// Well-formed UTF-8 with no control, bidirectional or invisible characters, which become escapes
// such as \n and \u202e. The input may be damaged.
std::string printable(std::string_view text);

// The same, but it keeps ASCII's controls. So it may be given JSON, or a text of several lines.
std::string escapeInvisible(std::string_view text);

// For content and quoted attributes in HTML, SVG and DOT's HTML-like labels. Keeps newlines and
// tabs.
std::string escapeXml(std::string_view text);

// For the inside of a quoted string in DOT. A newline breaks the label's line.
std::string escapeDot(std::string_view text);

}  // namespace freezevm::lab
