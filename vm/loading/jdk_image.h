// The JDK's lib/modules: one file that holds every class, and a perfect hash table of their names.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::vm {

// The file is mapped, so only the pages that are used are read. Every function throws a
// std::runtime_error that names the file if it is unreadable, damaged or compressed.
class JdkImage {
 public:
  explicit JdkImage(std::string path);
  ~JdkImage();
  JdkImage(const JdkImage&) = delete;
  JdkImage& operator=(const JdkImage&) = delete;

  std::span<const uint8_t> bytes() const { return bytes_; }

  // The module that has classes in a package, such as "java/util". Empty if there is none.
  std::string_view moduleOf(std::string_view package) const;

  // Empty if the module has no such class.
  std::span<const uint8_t> findClass(std::string_view module, std::string_view name) const;

  // That of Java, by the version of its class files.
  int release() const;

  // Of every module, as in "java/lang/Object".
  std::vector<std::string> classNames() const;

 private:
  // The numbers that spell a path, and say where its content lies.
  using Location = std::array<uint64_t, 32>;

  Location locationAt(uint64_t index) const;
  std::span<const uint8_t> find(std::string_view path) const;
  std::span<const uint8_t> slice(uint64_t offset, uint64_t size) const;
  uint32_t wordAt(uint64_t offset) const;
  std::string_view stringAt(uint64_t offset) const;
  [[noreturn]] void fail(std::string_view cause) const;

  std::string path_;
  std::span<const uint8_t> bytes_;
  uint32_t buckets_ = 0;
  // Where the later parts of the file start.
  uint64_t locations_ = 0;
  uint64_t strings_ = 0;
  uint64_t contents_ = 0;
};

}  // namespace freezevm::vm
