// Loading: the library first, then the class path; supertypes before their subtypes.
#include "vm/loading/class_loader.h"

#include <fmt/core.h>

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
    if (!klass) throw std::logic_error("the class library is broken: " + klass.error->message);
    return klass.value;
  };
  core.object = require(bytecode::kObjectClass);
  core.klass = require("java/lang/Class");
  core.classHandle = core.klass->declaredField("handle")->offset;
  for (const OwnedClass& early : classes_) makeMirror(*early);
  core.cloneable = require("java/lang/Cloneable");
  core.serializable = require("java/io/Serializable");
  core.string = require("java/lang/String");
  core.stringValue = core.string->declaredField("value")->offset;
  core.charArray = require("[C");
}

Resolved<Class> ClassLoader::load(std::string_view name) {
  if (!bytecode::isValidClassName(name)) return error(kNoClassDefFoundError, std::string(name));
  if (name.starts_with('[')) return loadType(name);
  const auto [entry, isNew] = byName_.try_emplace(std::string(name));
  Resolved<Class>& outcome = entry->second;
  if (isNew) outcome = findAndDefine(name);
  if (!outcome && !outcome.error) return error(kClassCircularityError, std::string(name));
  return outcome;
}

Resolved<Class> ClassLoader::loadType(std::string_view descriptor) {
  if (descriptor.starts_with('L')) return load(bytecode::classNameOf(descriptor));
  if (!descriptor.starts_with('[')) return &primitive(bytecode::kindOf(descriptor));
  const Resolved<Class> element = loadType(descriptor.substr(1));
  return element ? arrayOf(*element) : element;
}

Class* ClassLoader::findLoaded(std::string_view name) const {
  const auto entry = byName_.find(std::string(name));
  return entry == byName_.end() ? nullptr : entry->second.value;
}

Resolved<Class> ClassLoader::findAndDefine(std::string_view name) {
  try {
    if (const std::span<const uint8_t> bytes = kClassLibrary.find(name); !bytes.empty()) {
      return define(bytecode::parseBorrowedClass(bytes), true, nullptr);
    }
    // As in Java, a program may not add to the java.* packages.
    auto bytes = name.starts_with("java/") ? std::nullopt : classPath_.find(name);
    if (!bytes) {
      return error(kNoClassDefFoundError,
                   fmt::format("{}{}", name, isPlatformName(name) ? kLibraryLacks : ""));
    }
    bytecode::ClassFile file = bytecode::parseClass(std::move(*bytes));
    if (file.name != name) {
      return error(kNoClassDefFoundError, fmt::format("{} (wrong name: {})", name, file.name));
    }
    return define(std::move(file), false, nullptr);
  } catch (const bytecode::ClassError& failure) {
    return error(failure.javaClass(), fmt::format("{}: {}", name, failure.what()));
  } catch (const std::runtime_error& failure) {
    return error(kNoClassDefFoundError, fmt::format("{} ({})", name, failure.what()));
  }
}

Resolved<Class> ClassLoader::defineHidden(std::vector<uint8_t> bytes, Class& host) {
  try {
    return define(bytecode::parseClass(std::move(bytes)), host.fromLibrary, &host);
  } catch (const bytecode::ClassError& failure) {
    return error(failure.javaClass(), failure.what());
  }
}

Resolved<Class> ClassLoader::define(bytecode::ClassFile file, bool fromLibrary, Class* host) {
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
    const Resolved<Class> super = load(name);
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

  klass->fromLibrary = fromLibrary;
  klass->host = host;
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
}

const LinkError* ClassLoader::error(std::string_view exceptionClass, std::string message) {
  return &*errors_.insert({exceptionClass, std::move(message)}).first;
}

}  // namespace freezevm::vm
