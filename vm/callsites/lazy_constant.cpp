// Method types, method handles, dynamic constants and call sites, as the JDK's library makes them.
#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <new>
#include <utility>
#include <vector>

#include "bytecode/unicode.h"
#include "gc/cards.h"
#include "gc/roots.h"
#include "vm/callsites/call_site.h"
#include "vm/callsites/conversion.h"
#include "vm/callsites/linkage.h"
#include "vm/library.h"
#include "vm/loading/access.h"
#include "vm/loading/resolve.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace callsites {
namespace {

using namespace bytecode;

// Makes what the constants of one class stand for.
class Maker {
 public:
  Maker(Thread& thread, Class& from) : thread_(thread), from_(from), pool_(from.pool()) {}

  Result make(const LazyConstant& constant) {
    if (constant.source == LazyConstant::Source::Pool) return fromPool(constant.index);
    const Result type = typeOf(constant.descriptor);
    if (type.exception || constant.source == LazyConstant::Source::MethodType) return type;
    return callLinkage("varHandleInvoker", {textOf(constant.name), type.value});
  }

 private:
  Slot textOf(std::string_view text) const { return toSlot(intern(from_.vm, toUtf16(text))); }

  // None of Linkage's methods is overloaded.
  Result callLinkage(std::string_view name, std::initializer_list<Slot> arguments) {
    const std::span<Method> methods = from_.vm.load(kLinkage)->methods;
    return call(thread_, *std::ranges::find(methods, name, &Method::name), arguments);
  }

  // An Object[] of what `element` gives for each item.
  template <typename Items, typename Element>
  Result arrayOf(const Items& items, Element element) {
    Vm& vm = from_.vm;
    const Result array = newArray(thread_, vm.arrayOf(*vm.core().object).value, items.size());
    for (size_t i = 0; i < items.size() && !array.exception; ++i) {
      const Result made = element(items[i]);
      if (made.exception) return made;
      gc::storeReference(array.as<Array*>()->elements<Object*>()[i], made.as<Object*>());
    }
    return array;
  }

  // A Class for a field's descriptor, and a MethodType for a method's.
  Result typeOf(std::string_view descriptor) {
    if (descriptor.starts_with('(')) {
      std::vector<std::string_view> types = parameterTypes(descriptor);
      types.push_back(returnType(descriptor));
      const Result classes = arrayOf(types, [&](std::string_view type) { return typeOf(type); });
      return classes.exception ? classes : callLinkage("methodType", {classes.value});
    }
    const Resolved<Class> klass = from_.vm.loadType(descriptor, from_);
    if (!klass) return throwLinkError(thread_, klass.error);
    if (canAccess(from_, *klass)) return returning(klass->mirror);
    return throwNew(thread_, kIllegalAccessError,
                    fmt::format("failed to access class {} from class {}", klass->javaName(),
                                from_.javaName()));
  }

  Result fromPool(uint16_t index) {
    if (pool_.tag(index) == Tag::MethodType) return typeOf(pool_.methodType(index));
    return pool_.tag(index) == Tag::MethodHandle ? handleOf(index) : bootstrap(index);
  }

  Result handleOf(uint16_t index) {
    const auto [kind, memberIndex, member] = pool_.methodHandle(index);
    const Resolved<Class> owner = resolveClass(from_, pool_.ownerIndex(memberIndex));
    if (!owner) return throwLinkError(thread_, owner.error);
    const Result type = typeOf(member.descriptor);
    if (type.exception) return type;
    return callLinkage("methodHandle", {toSlot(from_.mirror), static_cast<Slot>(kind),
                                        toSlot(owner->mirror), textOf(member.name), type.value});
  }

  Result bootstrap(uint16_t index) {
    const DynamicRef dynamic = pool_.dynamic(index);
    const BootstrapMethod& method = from_.file->bootstrapMethods[dynamic.bootstrap];
    const Result handle = boxed(method.handle);
    if (handle.exception) return handle;
    const Result type = typeOf(dynamic.descriptor);
    if (type.exception) return type;
    const Result arguments = arrayOf(method.arguments, [&](uint16_t each) { return boxed(each); });
    if (arguments.exception) return arguments;
    return callLinkage(
        pool_.tag(index) == Tag::Dynamic ? "dynamicConstant" : "callSite",
        {toSlot(from_.mirror), handle.value, textOf(dynamic.name), type.value, arguments.value});
  }

  // Any loadable constant, as an Object.
  Result boxed(uint16_t index) {
    const Constant constant = resolveConstant(from_, index);
    if (constant.error) return throwLinkError(thread_, constant.error);
    const Result value = constant.getter ? call(thread_, *constant.getter) : Result{constant.value};
    const Kind kind = constant.getter ? constant.getter->returnKind : constant.kind;
    if (value.exception || kind == Kind::Reference) return value;
    const Primitive& primitive = primitiveOf(kind);
    return call(thread_, classNameOf(primitive.boxType), "valueOf",
                fmt::format("({}){}", primitive.type, primitive.boxType), {value.value, 0});
  }

  Thread& thread_;
  Class& from_;
  const ConstantPool& pool_;
};

// JVMS 5.4.3: a resolution that failed with one of these fails in the same way ever after.
bool isLasting(const Object& failure) {
  Class& klass = *failure.klass();
  return klass.isSubtypeOf(*klass.vm.load(kLinkageError));
}

}  // namespace

void pushLazily(CodeWriter& code, const LazyConstant& model) {
  void* memory = gc::allocatePermanent(gc::Kind::Scanned, sizeof(LazyConstant));
  code.pushInt(static_cast<int32_t>(compress(new (memory) LazyConstant(model))));
  code.invokeStatic({kLinkage, "constant", "(I)Ljava/lang/Object;"});
}

Result settle(Thread& thread, LazyConstant& constant) {
  std::unique_lock lock(thread.vm.lock());
  if (!constant.settled) {
    lock.unlock();
    const Result made = Maker(thread, *constant.from).make(constant);
    if (made.exception && !isLasting(*made.exception)) return made;
    lock.lock();
    if (!std::exchange(constant.settled, true)) {
      constant.failure = made.exception;
      // Pairs with the acquire in Linkage.constant.
      if (!made.exception) std::atomic_ref(constant.value).store(made.as<Object*>());
    }
  }
  return {toSlot(constant.value), constant.failure};
}

}  // namespace callsites

Resolved<Method> linkConstant(Class& from, uint16_t index) {
  using namespace callsites;
  const std::string_view type =
      from.pool().tag(index) == Tag::Dynamic ? from.pool().descriptor(index) : kObjectType;
  const std::string_view result = kindOf(type) == Kind::Reference ? kObjectType : type;
  const std::string role = fmt::format("Constant${}", index);
  return adapterFor(from, role, fmt::format("(){}", result), [&](Synthetic& getter) {
    pushLazily(getter.entry(), {.index = index, .from = &from});
    convert(getter.entry(), kObjectType, result);
    getter.entry().returnValue(kindOf(result));
  });
}

Resolved<Method> linkBootstrappedCall(Class& caller, uint16_t index, std::string_view place) {
  using namespace callsites;
  const std::string_view descriptor = caller.pool().descriptor(index);
  const std::string role = fmt::format("CallSite${}${}", index, place);
  return adapterFor(caller, role, descriptor, [&](Synthetic& adapter) {
    const int invoker = parameterSlots(descriptor);
    pushLazily(adapter.entry(), {.index = index, .from = &caller});
    adapter.entry().checkCast(kMethodHandle).store(Kind::Reference, invoker);
    returnInvocation(adapter, invoker, descriptor, 0);
  });
}

}  // namespace freezevm::vm
