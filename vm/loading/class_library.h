// Where the library's classes come from: the binary, or the JDK's image with vm/jdklib laid over
// it.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bytecode/class_file.h"
#include "vm/classlib/embedded_classes.h"
#include "vm/loading/jdk.h"
#include "vm/loading/jdk_image.h"
#include "vm/options.h"

namespace freezevm::vm {

constexpr std::string_view kBaseModule = "java.base";

// The folders of vm/jdklib that a release needs, each to be laid over those before it. Empty for a
// release that we do not know. Nothing else depends on which JDK is in use.
std::vector<const EmbeddedClasses*> additionsFor(int release);

class ClassLibrary {
 public:
  // Throws a std::runtime_error if the JDK's is wanted and cannot be had.
  explicit ClassLibrary(Library wanted);

  struct Entry {
    std::span<const uint8_t> bytes;  // Before any patch. Empty if there is no such class.
    std::string_view module;
  };

  Entry find(std::string_view name) const;

  // Parses the class, and applies its patch. The caller holds the Vm's lock.
  bytecode::ClassFile parse(const Entry& entry);

  // Null and empty for the small library.
  const JdkImage* image() const { return image_ ? &*image_ : nullptr; }
  const std::string& jdkHome() const { return jdk_.home; }

  int release() const { return jdk_.release; }

 private:
  std::span<const uint8_t> findAddition(std::string_view name) const;

  Jdk jdk_{"", kSmallLibraryRelease};
  std::vector<const EmbeddedClasses*> additions_;
  std::optional<JdkImage> image_;
  std::deque<std::string> patchStorage_;
};

}  // namespace freezevm::vm
