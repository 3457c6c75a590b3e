// What a witness calls objects, locations, values and events.
#pragma once

#include <map>
#include <string>

#include "lab/check/program/executor.h"

namespace freezevm::lab::check {

// The names that objects have been given, in terms that hold from one search to another.
struct ObjectNames {
  std::map<Reference, std::string> real;
  std::map<FreshObject, std::string> fresh;
  std::map<std::string, int> numbered;  // How many objects of each class.
};

// A field of the state goes by its own name, and an object of the set-up by the path to it. Any
// other object is numbered in its class: Frozen#1.
class Names {
 public:
  // Objects keep the names that they were `given`.
  Names(const World& world, ObjectNames given);

  const ObjectNames& given() const { return given_; }

  std::string ofObject(Reference object);
  std::string ofLocation(const Location& location);
  std::string ofValue(const Location& location, int64_t value);

  // "write p = Frozen#1"
  std::string ofEvent(const Event& event);

 private:
  std::string ofAccess(const Event& event);
  std::string newNameFor(Reference object);

  const World& world_;
  std::map<Reference, std::string> paths_;
  ObjectNames given_;
};

}  // namespace freezevm::lab::check
