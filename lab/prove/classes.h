// Proves each method of many classes.
#pragma once

#include <span>

#include "lab/input/user_classes.h"
#include "lab/process/isolation.h"
#include "lab/prove/method.h"

namespace freezevm::lab::prove {

struct ClassSettings {
  Boot boot;
  vm::Options options;
  Variants variants = Variants::Plain;
  NameFilter methods;  // Is tried on "get", "pkg.Box.get" and "pkg.Box.get()I".
  size_t jobs = 1;
};

// The names have slashes.
Tally proveClasses(std::span<const std::string> names, const ClassSettings& settings,
                   const Watcher& watcher);

// Those of a module of the JDK, sorted. Throws an InputError that lists the modules.
std::vector<std::string> classesOfModule(std::string_view module);

}  // namespace freezevm::lab::prove
