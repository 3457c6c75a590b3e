// Links an access through one of the JDK's VarHandles. Each class of those has a static method for
// each mode that it supports, which an accessor calls with no lambda form between.
//
//   (long) handle.getAcquire(box)   =>   call(Linkage.accessor(SITE, handle.getClass()), handle,
//   box) accessor, for a field of int    =>   (long) FieldInstanceReadOnly.getAcquire(handle, box)
//
// What is left goes the JDK's own way, through a method handle: adapted and exact handles, and
// every call that must be refused.
#include <fmt/core.h>

#include <mutex>
#include <new>

#include "gc/roots.h"
#include "vm/callsites/atomic_access.h"
#include "vm/callsites/call_site.h"
#include "vm/callsites/conversion.h"
#include "vm/callsites/linkage.h"
#include "vm/vm.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;

template <typename T>
void* permanent() {
  return gc::allocatePermanent(gc::Kind::Unscanned, sizeof(T));
}

Method* implementationIn(const Class& handleClass, std::string_view name) {
  for (const Class* klass = &handleClass; klass; klass = klass->super) {
    for (Method& method : klass->methods) {
      if (method.name == name && method.isStatic()) return &method;
    }
  }
  return nullptr;
}

bool suits(const Method& implementation, std::string_view descriptor) {
  const std::vector<std::string_view> given = parameterTypes(descriptor);
  const std::vector<std::string_view> wanted = parameterTypes(implementation.descriptor);
  const size_t operands = accessModeNamed(implementation.name).operandCount();
  if (given.size() + 1 != wanted.size()) return false;
  for (size_t i = 0; i < given.size(); ++i) {
    const bool boxes = wanted[i + 1] == kObjectType && kindOf(given[i]) != Kind::Reference;
    const bool isCoordinate = i + operands < given.size();
    if ((boxes && isCoordinate) || !isConvertible(given[i], wanted[i + 1])) return false;
  }
  return isConvertible(returnType(implementation.descriptor), returnType(descriptor));
}

// The boxes that the variable must be able to hold. An implementation has Object for every
// reference, so only the handle knows whether it can.
std::vector<std::string_view> boxesOf(const Method& implementation, std::string_view descriptor) {
  std::vector<std::string_view> given = parameterTypes(descriptor);
  std::vector<std::string_view> wanted = parameterTypes(implementation.descriptor);
  given.push_back(returnType(descriptor));
  wanted.push_back(returnType(implementation.descriptor));
  std::vector<std::string_view> boxes;
  for (size_t i = 0; i < given.size(); ++i) {
    const Kind kind = kindOf(given[i]);
    if (wanted[i] != kObjectType || kind == Kind::Reference || kind == Kind::Void) continue;
    boxes.push_back(classNameOf(primitiveOf(kind).boxType));
  }
  return boxes;
}

// Hands the call to `general` unless the variable can hold each box.
void writeBoxTests(Synthetic& adapter, const Class& handleClass,
                   const std::vector<std::string_view>& boxes, const Method& general) {
  const Field* type = handleClass.findField("fieldType");
  if (!type) type = handleClass.findField("componentType");
  CodeWriter& code = adapter.entry();
  const Label misfit = code.newLabel();
  const Label fit = code.newLabel();
  for (const std::string_view box : boxes) {
    code.load(Kind::Reference, 0).checkCast(type->owner->name);
    code.getField({type->owner->name, type->name, type->descriptor}).pushClass(box);
    code.invokeVirtual({"java/lang/Class", "isAssignableFrom", "(Ljava/lang/Class;)Z"});
    code.branch(Opcode::Ifeq, misfit);
  }
  code.branch(Opcode::Goto, fit).bind(misfit).pushInt(static_cast<int32_t>(compress(&general)));
  pushAll(code, parametersOf(general.descriptor));
  adapter.callIndirectly(general.descriptor);
  code.returnValue(general.returnKind).bind(fit);
}

void writeDirect(CodeWriter& code, const Method& implementation, std::string_view descriptor) {
  const std::vector<std::string_view> wanted = parameterTypes(implementation.descriptor);
  const std::vector<Local> given = parametersOf(descriptor);
  for (size_t i = 0; i < given.size(); ++i) {
    convert(code.load(given[i].kind(), given[i].slot), given[i].type, wanted[i]);
  }
  code.invokeStatic({implementation.owner->name, implementation.name, implementation.descriptor});
  convert(code, returnType(implementation.descriptor), returnType(descriptor));
  code.returnValue(kindOf(returnType(descriptor)));
}

Resolved<Method> generalAccessor(const VarHandleSite& site, std::string_view descriptor) {
  const std::string role = fmt::format("VarHandleGeneral${}", site.name);
  return adapterFor(*site.caller, role, descriptor, [&](Synthetic& adapter) {
    const int invoker = parameterSlots(descriptor);
    pushLazily(adapter.entry(), {.source = LazyConstant::Source::VarHandleInvoker,
                                 .from = site.caller,
                                 .name = site.name,
                                 .descriptor = site.descriptor});
    adapter.entry().checkCast(kMethodHandle).store(Kind::Reference, invoker);
    returnInvocation(adapter, invoker, descriptor, 0);
  });
}

Resolved<Method> chooseAccessor(const VarHandleSite& site, const Class& handleClass, bool exact) {
  const std::string descriptor = withReceiver(kVarHandle, site.descriptor);
  const Method* direct = exact ? nullptr : implementationIn(handleClass, site.name);
  if (!direct || !suits(*direct, site.descriptor)) return generalAccessor(site, descriptor);
  const std::vector<std::string_view> boxes = boxesOf(*direct, descriptor);
  Resolved<Method> general;
  if (!boxes.empty()) general = generalAccessor(site, descriptor);
  if (general.error) return general;

  const std::string& owner = direct->owner->name;
  const std::string role = fmt::format("{}${}", owner.substr(owner.rfind('/') + 1), site.name);
  return adapterFor(*site.caller, role, descriptor, [&](Synthetic& adapter) {
    if (general) writeBoxTests(adapter, handleClass, boxes, *general);
    writeDirect(adapter.entry(), *direct, descriptor);
  });
}

}  // namespace

Resolved<Method> accessorFor(VarHandleSite& site, Class& handleClass, bool exact) {
  // Pairs with the release below.
  const VarHandleSite::Choice* first = site.first.load(std::memory_order_acquire);
  if (first && first->handleClass == &handleClass && !exact) return first->accessor;

  const std::lock_guard guard(site.caller->vm.lock());
  const Resolved<Method> accessor = chooseAccessor(site, handleClass, exact);
  if (accessor && !exact && !site.first) {
    using Choice = VarHandleSite::Choice;
    site.first = new (permanent<Choice>()) Choice{&handleClass, accessor.value};
  }
  return accessor;
}

Resolved<Method> linkJdkVarHandle(Class& caller, Method& declared, std::string_view descriptor) {
  const std::string withHandle = withReceiver(kVarHandle, descriptor);
  const std::string role = fmt::format("VarHandle${}", declared.name);
  return adapterFor(caller, role, withHandle, [&](Synthetic& adapter) {
    const auto* site =
        new (permanent<VarHandleSite>()) VarHandleSite{&caller, declared.name, descriptor};
    CodeWriter& code = adapter.entry().pushInt(static_cast<int32_t>(compress(site)));
    code.load(Kind::Reference, 0).invokeVirtual({kObjectClass, "getClass", "()Ljava/lang/Class;"});
    code.load(Kind::Reference, 0).getField({kVarHandle, "exact", "Z"});
    code.invokeStatic({kLinkage, "accessor", "(ILjava/lang/Class;Z)I"});
    pushAll(code, parametersOf(withHandle));
    adapter.callIndirectly(withHandle);
    code.returnValue(kindOf(returnType(descriptor)));
  });
}

}  // namespace freezevm::vm::callsites
