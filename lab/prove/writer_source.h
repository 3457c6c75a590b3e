// A writer and its reader as a jcstress test. It accepts every outcome, so only the language model
// can find one forbidden.
#pragma once

#include <string>

#include "lab/prove/reader.h"

namespace freezevm::lab::prove {

// With no reader, only the classes and the method that are the writer's.
std::string javaSourceOf(const std::string& name, const Actions& writer, const Reader* reader);

}  // namespace freezevm::lab::prove
