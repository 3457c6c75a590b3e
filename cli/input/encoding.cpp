// Finds out a source's encoding, and leaves the conversion to iconv.
#include "cli/input/encoding.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <optional>

#include "cli/usage_error.h"

namespace freezevm::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";
constexpr std::string_view kReplacementCharacter = "\xef\xbf\xbd";

struct Conversion {
  std::string text;  // Up to the first bytes that the encoding does not allow.
  bool complete;
};

Conversion toUtf8(std::string_view bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    throw UsageError(fmt::format(
        "unknown encoding '{}'. Common ones are utf-8, windows-1252, iso-8859-1 and shift_jis; "
        "`iconv --list` gives all",
        encoding));
  }
  std::string text(bytes.size() * 4, '\0');
  char* from = const_cast<char*>(bytes.data());
  char* to = text.data();
  size_t unread = bytes.size();
  size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  return {std::move(text), unread == 0};
}

// The Unicode encoding that the bytes themselves declare.
std::optional<std::string> evidentEncoding(std::string_view bytes) {
  constexpr std::pair<std::string_view, const char*> kMarks[] = {{"\xff\xfe\0\0"sv, "UTF-32LE"},
                                                                 {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                                                 {"\xff\xfe", "UTF-16LE"},
                                                                 {"\xfe\xff", "UTF-16BE"},
                                                                 {kUtf8Mark, "UTF-8"}};
  for (const auto& [mark, encoding] : kMarks) {
    if (bytes.starts_with(mark)) return encoding;
  }
  // Every source starts with ASCII, which UTF-16 and UTF-32 pad with zeros.
  if (bytes.size() < 4) return std::nullopt;
  if (bytes[0] == 0) return bytes[1] == 0 ? "UTF-32BE" : "UTF-16BE";
  if (bytes[1] == 0) return bytes[2] == 0 && bytes[3] == 0 ? "UTF-32LE" : "UTF-16LE";
  return std::nullopt;
}

std::string withPlainLineEnds(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  for (size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i).starts_with("\r\n")) continue;
    plain += text[i] == '\r' ? '\n' : text[i];
  }
  return plain;
}

size_t lastLineOf(std::string_view text) {
  return std::ranges::count(withPlainLineEnds(text), '\n') + 1;
}

bool isAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

std::string decodeAs(std::string_view bytes, const std::string& path, const std::string& encoding) {
  Conversion conversion = toUtf8(bytes, encoding);
  if (!conversion.complete) {
    throw UsageError(
        fmt::format("{}:{}: not valid {} text", path, lastLineOf(conversion.text), encoding));
  }
  return std::move(conversion.text);
}

std::string decodeUnknownCodePage(std::string_view bytes, const std::string& path,
                                  Language language) {
  const std::string text = withPlainLineEnds(bytes);
  const std::string code = withoutComments(text, language);
  if (const auto byte = std::ranges::find_if_not(code, isAscii); byte != code.end()) {
    throw UsageError(fmt::format(
        "{}:{}: the file is not UTF-8, and what byte 0x{:02X} means depends on its code page.\n"
        "Name the encoding, for example --encoding=windows-1252, or save the file as UTF-8",
        path, lastLineOf({code.begin(), byte}), static_cast<unsigned char>(*byte)));
  }
  std::string decoded;
  for (const char& byte : text) {
    decoded += isAscii(byte) ? std::string_view(&byte, 1) : kReplacementCharacter;
  }
  return decoded;
}

std::string decode(std::string_view bytes, const std::string& path, Language language,
                   const std::string& encoding) {
  if (const auto evident = evidentEncoding(bytes)) return decodeAs(bytes, path, *evident);
  if (!encoding.empty()) return decodeAs(bytes, path, encoding);
  if (std::ranges::all_of(bytes, isAscii) || toUtf8(bytes, "UTF-8").complete) {
    return std::string(bytes);
  }
  return decodeUnknownCodePage(bytes, path, language);
}

}  // namespace

std::string decodeSource(std::string_view bytes, const std::string& path, Language language,
                         const std::string& encoding) {
  std::string text = withPlainLineEnds(decode(bytes, path, language, encoding));
  while (text.starts_with(kUtf8Mark)) text.erase(0, kUtf8Mark.size());
  // DOS ended a text file with Ctrl-Z.
  if (text.ends_with('\x1a')) text.pop_back();
  return text;
}

void requireKnownEncoding(const std::string& encoding) { toUtf8("", encoding); }

}  // namespace freezevm::cli
