// An instance of a class that was written for one test or benchmark, as C++ calls it.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "gc/roots.h"
#include "vm/class.h"

namespace freezevm::lab {

// A Java exception that reached C++. The message is its stack trace.
struct JavaError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Every function here throws a JavaError where Java code or linking fails.
class Harness {
 public:
  // The class may access whatever `host` may. It is made by its constructor without parameters.
  Harness(vm::Thread& thread, std::vector<uint8_t> classFile, std::string_view host);

  vm::Object* instance() const { return instance_.get<vm::Object>(); }
  vm::Method& method(std::string_view name, std::string_view descriptor) const;

  // `method` has no parameters, or one long.
  vm::Result call(vm::Method& method, int64_t argument = 0) const;
  vm::Result call(std::string_view name, std::string_view descriptor) const {
    return call(method(name, descriptor));
  }

 private:
  vm::Thread& thread_;
  vm::Class* class_;
  gc::Root instance_;
};

vm::Class& loadClass(vm::Thread& thread, std::string_view name);

// Gives the result back, if it is not an exception.
vm::Result checked(vm::Thread& thread, vm::Result result);

}  // namespace freezevm::lab
