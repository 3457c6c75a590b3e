#include "vm/execution/user_loaders.h"

#include <mutex>

#include "vm/heap/strings.h"
#include "vm/loading/class_loader.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

Class* answerOf(Vm& vm, UserLoader& loader, std::string_view name) {
  const std::lock_guard guard(vm.lock());
  const auto found = loader.answers.find(name);
  return found == loader.answers.end() ? nullptr : found->second.value;
}

// A class that was found is never replaced.
Resolved<Class> remember(Vm& vm, UserLoader& loader, std::string_view name, Resolved<Class> news) {
  const std::lock_guard guard(vm.lock());
  Resolved<Class>& answer = loader.answers[std::string(name)];
  if (!answer) answer = news;
  return answer;
}

const LinkError* asLinkError(Vm& vm, Object& thrown, std::string_view name) {
  const Class& klass = *thrown.klass();
  auto* message = thrown.at<Object*>(klass.findField("detailMessage")->offset);
  if (klass.fromLibrary && klass.isSubtypeOf(*vm.load(kLinkageError))) {
    return vm.linkError(klass.name, message ? toUtf8(message) : "");
  }
  return vm.linkError(bytecode::kNoClassDefFoundError, std::string(name));
}

void prepareDescriptor(Thread& thread, UserLoader* loader, std::string_view descriptor) {
  const auto prepareType = [&](std::string_view type) {
    if (type.ends_with(';')) prepareName(thread, loader, bytecode::classNameOf(type));
  };
  const bool isMethod = descriptor.starts_with('(');
  prepareType(isMethod ? bytecode::forEachParameter(descriptor, prepareType) : descriptor);
}

}  // namespace

Result askLoader(Thread& thread, UserLoader& loader, std::string_view name) {
  if (Class* known = answerOf(thread.vm, loader, name)) return returning(known);
  const Result dotted = newString(thread, bytecode::dottedName(name));
  if (dotted.exception) return dotted;
  const Result mirror =
      call(thread, "java/lang/ClassLoader", "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;",
           {toSlot(loader.object), dotted.value});
  if (mirror.exception) return mirror;
  Class* klass = mirror.value ? classOfMirror(mirror.as<Object*>()) : nullptr;
  if (!klass || klass->name != name)
    return throwNew(thread, "java/lang/ClassNotFoundException", name);
  return returning(remember(thread.vm, loader, name, klass).value);
}

void prepareName(Thread& thread, UserLoader* loader, std::string_view name) {
  if (name.starts_with('[')) {
    return prepareDescriptor(thread, loader, name.substr(name.find_first_not_of('[')));
  }
  // No loader may define these.
  if (!loader || name.starts_with("java/") || name == bytecode::kFreezeMethod.owner) return;
  if (Object* thrown = askLoader(thread, *loader, name).exception) {
    remember(thread.vm, *loader, name, asLinkError(thread.vm, *thrown, name));
  }
}

void prepareNames(Thread& thread, Class& klass) {
  using bytecode::Tag;
  const bytecode::ConstantPool& pool = klass.pool();
  for (size_t i = 1; i < pool.size(); ++i) {
    const Tag tag = pool.tag(i);
    if (tag == Tag::Class && pool.className(i) != klass.name) {
      prepareName(thread, klass.loader, pool.className(i));
    } else if (tag == Tag::MethodType) {
      prepareDescriptor(thread, klass.loader, pool.methodType(i));
    } else if (tag == Tag::Fieldref || tag == Tag::Methodref || tag == Tag::InterfaceMethodref ||
               tag == Tag::Dynamic || tag == Tag::InvokeDynamic) {
      prepareDescriptor(thread, klass.loader, pool.descriptor(i));
    }
  }
  for (const Method& method : klass.methods) {
    if (method.code) prepareDescriptor(thread, klass.loader, method.descriptor);
  }
  const std::lock_guard guard(thread.vm.lock());
  for (Method& method : klass.methods) method.dontInline = false;
}

}  // namespace freezevm::vm
