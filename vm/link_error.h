// A failure to load, link or resolve, kept as a value until an instruction has to throw it.
#pragma once

#include <string>
#include <string_view>

namespace freezevm::vm {

// Made by Vm::linkError, and lives as long as the Vm.
struct LinkError {
  std::string_view exceptionClass;  // Such as "java/lang/NoSuchMethodError".
  std::string message;
};

// Either a value or an error.
template <typename T>
struct Resolved {
  T* value = nullptr;
  const LinkError* error = nullptr;

  Resolved() = default;
  Resolved(T* found) : value(found) {}
  Resolved(const LinkError* failure) : error(failure) {}

  explicit operator bool() const { return value != nullptr; }
  T* operator->() const { return value; }
  T& operator*() const { return *value; }
};

}  // namespace freezevm::vm
