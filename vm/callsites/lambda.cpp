// Links a lambda or a method reference to a class that holds what it captured in final fields.
//
//   x -> x + step   =>   final class Main$$Lambda$7 implements IntUnaryOperator {
//                          final int captured0;
//                          public int applyAsInt(int x) { return Main.lambda$0(captured0, x); }
//                        }
#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "gc/roots.h"
#include "vm/callsites/call_site.h"
#include "vm/callsites/conversion.h"
#include "vm/vm.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;

// The flags of LambdaMetafactory.altMetafactory.
constexpr int32_t kSerializable = 1;
constexpr int32_t kHasMarkers = 2;
constexpr int32_t kHasBridges = 4;

constexpr std::string_view kInstanceField = "instance";

// The method or constructor that a lambda calls, seen as a static method.
struct Target {
  Opcode op;
  MemberRef member;
  std::string
      descriptor;  // With the receiver as the first parameter, or the new object as the result.
};

Target targetOf(const CallSite& site) {
  const auto [kind, index, member] = site.methodHandle(1);
  site.require(kind >= HandleKind::InvokeVirtual, "the target is a field");
  const std::string owner = descriptorOf(member.owner);
  // A private method of the caller needs no dispatch, whichever instruction names it.
  const Opcode onReceiver = member.onInterface ? Opcode::Invokeinterface : Opcode::Invokevirtual;

  switch (kind) {
    case HandleKind::InvokeStatic:
      return {Opcode::Invokestatic, member, std::string(member.descriptor)};
    case HandleKind::NewInvokeSpecial:
      return {
          Opcode::Invokespecial, member,
          fmt::format("{}{}", member.descriptor.substr(0, member.descriptor.size() - 1), owner)};
    case HandleKind::InvokeSpecial:
      site.require(member.owner == site.caller.name, "the target is a superclass's method");
      [[fallthrough]];
    default: return {onReceiver, member, withReceiver(member.owner, member.descriptor)};
  }
}

class LambdaClass {
 public:
  explicit LambdaClass(const CallSite& site)
      : site_(site),
        captured_(parametersOf(site.descriptor)),
        class_(site.caller, fmt::format("Lambda${}", site.index), site.descriptor) {
    const std::string_view interface = returnType(site.descriptor);
    site.require(interface.starts_with('L'), "the result is not an interface");
    addInterface(classNameOf(interface));
    addMethod(site.methodType(0));
  }

  void addInterface(std::string_view name) {
    if (std::ranges::count(interfaces_, name) > 0) return;
    interfaces_.push_back(name);
    class_.writer().addInterface(name);
  }

  // Implements the interface's method, under this descriptor.
  void addMethod(std::string_view descriptor) {
    if (std::ranges::count(descriptors_, descriptor) > 0) return;
    descriptors_.push_back(descriptor);
    const Target target = targetOf(site_);
    CodeWriter& code = class_.writer().addMethod(kPublic, site_.name, descriptor);
    if (target.op == Opcode::Invokespecial) code.newObject(target.member.owner).op(Opcode::Dup);
    pushArguments(code, descriptor, parameterTypes(target.descriptor));
    code.invoke(target.op, target.member);
    adapt(code, returnType(target.descriptor), returnType(descriptor));
    code.returnValue(kindOf(returnType(descriptor)));
  }

  // What is serialised in the lambda's place. Reading it calls the caller's $deserializeLambda$.
  void addWriteReplace() {
    constexpr std::string_view kSerialized = "java/lang/invoke/SerializedLambda";
    const auto [kind, index, target] = site_.methodHandle(1);
    CodeWriter& code =
        class_.writer().addMethod(kPrivate | kFinal, "writeReplace", "()Ljava/lang/Object;");
    code.newObject(kSerialized).op(Opcode::Dup).pushClass(site_.caller.name);
    code.pushString(interfaces_.front()).pushString(site_.name).pushString(site_.methodType(0));
    code.pushInt(static_cast<int>(kind)).pushString(target.owner).pushString(target.name);
    code.pushString(target.descriptor).pushString(site_.methodType(2));
    code.pushInt(static_cast<int>(captured_.size())).newArray(kObjectType);
    for (size_t i = 0; i < captured_.size(); ++i) {
      pushCaptured(code.op(Opcode::Dup).pushInt(static_cast<int>(i)), i);
      convert(code, captured_[i].type, kObjectType);
      code.op(Opcode::Aastore);
    }
    const std::string descriptor =
        fmt::format("(Ljava/lang/Class;{0}{0}{0}I{0}{0}{0}{0}[{1})V", kStringType, kObjectType);
    code.invokeSpecial({kSerialized, "<init>", descriptor}).returnValue(Kind::Reference);
  }

  Resolved<Method> define() { return captured_.empty() ? defineConstant() : defineCapturing(); }

 private:
  static std::string fieldName(size_t index) { return fmt::format("captured{}", index); }

  void pushCaptured(CodeWriter& code, size_t index) const {
    code.load(Kind::Reference, 0)
        .getField({class_.name(), fieldName(index), captured_[index].type});
  }

  void adapt(CodeWriter& code, std::string_view from, std::string_view to) const {
    site_.require(isConvertible(from, to), "its types do not convert to the target's");
    convert(code, from, to);
  }

  void pushArguments(CodeWriter& code, std::string_view descriptor,
                     const std::vector<std::string_view>& wanted) const {
    const std::vector<Local> given = parametersOf(descriptor, 1);
    const std::vector<std::string_view> instantiated = parameterTypes(site_.methodType(2));
    site_.require(
        given.size() == instantiated.size() && captured_.size() + given.size() == wanted.size(),
        "the target takes another number of arguments");
    for (size_t i = 0; i < captured_.size(); ++i) pushCaptured(code, i);
    for (size_t i = 0; i < given.size(); ++i) {
      code.load(given[i].kind(), given[i].slot);
      adapt(code, given[i].type, instantiated[i]);
      // The verifier proves that one reference type fits the other.
      const std::string_view parameter = wanted[captured_.size() + i];
      if (kindOf(instantiated[i]) != kindOf(parameter)) adapt(code, instantiated[i], parameter);
    }
  }

  Resolved<Method> defineCapturing() {
    const std::string descriptor = fmt::format(
        "{}V",
        site_.descriptor.substr(0, site_.descriptor.size() - returnType(site_.descriptor).size()));
    CodeWriter& constructor = class_.writer().addMethod(kPrivate, "<init>", descriptor);
    constructor.load(Kind::Reference, 0).invokeSpecial({kObjectClass, "<init>", "()V"});
    CodeWriter& factory = class_.entry().newObject(class_.name()).op(Opcode::Dup);
    for (size_t i = 0; i < captured_.size(); ++i) {
      const Local& value = captured_[i];
      class_.writer().addField(kPrivate | kFinal, fieldName(i), value.type);
      constructor.load(Kind::Reference, 0).load(value.kind(), value.slot + 1);
      constructor.putField({class_.name(), fieldName(i), value.type});
      factory.load(value.kind(), value.slot);
    }
    constructor.returnValue(Kind::Void);
    factory.invokeSpecial({class_.name(), "<init>", descriptor}).returnValue(Kind::Reference);
    return class_.define();
  }

  // The one instance has no fields, so it is made here and the class needs no initialiser. It is
  // published along with the resolved call site.
  Resolved<Method> defineConstant() {
    const std::string_view type = returnType(site_.descriptor);
    class_.writer().addField(kPrivate | kStatic | kFinal, kInstanceField, type);
    class_.entry().getStatic({class_.name(), kInstanceField, type}).returnValue(Kind::Reference);
    const Resolved<Method> factory = class_.define();
    if (!factory) return factory;
    const Class& klass = *factory->owner;
    auto* instance =
        static_cast<Object*>(gc::allocatePermanent(gc::Kind::Unscanned, klass.instanceBytes));
    instance->classWord = compress(&klass);
    *static_cast<Object**>(klass.declaredField(kInstanceField)->address()) = instance;
    return factory;
  }

  const CallSite& site_;
  const std::vector<Local> captured_;
  Synthetic class_;
  std::vector<std::string_view> interfaces_;
  std::vector<std::string_view> descriptors_;
};

}  // namespace

Resolved<Method> linkLambda(const CallSite& site) { return LambdaClass(site).define(); }

Resolved<Method> linkLambdaWithFlags(const CallSite& site) {
  LambdaClass lambda(site);
  size_t next = 3;
  const int32_t flags = site.integer(next++);
  for (int32_t left = flags & kHasMarkers ? site.integer(next++) : 0; left > 0; --left) {
    lambda.addInterface(site.className(next++));
  }
  for (int32_t left = flags & kHasBridges ? site.integer(next++) : 0; left > 0; --left) {
    lambda.addMethod(site.methodType(next++));
  }
  if (flags & kSerializable) {
    lambda.addInterface("java/io/Serializable");
    if (site.caller.vm.library() == Library::Jdk) lambda.addWriteReplace();
  }
  return lambda.define();
}

}  // namespace freezevm::vm::callsites
