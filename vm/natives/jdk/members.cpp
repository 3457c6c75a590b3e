// Reflection: describes a class and its members as the JDK's objects.
//
// The `slot` of a Field is its offset, and that of a Method or a Constructor its compressed
// address.
#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <vector>

#include "vm/loading/patch.h"
#include "vm/natives/jdk/objects.h"
#include "vm/natives/jdk/raw_attributes.h"

namespace freezevm::vm::natives::jdk {
namespace {

constexpr std::string_view kAnnotations = "RuntimeVisibleAnnotations";
constexpr std::string_view kTypeAnnotations = "RuntimeVisibleTypeAnnotations";
constexpr std::string_view kClassArray = "[Ljava/lang/Class;";

Result bytesOrNull(Thread& thread, RawAttributes::Bytes bytes) {
  return bytes.empty() ? Result{} : newBytes(thread, bytes);
}

Slot symbol(const Class& klass, std::string_view name) {
  return toSlot(symbolOrNull(klass.vm, name));
}

size_t indexOf(const Field& field) { return &field - field.owner->fields.data(); }
size_t indexOf(const Method& method) { return &method - method.owner->methods.data(); }

template <typename T, typename Filter>
std::vector<T*> shownMembers(std::span<T> members, bool publicOnly, Filter filter) {
  std::vector<T*> shown;
  for (T& member : members) {
    const bool isOurs = member.owner->fromLibrary && member.is(kAddedByPatch);
    if (!isOurs && (!publicOnly || member.is(bytecode::kPublic)) && filter(member)) {
      shown.push_back(&member);
    }
  }
  return shown;
}

// Fields.

Result reflectField(Thread& thread, const Field& field, const RawAttributes& raw) {
  const Class& owner = *field.owner;
  const bool isReadOnly =
      field.isFinal() && (field.isStatic() || owner.isHidden() || owner.file->recordComponents);
  Maker make(thread);
  return make.object(
      "java/lang/reflect/Field",
      "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;IZILjava/lang/String;[B)V",
      {toSlot(owner.mirror), symbol(owner, field.name),
       make(mirrorOfType(thread, owner, field.descriptor)), field.access, isReadOnly, field.offset,
       symbol(owner, field.info->signature),
       make(bytesOrNull(thread, raw.ofField(indexOf(field), kAnnotations)))});
}

Result declaredFields(Thread& thread, Class& klass, bool publicOnly) {
  const RawAttributes raw(klass);
  return mapToArray(thread, "[Ljava/lang/reflect/Field;",
                    shownMembers(klass.fields, publicOnly, [](const Field&) { return true; }),
                    [&](const Field* field) { return reflectField(thread, *field, raw); });
}

Result fieldTypeAnnotations(Thread& thread, Object& reflected) {
  const Class& owner = *classOfMirror(fieldOf<Object*>(reflected, "clazz"));
  const auto field =
      std::ranges::find(owner.fields, fieldOf<uint32_t>(reflected, "slot"), &Field::offset);
  return bytesOrNull(thread, RawAttributes(owner).ofField(indexOf(*field), kTypeAnnotations));
}

// Methods and constructors.

Result reflectMethod(Thread& thread, const Method& method, const RawAttributes& raw) {
  const Class& owner = *method.owner;
  Maker make(thread);
  const auto attribute = [&](std::string_view name) {
    return make(bytesOrNull(thread, raw.ofMethod(indexOf(method), name)));
  };
  const auto typed = [&](std::string_view type) { return mirrorOfType(thread, owner, type); };
  const auto named = [&](std::string_view name) { return mirrorNamed(thread, owner, name); };
  const Slot parameters =
      make(mapToArray(thread, kClassArray, bytecode::parameterTypes(method.descriptor), typed));
  const Slot exceptions = make(mapToArray(thread, kClassArray, method.info->exceptions, named));
  const Slot signature = symbol(owner, method.info->signature);
  const Slot annotations = attribute(kAnnotations);
  const Slot ofParameters = attribute("RuntimeVisibleParameterAnnotations");
  if (method.isConstructor()) {
    return make.object("java/lang/reflect/Constructor",
                       "(Ljava/lang/Class;[Ljava/lang/Class;[Ljava/lang/Class;II"
                       "Ljava/lang/String;[B[B)V",
                       {toSlot(owner.mirror), parameters, exceptions, method.access,
                        compress(&method), signature, annotations, ofParameters});
  }
  return make.object(
      "java/lang/reflect/Method",
      "(Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/Class;Ljava/lang/Class;[Ljava/lang/Class;II"
      "Ljava/lang/String;[B[B[B)V",
      {toSlot(owner.mirror), symbol(owner, method.name), parameters,
       make(typed(bytecode::returnType(method.descriptor))), exceptions, method.access,
       compress(&method), signature, annotations, ofParameters, attribute("AnnotationDefault")});
}

template <bool kConstructors>
Result declaredMethods(Thread& thread, Class& klass, bool publicOnly) {
  const RawAttributes raw(klass);
  const auto isWanted = [](const Method& method) {
    return kConstructors ? method.isConstructor() : !method.name.starts_with('<');
  };
  return mapToArray(
      thread, kConstructors ? "[Ljava/lang/reflect/Constructor;" : "[Ljava/lang/reflect/Method;",
      shownMembers(klass.methods, publicOnly, isWanted),
      [&](const Method* method) { return reflectMethod(thread, *method, raw); });
}

const Method& methodOf(Object& executable) {
  return *expand<Method>(fieldOf<uint32_t>(executable, "slot"));
}

Result methodTypeAnnotations(Thread& thread, Object& executable) {
  const Method& method = methodOf(executable);
  return bytesOrNull(thread,
                     RawAttributes(*method.owner).ofMethod(indexOf(method), kTypeAnnotations));
}

Result namedParameters(Thread& thread, Object& executable) {
  const Method& method = methodOf(executable);
  const std::vector<bytecode::Parameter>& all = method.info->parameters;
  if (all.empty()) return {};
  return mapToArray(thread, "[Ljava/lang/reflect/Parameter;", all, [&](const auto& parameter) {
    return Maker(thread).object("java/lang/reflect/Parameter",
                                "(Ljava/lang/String;ILjava/lang/reflect/Executable;I)V",
                                {symbol(*method.owner, parameter.name), parameter.access,
                                 toSlot(&executable), toSlot(&parameter - all.data())});
  });
}

// Classes.

bool isRecord(Class& klass) { return klass.file && klass.file->recordComponents; }

Result recordComponents(Thread& thread, Class& klass) {
  if (!klass.file || !klass.file->recordComponents) return {};
  const std::vector<bytecode::RecordComponent>& all = *klass.file->recordComponents;
  const RawAttributes raw(klass);
  return mapToArray(thread, "[Ljava/lang/reflect/RecordComponent;", all, [&](const auto& each) {
    Maker make(thread);
    const auto attribute = [&](std::string_view name) {
      return make(bytesOrNull(thread, raw.ofComponent(&each - all.data(), name)));
    };
    const Method* accessor = klass.declaredMethod(each.name, fmt::format("(){}", each.descriptor));
    return make.object(
        "java/lang/reflect/RecordComponent",
        "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;"
        "Ljava/lang/reflect/Method;Ljava/lang/String;[B[B)V",
        {toSlot(klass.mirror), symbol(klass, each.name),
         make(mirrorOfType(thread, klass, each.descriptor)),
         accessor ? make(reflectMethod(thread, *accessor, raw)) : 0, symbol(klass, each.signature),
         attribute(kAnnotations), attribute(kTypeAnnotations)});
  });
}

Result mirrorsNamed(Thread& thread, Class& klass, const std::vector<std::string_view>& names) {
  return mapToArray(thread, kClassArray, names,
                    [&](std::string_view name) { return mirrorNamed(thread, klass, name); });
}

Result memberClasses(Thread& thread, Class& klass) {
  std::vector<std::string_view> names;
  if (klass.file) {
    for (const bytecode::InnerClass& inner : klass.file->innerClasses) {
      if (inner.outer == klass.name) names.push_back(inner.name);
    }
  }
  return mirrorsNamed(thread, klass, names);
}

// Of a host, as it lists them.
Result listedNestMembers(Thread& thread, Class& klass) {
  std::vector<std::string_view> names{klass.name};
  if (klass.file) std::ranges::copy(klass.file->nestMembers, std::back_inserter(names));
  return mirrorsNamed(thread, klass, names);
}

// The class, the name and the descriptor.
Result enclosingMethod(Thread& thread, Class& klass) {
  if (!klass.file || klass.file->enclosingMethod.owner.empty()) return {};
  const bytecode::MemberRef& method = klass.file->enclosingMethod;
  const Result parts[] = {mirrorNamed(thread, klass, method.owner),
                          {symbol(klass, method.name)},
                          {symbol(klass, method.descriptor)}};
  return mapToArray(thread, "[Ljava/lang/Object;", parts, [](Result part) { return part; });
}

Object* genericSignature(Class& klass) {
  return klass.file ? symbolOrNull(klass.vm, klass.file->signature) : nullptr;
}

template <const std::string_view& kName>
Result classAttribute(Thread& thread, Class& klass) {
  return bytesOrNull(thread, RawAttributes(klass).ofClass(kName));
}

bool hasStaticInitializer(Class& klass) {
  return klass.declaredMethod("<clinit>", "()V") != nullptr;
}

// The constants that annotations refer to.

Result constantsOf(Thread& thread, Object& mirror) {
  const Result pool = Maker(thread).object("jdk/internal/reflect/ConstantPool", "()V", {});
  if (!pool.exception) fieldOf<Object*>(*pool.as<Object*>(), "constantPoolOop") = &mirror;
  return pool;
}

template <bytecode::Tag kTag>
Result constantAt(Thread& thread, Object*, Class& klass, int32_t index) {
  if (klass.pool().tag(index) != kTag) {
    return throwNew(thread, "java/lang/IllegalArgumentException",
                    "Wrong type at constant pool index");
  }
  if (kTag != bytecode::Tag::Utf8) return {klass.pool().bits(index), nullptr};
  return newString(thread, klass.pool().utf8(index));
}

constexpr Binding kMemberNatives[] = {
    {"java/io/ObjectStreamClass.hasStaticInitializer(Ljava/lang/Class;)Z",
     bind<hasStaticInitializer>},
    {"java/lang/Class.getConstantPool()Ljdk/internal/reflect/ConstantPool;", bind<constantsOf>},
    {"java/lang/Class.getDeclaredClasses0()[Ljava/lang/Class;", bind<memberClasses>},
    {"java/lang/Class.getDeclaredConstructors0(Z)[Ljava/lang/reflect/Constructor;",
     bind<declaredMethods<true>>},
    {"java/lang/Class.getDeclaredFields0(Z)[Ljava/lang/reflect/Field;", bind<declaredFields>},
    {"java/lang/Class.getDeclaredMethods0(Z)[Ljava/lang/reflect/Method;",
     bind<declaredMethods<false>>},
    {"java/lang/Class.getEnclosingMethod0()[Ljava/lang/Object;", bind<enclosingMethod>},
    {"java/lang/Class.getGenericSignature0()Ljava/lang/String;", bind<genericSignature>},
    {"java/lang/Class.getRawAnnotations()[B", bind<classAttribute<kAnnotations>>},
    {"java/lang/Class.getRawTypeAnnotations()[B", bind<classAttribute<kTypeAnnotations>>},
    {"java/lang/Class.getRecordComponents0()[Ljava/lang/reflect/RecordComponent;",
     bind<recordComponents>},
    {"java/lang/Class.isRecord0()Z", bind<isRecord>},
    {"java/lang/Class.listedNestMembers", bind<listedNestMembers>},
    {"java/lang/reflect/Executable.getParameters0()[Ljava/lang/reflect/Parameter;",
     bind<namedParameters>},
    {"java/lang/reflect/Executable.getTypeAnnotationBytes0()[B", bind<methodTypeAnnotations>},
    {"java/lang/reflect/Field.getTypeAnnotationBytes0()[B", bind<fieldTypeAnnotations>},
    {"jdk/internal/reflect/ConstantPool.getDoubleAt0(Ljava/lang/Object;I)D",
     bind<constantAt<bytecode::Tag::Double>>},
    {"jdk/internal/reflect/ConstantPool.getFloatAt0(Ljava/lang/Object;I)F",
     bind<constantAt<bytecode::Tag::Float>>},
    {"jdk/internal/reflect/ConstantPool.getIntAt0(Ljava/lang/Object;I)I",
     bind<constantAt<bytecode::Tag::Integer>>},
    {"jdk/internal/reflect/ConstantPool.getLongAt0(Ljava/lang/Object;I)J",
     bind<constantAt<bytecode::Tag::Long>>},
    {"jdk/internal/reflect/ConstantPool.getUTF8At0(Ljava/lang/Object;I)Ljava/lang/String;",
     bind<constantAt<bytecode::Tag::Utf8>>},
};

}  // namespace

std::span<const Binding> memberNatives() { return kMemberNatives; }

}  // namespace freezevm::vm::natives::jdk
