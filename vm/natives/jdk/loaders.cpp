// The natives by which class loaders find and define classes.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <vector>

#include "bytecode/unicode.h"
#include "vm/execution/user_loaders.h"
#include "vm/loading/class_loader.h"
#include "vm/natives/jdk/objects.h"

namespace freezevm::vm::natives::jdk {
namespace {

std::string internalName(Object& binaryName) {
  std::string name = bytecode::toModifiedUtf8(charsOf(&binaryName));
  std::ranges::replace(name, '.', '/');
  return name;
}

// Null for a built-in loader.
UserLoader* userLoaderOf(Vm& vm, Object* loader) {
  const std::lock_guard guard(vm.lock());
  return vm.loader().isBuiltIn(loader) ? nullptr : &vm.loader().userLoader(loader);
}

void setBuiltInLoader(Thread& thread, Object& module, Object* loader) {
  const std::lock_guard guard(thread.vm.lock());
  thread.vm.loader().setBuiltInLoader(toUtf8(&module), loader);
}

// Finding.

// Whether a built-in loader, or one that it delegates to, defined the class.
bool isVisible(const Class& klass, Object* loader) {
  Object* definer = fieldOf<Object*>(*klass.mirror, "classLoader");
  while (loader && loader != definer) loader = fieldOf<Object*>(*loader, "parent");
  return loader == definer;
}

// Gives a Class*, which is null if there is none of that name.
Result findBuiltIn(Thread& thread, Object* loader, const std::string& name) {
  const Resolved<Class> klass = thread.vm.load(name);
  if (klass) return returning(isVisible(*klass, loader) ? klass.value : nullptr);
  const bool isAbsent = klass.error->exceptionClass == bytecode::kNoClassDefFoundError &&
                        klass.error->message == name;
  // A faulty class on the class path is no concern of the loaders above.
  const bool hasClassPath = loader && loader->klass()->name.ends_with("$AppClassLoader");
  return isAbsent || !hasClassPath ? Result{} : throwLinkError(thread, klass.error);
}

Result asMirror(Result klass) {
  return klass.exception || !klass.value ? klass : returning(klass.as<Class*>()->mirror);
}

// A built-in loader counts all its classes as loaded, so the JDK's code never defines one.
Result findLoaded(Thread& thread, Object* loader, Object* binaryName) {
  if (!binaryName) return {};
  const std::string name = internalName(*binaryName);
  const UserLoader* user = userLoaderOf(thread.vm, loader);
  if (!user) return asMirror(findBuiltIn(thread, loader, name));
  const std::lock_guard guard(thread.vm.lock());
  const auto found = user->answers.find(name);
  return found == user->answers.end() ? Result{} : asMirror(returning(found->second.value));
}

Result findInBootLoader(Thread& thread, Object* binaryName) {
  return findLoaded(thread, nullptr, binaryName);
}

Result findThrough(Thread& thread, Object* loader, const std::string& name) {
  if (!name.starts_with('[')) {
    UserLoader* user = userLoaderOf(thread.vm, loader);
    return user ? askLoader(thread, *user, name) : findBuiltIn(thread, loader, name);
  }
  const std::string_view type = std::string_view(name).substr(1);
  const Result element = bytecode::kindOf(type) == Kind::Reference
                             ? findThrough(thread, loader, std::string(bytecode::classNameOf(type)))
                             : returning(&thread.vm.primitive(bytecode::kindOf(type)));
  if (element.exception || !element.value) return element;
  return returning(thread.vm.arrayOf(*element.as<Class*>()).value);
}

Result forName(Thread& thread, Object& binaryName, bool initialize, Object* loader) {
  const std::string name = internalName(binaryName);
  const bool isValid =
      charsOf(&binaryName).find(u'/') == std::u16string::npos && bytecode::isValidClassName(name);
  const Result klass = isValid ? findThrough(thread, loader, name) : Result{};
  if (klass.exception) return klass;
  if (!klass.value) {
    // HotSpot's message has slashes unless a loader was asked for this very name.
    const bool hasSlashes = isValid && (!loader || name.starts_with('['));
    Maker make(thread);
    const Result missing =
        make.object("java/lang/ClassNotFoundException", "(Ljava/lang/String;)V",
                    {hasSlashes ? make(newString(thread, name)) : toSlot(&binaryName)});
    return missing.exception ? missing : throwing(missing.as<Object*>());
  }
  const Result initialized = initialize ? initializeClass(thread, klass.as<Class*>()) : Result{};
  return initialized.exception ? initialized : asMirror(klass);
}

// Defining.

// False if the class is waiting for its supertypes already, and so is among them.
bool prepareSupertypes(Thread& thread, UserLoader* loader, const bytecode::ClassFile& file) {
  thread_local std::set<std::pair<UserLoader*, std::string_view>> waiting;
  const auto [entry, isNew] = waiting.emplace(loader, file.name);
  if (!isNew) return false;
  prepareName(thread, loader, file.superName);
  for (const std::string_view name : file.interfaces) prepareName(thread, loader, name);
  waiting.erase(entry);
  return true;
}

Resolved<Class> defineParsed(Thread& thread, Object* loader, bytecode::ClassFile file,
                             Class* host) {
  Vm& vm = thread.vm;
  UserLoader* user = userLoaderOf(vm, loader);
  if (!prepareSupertypes(thread, user, file)) {
    return vm.linkError(kClassCircularityError, std::string(file.name));
  }
  const std::lock_guard guard(vm.lock());
  const Resolved<Class> klass =
      host ? vm.defineHidden(*file.ownedBytes, *host)
           : vm.loader().defineNamed(std::move(file), {loader ? "" : kBaseModule, user});
  if (!klass) return klass;
  fieldOf<Object*>(*klass->mirror, "classLoader") = loader;
  for (Method& method : klass->methods) {
    if (user) method.dontInline = true;  // Until prepareNames.
    if (!loader) method.verified = true;
  }
  return klass;
}

// With a host, the class is hidden. The name may be null.
Result defineClass(Thread& thread, Object* loader, Object* binaryName, Array& bytes, int32_t offset,
                   int32_t count, Object* host) {
  if (offset < 0 || count < 0 || count > bytes.length - offset) {
    return throwNew(thread, "java/lang/ArrayIndexOutOfBoundsException");
  }
  const uint8_t* start = bytes.elements<uint8_t>() + offset;
  bytecode::ClassFile file;
  try {
    file = bytecode::parseClass({start, start + count});
  } catch (const bytecode::ClassError& failure) {
    return throwNew(thread, failure.javaClass(), failure.what());
  }
  if (binaryName && !host && internalName(*binaryName) != file.name) {
    return throwNew(thread, bytecode::kNoClassDefFoundError,
                    fmt::format("{} (wrong name: {})", internalName(*binaryName), file.name));
  }
  if (loader && file.name.starts_with("java/")) {
    return throwNew(
        thread, "java/lang/SecurityException",
        "Prohibited package name: " + bytecode::dottedName(bytecode::packageOf(file.name)));
  }
  const Resolved<Class> klass =
      defineParsed(thread, loader, std::move(file), host ? classOfMirror(host) : nullptr);
  if (!klass) return throwLinkError(thread, klass.error);
  if (host && klass->loader) prepareNames(thread, *klass);
  return returning(klass->mirror);
}

Result defineUnsafely(Thread& thread, Object*, Object* binaryName, Array& bytes, int32_t offset,
                      int32_t count, Object* loader) {
  return defineClass(thread, loader, binaryName, bytes, offset, count, nullptr);
}

// Modules and packages.

Object* moduleName(Class& klass) { return symbolOrNull(klass.vm, klass.module); }

bool isInBase(Thread& thread, Object& package) {
  return thread.vm.loader().library().image()->moduleOf(internalName(package)) == kBaseModule;
}

Result packageLocation(Thread& thread, Object& package) {
  const std::string_view module = thread.vm.loader().library().image()->moduleOf(toUtf8(&package));
  return module.empty() ? Result{} : newString(thread, fmt::format("jrt:/{}", module));
}

// One of the classes that a loader has defined in each package.
std::map<std::string_view, const Class*> packagesOf(Vm& vm, const Object* loader) {
  std::map<std::string_view, const Class*> packages;
  const std::lock_guard guard(vm.lock());
  for (const OwnedClass& klass : vm.loader().classes()) {
    if (klass->file && !klass->isHidden() && vm.loader().loaderObjectOf(*klass) == loader) {
      packages.emplace(bytecode::packageOf(klass->name), klass.get());
    }
  }
  return packages;
}

Result aClassOfEachPackage(Thread& thread, Object& loader) {
  return mapToArray(thread, "[Ljava/lang/Class;", packagesOf(thread.vm, &loader),
                    [](const auto& package) { return returning(package.second->mirror); });
}

Result bootPackages(Thread& thread) {
  auto packages = packagesOf(thread.vm, nullptr);
  const JdkImage& image = *thread.vm.loader().library().image();
  std::erase_if(packages, [&](const auto& each) { return image.moduleOf(each.first).empty(); });
  return mapToArray(thread, "[Ljava/lang/String;", packages,
                    [&](const auto& package) { return newString(thread, package.first); });
}

Result mappedImage(Thread& thread) {
  const std::span<const uint8_t> bytes = thread.vm.loader().library().image()->bytes();
  return Maker(thread).object("java/nio/DirectByteBuffer", "(JI)V",
                              {toSlot(bytes.data()), 0, bytes.size()});
}

constexpr Binding kLoaderNatives[] = {
    {"java/lang/Boot.setBuiltInLoader", bind<setBuiltInLoader>},
    {"java/lang/Class.forName0(Ljava/lang/String;ZLjava/lang/ClassLoader;Ljava/lang/Class;)Ljava/"
     "lang/Class;",
     bind<forName>},
    {"java/lang/ClassLoader.aClassOfEachPackage", bind<aClassOfEachPackage>},
    {"java/lang/ClassLoader.define", bind<defineClass>},
    {"java/lang/ClassLoader.findBootstrapClass(Ljava/lang/String;)Ljava/lang/Class;",
     bind<findInBootLoader>},
    {"java/lang/ClassLoader.findLoadedClass0(Ljava/lang/String;)Ljava/lang/Class;",
     bind<findLoaded>},
    {"java/lang/LazyModules.moduleName", bind<moduleName>},
    {"java/lang/Module.isInBase", bind<isInBase>},
    {"jdk/internal/jimage/NativeImageBuffer.getNativeMap(Ljava/lang/String;)Ljava/nio/ByteBuffer;",
     bind<mappedImage>},
    {"jdk/internal/loader/BootLoader.getSystemPackageLocation(Ljava/lang/String;)Ljava/lang/"
     "String;",
     bind<packageLocation>},
    {"jdk/internal/loader/BootLoader.getSystemPackageNames()[Ljava/lang/String;",
     bind<bootPackages>},
    {"jdk/internal/misc/Unsafe.defineClass0(Ljava/lang/String;[BIILjava/lang/ClassLoader;Ljava/"
     "security/ProtectionDomain;)Ljava/lang/Class;",
     bind<defineUnsafely>},
};

}  // namespace

std::span<const Binding> loaderNatives() { return kLoaderNatives; }

}  // namespace freezevm::vm::natives::jdk
