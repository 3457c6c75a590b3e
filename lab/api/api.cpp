// Serves the embedded and the generated classes, singly or as a jar.
#include "lab/api/api.h"

#include <zlib.h>

#include <span>

#include "bytecode/assembler.h"
#include "lab/api/result_classes.h"
#include "vm/classlib/embedded_classes.h"

namespace freezevm::lab {

extern const vm::EmbeddedClasses kApiClasses;  // The Java sources of this folder.

namespace {

// It is in assembly because javac warns of sun.misc.Unsafe and cannot be told not to. Older
// releases of jcstress call the field U.
constexpr std::string_view kUnsafeHolder = "org/openjdk/jcstress/util/UnsafeHolder";
constexpr std::string_view kUnsafeHolderCode = R"(
.class public org/openjdk/jcstress/util/UnsafeHolder
.field public static final UNSAFE Lsun/misc/Unsafe;
.field public static final U Lsun/misc/Unsafe;
.method static <clinit>()V
    ldc class sun/misc/Unsafe
    ldc "theUnsafe"
    invokevirtual java/lang/Class/getDeclaredField(Ljava/lang/String;)Ljava/lang/reflect/Field;
    dup
    iconst_1
    invokevirtual java/lang/reflect/Field/setAccessible(Z)V
    aconst_null
    invokevirtual java/lang/reflect/Field/get(Ljava/lang/Object;)Ljava/lang/Object;
    checkcast sun/misc/Unsafe
    dup
    putstatic org/openjdk/jcstress/util/UnsafeHolder/UNSAFE Lsun/misc/Unsafe;
    putstatic org/openjdk/jcstress/util/UnsafeHolder/U Lsun/misc/Unsafe;
    return
.end method
)";

std::vector<uint8_t> makeUnsafeHolder() {
  return bytecode::assemble(kUnsafeHolderCode, "UnsafeHolder.j").front().bytes;
}

void appendLittleEndian(std::string& out, uint64_t value, int bytes) {
  for (int i = 0; i < bytes; ++i) out += static_cast<char>(value >> 8 * i);
}

// A zip file whose entries are not compressed. The same classes always give the same bytes.
class StoredJar {
 public:
  void addClass(std::string_view className, std::span<const uint8_t> contents) {
    std::string name = std::string(className) + ".class";
    std::string description = describe(name, contents);

    directory_ += "PK\1\2";
    appendLittleEndian(directory_, kZipVersion, 2);
    directory_ += description;
    directory_.append(10, '\0');  // No comment, disk number or attributes.
    appendLittleEndian(directory_, entries_.size(), 4);
    directory_ += name;

    entries_ += "PK\3\4" + description + name;
    entries_.append(contents.begin(), contents.end());
    ++count_;
  }

  std::string finish() const {
    std::string jar = entries_ + directory_ + "PK\5\6";
    jar.append(4, '\0');  // Disk numbers.
    appendLittleEndian(jar, count_, 2);
    appendLittleEndian(jar, count_, 2);
    appendLittleEndian(jar, directory_.size(), 4);
    appendLittleEndian(jar, entries_.size(), 4);
    return jar.append(2, '\0');  // No comment.
  }

 private:
  static constexpr int kZipVersion = 10;
  static constexpr int kFirstOfJanuary1980 = 0x21;

  // What an entry's header and its line in the directory have in common.
  static std::string describe(std::string_view name, std::span<const uint8_t> contents) {
    std::string out;
    appendLittleEndian(out, kZipVersion, 2);
    out.append(6, '\0');  // No flags, no compression, midnight.
    appendLittleEndian(out, kFirstOfJanuary1980, 2);
    appendLittleEndian(out, crc32_z(0, contents.data(), contents.size()), 4);
    appendLittleEndian(out, contents.size(), 4);
    appendLittleEndian(out, contents.size(), 4);
    appendLittleEndian(out, name.size(), 2);
    return out.append(2, '\0');  // No extra field.
  }

  std::string entries_;
  std::string directory_;
  size_t count_ = 0;
};

}  // namespace

std::optional<std::vector<uint8_t>> apiClass(std::string_view name) {
  if (isResultClass(name)) return makeResultClass(name);
  if (name == kUnsafeHolder) return makeUnsafeHolder();
  std::span<const uint8_t> contents = kApiClasses.find(name);
  if (contents.empty()) return std::nullopt;
  return std::vector(contents.begin(), contents.end());
}

std::string apiJar() { return apiJarWith({}); }

std::string apiJarWith(const std::map<std::string, std::vector<uint8_t>>& classes) {
  StoredJar jar;
  auto addOurs = [&](std::string_view name, std::span<const uint8_t> contents) {
    if (!classes.contains(std::string(name))) jar.addClass(name, contents);
  };
  addOurs("freezevm/Freeze", vm::kClassLibrary.find("freezevm/Freeze"));
  addOurs(kUnsafeHolder, makeUnsafeHolder());
  for (const auto& entry : kApiClasses.index) addOurs(entry.name, kApiClasses.contents(entry));
  for (const std::string& name : resultClassNames()) addOurs(name, makeResultClass(name));
  for (const auto& [name, contents] : classes) jar.addClass(name, contents);
  return jar.finish();
}

}  // namespace freezevm::lab
