// The format checks of the constant pool (JVMS 4.4).
#include "bytecode/parser/checked_pool.h"

#include <fmt/core.h>

#include "bytecode/class_file.h"
#include "bytecode/descriptor.h"
#include "bytecode/unicode.h"

namespace freezevm::bytecode {
namespace {

using Entry = ConstantPool::Entry;

struct GrammarRule {
  const char* name;
  bool (*accepts)(std::string_view);
};

constexpr GrammarRule kGrammars[] = {{"field name", isValidFieldName},
                                     {"method name", isValidMethodName},
                                     {"class name", isValidClassName},
                                     {"field descriptor", isValidFieldDescriptor},
                                     {"method descriptor", isValidMethodDescriptor}};

int firstVersionWith(Tag tag) {
  switch (tag) {
    case Tag::MethodHandle:
    case Tag::MethodType:
    case Tag::InvokeDynamic: return 51;
    case Tag::Module:
    case Tag::Package: return 53;
    case Tag::Dynamic: return 55;
    default: return kOldestVersion;
  }
}

[[noreturn]] void refuseTag(int tag, size_t index, uint16_t majorVersion) {
  if (majorVersion <= kJava17Version) {
    malformed(fmt::format("constant {} has the unknown tag {}", index, tag));
  }
  throw ClassError(kUnsupportedClassVersionError,
                   fmt::format("class file version {} uses constant tag {}, which freezevm lacks",
                               majorVersion, tag));
}

Entry readEntry(Reader& in, size_t index, uint16_t majorVersion) {
  Entry entry;
  entry.tag = static_cast<Tag>(in.u8());
  switch (entry.tag) {
    case Tag::Utf8:
      entry.first = in.u16();
      entry.text = reinterpret_cast<const char*>(in.take(entry.first).data());
      if (!isValidModifiedUtf8({entry.text, entry.first})) {
        malformed(fmt::format("constant {} is not modified UTF-8", index));
      }
      break;
    case Tag::Integer:
    case Tag::Float: entry.bits = in.u32(); break;
    case Tag::Long:
    case Tag::Double:
      entry.bits = uint64_t{in.u32()} << 32;
      entry.bits |= in.u32();
      break;
    case Tag::Class:
    case Tag::String:
    case Tag::MethodType:
    case Tag::Module:
    case Tag::Package: entry.first = in.u16(); break;
    case Tag::MethodHandle:
      entry.first = in.u8();
      entry.second = in.u16();
      break;
    case Tag::Fieldref:
    case Tag::Methodref:
    case Tag::InterfaceMethodref:
    case Tag::NameAndType:
    case Tag::Dynamic:
    case Tag::InvokeDynamic:
      entry.first = in.u16();
      entry.second = in.u16();
      break;
    default: refuseTag(static_cast<int>(entry.tag), index, majorVersion);
  }
  if (majorVersion < firstVersionWith(entry.tag)) {
    malformed(fmt::format("a {} constant needs class file version {}, not {}", nameOf(entry.tag),
                          firstVersionWith(entry.tag), majorVersion));
  }
  return entry;
}

std::vector<Entry> readEntries(Reader& in, uint16_t majorVersion) {
  std::vector<Entry> entries(in.u16());
  for (size_t i = 1; i < entries.size(); ++i) {
    entries[i] = readEntry(in, i, majorVersion);
    const bool takesTwo = entries[i].tag == Tag::Long || entries[i].tag == Tag::Double;
    if (takesTwo && ++i == entries.size()) malformed("the last constant needs two entries");
  }
  return entries;
}

}  // namespace

CheckedPool::CheckedPool(Reader& in, uint16_t majorVersion, ConstantPool& pool)
    : pool_(pool), majorVersion_(majorVersion) {
  pool_ = ConstantPool(readEntries(in, majorVersion));
  passed_.resize(pool_.size());
  for (size_t i = 1; i < pool_.size(); ++i) checkText(pool_.entry(i));
  // Handles come last, since they read the members that they name.
  for (size_t i = 1; i < pool_.size(); ++i) {
    if (pool_.tag(i) == Tag::MethodHandle) checkMethodHandle(pool_.entry(i));
  }
}

uint16_t CheckedPool::expect(uint16_t index, Tag tag) const {
  if (pool_.tag(index) != tag) {
    malformed(fmt::format("expected {} at constant {}, found {}", nameOf(tag), index,
                          nameOf(pool_.tag(index))));
  }
  return index;
}

std::string_view CheckedPool::text(uint16_t index, Grammar grammar) {
  const std::string_view found = utf8(index);
  const int bit = 1 << static_cast<int>(grammar);
  if ((passed_[index] & bit) == 0) {
    const GrammarRule& rule = kGrammars[static_cast<size_t>(grammar)];
    if (!rule.accepts(found)) malformed(fmt::format("illegal {} \"{}\"", rule.name, found));
    passed_[index] |= bit;
  }
  return found;
}

std::string_view CheckedPool::className(uint16_t index) const {
  const std::string_view name = pool_.className(expect(index, Tag::Class));
  if (name.front() == '[') malformed(fmt::format("expected a class, found the array {}", name));
  return name;
}

void CheckedPool::checkBootstrapIndices(size_t bootstrapCount) const {
  for (size_t i = 1; i < pool_.size(); ++i) {
    const bool isDynamic = pool_.tag(i) == Tag::Dynamic || pool_.tag(i) == Tag::InvokeDynamic;
    if (isDynamic && pool_.entry(i).first >= bootstrapCount) {
      malformed(fmt::format("there is no bootstrap method {}", pool_.entry(i).first));
    }
  }
}

void CheckedPool::checkText(const Entry& entry) {
  switch (entry.tag) {
    case Tag::Class: text(entry.first, Grammar::ClassName); break;
    case Tag::MethodType: text(entry.first, Grammar::MethodType); break;
    case Tag::NameAndType: expect(entry.second, Tag::Utf8); [[fallthrough]];
    case Tag::String:
    case Tag::Module:
    case Tag::Package: expect(entry.first, Tag::Utf8); break;
    case Tag::Fieldref:
    case Tag::Methodref:
    case Tag::InterfaceMethodref: expect(entry.first, Tag::Class); [[fallthrough]];
    case Tag::Dynamic:
    case Tag::InvokeDynamic: checkMember(entry.second, entry.tag); break;
    default: break;
  }
}

void CheckedPool::checkMember(uint16_t nameAndType, Tag tag) {
  const Entry& pair = pool_.entry(expect(nameAndType, Tag::NameAndType));
  const bool isField = tag == Tag::Fieldref || tag == Tag::Dynamic;
  const std::string_view name =
      text(pair.first, isField ? Grammar::FieldName : Grammar::MethodName);
  const std::string_view type =
      text(pair.second, isField ? Grammar::FieldType : Grammar::MethodType);
  if (isField || name.front() != '<') return;
  if (name != "<init>" || tag != Tag::Methodref || !type.ends_with(")V")) {
    malformed(fmt::format("illegal {} {}{}", nameOf(tag), name, type));
  }
}

void CheckedPool::checkMethodHandle(const Entry& handle) const {
  using enum HandleKind;
  const auto kind = static_cast<HandleKind>(handle.first);
  if (kind < GetField || kind > InvokeInterface) {
    malformed(fmt::format("unknown kind of method handle {}", handle.first));
  }
  if (kind <= PutStatic) {
    expect(handle.second, Tag::Fieldref);
    return;
  }
  const bool takesEither = majorVersion_ >= 52 && (kind == InvokeStatic || kind == InvokeSpecial);
  if (!takesEither || pool_.tag(handle.second) != Tag::InterfaceMethodref) {
    expect(handle.second, kind == InvokeInterface ? Tag::InterfaceMethodref : Tag::Methodref);
  }
  const std::string_view name = pool_.member(handle.second).name;
  if ((name == "<init>") != (kind == NewInvokeSpecial)) {
    malformed(fmt::format("a method handle of kind {} cannot name {}", handle.first, name));
  }
}

}  // namespace freezevm::bytecode
