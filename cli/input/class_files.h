// Class files in folders, in jars and in memory.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "bytecode/bytes.h"
#include "vm/options.h"

namespace freezevm::cli {

// By the name of the class, with slashes.
using ClassFiles = std::map<std::string, bytecode::Bytes>;

inline std::string_view textOf(const bytecode::Bytes& bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// The files at any depth that have one of the extensions, sorted. Hidden folders are left out.
std::vector<std::string> filesUnder(const std::string& folder,
                                    const std::vector<std::string_view>& extensions);

// In lower case, with its dot.
std::string extensionOf(const std::string& path);

// Adds the file under the name that it declares, and gives that. A damaged one is added under
// `fallbackName`, so that the virtual machine reports it if it is ever used.
std::string addClassFile(ClassFiles& classes, const std::string& path, std::string fallbackName);

ClassFiles readClassesUnder(const std::string& folder);

// The names of the classes in a folder or a jar, going by the names of its files. The library's
// release picks among a jar's versions.
std::vector<std::string> listClasses(const std::string& entry, vm::Library library);

// The entries of a -cp value, in which "" is the working folder and "lib/*" the jars in lib.
std::vector<std::string> splitClassPath(std::string_view classPath);

}  // namespace freezevm::cli
