// A Vm's making and ending, and the locked way into its class loader.
#include "vm/vm.h"

#include <fmt/core.h>
#include <malloc.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <exception>
#include <stdexcept>

#include "vm/execution/tiers.h"
#include "vm/heap/string_table.h"
#include "vm/heap/strings.h"
#include "vm/loading/class_loader.h"
#include "vm/threads/thread.h"
#include "vm/threads/thread_list.h"

namespace freezevm::vm {
namespace {

// As with Java's PrintStream, output that cannot be written is dropped. But once nobody reads the
// standard output, as after `| head`, the program ends quietly.
void writeToDescriptor(Vm& vm, int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno == EPIPE && descriptor == STDOUT_FILENO) vm.halt(0);
    if (written < 0 && errno != EINTR) return;
    if (written > 0) bytes.remove_prefix(written);
  }
}

}  // namespace

std::shared_ptr<Vm> Vm::create(Options options, ClassPath classPath) {
  if (options.library == Library::Auto) options.library = Library::Small;
  // Classes and IR fill megabytes, and a thread's arena would grow by one system call a page.
  constexpr int kArenaStartBytes = 16 << 20;
  mallopt(M_TOP_PAD, kArenaStartBytes);
  return std::shared_ptr<Vm>(new Vm(std::move(options), std::move(classPath)));
}

Vm::Vm(Options options, ClassPath classPath)
    : write([this](int descriptor, std::string_view bytes) {
        writeToDescriptor(*this, descriptor, bytes);
      }),
      options_(std::move(options)),
      loader_(std::make_unique<ClassLoader>(*this, options_.library, std::move(classPath))),
      strings_(std::make_unique<StringTable>()),
      threads_(std::make_unique<ThreadList>()),
      tiers_(std::make_unique<Tiers>(*this)) {
  gc::configure({options_.maxHeapBytes, options_.collectEvery});
  loader_->boot(core_);
}

Vm::~Vm() = default;

void Vm::setCompiler(std::unique_ptr<Compiler> compiler) {
  tiers_->setCompiler(std::move(compiler));
}

Compiler* Vm::compiler() const { return tiers_->compiler(); }

Resolved<Class> Vm::load(std::string_view name) {
  const std::lock_guard guard(lock_);
  return loader_->load(name);
}

Resolved<Class> Vm::loadType(std::string_view descriptor) {
  const std::lock_guard guard(lock_);
  return loader_->loadType(descriptor);
}

Resolved<Class> Vm::load(std::string_view name, const Class& from) {
  const std::lock_guard guard(lock_);
  return loader_->load(name, from.loader);
}

Resolved<Class> Vm::loadType(std::string_view descriptor, const Class& from) {
  const std::lock_guard guard(lock_);
  return loader_->loadType(descriptor, from.loader);
}

Class* Vm::findLoaded(std::string_view name) {
  const std::lock_guard guard(lock_);
  return loader_->findLoaded(name);
}

Class& Vm::primitive(Kind kind) {
  const std::lock_guard guard(lock_);
  return loader_->primitive(kind);
}

Resolved<Class> Vm::arrayOf(Class& element) {
  if (Class* known = element.arrayClass.load(std::memory_order_acquire)) return known;
  const std::lock_guard guard(lock_);
  return loader_->arrayOf(element);
}

Resolved<Class> Vm::defineHidden(std::vector<uint8_t> classFile, Class& host) {
  const std::lock_guard guard(lock_);
  return loader_->defineHidden(std::move(classFile), host);
}

const LinkError* Vm::linkError(std::string_view exceptionClass, std::string message) {
  const std::lock_guard guard(lock_);
  return loader_->error(exceptionClass, std::move(message));
}

// What runs only once is not worth compiling, even if the options ask to compile everything.
void Vm::bootLibrary(Thread& thread) {
  if (library() == Library::Small) return;
  tiers_->setBooting(true);
  Object* failure = call(thread, "java/lang/Boot", "start", "()V").exception;
  tiers_->setBooting(false);
  if (!failure) return;
  auto* message = failure->at<Object*>(failure->klass()->findField("detailMessage")->offset);
  throw std::runtime_error(fmt::format("cannot start the class library of {}: {}: {}",
                                       loader_->library().jdkHome(), failure->klass()->javaName(),
                                       message ? toUtf8(message) : ""));
}

void Vm::run(const std::function<void(Thread&)>& body) {
  std::exception_ptr failure;
  const auto keepingFailure = [&](const std::function<void()>& step) {
    try {
      if (!failure) step();
    } catch (...) {
      failure = std::current_exception();
    }
  };
  NativeThread main(*this, "main", [&](Thread& thread) {
    // Nothing may be thrown through call_once, which a statically linked unwinder cannot pass.
    std::call_once(booted_, keepingFailure, [&] { bootLibrary(thread); });
    keepingFailure([&] { body(thread); });
  });
  if (!main.joinable()) throw std::runtime_error("cannot start a thread; is -Xss too large?");
  main.join();
  if (failure) std::rethrow_exception(failure);
}

void Vm::halt(int exitCode) {
  static std::mutex onlyOnce;
  onlyOnce.lock();  // A second caller waits here for the end.
  if (onHalt) onHalt();
  std::fflush(nullptr);
  _exit(exitCode);
}

Statistics Vm::statistics() {
  Statistics result = threads_->counts();
  result.heap = gc::statistics();
  const std::lock_guard guard(lock_);
  result.classesLoaded = loader_->classes().size();
  tiers_->addCounts(result);
  return result;
}

}  // namespace freezevm::vm
