// One virtual machine: its options, classes and threads. A process may have several.
//
//   auto vm = Vm::create(options, classPath);
//   vm->setCompiler(...);
//   vm->run([](Thread& thread) { call(thread, "Main", "twice", "(I)I", {toSlot(21)}); });
//
// Any native thread may load, resolve and compile. Only a Thread may run Java code or hold
// references to the heap.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "vm/class.h"
#include "vm/link_error.h"
#include "vm/options.h"
#include "vm/statistics.h"

namespace freezevm::vm {

class ClassLoader;
class ClassPath;
class Compiler;
struct StringTable;
class ThreadList;
class Tiers;

// The classes and fields that C++ uses often.
struct CoreClasses {
  Class* object = nullptr;
  Class* klass = nullptr;
  Class* string = nullptr;
  Class* cloneable = nullptr;
  Class* serializable = nullptr;
  Class* charArray = nullptr;
  Class* byteArray = nullptr;
  uint32_t classHandle = 0;  // The offset of Class.handle.
  uint32_t stringValue = 0;  // The offset of String.value.
  uint32_t stringCoder = 0;  // The offset of String.coder. If it is 0, the value is a char[].
};

struct MainOutcome {
  int exitCode = 0;         // 1 after an uncaught exception; 2 if the program could not start.
  std::string launchError;  // Why it could not: the class or its main method is missing.
};

// Each Thread shares in the ownership of its Vm, so a daemon thread may outlive the creator's use.
class Vm : public std::enable_shared_from_this<Vm> {
 public:
  // Throws a std::runtime_error if the options ask for the JDK's library and there is none.
  static std::shared_ptr<Vm> create(Options options, ClassPath classPath);
  ~Vm();

  const Options& options() const { return options_; }
  const CoreClasses& core() const { return core_; }
  Library library() const { return options_.library; }  // Never Auto.

  // Call it before any Java code runs. Without a compiler, every engine interprets.
  void setCompiler(std::unique_ptr<Compiler> compiler);
  Compiler* compiler() const;

  // Loads and links, but does not initialise. The name is "p/C", or an array's descriptor.
  Resolved<Class> load(std::string_view name);
  Resolved<Class> loadType(std::string_view descriptor);  // "I" and "V" too.
  Class* findLoaded(std::string_view name);               // Null if it is not loaded.
  // The same, as the loader of `from` sees the name. They too run no Java code.
  Resolved<Class> load(std::string_view name, const Class& from);
  Resolved<Class> loadType(std::string_view descriptor, const Class& from);
  Class& primitive(Kind kind);
  Resolved<Class> arrayOf(Class& element);

  // Defines a class that no name finds, though its own constants may name it. Its methods are
  // hidden from stack traces. They are verified, and may access whatever `host` may, or anything
  // in the class library.
  Resolved<Class> defineHidden(std::vector<uint8_t> classFile, Class& host);

  // `exceptionClass` is a literal.
  const LinkError* linkError(std::string_view exceptionClass, std::string message);

  // Runs `body` on a new Java thread called "main", waits for it, and rethrows what it threw.
  // The first call boots the library, and no Java code may run before that.
  void run(const std::function<void(Thread&)>& body);

  // Does what `java` does: runs `main`, reports an uncaught exception, waits for the threads that
  // are not daemons, and runs the shutdown hooks. The name has dots or slashes.
  MainOutcome runMain(std::string_view className, const std::vector<std::string>& arguments);

  // Where System.out (1) and System.err (2) go. At first, to those file descriptors.
  std::function<void(int descriptor, std::string_view bytes)> write;

  // Calls `onHalt`, if it is set, and ends the process at once.
  [[noreturn]] void halt(int exitCode);
  std::function<void()> onHalt;

  Statistics statistics();

  // The rest belongs to the runtime.

  // Guards loading, resolution and translation. It is never held while Java code runs.
  std::recursive_mutex& lock() { return lock_; }
  ClassLoader& loader() { return *loader_; }
  StringTable& strings() { return *strings_; }
  ThreadList& threads() { return *threads_; }
  Tiers& tiers() { return *tiers_; }

  // Thrown when there is no room to make a fresh one. Made at the first need, under the lock.
  struct {
    Object* outOfMemory = nullptr;
    Object* stackOverflow = nullptr;
  } spareErrors;

 private:
  Vm(Options options, ClassPath classPath);

  void bootLibrary(Thread& thread);

  Options options_;
  std::once_flag booted_;
  CoreClasses core_;
  std::recursive_mutex lock_;
  std::unique_ptr<ClassLoader> loader_;
  std::unique_ptr<StringTable> strings_;
  std::unique_ptr<ThreadList> threads_;
  std::unique_ptr<Tiers> tiers_;
};

}  // namespace freezevm::vm
