// Writers as class files, in the shape that javac gives the sources of writer_source.h.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "lab/prove/writer.h"
#include "vm/loading/class_path.h"

namespace freezevm::lab::prove {

inline constexpr std::string_view kWritersClass = "Writers";

// The first method of kWritersClass is `pass`, and then come the writers in order.
struct WriterClasses {
  vm::ClassPath classPath;
  std::vector<std::string> boxes;  // A class for each distinct constructor, its one method.
  std::vector<std::vector<size_t>> boxesOf;  // By writer: those that it makes, at any depth.
};

WriterClasses assembleWriters(std::span<const Actions> writers);

}  // namespace freezevm::lab::prove
