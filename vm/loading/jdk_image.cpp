// The image has a header, two tables of words with one for each bucket, locations, strings, and
// then the contents. The first table sends a name's hash to an index in the second, and that gives
// the location: a list of numbers that spell the path and say where the content lies.
#include "vm/loading/jdk_image.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <stdexcept>

#include "bytecode/class_file.h"
#include "bytecode/descriptor.h"

namespace freezevm::vm {
namespace {

constexpr uint32_t kImageMagic = 0xCAFEDADA;
constexpr uint32_t kImageHashPrime = 0x01000193;

enum HeaderWord : uint8_t { Buckets = 4, LocationBytes, StringBytes, HeaderWords };
enum LocationPart : uint8_t { End, Module, Folder, Base, Extension, Offset, Compressed, Size };

uint32_t hashOfPath(std::string_view path, uint32_t seed) {
  for (const char c : path) seed = (seed * kImageHashPrime) ^ static_cast<uint8_t>(c);
  return seed & INT32_MAX;
}

}  // namespace

JdkImage::JdkImage(std::string path) : path_(std::move(path)) {
  const int file = open(path_.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) fail(std::strerror(errno));
  struct stat status{};
  fstat(file, &status);
  void* mapped = mmap(nullptr, status.st_size, PROT_READ, MAP_PRIVATE, file, 0);
  close(file);
  if (mapped == MAP_FAILED) fail("it is empty, or cannot be mapped");
  bytes_ = {static_cast<const uint8_t*>(mapped), static_cast<size_t>(status.st_size)};
  const auto header = [this](uint64_t word) { return wordAt(4 * word); };
  buckets_ = header(Buckets);
  if (header(0) != kImageMagic || buckets_ == 0) fail("it is not an image of modules");
  locations_ = 4 * (HeaderWords + 2 * uint64_t{buckets_});
  strings_ = locations_ + header(LocationBytes);
  contents_ = strings_ + header(StringBytes);
}

JdkImage::~JdkImage() { munmap(const_cast<uint8_t*>(bytes_.data()), bytes_.size()); }

// A package lists the modules that have it, each after a word that says whether it is empty there.
std::string_view JdkImage::moduleOf(std::string_view package) const {
  std::string path = fmt::format("/packages/{}", package);
  std::replace(path.end() - static_cast<ptrdiff_t>(package.size()), path.end(), '/', '.');
  const std::span<const uint8_t> pairs = find(path);
  for (size_t i = 0; i + 8 <= pairs.size(); i += 8) {
    const uint64_t pair = &pairs[i] - bytes_.data();
    if (wordAt(pair) == 0) return stringAt(wordAt(pair + 4));
  }
  return {};
}

std::span<const uint8_t> JdkImage::findClass(std::string_view module, std::string_view name) const {
  return find(fmt::format("/{}/{}.class", module, name));
}

int JdkImage::release() const {
  constexpr size_t kVersionEnd = 8;
  const std::span<const uint8_t> object = findClass("java.base", bytecode::kObjectClass);
  if (object.size() < kVersionEnd) fail("it lacks java.lang.Object");
  return bytecode::releaseOf(object[kVersionEnd - 2] << 8 | object[kVersionEnd - 1]);
}

std::vector<std::string> JdkImage::classNames() const {
  std::vector<std::string> names;
  for (uint64_t index = 0; index < buckets_; ++index) {
    const Location parts = locationAt(index);
    if (stringAt(parts[Extension]) != "class" || stringAt(parts[Folder]).empty()) continue;
    names.push_back(fmt::format("{}/{}", stringAt(parts[Folder]), stringAt(parts[Base])));
  }
  return names;
}

// Each number follows a byte that has its kind above three bits for its length, less one.
JdkImage::Location JdkImage::locationAt(uint64_t index) const {
  Location parts{};
  uint64_t at = locations_ + wordAt(4 * (HeaderWords + uint64_t{buckets_} + index));
  for (uint8_t head = slice(at, 1)[0]; head >> 3 != End; head = slice(at, 1)[0]) {
    const std::span<const uint8_t> number = slice(at + 1, (head & 7) + 1);
    for (const uint8_t byte : number) parts[head >> 3] = parts[head >> 3] << 8 | byte;
    at += 1 + number.size();
  }
  return parts;
}

std::span<const uint8_t> JdkImage::find(std::string_view path) const {
  const uint64_t bucket = hashOfPath(path, kImageHashPrime) % buckets_;
  const auto redirect = static_cast<int32_t>(wordAt(4 * (HeaderWords + bucket)));
  if (redirect == 0) return {};
  const Location parts =
      locationAt(redirect < 0 ? -1 - redirect : hashOfPath(path, redirect) % buckets_);

  // Any name hashes to some location.
  std::string spelled;
  const auto spell = [&](std::string_view before, LocationPart part, std::string_view after) {
    const std::string_view text = stringAt(parts[part]);
    if (!text.empty()) spelled.append(before).append(text).append(after);
  };
  spell("/", Module, "/");
  spell("", Folder, "/");
  spell("", Base, "");
  spell(".", Extension, "");
  if (spelled != path) return {};
  if (parts[Compressed] != 0) fail("jlink has compressed it; use a JDK as it is distributed");
  return slice(contents_ + parts[Offset], parts[Size]);
}

std::span<const uint8_t> JdkImage::slice(uint64_t offset, uint64_t size) const {
  if (offset > bytes_.size() || size > bytes_.size() - offset) fail("it is damaged");
  return bytes_.subspan(offset, size);
}

uint32_t JdkImage::wordAt(uint64_t offset) const {
  uint32_t word = 0;
  std::memcpy(&word, slice(offset, sizeof word).data(), sizeof word);
  return word;
}

std::string_view JdkImage::stringAt(uint64_t offset) const {
  const std::span<const uint8_t> rest = slice(strings_ + offset, contents_ - strings_ - offset);
  const auto* text = reinterpret_cast<const char*>(rest.data());
  return {text, strnlen(text, rest.size())};
}

void JdkImage::fail(std::string_view cause) const {
  throw std::runtime_error(fmt::format("cannot read {}: {}", path_, cause));
}

}  // namespace freezevm::vm
