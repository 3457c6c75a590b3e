// Links Method.invoke and Constructor.newInstance to plain bytecode, so that no engine and no
// checker knows of reflective calls.
//
//   int twice(int x)   =>   final class Main$$Invoker extends Invoker {
//                             public Object call(Object receiver, Object[] arguments) {
//                               return receiver.twice((Integer) arguments[0]);
//                             }
//                           }
//
// Invoker has checked the types, so the code has no casts but for boxes, and is not verified.
#include <fmt/core.h>

#include <array>

#include "bytecode/class_writer.h"
#include "vm/library.h"
#include "vm/natives/jdk/objects.h"
#include "vm/resolutions.h"

namespace freezevm::vm::natives::jdk {
namespace {

using bytecode::CodeWriter;
using bytecode::Opcode;

std::string_view boxOf(Kind kind) {
  constexpr std::array<std::string_view, 9> kBoxes = {
      "java/lang/Integer", "java/lang/Long",      "java/lang/Float", "java/lang/Double", "",
      "java/lang/Byte",    "java/lang/Character", "java/lang/Short", "java/lang/Boolean"};
  return kBoxes[static_cast<size_t>(kind)];
}

void pushArguments(CodeWriter& code, const Method& method) {
  int32_t index = 0;
  bytecode::forEachParameter(method.descriptor, [&](std::string_view type) {
    code.load(Kind::Reference, 2).pushInt(index++).op(Opcode::Aaload);
    const std::string_view box = boxOf(bytecode::kindOf(type));
    if (!box.empty()) code.checkCast(box).getField({box, "value", type});
  });
}

void boxResult(CodeWriter& code, std::string_view type) {
  if (type == "V") {
    code.op(Opcode::AconstNull);
  } else if (const std::string_view box = boxOf(bytecode::kindOf(type)); !box.empty()) {
    code.invokeStatic({box, "valueOf", fmt::format("({})L{};", type, box)});
  }
}

void writeCall(CodeWriter& code, const Method& method, const Class& instantiated) {
  const Class& owner = *method.owner;
  const bytecode::MemberRef ref{owner.name, method.name, method.descriptor, owner.isInterface()};
  if (isSignaturePolymorphic(method)) {
    constexpr std::string_view kRefusal = "java/lang/UnsupportedOperationException";
    code.newObject(kRefusal).op(Opcode::Dup).pushString("cannot reflectively invoke MethodHandle");
    code.invokeSpecial({kRefusal, "<init>", "(Ljava/lang/String;)V"}).op(Opcode::Athrow);
    return;
  }
  if (method.isConstructor()) {
    code.newObject(instantiated.name).op(Opcode::Dup);
    pushArguments(code, method);
    code.invokeSpecial(ref);
  } else {
    if (!method.isStatic()) code.load(Kind::Reference, 1);
    pushArguments(code, method);
    const Opcode onReceiver = owner.isInterface() ? Opcode::Invokeinterface : Opcode::Invokevirtual;
    code.invoke(method.isStatic() ? Opcode::Invokestatic : onReceiver, ref);
    boxResult(code, bytecode::returnType(method.descriptor));
  }
  code.returnValue(Kind::Reference);
}

// Deserialisation runs a superclass's constructor on an instance of `instantiated`.
Result linkInvoker(Thread& thread, Object& executable, Class& instantiated) {
  const Method& method = *expand<Method>(fieldOf<uint32_t>(executable, "slot"));
  Class& owner = *method.owner;
  bytecode::ClassWriter writer(bytecode::kFinal | bytecode::kSuper | bytecode::kSynthetic,
                               owner.name + "$$Invoker", "jdk/internal/reflect/Invoker");
  writeCall(writer.addMethod(bytecode::kPublic, "call",
                             "(Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object;"),
            method, instantiated);
  const Resolved<Class> invoker = thread.vm.defineHidden(writer.finish(), owner);
  if (!invoker) return throwLinkError(thread, invoker.error);

  // No name finds a hidden class, nor a subclass that another loader defined.
  const bytecode::ConstantPool& pool = invoker->pool();
  for (size_t i = 1; i < pool.size(); ++i) {
    if (pool.tag(i) != bytecode::Tag::Class) continue;
    for (Class* known : {&owner, &instantiated}) {
      if (pool.className(i) == known->name) invoker->resolutions->record<Class>(i, known);
    }
  }
  invoker->methods[0].verified = true;
  const Result initialized = initializeClass(thread, invoker.value);
  return initialized.exception ? initialized : newObject(thread, invoker.value);
}

constexpr Binding kInvokerNatives[] = {{"jdk/internal/reflect/Invoker.link", bind<linkInvoker>}};

}  // namespace

std::span<const Binding> invokerNatives() { return kInvokerNatives; }

}  // namespace freezevm::vm::natives::jdk
