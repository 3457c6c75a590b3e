// Parses the frame of a class file: its version, names, fields and methods (JVMS 4.1, 4.8).
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "bytecode/class_file.h"
#include "bytecode/descriptor.h"
#include "bytecode/limits.h"
#include "bytecode/parser/access_flags.h"
#include "bytecode/parser/attributes.h"

namespace freezevm::bytecode {
namespace {

// Bits that mean nothing on a class are dropped, so that no reader takes them for something.
constexpr uint16_t kClassFlags =
    kPublic | kFinal | kSuper | kInterface | kAbstract | kSynthetic | kAnnotation | kEnum;

void check(const char* fault) {
  if (fault != nullptr) malformed(fault);
}

ClassError within(const ClassError& error, const std::string& place) {
  return {error.javaClass(), fmt::format("{}: {}", place, error.what())};
}

void readVersion(Reader& in, ClassFile& file) {
  constexpr uint16_t kFirstWithPreviews = 56;
  constexpr uint16_t kPreview = 0xFFFF;
  if (in.u32() != kMagic) malformed("not a class file: it does not start with 0xCAFEBABE");
  file.minorVersion = in.u16();
  file.majorVersion = in.u16();
  const bool minorIsLegal = file.majorVersion < kFirstWithPreviews || file.minorVersion == 0 ||
                            file.minorVersion == kPreview;
  if (file.majorVersion < kOldestVersion || !minorIsLegal) {
    throw ClassError(kUnsupportedClassVersionError,
                     fmt::format("class file version {}.{} does not exist", file.majorVersion,
                                 file.minorVersion));
  }
}

void readNames(Reader& in, const CheckedPool& pool, ClassFile& file) {
  const uint16_t access = in.u16();
  file.name = pool.className(in.u16());
  if ((access & kModule) != 0 && file.majorVersion >= 53) {
    throw ClassError(kNoClassDefFoundError, "this is a module descriptor, not a class");
  }
  file.access = access & kClassFlags;
  if (file.is(kInterface) && file.majorVersion < 50) file.access |= kAbstract;
  check(classFlagsFault(file));
  file.superName = pool.optionalClassName(in.u16());
  if (file.superName.empty() != (file.name == kObjectClass)) {
    malformed("java/lang/Object, and no other class, must have no superclass");
  }
  if (file.is(kInterface) && file.superName != kObjectClass) {
    malformed("the superclass of an interface must be java/lang/Object");
  }
  file.interfaces = in.table([&] { return pool.className(in.u16()); });
}

FieldInfo readField(Reader& in, CheckedPool& pool, const ClassFile& file) {
  FieldInfo field;
  field.access = in.u16();
  field.name = pool.text(in.u16(), Grammar::FieldName);
  try {
    field.descriptor = pool.text(in.u16(), Grammar::FieldType);
    check(fieldFlagsFault(file, field));
    readFieldAttributes(in, pool, field);
  } catch (const ClassError& error) {
    throw within(error, fmt::format("field {}", field.name));
  }
  return field;
}

void checkMethodHead(const ClassFile& file, MethodInfo& method) {
  if (method.name == "<clinit>") {
    if (method.descriptor != "()V" || (file.majorVersion >= 51 && !method.is(kStatic))) {
      malformed("a class initialiser must be static, with the descriptor ()V");
    }
    method.access = kStatic;  // Its other flags are to be ignored.
    return;
  }
  check(methodFlagsFault(file, method));
  if (method.name == "<init>" && !method.descriptor.ends_with(")V")) {
    malformed("a constructor must return void");
  }
}

void checkMethodBody(const MethodInfo& method) {
  const int arguments = method.argumentSlots();
  if (arguments > kMaxArgumentSlots) malformed("the arguments take more than 255 slots");
  if (method.is(kAbstract | kNative) == method.code.has_value()) {
    malformed(method.code ? "an abstract or native method cannot have code" : "it has no code");
  }
  if (method.code && arguments > method.code->maxLocals) {
    malformed(fmt::format("the arguments take {} locals, but the limit is {}", arguments,
                          method.code->maxLocals));
  }
}

MethodInfo readMethod(Reader& in, CheckedPool& pool, const ClassFile& file) {
  MethodInfo method;
  method.access = in.u16();
  method.name = pool.text(in.u16(), Grammar::MethodName);
  try {
    method.descriptor = pool.text(in.u16(), Grammar::MethodType);
    checkMethodHead(file, method);
    readMethodAttributes(in, pool, method);
    checkMethodBody(method);
  } catch (const ClassError& error) {
    throw within(error, fmt::format("method {}{}", method.name, method.descriptor));
  }
  return method;
}

void refuseDuplicates(std::vector<NameAndType> keys, const char* what) {
  // Lengths go first because they settle most comparisons.
  const auto rank = [](const NameAndType& key) {
    return std::tuple(key.name.size(), key.descriptor.size(), key.name, key.descriptor);
  };
  std::sort(keys.begin(), keys.end(), [&](auto& a, auto& b) { return rank(a) < rank(b); });
  const auto twin = std::adjacent_find(keys.begin(), keys.end(),
                                       [&](auto& a, auto& b) { return rank(a) == rank(b); });
  if (twin == keys.end()) return;
  malformed(fmt::format("duplicate {} {}{}{}", what, twin->name,
                        isValidFieldDescriptor(twin->descriptor) ? " " : "", twin->descriptor));
}

template <typename Member>
std::vector<NameAndType> keysOf(const std::vector<Member>& members) {
  std::vector<NameAndType> keys;
  keys.reserve(members.size());
  for (const Member& member : members) keys.push_back({member.name, member.descriptor});
  return keys;
}

void checkWhole(const ClassFile& file) {
  std::vector<NameAndType> interfaces;
  interfaces.reserve(file.interfaces.size());
  for (const std::string_view name : file.interfaces) interfaces.push_back({name});
  refuseDuplicates(std::move(interfaces), "interface");
  refuseDuplicates(keysOf(file.fields), "field");
  refuseDuplicates(keysOf(file.methods), "method");
  if (!file.nestHost.empty() && !file.nestMembers.empty()) {
    malformed("a class cannot have both a nest host and nest members");
  }
  if (file.is(kFinal) && !file.permittedSubclasses.empty()) {
    malformed("a final class cannot have permitted subclasses");
  }
}

void readClass(Reader in, ClassFile& file) {
  readVersion(in, file);
  CheckedPool pool(in, file.majorVersion, file.pool);
  readNames(in, pool, file);
  file.fields = in.table([&] { return readField(in, pool, file); });
  file.methods = in.table([&] { return readMethod(in, pool, file); });
  readClassAttributes(in, pool, file);
  in.expectEnd();
  pool.checkBootstrapIndices(file.bootstrapMethods.size());
  checkWhole(file);
}

}  // namespace

ClassFile parseBorrowedClass(std::span<const uint8_t> bytes) {
  if (bytes.size() > kMaxClassFileBytes) {
    malformed(fmt::format("the class file is over the limit of {} MiB", kMaxClassFileBytes / kMiB));
  }
  ClassFile file;
  try {
    readClass(Reader(bytes, "the class file"), file);
  } catch (const ClassError& error) {
    if (file.name.empty()) throw;
    throw within(error, std::string(file.name));
  }
  return file;
}

ClassFile parseClass(std::vector<uint8_t> bytes) {
  auto owned = std::make_unique<const Bytes>(std::move(bytes));
  ClassFile file = parseBorrowedClass(*owned);
  file.ownedBytes = std::move(owned);
  return file;
}

}  // namespace freezevm::bytecode
