// Loading: the library first, then the class path; supertypes before their subtypes.
#include "vm/loading/class_loader.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "gc/roots.h"
#include "vm/log.h"
#include "vm/resolutions.h"
#include "vm/runtime.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

using bytecode::kNoClassDefFoundError;

// Loading recurses through supertypes, on the native stack.
constexpr int kMaxLoadingDepth = 2000;

bool isPlatformName(std::string_view name) {
  return name.starts_with("java/") || name.starts_with("javax/") || name.starts_with("jdk/") ||
         name.starts_with("sun/");
}

}  // namespace

void ClassLoader::boot(CoreClasses& core) {
  const auto require = [this](std::string_view name) {
    const Resolved<Class> klass = load(name);
    if (!klass) throw std::runtime_error("the class library is broken: " + klass.error->message);
    return klass.value;
  };
  const auto offsetOrZero = [](const Class* klass, std::string_view name) {
    const Field* field = klass->declaredField(name);
    return field ? field->offset : 0;
  };
  core.object = require(bytecode::kObjectClass);
  core.klass = require("java/lang/Class");
  core.classHandle = core.klass->declaredField("handle")->offset;
  mirrorLoader_ = offsetOrZero(core.klass, "classLoader");
  mirrorComponent_ = offsetOrZero(core.klass, "componentType");
  for (const OwnedClass& early : classes_) makeMirror(*early);
  core.cloneable = require("java/lang/Cloneable");
  core.serializable = require("java/io/Serializable");
  core.string = require("java/lang/String");
  core.stringValue = core.string->declaredField("value")->offset;
  core.stringCoder = offsetOrZero(core.string, "coder");
  core.charArray = require("[C");
  core.byteArray = require("[B");
}

Resolved<Class> ClassLoader::load(std::string_view name, UserLoader* asked) {
  if (!bytecode::isValidClassName(name)) return error(kNoClassDefFoundError, std::string(name));
  if (name.starts_with('[')) return loadType(name, asked);
  for (; asked; asked = asked->parent) {
    if (const auto found = asked->answers.find(name); found != asked->answers.end()) {
      return found->second;
    }
  }
  const auto [entry, isNew] = byName_.try_emplace(std::string(name));
  Resolved<Class>& outcome = entry->second;
  if (isNew) outcome = findAndDefine(name);
  if (!outcome && !outcome.error) return error(kClassCircularityError, std::string(name));
  return outcome;
}

Resolved<Class> ClassLoader::loadType(std::string_view descriptor, UserLoader* asked) {
  if (descriptor.starts_with('L')) return load(bytecode::classNameOf(descriptor), asked);
  if (!descriptor.starts_with('[')) return &primitive(bytecode::kindOf(descriptor));
  const Resolved<Class> element = loadType(descriptor.substr(1), asked);
  return element ? arrayOf(*element) : element;
}

Class* ClassLoader::findLoaded(std::string_view name) const {
  const auto entry = byName_.find(std::string(name));
  return entry == byName_.end() ? nullptr : entry->second.value;
}

Resolved<Class> ClassLoader::findAndDefine(std::string_view name) {
  try {
    if (const ClassLibrary::Entry entry = library_.find(name); !entry.bytes.empty()) {
      return define(library_.parse(entry), {.module = entry.module});
    }
    // As in Java, a program may not add to the java.* packages.
    auto bytes = name.starts_with("java/") ? std::nullopt : classPath_.find(name);
    if (!bytes) {
      const bool mayBeOurLack = vm_.library() == Library::Small && isPlatformName(name);
      return error(kNoClassDefFoundError,
                   fmt::format("{}{}", name, mayBeOurLack ? kLibraryLacks : ""));
    }
    bytecode::ClassFile file = bytecode::parseClass(std::move(*bytes));
    if (file.name != name) {
      return error(kNoClassDefFoundError, fmt::format("{} (wrong name: {})", name, file.name));
    }
    return define(std::move(file), {});
  } catch (const bytecode::ClassError& failure) {
    return error(failure.javaClass(), fmt::format("{}: {}", name, failure.what()));
  } catch (const std::runtime_error& failure) {
    return error(kNoClassDefFoundError, fmt::format("{} ({})", name, failure.what()));
  }
}

Resolved<Class> ClassLoader::defineHidden(std::vector<uint8_t> bytes, Class& host) {
  try {
    return define(bytecode::parseClass(std::move(bytes)), {host.module, host.loader, &host});
  } catch (const bytecode::ClassError& failure) {
    return error(failure.javaClass(), failure.what());
  }
}

Resolved<Class> ClassLoader::defineNamed(bytecode::ClassFile file, const Origin& origin) {
  const std::string name(file.name);
  const auto answer = [&]() -> Resolved<Class>& {
    return origin.loader ? origin.loader->answers[name] : byName_[name];
  };
  const bool isTaken = origin.loader ? origin.loader->answers.contains(name) && answer()
                                     : findLoaded(name) != nullptr;
  if (isTaken) {
    return error(kLinkageError, fmt::format("attempted duplicate class definition for {}",
                                            bytecode::dottedName(name)));
  }
  const Resolved<Class> klass = define(std::move(file), origin);
  if (klass) answer() = klass;
  return klass;
}

Resolved<Class> ClassLoader::define(bytecode::ClassFile file, const Origin& origin) {
  if (file.is(bytecode::kModule)) {
    return error(kNoClassDefFoundError, fmt::format("{} is a module, not a class", file.name));
  }
  if (depth_ >= kMaxLoadingDepth) {
    return error(kLinkageError, fmt::format("supertypes nest more than {} deep at {}",
                                            kMaxLoadingDepth, file.name));
  }
  const LinkError* failure = nullptr;
  const auto loadSupertype = [&](std::string_view name) -> Class* {
    if (failure || name.empty()) return nullptr;
    ++depth_;
    const Resolved<Class> super = load(name, origin.loader);
    --depth_;
    failure = super.error;
    return super.value;
  };
  OwnedClass klass =
      newClass(vm_, std::string(file.name), loadSupertype(file.superName), file.methods.size());
  for (const std::string_view name : file.interfaces) {
    klass->interfaces.push_back(loadSupertype(name));
  }
  if (failure) return failure;

  klass->fromLibrary = !origin.module.empty();
  klass->module = origin.module;
  klass->loader = origin.loader;
  klass->host = origin.host;
  klass->resolutions = std::make_unique<Resolutions>(file.pool.size());
  klass->file = std::make_unique<const bytecode::ClassFile>(std::move(file));
  if (const LinkError* refusal = linkClass(*klass)) return refusal;
  if (klass->super && !klass->isInterface()) klass->super->subtypes.push_back(klass.get());
  for (Class* direct : klass->interfaces) direct->subtypes.push_back(klass.get());
  return publish(std::move(klass));
}

Class& ClassLoader::primitive(Kind kind) {
  constexpr std::array<const char*, 10> kNames{"int",  "long", "float", "double",  "",
                                               "byte", "char", "short", "boolean", "void"};
  Class*& known = primitives_[static_cast<size_t>(kind)];
  if (!known) {
    OwnedClass klass = newClass(vm_, kNames[static_cast<size_t>(kind)], nullptr);
    linkPrimitiveClass(*klass, kind);
    known = publish(std::move(klass));
  }
  return *known;
}

Resolved<Class> ClassLoader::arrayOf(Class& element) {
  if (Class* known = element.arrayClass) return known;
  std::string name = "[" + element.descriptor();
  if (element.kind == Kind::Void || !bytecode::isValidClassName(name)) {
    return error(kNoClassDefFoundError, name);
  }
  // The element's display gives this one's: String[] stands under Object[], and that under Object.
  Class* covariantSuper = vm_.core().object;
  for (size_t depth = 0; depth < kDisplayDepth; ++depth) {
    Class* super = element.supers[depth];
    if (!super || super == &element) break;
    covariantSuper = arrayOf(*super).value;
  }
  OwnedClass klass = newClass(vm_, std::move(name), vm_.core().object);
  linkArrayClass(*klass, element, *covariantSuper);
  Class* array = publish(std::move(klass));
  element.arrayClass.store(array, std::memory_order_release);  // Pairs with Vm::arrayOf.
  return array;
}

Class* ClassLoader::publish(OwnedClass klass) {
  if (vm_.core().klass) makeMirror(*klass);
  onClassLoaded(*klass);
  if (logs(LogLevel::Debug)) log(LogLevel::Debug, "loaded " + klass->javaName());
  // A thread may reach the class through an object that it got by a race. Its loads depend on that
  // object's address, and pair with this fence.
  std::atomic_thread_fence(std::memory_order_release);
  return classes_.emplace_back(std::move(klass)).get();
}

void ClassLoader::makeMirror(Class& klass) {
  const CoreClasses& core = vm_.core();
  klass.mirror =
      static_cast<Object*>(gc::allocatePermanent(gc::Kind::Scanned, core.klass->instanceBytes));
  klass.mirror->classWord = compress(core.klass);
  klass.mirror->at<Class*>(core.classHandle) = &klass;
  if (mirrorLoader_ != 0) klass.mirror->at<Object*>(mirrorLoader_) = loaderObjectOf(klass);
  if (mirrorComponent_ != 0 && klass.isArray()) {
    klass.mirror->at<Object*>(mirrorComponent_) = klass.element->mirror;
  }
}

void ClassLoader::setBuiltInLoader(std::string module, Object* object) {
  gc::pin(object);
  const bool isForTheRest = module.empty();
  builtInLoaders_[std::move(module)] = object;
  if (!isForTheRest) return;
  for (const OwnedClass& early : classes_) {
    early->mirror->at<Object*>(mirrorLoader_) = loaderObjectOf(*early);
  }
}

bool ClassLoader::isBuiltIn(const Object* object) const {
  return std::ranges::any_of(builtInLoaders_, [&](auto& each) { return each.second == object; });
}

Object* ClassLoader::loaderObjectOf(const Class& klass) const {
  if (klass.loader) return klass.loader->object;
  if (klass.module == kBaseModule) return nullptr;
  auto found = builtInLoaders_.find(klass.module);
  if (found == builtInLoaders_.end()) found = builtInLoaders_.find("");
  return found == builtInLoaders_.end() ? nullptr : found->second;
}

UserLoader& ClassLoader::userLoader(Object* object) {
  const auto [entry, isNew] = userLoaders_.try_emplace(object, UserLoader{object});
  UserLoader& loader = entry->second;
  if (!isNew) return loader;
  gc::pin(object);
  const Class& base = *load("java/lang/ClassLoader");
  auto* parent = object->at<Object*>(base.declaredField("parent")->offset);
  if (!isBuiltIn(parent)) loader.parent = &userLoader(parent);
  return loader;
}

const LinkError* ClassLoader::error(std::string_view exceptionClass, std::string message) {
  return &*errors_.insert({exceptionClass, std::move(message)}).first;
}

}  // namespace freezevm::vm
