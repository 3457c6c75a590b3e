// Running a program as the `java` command does.
#include <fmt/core.h>

#include <algorithm>

#include "bytecode/unicode.h"
#include "vm/execution/peer.h"
#include "vm/heap/strings.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/threads/thread_list.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

Result newStringArray(Thread& thread, const std::vector<std::string>& texts) {
  Class* arrayClass = thread.vm.arrayOf(*thread.vm.core().string).value;
  const Result array = newArray(thread, arrayClass, static_cast<int32_t>(texts.size()));
  for (size_t i = 0; i < texts.size() && !array.exception; ++i) {
    const Result string = newString(thread, texts[i]);
    if (string.exception) return string;
    array.as<Array*>()->elements<Object*>()[i] = string.as<Object*>();
  }
  return array;
}

// The class may inherit its main method, and is initialised even so.
Result callMain(Thread& thread, Class& klass, Method& main,
                const std::vector<std::string>& arguments) {
  if (const Result result = initializeClass(thread, &klass); result.exception) return result;
  const Result array = newStringArray(thread, arguments);
  return array.exception ? array : call(thread, main, {array.value});
}

void runShutdownHooks(Thread& thread) {
  const Class* runtime = thread.vm.findLoaded("java/lang/Runtime");
  if (!runtime || !runtime->isInitialized()) return;
  if (Method* hooks = runtime->declaredMethod("runShutdownHooks", "()V")) call(thread, *hooks);
}

MainOutcome launch(Thread& thread, std::string name, const std::vector<std::string>& arguments) {
  std::ranges::replace(name, '.', '/');
  const std::string shown = bytecode::dottedName(name);
  const Resolved<Class> klass = thread.vm.load(name);
  if (!klass && klass.error->message == name) {
    return {2, fmt::format("cannot find the main class {}", shown)};
  }
  if (!klass) {
    return {2,
            fmt::format("cannot load the main class {}: {}: {}", shown,
                        bytecode::dottedName(klass.error->exceptionClass), klass.error->message)};
  }
  Method* main = klass->findMethod("main", "([Ljava/lang/String;)V");
  if (!main || !main->isStatic() || !main->is(bytecode::kPublic)) {
    return {2, fmt::format("class {} has no main method: public static void main(String[] args)",
                           shown)};
  }
  Object* uncaught = callMain(thread, *klass, *main, arguments).exception;
  finishThread(thread, uncaught);
  thread.peer.set(nullptr);  // To Java, main has ended. What follows is no longer its doing.
  thread.vm.threads().awaitNonDaemons();
  runShutdownHooks(thread);
  return {uncaught ? 1 : 0};
}

}  // namespace

MainOutcome Vm::runMain(std::string_view className, const std::vector<std::string>& arguments) {
  MainOutcome outcome;
  run([&](Thread& thread) {
    outcome = launch(thread, bytecode::toModifiedUtf8(bytecode::toUtf16(className)), arguments);
  });
  return outcome;
}

}  // namespace freezevm::vm
