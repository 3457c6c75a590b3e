// The exception by which this layer refuses a class.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace freezevm::bytecode {

constexpr std::string_view kClassFormatError = "java/lang/ClassFormatError";
constexpr std::string_view kUnsupportedClassVersionError = "java/lang/UnsupportedClassVersionError";
constexpr std::string_view kVerifyError = "java/lang/VerifyError";
constexpr std::string_view kNoClassDefFoundError = "java/lang/NoClassDefFoundError";

// `what()` is the message of the Java error that stands for it.
class ClassError : public std::runtime_error {
 public:
  ClassError(std::string_view javaClass, const std::string& message)
      : std::runtime_error(message), javaClass_(javaClass) {}

  std::string_view javaClass() const { return javaClass_; }  // One of the constants above.

 private:
  std::string_view javaClass_;
};

}  // namespace freezevm::bytecode
