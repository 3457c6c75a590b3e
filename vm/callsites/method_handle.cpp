// Links MethodHandle's signature-polymorphic methods. The JDK gives each handle a static method,
// its lambda form, and each member that a form names a MemberName. So every one of them comes down
// to an indirect call, which the JIT makes direct where the handle is constant.
//
//   handle.invokeExact(x)      =>   Invokers.checkExactType(handle, TYPE); handle.invokeBasic(x)
//   handle.invoke(x)           =>   Linkage.asType(handle, TYPE).invokeBasic(x)
//   handle.invokeBasic(x)      =>   call(handle.form.vmentry.target, handle, x)
//   linkToStatic(x, member)    =>   call(member.target, x)
//   linkToVirtual(x, member)   =>   call(member.dispatcher, x)
#include <fmt/core.h>

#include "vm/callsites/call_site.h"
#include "vm/callsites/linkage.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;

constexpr std::string_view kMemberName = "java/lang/invoke/MemberName";

void writeInvoke(Synthetic& adapter, Class& caller, std::string_view name,
                 std::string_view descriptor) {
  CodeWriter& code = adapter.entry();
  if (name != "invokeBasic") {
    code.load(Kind::Reference, 0);
    pushLazily(
        code,
        {.source = LazyConstant::Source::MethodType, .from = &caller, .descriptor = descriptor});
    code.invokeStatic(
        {kLinkage, name == "invoke" ? "asType" : "withExactType",
         "(Ljava/lang/invoke/MethodHandle;Ljava/lang/Object;)Ljava/lang/invoke/MethodHandle;"});
    code.store(Kind::Reference, 0);
  }
  returnInvocation(adapter, 0, descriptor, 1);
}

void writeLinkTo(Synthetic& adapter, std::string_view name, std::string_view descriptor) {
  CodeWriter& code = adapter.entry();
  std::vector<Local> arguments = parametersOf(descriptor);
  code.load(Kind::Reference, arguments.back().slot).checkCast(kMemberName);
  arguments.pop_back();
  const bool dispatches = name == "linkToVirtual" || name == "linkToInterface";
  code.getField({kMemberName, dispatches ? "dispatcher" : "target", "I"});
  if (name != "linkToStatic") {
    code.load(Kind::Reference, 0).invokeVirtual({kObjectClass, "getClass", "()Ljava/lang/Class;"});
    code.discard(Kind::Reference);
  }
  pushAll(code, arguments);
  std::string called = "(";
  for (const Local& argument : arguments) called += argument.type;
  adapter.callIndirectly(fmt::format("{}){}", called, returnType(descriptor)));
  code.returnValue(kindOf(returnType(descriptor)));
}

}  // namespace

void returnInvocation(Synthetic& adapter, int handleSlot, std::string_view descriptor,
                      int firstSlot) {
  CodeWriter& code = adapter.entry();
  code.load(Kind::Reference, handleSlot)
      .getField({kMethodHandle, "form", "Ljava/lang/invoke/LambdaForm;"})
      .getField({"java/lang/invoke/LambdaForm", "vmentry", "Ljava/lang/invoke/MemberName;"})
      .getField({kMemberName, "target", "I"})
      .load(Kind::Reference, handleSlot);
  pushAll(code, parametersOf(descriptor, firstSlot));
  adapter.callIndirectly(withReceiver(kMethodHandle, descriptor));
  code.returnValue(kindOf(returnType(descriptor)));
}

Resolved<Method> linkMethodHandle(Class& caller, Method& declared, std::string_view descriptor) {
  // Only the public two depend on their caller, whose loader finds the types that they name.
  Class& host = declared.is(kPublic) ? caller : *declared.owner;
  if (declared.isStatic()) {
    return adapterFor(host, declared.name, descriptor,
                      [&](Synthetic& adapter) { writeLinkTo(adapter, declared.name, descriptor); });
  }
  return adapterFor(
      host, declared.name, withReceiver(kMethodHandle, descriptor),
      [&](Synthetic& adapter) { writeInvoke(adapter, caller, declared.name, descriptor); });
}

Resolved<Method> dispatcherOf(Method& method) {
  Class& owner = *method.owner;
  if (!method.isInheritable() || method.isConstructor() || method.isFinal() || owner.isFinal() ||
      owner.isHidden()) {
    return &method;
  }
  const std::string descriptor = withReceiver(owner.name, method.descriptor);
  const std::string role = fmt::format("Dispatcher${}", &method - owner.methods.data());
  return adapterFor(owner, role, descriptor, [&](Synthetic& adapter) {
    CodeWriter& code = adapter.entry();
    pushAll(code, parametersOf(descriptor));
    code.invoke(owner.isInterface() ? Opcode::Invokeinterface : Opcode::Invokevirtual,
                {owner.name, method.name, method.descriptor});
    code.returnValue(method.returnKind);
  });
}

}  // namespace freezevm::vm::callsites
