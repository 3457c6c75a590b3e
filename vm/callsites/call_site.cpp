// Picks the linker for an `invokedynamic` by the name of its bootstrap method.
#include "vm/callsites/call_site.h"

#include <fmt/core.h>

#include "vm/library.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace callsites {
namespace {

using namespace bytecode;

constexpr std::string_view kBootstrapMethodError = "java/lang/BootstrapMethodError";
constexpr std::string_view kEntryName = "$entry";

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
};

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

Resolved<Method> Synthetic::define() {
  const Resolved<Class> klass = host_.vm.defineHidden(writer_.finish(), host_);
  if (!klass) return klass.error;
  return klass->declaredMethod(kEntryName, descriptor_);
}

std::vector<Local> parametersOf(std::string_view descriptor, int firstSlot) {
  std::vector<Local> locals;
  forEachParameter(descriptor, [&](std::string_view type) {
    locals.push_back({type, locals.empty() ? firstSlot : locals.back().end()});
  });
  return locals;
}

}  // namespace callsites

Resolved<Method> linkDynamicCall(Class& caller, uint16_t index) {
  using namespace callsites;
  const DynamicRef dynamic = caller.pool().dynamic(index);
  const BootstrapMethod& bootstrap = caller.file->bootstrapMethods[dynamic.bootstrap];
  const MemberRef method = caller.pool().methodHandle(bootstrap.handle).member;
  try {
    for (const Linker& linker : kLinkers) {
      if (linker.owner != method.owner || linker.name != method.name) continue;
      return linker.link({caller, index, dynamic.name, dynamic.descriptor, bootstrap.arguments});
    }
  } catch (const ClassError& error) {
    return caller.vm.linkError(error.javaClass(), error.what());
  }
  return caller.vm.linkError(kBootstrapMethodError,
                             fmt::format("freezevm's library lacks the bootstrap method {}.{}",
                                         dottedName(method.owner), method.name));
}

}  // namespace freezevm::vm
