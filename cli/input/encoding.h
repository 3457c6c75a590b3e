// Turns a source file, as any editor may have saved it, into UTF-8 with LF line ends.
#pragma once

#include <string>
#include <string_view>

#include "cli/input/outline.h"

namespace freezevm::cli {

// A byte-order mark, or the zero bytes of UTF-16, outrank `encoding`. With none of these the text
// is UTF-8, or else in a legacy code page. Which one cannot be told from the bytes, so that is
// accepted only where it cannot matter: when all but the comments is ASCII.
// Throws a UsageError that names `path` and the line.
std::string decodeSource(std::string_view bytes, const std::string& path, Language language,
                         const std::string& encoding);

// Throws a UsageError if the system has no converter for it.
void requireKnownEncoding(const std::string& encoding);

}  // namespace freezevm::cli
