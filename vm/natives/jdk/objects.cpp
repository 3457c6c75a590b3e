#include "vm/natives/jdk/objects.h"

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "bytecode/unicode.h"
#include "vm/execution/user_loaders.h"

namespace freezevm::vm::natives::jdk {

Result newBytes(Thread& thread, std::span<const uint8_t> bytes) {
  const Result array = newArray(thread, thread.vm.core().byteArray, bytes.size());
  if (!array.exception) std::ranges::copy(bytes, array.as<Array*>()->elements<uint8_t>());
  return array;
}

Result newBytes(Thread& thread, std::string_view text) {
  return newBytes(thread, {reinterpret_cast<const uint8_t*>(text.data()), text.size()});
}

Object* symbolOrNull(Vm& vm, std::string_view name) {
  return name.empty() ? nullptr : intern(vm, bytecode::toUtf16(name));
}

Result mirrorNamed(Thread& thread, const Class& from, std::string_view name) {
  if (name == from.name) return returning(from.mirror);
  prepareName(thread, from.loader, name);
  const Resolved<Class> klass = thread.vm.load(name, from);
  return klass ? returning(klass->mirror) : throwLinkError(thread, klass.error);
}

Result mirrorOfType(Thread& thread, const Class& from, std::string_view descriptor) {
  const Kind kind = bytecode::kindOf(descriptor);
  if (kind != Kind::Reference) return returning(thread.vm.primitive(kind).mirror);
  return mirrorNamed(thread, from, bytecode::classNameOf(descriptor));
}

Result throwIo(Thread& thread, std::string_view className) {
  return throwNew(thread, className, std::strerror(errno));
}

Object* checkRange(Thread& thread, const Array& array, int32_t offset, int32_t count) {
  if (offset >= 0 && count >= 0 && count <= array.length - offset) return nullptr;
  return throwNew(thread, "java/lang/IndexOutOfBoundsException").exception;
}

Result Maker::object(std::string_view className, std::string_view descriptor,
                     std::initializer_list<Slot> arguments) const {
  if (failure_) return throwing(failure_);
  const Resolved<Class> klass = thread_.vm.load(className);
  if (!klass) return throwLinkError(thread_, klass.error);
  return construct(thread_, *klass, descriptor, arguments);
}

}  // namespace freezevm::vm::natives::jdk
