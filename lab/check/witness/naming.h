// What a witness calls objects, locations, values and events.
#pragma once

#include <map>
#include <string>

#include "lab/check/program/executor.h"

namespace freezevm::lab::check {

// A field of the state goes by its own name, and an object of the set-up by the path to it. Any
// other object is numbered in its class: Frozen#1.
class Names {
 public:
  explicit Names(const World& world);

  std::string ofObject(Reference object);
  std::string ofLocation(const Location& location);
  std::string ofValue(const Location& location, int64_t value);

  // "write p = Frozen#1"
  std::string ofEvent(const Event& event);

 private:
  std::string ofAccess(const Event& event);

  const World& world_;
  std::map<Reference, std::string> objects_;
  std::map<std::string, int> numbered_;
};

}  // namespace freezevm::lab::check
