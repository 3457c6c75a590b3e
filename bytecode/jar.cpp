// Reads the zip format, trusting only the central directory for sizes and checksums.
#include "bytecode/jar.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <span>

#include "bytecode/bytes.h"
#include "bytecode/limits.h"

namespace freezevm::bytecode {
namespace {

struct Record {
  uint32_t signature;
  size_t size;  // Of the fixed part.
};
constexpr Record kLocalHeader{0x04034B50, 30};
constexpr Record kDirectoryEntry{0x02014B50, 46};
constexpr Record kEnd{0x06054B50, 22};
constexpr Record kZip64End{0x06064B50, 56};
constexpr Record kZip64Locator{0x07064B50, 20};

constexpr uint16_t kStored = 0;
constexpr uint16_t kDeflated = 8;
constexpr uint16_t kEncrypted = 1;
constexpr uint16_t kZip64Extra = 1;

using View = std::span<const uint8_t>;

// Zip's integers are little-endian.
uint64_t number(View bytes, size_t at, size_t width) {
  uint64_t value = 0;
  for (size_t i = width; i-- > 0;) value = value << 8 | bytes[at + i];
  return value;
}

bool startsWith(View bytes, Record record) {
  return bytes.size() >= record.size && number(bytes, 0, 4) == record.signature;
}

// The end record is followed only by its comment, though some tools pad the file further.
std::optional<size_t> findEnd(View tail) {
  std::optional<size_t> padded;
  for (size_t at = tail.size(); at-- > 0;) {
    if (!startsWith(tail.subspan(at), kEnd)) continue;
    const size_t end = at + kEnd.size + number(tail, at + 20, 2);
    if (end == tail.size()) return at;
    if (end < tail.size() && !padded) padded = at;
  }
  return padded;
}

// A field that is all ones has its real value in the zip64 extra block.
void widen(View extra, std::initializer_list<uint64_t*> fields) {
  while (extra.size() >= 4) {
    View block = extra.subspan(4, std::min<size_t>(number(extra, 2, 2), extra.size() - 4));
    const bool isZip64 = number(extra, 0, 2) == kZip64Extra;
    extra = extra.subspan(4 + block.size());
    for (uint64_t* field : fields) {
      if (!isZip64 || *field != UINT32_MAX || block.size() < 8) continue;
      *field = number(block, 0, 8);
      block = block.subspan(8);
    }
  }
}

// Never writes more than `size` bytes, whatever the stream holds.
std::optional<Bytes> expand(Bytes& deflated, size_t size) {
  Bytes out(size + 1);  // zlib wants room even for an empty result.
  z_stream stream{};
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) return std::nullopt;
  stream.next_in = deflated.data();
  stream.avail_in = deflated.size();
  stream.next_out = out.data();
  stream.avail_out = out.size();
  const bool whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.total_out == size;
  inflateEnd(&stream);
  if (!whole) return std::nullopt;
  out.pop_back();
  return out;
}

struct Extent {
  uint64_t offset;
  uint64_t size;
  uint64_t prefix;  // Bytes put before the archive, such as a launch script, shift its offsets.
};

}  // namespace

// Reads by position: a mapping would turn a file that shrinks into a signal.
class Jar::File {
 public:
  explicit File(std::string path)
      : path_(std::move(path)),
        descriptor_(open(path_.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
    if (descriptor_ < 0) fail(std::strerror(errno));
    struct stat status{};
    if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() { close(descriptor_); }

  const std::string& path() const { return path_; }

  [[noreturn]] void fail(std::string_view cause) const {
    throw JarError(fmt::format("{}: {}", path_, cause));
  }

  Bytes read(uint64_t offset, uint64_t count) const {
    if (offset > size_ || count > size_ - offset) fail("the jar is truncated");
    Bytes bytes(count);
    for (size_t done = 0; done < count;) {
      const ssize_t got = pread(descriptor_, &bytes[done], count - done, offset + done);
      if (got < 0 && errno == EINTR) continue;
      if (got <= 0) fail(got == 0 ? "the jar is truncated" : std::strerror(errno));
      done += got;
    }
    return bytes;
  }

  Extent findDirectory() const {
    const uint64_t tailSize =
        std::min<uint64_t>(size_, kZip64End.size + kZip64Locator.size + kEnd.size + UINT16_MAX);
    const Bytes tail = read(size_ - tailSize, tailSize);
    const std::optional<size_t> end = findEnd(tail);
    if (!end) fail("not a jar, or a truncated one: it has no zip directory");
    size_t at = *end;
    uint64_t size = number(tail, at + 12, 4);
    uint64_t offset = number(tail, at + 16, 4);
    if (at >= kZip64End.size + kZip64Locator.size &&
        startsWith(View(tail).subspan(at - kZip64Locator.size), kZip64Locator)) {
      at -= kZip64End.size + kZip64Locator.size;
      if (!startsWith(View(tail).subspan(at), kZip64End)) fail("the zip64 directory is damaged");
      size = number(tail, at + 40, 8);
      offset = number(tail, at + 48, 8);
    }
    const uint64_t directoryEnd = size_ - tailSize + at;
    if (size > directoryEnd || offset > directoryEnd - size) fail("the zip directory is damaged");
    return {directoryEnd - size, size, directoryEnd - size - offset};
  }

 private:
  std::string path_;
  int descriptor_;
  uint64_t size_ = 0;
};

Jar::Jar(const std::string& path) : file_(std::make_shared<File>(path)) { readDirectory(); }

const std::string& Jar::path() const { return file_->path(); }

void Jar::readDirectory() {
  const Extent extent = file_->findDirectory();
  if (extent.size > kMaxJarDirectoryBytes) {
    file_->fail(
        fmt::format("the directory is over the limit of {} MiB", kMaxJarDirectoryBytes / kMiB));
  }
  const Bytes directory = file_->read(extent.offset, extent.size);
  for (View rest = directory; !rest.empty();) {
    if (!startsWith(rest, kDirectoryEntry)) file_->fail("the zip directory is damaged");
    const size_t nameSize = number(rest, 28, 2);
    const size_t extraSize = number(rest, 30, 2);
    const size_t whole = kDirectoryEntry.size + nameSize + extraSize + number(rest, 32, 2);
    if (whole > rest.size()) file_->fail("the zip directory is damaged");
    Entry entry{.flags = static_cast<uint16_t>(number(rest, 8, 2)),
                .method = static_cast<uint16_t>(number(rest, 10, 2)),
                .checksum = static_cast<uint32_t>(number(rest, 16, 4)),
                .storedSize = number(rest, 20, 4),
                .size = number(rest, 24, 4),
                .headerOffset = number(rest, 42, 4)};
    widen(rest.subspan(kDirectoryEntry.size + nameSize, extraSize),
          {&entry.size, &entry.storedSize, &entry.headerOffset});
    entry.headerOffset += extent.prefix;
    const View name = rest.subspan(kDirectoryEntry.size, nameSize);
    if (!name.empty() && name.back() != '/') entries_[{name.begin(), name.end()}] = entry;
    rest = rest.subspan(whole);
  }
}

constexpr std::string_view kVersions = "META-INF/versions/";

bool Jar::isMultiRelease() const {
  const auto first = entries_.lower_bound(kVersions);
  return first != entries_.end() && first->first.starts_with(kVersions) && manifest().multiRelease;
}

void Jar::chooseVersions(int newestRelease) {
  constexpr int kOldestRelease = 8;
  for (int release = kOldestRelease; release <= newestRelease; ++release) {
    const std::string folder = fmt::format("{}{}/", kVersions, release);
    for (auto entry = entries_.lower_bound(folder);
         entry != entries_.end() && entry->first.starts_with(folder); ++entry) {
      const std::string name = entry->first.substr(folder.size());
      if (!name.starts_with("META-INF/")) entries_[name] = entry->second;
    }
  }
  std::erase_if(entries_, [](const auto& entry) { return entry.first.starts_with(kVersions); });
}

std::vector<std::string> Jar::entryNames() const {
  std::vector<std::string> names;
  names.reserve(entries_.size());
  for (const auto& [name, entry] : entries_) names.push_back(name);
  return names;
}

std::optional<std::vector<uint8_t>> Jar::read(std::string_view name) const {
  const auto found = entries_.find(name);
  if (found == entries_.end()) return std::nullopt;
  const Entry& entry = found->second;
  const auto require = [&](bool holds, std::string_view problem) {
    if (!holds) file_->fail(fmt::format("{} {}", name, problem));
  };
  require((entry.flags & kEncrypted) == 0, "is encrypted");
  require(entry.method == kStored || entry.method == kDeflated, "is neither stored nor deflated");
  require(std::max(entry.size, entry.storedSize) <= kMaxJarEntryBytes,
          fmt::format("is over the limit of {} MiB", kMaxJarEntryBytes / kMiB));

  const Bytes header = file_->read(entry.headerOffset, kLocalHeader.size);
  require(startsWith(header, kLocalHeader), "has a damaged header");
  const uint64_t skipped = kLocalHeader.size + number(header, 26, 2) + number(header, 28, 2);
  std::optional<Bytes> content = file_->read(entry.headerOffset + skipped, entry.storedSize);
  if (entry.method == kDeflated) content = expand(*content, entry.size);
  require(content && content->size() == entry.size, "does not expand to its stated size");
  require(crc32_z(0, content->data(), content->size()) == entry.checksum, "fails its checksum");
  return content;
}

Manifest Jar::manifest() const {
  const std::optional<Bytes> text = read("META-INF/MANIFEST.MF");
  if (!text) return {};
  if (std::find(text->begin(), text->end(), 0) != text->end()) {
    file_->fail("the manifest looks like UTF-16; save it as UTF-8");
  }
  return parseManifest(std::string(text->begin(), text->end()));
}

}  // namespace freezevm::bytecode
