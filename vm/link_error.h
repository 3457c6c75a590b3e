// A failure to load, link or resolve, kept as a value until an instruction has to throw it.
#pragma once

#include <string>
#include <string_view>

namespace freezevm::vm {

constexpr std::string_view kAbstractMethodError = "java/lang/AbstractMethodError";
constexpr std::string_view kClassCircularityError = "java/lang/ClassCircularityError";
constexpr std::string_view kIllegalAccessError = "java/lang/IllegalAccessError";
constexpr std::string_view kIncompatibleClassChangeError = "java/lang/IncompatibleClassChangeError";
constexpr std::string_view kInstantiationError = "java/lang/InstantiationError";
constexpr std::string_view kLinkageError = "java/lang/LinkageError";
constexpr std::string_view kNoSuchFieldError = "java/lang/NoSuchFieldError";
constexpr std::string_view kNoSuchMethodError = "java/lang/NoSuchMethodError";
constexpr std::string_view kUnsatisfiedLinkError = "java/lang/UnsatisfiedLinkError";

// Made by Vm::linkError, and lives as long as the Vm.
struct LinkError {
  std::string_view exceptionClass;  // Such as "java/lang/NoSuchMethodError".
  std::string message;

  auto operator<=>(const LinkError&) const = default;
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
