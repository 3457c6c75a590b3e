// The natives of Object, System and Runtime, and the standard streams.
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <optional>

#include "vm/natives/binding.h"
#include "vm/natives/properties.h"
#include "vm/vm.h"

namespace freezevm::vm::natives {
namespace {

Class* classOf(Object* object) { return object->klass(); }
int32_t hashOf(Object* object) { return object ? identityHash(object) : 0; }

template <typename Clock, typename Unit>
int64_t now() {
  return std::chrono::duration_cast<Unit>(Clock::now().time_since_epoch()).count();
}

// Properties and the environment.

using Text = std::optional<std::string>;

Text environmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value ? Text(value) : std::nullopt;
}

Result stringOrNull(Thread& thread, const Text& text) {
  return text ? newString(thread, *text) : Result{};
}

Result initialProperty(Thread& thread, Object& key) {
  return stringOrNull(thread, propertyValue(thread.vm, toUtf8(&key)));
}

Result environment(Thread& thread, Object& name) {
  return stringOrNull(thread, environmentVariable(toUtf8(&name).c_str()));
}

// Runtime. Its receiver is of no use, so the functions that take no other argument omit it.

int32_t availableProcessors() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

template <size_t gc::Statistics::* kFigure>
int64_t heapFigure() {
  return gc::statistics().*kFigure;
}

void halt(Thread& thread, Object*, int32_t status) { thread.vm.halt(status); }

// The standard streams. Java has checked the bounds. A call that may block works on a copy, since
// only a pointer to an array's start keeps it alive.

void writeBytes(Thread& thread, int32_t descriptor, Array& bytes, int32_t offset, int32_t count) {
  thread.vm.write(descriptor, std::string(bytes.elements<char>() + offset, count));
}

void writeText(Thread& thread, int32_t descriptor, Object& text, bool endLine) {
  std::string bytes = toUtf8(&text);
  if (endLine) bytes += '\n';
  thread.vm.write(descriptor, bytes);
}

int32_t bytesWaiting() {
  int count = 0;
  return ioctl(STDIN_FILENO, FIONREAD, &count) == 0 ? count : 0;
}

Result readSome(Thread& thread, Array& target, int32_t offset, int32_t count) {
  char bytes[8192];
  const ssize_t arrived =
      TEMP_FAILURE_RETRY(read(STDIN_FILENO, bytes, std::min<size_t>(count, sizeof bytes)));
  if (arrived < 0) return throwNew(thread, "java/io/IOException", std::strerror(errno));
  std::memcpy(target.elements<char>() + offset, bytes, arrived);
  return returning<int32_t>(arrived == 0 ? -1 : arrived);
}

constexpr Binding kSystemNatives[] = {
    {"java/lang/Object.getClass()Ljava/lang/Class;", bind<classOf>},
    {"java/lang/Object.hashCode()I", bind<hashOf>},
    {"java/lang/Object.clone()Ljava/lang/Object;", bind<cloneObject>},
    {"java/lang/System.arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)V", bind<arrayCopy>},
    {"java/lang/System.identityHashCode(Ljava/lang/Object;)I", bind<hashOf>},
    {"java/lang/System.currentTimeMillis()J",
     bind<now<std::chrono::system_clock, std::chrono::milliseconds>>},
    {"java/lang/System.nanoTime()J",
     bind<now<std::chrono::steady_clock, std::chrono::nanoseconds>>},
    {"java/lang/System.getenv", bind<environment>},
    {"java/lang/System.initialProperty", bind<initialProperty>},
    {"java/lang/Runtime.availableProcessors()I", bind<availableProcessors>},
    {"java/lang/Runtime.totalMemory()J", bind<heapFigure<&gc::Statistics::heapBytes>>},
    {"java/lang/Runtime.freeMemory()J", bind<heapFigure<&gc::Statistics::freeBytes>>},
    {"java/lang/Runtime.maxMemory()J", bind<heapFigure<&gc::Statistics::maxBytes>>},
    {"java/lang/Runtime.gc()V", bind<gc::collect>},
    {"java/lang/Runtime.collect", bind<gc::collect>},
    {"java/lang/Runtime.halt", bind<halt>},
    {"freezevm/internal/StandardOutput.writeBytes", bind<writeBytes>},
    {"freezevm/internal/StandardOutput.writeText", bind<writeText>},
    {"freezevm/internal/StandardInput.available", bind<bytesWaiting>},
    {"freezevm/internal/StandardInput.readSome", bind<readSome>},
};

}  // namespace

std::span<const Binding> systemNatives() { return kSystemNatives; }

}  // namespace freezevm::vm::natives
