// Picks the linker for a call: by the name of its bootstrap method, or of the method that it names.
#include "vm/callsites/call_site.h"

#include <fmt/core.h>

#include <algorithm>

#include "vm/callsites/linkage.h"
#include "vm/library.h"
#include "vm/resolutions.h"
#include "vm/runtime.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace callsites {
namespace {

using namespace bytecode;

constexpr std::string_view kBootstrapMethodError = "java/lang/BootstrapMethodError";
constexpr std::string_view kEntryName = "$entry";
constexpr std::string_view kIndirectName = "$call";

struct Linker {
  std::string_view owner;
  std::string_view name;
  Resolved<Method> (*link)(const CallSite&);
};

constexpr Linker kLinkers[] = {
    {"java/lang/invoke/LambdaMetafactory", "metafactory", linkLambda},
    {"java/lang/invoke/LambdaMetafactory", "altMetafactory", linkLambdaWithFlags},
    {"java/lang/invoke/StringConcatFactory", "makeConcat", linkConcatenation},
    {"java/lang/invoke/StringConcatFactory", "makeConcatWithConstants",
     linkConcatenationWithRecipe},
    {"java/lang/runtime/ObjectMethods", "bootstrap", linkRecordMethod},
    {"java/lang/runtime/SwitchBootstraps", "typeSwitch", linkTypeSwitch},
    {"java/lang/runtime/SwitchBootstraps", "enumSwitch", linkEnumSwitch},
};

const Linker* linkerOf(const ClassFile& file, uint16_t index) {
  const BootstrapMethod& bootstrap = file.bootstrapMethods[file.pool.dynamic(index).bootstrap];
  const MemberRef method = file.pool.methodHandle(bootstrap.handle).member;
  const auto* found = std::ranges::find_if(kLinkers, [&](const Linker& linker) {
    return linker.owner == method.owner && linker.name == method.name;
  });
  return found == std::end(kLinkers) ? nullptr : found;
}

uint16_t argumentOf(const CallSite& site, size_t position, Tag tag) {
  const bool present =
      position < site.arguments.size() && site.caller.pool().tag(site.arguments[position]) == tag;
  if (!present)
    site.require(false, fmt::format("bootstrap argument {} is not a {}", position, nameOf(tag)));
  return site.arguments[position];
}

}  // namespace

int32_t CallSite::integer(size_t position) const {
  return caller.pool().intValue(argumentOf(*this, position, Tag::Integer));
}

std::string_view CallSite::string(size_t position) const {
  return caller.pool().string(argumentOf(*this, position, Tag::String));
}

std::string_view CallSite::className(size_t position) const {
  return caller.pool().className(argumentOf(*this, position, Tag::Class));
}

std::string_view CallSite::methodType(size_t position) const {
  return caller.pool().methodType(argumentOf(*this, position, Tag::MethodType));
}

MethodHandleRef CallSite::methodHandle(size_t position) const {
  return caller.pool().methodHandle(argumentOf(*this, position, Tag::MethodHandle));
}

void CallSite::require(bool condition, std::string_view problem) const {
  if (condition) return;
  throw ClassError(kBootstrapMethodError, fmt::format("call site {}{} in {}: {}", name, descriptor,
                                                      caller.javaName(), problem));
}

Synthetic::Synthetic(Class& host, std::string_view role, std::string_view descriptor)
    : host_(host),
      name_(fmt::format("{}$${}", host.name, role)),
      descriptor_(descriptor),
      writer_(kFinal | kSuper | kSynthetic, name_),
      entry_(writer_.addMethod(kPublic | kStatic, kEntryName, descriptor)) {}

void Synthetic::callIndirectly(std::string_view descriptor) {
  const std::string withTarget = fmt::format("(I{}", descriptor.substr(1));
  writer_.addMethod(kPrivate | kStatic | kNative, kIndirectName, withTarget);
  entry_.invokeStatic({name_, kIndirectName, withTarget});
}

Resolved<Method> Synthetic::define() {
  const Resolved<Class> klass = host_.vm.defineHidden(writer_.finish(), host_);
  if (!klass) return klass.error;
  for (Method& method : klass->methods) {
    if (method.name == kIndirectName) method.native = runIndirectCall;
  }
  return klass->declaredMethod(kEntryName, descriptor_);
}

Result runIndirectCall(Thread& thread, const Slot* arguments) {
  return invoke(thread, *expand<Method>(arguments[0]), arguments + 1);
}

Resolved<Method> adapterFor(Class& host, std::string_view role, std::string_view descriptor,
                            const std::function<void(Synthetic&)>& write) {
  const std::lock_guard guard(host.vm.lock());
  Resolved<Method>& known = host.resolutions->adapters[fmt::format("{}{}", role, descriptor)];
  if (known || known.error) return known;
  try {
    Synthetic adapter(host, role, descriptor);
    write(adapter);
    known = adapter.define();
  } catch (const ClassError& error) {
    known = host.vm.linkError(error.javaClass(), error.what());
  }
  return known;
}

std::string withReceiver(std::string_view className, std::string_view descriptor) {
  return fmt::format("({}{}", descriptorOf(className), descriptor.substr(1));
}

void pushAll(CodeWriter& code, std::span<const Local> locals) {
  for (const Local& local : locals) code.load(local.kind(), local.slot);
}

std::vector<Local> parametersOf(std::string_view descriptor, int firstSlot) {
  std::vector<Local> locals;
  forEachParameter(descriptor, [&](std::string_view type) {
    locals.push_back({type, locals.empty() ? firstSlot : locals.back().end()});
  });
  return locals;
}

}  // namespace callsites

bool linksItself(const bytecode::ClassFile& file, uint16_t index) {
  return callsites::linkerOf(file, index) != nullptr;
}

Resolved<Method> linkDynamicCall(Class& caller, uint16_t index) {
  using namespace callsites;
  const DynamicRef dynamic = caller.pool().dynamic(index);
  const BootstrapMethod& bootstrap = caller.file->bootstrapMethods[dynamic.bootstrap];
  if (const Linker* linker = linkerOf(*caller.file, index)) {
    try {
      return linker->link({caller, index, dynamic.name, dynamic.descriptor, bootstrap.arguments});
    } catch (const ClassError& error) {
      // The real bootstrap method takes more than javac gives it, and knows its own errors.
      if (caller.vm.library() == Library::Jdk) return linkBootstrappedCall(caller, index, "");
      return caller.vm.linkError(error.javaClass(), error.what());
    }
  }
  const MemberRef method = caller.pool().methodHandle(bootstrap.handle).member;
  return caller.vm.linkError(kBootstrapMethodError,
                             fmt::format("freezevm's library lacks the bootstrap method {}.{}",
                                         dottedName(method.owner), method.name));
}

bool isSignaturePolymorphic(const Method& method) {
  const std::string& owner = method.owner->name;
  return method.isNative() && method.is(bytecode::kVarargs) &&
         (owner == callsites::kVarHandle || owner == callsites::kMethodHandle);
}

Resolved<Method> linkAdapter(Class& caller, Method& declared, std::string_view descriptor) {
  using namespace callsites;
  if (declared.owner->name == "jdk/internal/misc/Unsafe") return linkUnsafeAccess(caller, declared);
  if (!isSignaturePolymorphic(declared)) return &declared;
  if (declared.owner->name == kMethodHandle) return linkMethodHandle(caller, declared, descriptor);
  if (caller.vm.library() == Library::Jdk) return linkJdkVarHandle(caller, declared, descriptor);
  return linkSmallVarHandle(caller, declared, descriptor);
}

}  // namespace freezevm::vm
