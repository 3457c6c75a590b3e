// Reads the main section of a jar's manifest.
#include <strings.h>

#include <algorithm>
#include <charconv>

#include "bytecode/jar.h"

namespace freezevm::bytecode {
namespace {

// The section ends at an empty line. A line that starts with a space continues the one before.
std::vector<std::string> mainSection(std::string_view text) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  std::vector<std::string> headers;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    if (line.empty()) break;
    if (line.front() == ' ' && !headers.empty()) {
      headers.back() += line.substr(1);
    } else {
      headers.emplace_back(line);
    }
    text.remove_prefix(line.size());
    if (text.starts_with('\r')) text.remove_prefix(1);
    if (text.starts_with('\n')) text.remove_prefix(1);
  }
  return headers;
}

std::vector<std::string_view> wordsOf(std::string_view text) {
  std::vector<std::string_view> words;
  for (size_t start; (start = text.find_first_not_of(" \t")) != std::string_view::npos;) {
    words.push_back(text.substr(start, text.find_first_of(" \t", start) - start));
    text.remove_prefix(start + words.back().size());
  }
  return words;
}

std::string pathOf(std::string_view url) {
  for (const std::string_view scheme : {"file://", "file:"}) {
    if (url.starts_with(scheme)) url.remove_prefix(scheme.size());
  }
  std::string path;
  while (!url.empty()) {
    uint8_t byte = 0;
    const bool escaped = url.size() >= 3 && url.front() == '%' &&
                         std::from_chars(&url[1], url.data() + 3, byte, 16).ptr == url.data() + 3;
    path += escaped ? static_cast<char>(byte) : url.front();
    url.remove_prefix(escaped ? 3 : 1);
  }
  return path;
}

}  // namespace

Manifest parseManifest(std::string_view text) {
  Manifest manifest;
  for (const std::string& header : mainSection(text)) {
    const auto valuesOf = [&](std::string_view key) {
      const bool matches = strncasecmp(header.c_str(), key.data(), key.size()) == 0;
      return wordsOf(matches ? std::string_view(header).substr(key.size()) : "");
    };
    for (const std::string_view name : valuesOf("Main-Class:")) manifest.mainClass = name;
    for (const std::string_view flag : valuesOf("Multi-Release:")) {
      manifest.multiRelease = strcasecmp(std::string(flag).c_str(), "true") == 0;
    }
    for (const std::string_view url : valuesOf("Class-Path:")) {
      manifest.classPath.push_back(pathOf(url));
    }
  }
  return manifest;
}

}  // namespace freezevm::bytecode
