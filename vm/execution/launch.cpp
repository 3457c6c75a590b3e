// Running a program as the `java` command does.
#include <fmt/core.h>

#include <algorithm>

#include "bytecode/unicode.h"
#include "gc/cards.h"
#include "vm/execution/peer.h"
#include "vm/heap/strings.h"
#include "vm/loading/class_loader.h"
#include "vm/loading/jdk.h"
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
    gc::storeReference(array.as<Array*>()->elements<Object*>()[i], string.as<Object*>());
  }
  return array;
}

constexpr std::string_view kTakesArguments = "([Ljava/lang/String;)V";

// As in Java 25, it need not be public or static, nor take arguments.
Method* findMain(const Class& klass) {
  for (const std::string_view descriptor : {kTakesArguments, std::string_view("()V")}) {
    Method* main = klass.findMethod("main", descriptor);
    if (main && !main->isPrivate()) return main;
  }
  return nullptr;
}

bool canInstantiate(const Class& klass) {
  const Method* constructor = klass.declaredMethod("<init>", "()V");
  return !klass.isAbstract() && constructor && !constructor->isPrivate();
}

// The class may inherit its main method, and is initialised even so.
Result callMain(Thread& thread, Class& klass, Method& main,
                const std::vector<std::string>& arguments) {
  if (const Result result = initializeClass(thread, &klass); result.exception) return result;
  const Result array = newStringArray(thread, arguments);
  if (array.exception) return array;
  // A method that takes no arguments does not look at the last slot.
  if (main.isStatic()) return call(thread, main, {array.value});
  const Result instance = construct(thread, klass);
  return instance.exception ? instance : call(thread, main, {instance.value, array.value});
}

// Tells the user what to do, if the program has died for want of the JDK's library.
void explainLack(Vm& vm, Object& uncaught) {
  const Class& linkageError = *vm.load(kLinkageError);
  if (!uncaught.klass()->isSubtypeOf(linkageError)) return;
  auto* message = uncaught.at<Object*>(linkageError.findField("detailMessage")->offset);
  if (!message || !toUtf8(message).ends_with(kLibraryLacks)) return;
  vm.write(2, fmt::format("freezevm: {}\n", findJdk() ? "try the JDK's library, with --library=jdk"
                                                      : explainNoJdk()));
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
  if (!klass && klass.error->exceptionClass == bytecode::kNoClassDefFoundError &&
      klass.error->message == name) {
    return {2, fmt::format("cannot find the main class {}", shown)};
  }
  if (!klass) {
    return {2,
            fmt::format("cannot load the main class {}: {}: {}", shown,
                        bytecode::dottedName(klass.error->exceptionClass), klass.error->message)};
  }
  Method* main = findMain(*klass);
  if (!main) {
    return {2, fmt::format("class {} has no main method: public static void main(String[] args)",
                           shown)};
  }
  if (!main->isStatic() && !canInstantiate(*klass)) {
    return {2, fmt::format("the main method of {} is not static, so the class must be concrete and "
                           "have a constructor without parameters that is not private",
                           shown)};
  }
  Object* uncaught = callMain(thread, *klass, *main, arguments).exception;
  finishThread(thread, uncaught);
  if (uncaught) explainLack(thread.vm, *uncaught);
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
