// A Java or Jasmin source file, and the helper sources beside it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/input/outline.h"

namespace freezevm::cli {

struct Source {
  std::string path;
  Language language;
  std::string text;  // UTF-8 with LF line ends.
  Outline outline;
  std::vector<bytecode::AssembledClass> assembled;  // Of Jasmin.
  bool isOptional = false;  // A helper that javac compiles only if it finds a use for it.

  // The name under which it is compiled: javac wants that of the public class.
  std::string fileName() const;
};

// Going by the extension.
std::optional<Language> languageOf(const std::string& path);

Source readSource(const std::string& path, const std::string& encoding);

// The source, then every source that is named after a class which these mention, and lies in the
// same folder or in that of an imported package.
std::vector<Source> readWithHelpers(const std::string& path, const std::string& encoding);

}  // namespace freezevm::cli
