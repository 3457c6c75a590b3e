// Class initialisation, step by step as JLS 12.4.2 has it.
#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <unordered_set>

#include "vm/execution/user_loaders.h"
#include "vm/heap/strings.h"
#include "vm/loading/resolve.h"
#include "vm/runtime.h"
#include "vm/threads/stack_reserve.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// How far below the stack's limit the walk up a hierarchy may go. Only thousands of levels do.
constexpr size_t kHierarchyStackBytes = size_t{1} << 20;

bool hierarchyIsTooDeep(const Thread& thread) {
  return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) + kHierarchyStackBytes <
         thread.stackLimit;
}

Result initialize(Thread& thread, Class* klass);

// A hidden class has done so when it was defined, or uses only the names of its host.
bool asksItsLoader(const Class& klass) { return klass.loader && !klass.isHidden(); }

enum class Claim : uint8_t { Won, Unneeded, Failed };

// Waits while another thread is initialising the class.
Claim claim(Thread& thread, Class& klass) {
  for (;;) {
    ClassState state = ClassState::Linked;
    if (klass.state.compare_exchange_strong(state, ClassState::Initializing)) {
      klass.initializer = &thread;
      return Claim::Won;
    }
    if (state == ClassState::Failed) return Claim::Failed;
    if (state == ClassState::Initialized || klass.initializer == &thread) return Claim::Unneeded;
    klass.state.wait(ClassState::Initializing);
  }
}

void setConstantFields(Class& klass) {
  for (const Field& field : klass.fields) {
    if (!field.isStatic() || field.info->constantValue == 0) continue;
    Slot value = resolveConstant(klass, field.info->constantValue).value;
    if (field.kind == Kind::Boolean) value &= 1;
    static_assert(std::endian::native == std::endian::little);
    std::memcpy(field.address(), &value, sizeOf(field.kind));
  }
}

bool hasDefaultMethod(const Class& type) {
  return std::ranges::any_of(type.methods, [](const Method& method) {
    return !method.isAbstract() && !method.isStatic();
  });
}

// Each interface comes after its own superinterfaces.
Result initializeInterfaces(Thread& thread, const Class& type, std::unordered_set<Class*>& seen) {
  if (hierarchyIsTooDeep(thread)) return throwFault(thread, Fault::StackOverflow);
  for (Class* direct : type.interfaces) {
    if (!seen.insert(direct).second) continue;
    Result result = initializeInterfaces(thread, *direct, seen);
    if (!result.exception && hasDefaultMethod(*direct)) result = initialize(thread, direct);
    if (result.exception) return result;
  }
  return {};
}

Result initializeSupertypes(Thread& thread, const Class& klass) {
  if (klass.isInterface() || !klass.super) return {};
  if (const Result result = initialize(thread, klass.super); result.exception) return result;
  std::unordered_set<Class*> seen;
  return initializeInterfaces(thread, klass, seen);
}

Result runInitializer(Thread& thread, const Class& klass) {
  Method* initializer = klass.declaredMethod("<clinit>", "()V");
  return initializer && initializer->isStatic() ? invoke(thread, *initializer, nullptr) : Result{};
}

// In HotSpot's words.
void rememberFailure(Thread& thread, Class& klass, Object& thrown) {
  const auto textOf = [](Object& holder, std::string_view field) {
    const Class* owner = holder.klass();
    while (!owner->fromLibrary) owner = owner->super;
    auto* text = holder.at<Object*>(owner->findField(field)->offset);
    return text ? toUtf8(text) : "";
  };
  const std::string message = textOf(thrown, "detailMessage");
  auto* peer = thread.peer.get<Object>();
  klass.failure =
      fmt::format("Exception {}{}{} [in thread \"{}\"]", thrown.klass()->javaName(),
                  message.empty() ? "" : ": ", message, peer ? textOf(*peer, "name") : thread.name);
}

Result throwEarlierFailure(Thread& thread, const Class& klass) {
  const Result cause = throwNew(thread, "java/lang/ExceptionInInitializerError", klass.failure);
  const Result error = throwNew(thread, bytecode::kNoClassDefFoundError,
                                "Could not initialize class " + klass.javaName());
  if (error.exception->klass()->name == bytecode::kNoClassDefFoundError) {
    call(thread, "java/lang/Throwable", "initCause", "(Ljava/lang/Throwable;)Ljava/lang/Throwable;",
         {toSlot(error.exception), toSlot(cause.exception)});
  }
  return error;
}

Result asError(Thread& thread, Object* thrown) {
  const Resolved<Class> error = thread.vm.load("java/lang/Error");
  if (thrown->klass()->isSubtypeOf(*error)) return throwing(thrown);
  const Result wrapper = construct(thread, *thread.vm.load("java/lang/ExceptionInInitializerError"),
                                   "(Ljava/lang/Throwable;)V", {toSlot(thrown)});
  return wrapper.exception ? wrapper : throwing(wrapper.as<Object*>());
}

Result initialize(Thread& thread, Class* klass) {
  if (hierarchyIsTooDeep(thread)) return throwFault(thread, Fault::StackOverflow);
  switch (claim(thread, *klass)) {
    case Claim::Unneeded: return {};
    case Claim::Failed: return throwEarlierFailure(thread, *klass);
    case Claim::Won: break;
  }
  if (asksItsLoader(*klass)) prepareNames(thread, *klass);
  setConstantFields(*klass);
  Result result = initializeSupertypes(thread, *klass);
  if (!result.exception) result = runInitializer(thread, *klass);
  if (result.exception) {
    rememberFailure(thread, *klass, *result.exception);
    result = asError(thread, result.exception);
  }
  klass->initializer = nullptr;
  // Releases what the initialiser wrote, to Class::isInitialized.
  klass->state = result.exception ? ClassState::Failed : ClassState::Initialized;
  klass->state.notify_all();
  return result;
}

}  // namespace

bool initializeIfTrivial(Class& klass) {
  if (klass.isInitialized()) return true;
  if (asksItsLoader(klass) || klass.declaredMethod("<clinit>", "()V")) return false;
  if (!klass.isInterface()) {
    if (klass.super && !initializeIfTrivial(*klass.super)) return false;
    for (Class* type : klass.allInterfaces) {
      if (hasDefaultMethod(*type) && !initializeIfTrivial(*type)) return false;
    }
  }
  ClassState state = ClassState::Linked;
  if (!klass.state.compare_exchange_strong(state, ClassState::Initializing)) {
    return state == ClassState::Initialized;
  }
  setConstantFields(klass);
  klass.state = ClassState::Initialized;  // Releases the constants, to Class::isInitialized.
  klass.state.notify_all();
  return true;
}

// A class that fails is lost for good, so one that is first used near the end of the stack, as by
// a handler of StackOverflowError, gets a reserve to initialise in.
Result initializeClass(Thread& thread, Class* klass) {
  if (klass->isInitialized() || klass->initializer == &thread) return {};
  thread_local bool hasReserve = false;
  if (hasReserve) return initialize(thread, klass);
  const StackReserve reserve(thread);
  hasReserve = true;
  const Result result = initialize(thread, klass);
  hasReserve = false;
  return result;
}

}  // namespace freezevm::vm
