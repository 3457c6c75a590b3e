// One function for each place where attributes stand. Each says whether it knew the attribute.
#include "bytecode/parser/attributes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "bytecode/descriptor.h"
#include "bytecode/parser/annotations.h"

namespace freezevm::bytecode {
namespace {

constexpr size_t kMostKindsInOnePlace = 16;

bool mayRepeat(std::string_view name) {
  return name == "LineNumberTable" || name.starts_with("LocalVariable") || name == "Deprecated";
}

template <typename ReadKnown>
void readAttributes(Reader& in, CheckedPool& pool, ReadKnown readKnown) {
  std::array<std::string_view, kMostKindsInOnePlace> seen;
  auto seenEnd = seen.begin();
  for (int left = in.u16(); left > 0; --left) {
    const std::string_view name = pool.utf8(in.u16());
    Reader body(in.take(in.u32()), name);
    if (!readKnown(name, body)) continue;
    body.expectEnd();
    if (mayRepeat(name)) continue;
    if (std::find(seen.begin(), seenEnd, name) != seenEnd) {
      malformed(fmt::format("there are two {} attributes", name));
    }
    *seenEnd++ = name;
  }
}

std::vector<std::string_view> readClassNames(Reader& in, const CheckedPool& pool) {
  return in.table([&] { return pool.className(in.u16()); });
}

bool readDeclarationAttribute(std::string_view name, Reader& in, CheckedPool& pool,
                              Declaration& declaration) {
  if (name == "Signature") {
    declaration.signature = pool.utf8(in.u16());
  } else if (name == "RuntimeVisibleAnnotations" || name == "RuntimeInvisibleAnnotations") {
    readAnnotations(in, pool, name == "RuntimeVisibleAnnotations", declaration.annotations);
  } else if (name == "Deprecated") {
    declaration.deprecated = true;
  } else {
    return false;
  }
  return true;
}

Tag constantTagOf(std::string_view type) {
  switch (stackKind(kindOf(type))) {
    case Kind::Int: return Tag::Integer;
    case Kind::Long: return Tag::Long;
    case Kind::Float: return Tag::Float;
    case Kind::Double: return Tag::Double;
    default:
      if (type == "Ljava/lang/String;") return Tag::String;
      malformed(fmt::format("a field of type {} cannot have a constant value", type));
  }
}

Handler readHandler(Reader& in, const CheckedPool& pool, size_t codeSize) {
  const Handler handler{in.u16(), in.u16(), in.u16(), in.u16()};
  if (handler.start >= handler.end || handler.end > codeSize || handler.target >= codeSize) {
    malformed(fmt::format("illegal exception handler from {} to {} using {}", handler.start,
                          handler.end, handler.target));
  }
  if (handler.catchType != 0) pool.expect(handler.catchType, Tag::Class);
  return handler;
}

void readLines(Reader& in, Code& code) {
  const size_t count = in.u16();
  if (code.lines.empty()) code.lines.reserve(std::min(count, code.bytes.size()));
  for (size_t i = 0; i < count; ++i) {
    code.lines.push_back({in.u16(), in.u16()});
    if (code.lines.back().start >= code.bytes.size()) malformed("a line starts outside the code");
  }
}

void readVariables(Reader& in, CheckedPool& pool, const Code& code, bool generic,
                   std::vector<LocalVariable>& variables) {
  for (int left = in.u16(); left > 0; --left) {
    LocalVariable variable{in.u16(), in.u16()};
    variable.name = pool.utf8(in.u16());
    if (generic) {
      variable.signature = pool.utf8(in.u16());
    } else {
      variable.descriptor = pool.text(in.u16(), Grammar::FieldType);
    }
    variable.slot = in.u16();
    if (size_t{variable.start} + variable.length > code.bytes.size() ||
        variable.slot >= code.maxLocals) {
      malformed(fmt::format("variable {} lies outside the code or the locals", variable.name));
    }
    variables.push_back(variable);
  }
}

void addSignatures(std::vector<LocalVariable>& variables,
                   const std::vector<LocalVariable>& generic) {
  std::map<std::pair<int, int>, std::string_view> signatures;
  for (const LocalVariable& each : generic) signatures[{each.start, each.slot}] = each.signature;
  for (LocalVariable& each : variables) each.signature = signatures[{each.start, each.slot}];
}

Code readCode(Reader& in, CheckedPool& pool) {
  Code code{in.u16(), in.u16()};
  const uint32_t size = in.u32();
  if (size == 0 || size > UINT16_MAX) {
    malformed(fmt::format("code must have 1 to 65535 bytes, not {}", size));
  }
  code.bytes = in.take(size);
  code.handlers = in.table([&] { return readHandler(in, pool, size); });
  std::vector<LocalVariable> generic;
  readAttributes(in, pool, [&](std::string_view name, Reader& body) {
    if (name == "LineNumberTable") {
      readLines(body, code);
    } else if (name == "LocalVariableTable") {
      readVariables(body, pool, code, false, code.variables);
    } else if (name == "LocalVariableTypeTable") {
      readVariables(body, pool, code, true, generic);
    } else {
      return false;
    }
    return true;
  });
  if (!generic.empty()) addSignatures(code.variables, generic);
  const auto startsEarlier = [](LineNumber a, LineNumber b) { return a.start < b.start; };
  if (!std::is_sorted(code.lines.begin(), code.lines.end(), startsEarlier)) {
    std::stable_sort(code.lines.begin(), code.lines.end(), startsEarlier);
  }
  return code;
}

void readParameters(Reader& in, const CheckedPool& pool, MethodInfo& method) {
  for (int left = in.u8(); left > 0; --left) {
    const std::string_view name = pool.optionalUtf8(in.u16());
    method.parameters.push_back({in.u16(), name});
  }
}

void readParameterAnnotations(Reader& in, CheckedPool& pool, bool visible, MethodInfo& method) {
  const size_t count = in.u8();
  method.parameterAnnotations.resize(std::max(count, method.parameterAnnotations.size()));
  for (size_t i = 0; i < count; ++i) {
    readAnnotations(in, pool, visible, method.parameterAnnotations[i]);
  }
}

BootstrapMethod readBootstrapMethod(Reader& in, const CheckedPool& pool, const ClassFile& file) {
  const uint16_t handle = pool.expect(in.u16(), Tag::MethodHandle);
  return {handle, in.table([&] {
            const uint16_t index = in.u16();
            if (!file.pool.isLoadable(index)) {
              malformed(fmt::format("constant {} cannot be a bootstrap argument", index));
            }
            return index;
          })};
}

InnerClass readInnerClass(Reader& in, const CheckedPool& pool) {
  return {pool.className(in.u16()), pool.optionalClassName(in.u16()), pool.optionalUtf8(in.u16()),
          in.u16()};
}

MemberRef readEnclosingMethod(Reader& in, CheckedPool& pool, const ClassFile& file) {
  const std::string_view owner = pool.className(in.u16());
  const uint16_t index = in.u16();
  if (index == 0) return {owner};
  const ConstantPool::Entry& pair = file.pool.entry(pool.expect(index, Tag::NameAndType));
  return {owner, pool.text(pair.first, Grammar::MethodName),
          pool.text(pair.second, Grammar::MethodType)};
}

RecordComponent readRecordComponent(Reader& in, CheckedPool& pool) {
  RecordComponent component;
  component.name = pool.text(in.u16(), Grammar::FieldName);
  component.descriptor = pool.text(in.u16(), Grammar::FieldType);
  readAttributes(in, pool, [&](std::string_view name, Reader& body) {
    return readDeclarationAttribute(name, body, pool, component);
  });
  return component;
}

}  // namespace

void readFieldAttributes(Reader& in, CheckedPool& pool, FieldInfo& field) {
  readAttributes(in, pool, [&](std::string_view name, Reader& body) {
    // The constant value of an instance field means nothing.
    if (name == "ConstantValue" && field.is(kStatic)) {
      field.constantValue = pool.expect(body.u16(), constantTagOf(field.descriptor));
      return true;
    }
    return readDeclarationAttribute(name, body, pool, field);
  });
}

void readMethodAttributes(Reader& in, CheckedPool& pool, MethodInfo& method) {
  readAttributes(in, pool, [&](std::string_view name, Reader& body) {
    if (name == "Code") {
      method.code = readCode(body, pool);
    } else if (name == "Exceptions") {
      method.exceptions = readClassNames(body, pool);
    } else if (name == "MethodParameters") {
      readParameters(body, pool, method);
    } else if (name == "RuntimeVisibleParameterAnnotations") {
      readParameterAnnotations(body, pool, true, method);
    } else if (name == "RuntimeInvisibleParameterAnnotations") {
      readParameterAnnotations(body, pool, false, method);
    } else if (name == "AnnotationDefault") {
      method.annotationDefault = std::make_unique<ElementValue>(readElementValue(body, pool));
    } else {
      return readDeclarationAttribute(name, body, pool, method);
    }
    return true;
  });
}

void readClassAttributes(Reader& in, CheckedPool& pool, ClassFile& file) {
  readAttributes(in, pool, [&](std::string_view name, Reader& body) {
    if (name == "SourceFile") {
      file.sourceFile = pool.utf8(body.u16());
    } else if (name == "BootstrapMethods") {
      file.bootstrapMethods = body.table([&] { return readBootstrapMethod(body, pool, file); });
    } else if (name == "InnerClasses") {
      file.innerClasses = body.table([&] { return readInnerClass(body, pool); });
    } else if (name == "EnclosingMethod") {
      file.enclosingMethod = readEnclosingMethod(body, pool, file);
    } else if (name == "NestHost") {
      file.nestHost = pool.className(body.u16());
    } else if (name == "NestMembers") {
      file.nestMembers = readClassNames(body, pool);
    } else if (name == "PermittedSubclasses") {
      file.permittedSubclasses = readClassNames(body, pool);
    } else if (name == "Record") {
      file.recordComponents = body.table([&] { return readRecordComponent(body, pool); });
    } else {
      return readDeclarationAttribute(name, body, pool, file);
    }
    return true;
  });
}

}  // namespace freezevm::bytecode
