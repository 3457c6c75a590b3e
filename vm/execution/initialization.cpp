// Class initialisation, step by step as JLS 12.4.2 has it.
#include <algorithm>
#include <cstring>
#include <unordered_set>

#include "vm/execution/user_loaders.h"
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
  if (!initializer || !initializer->isStatic()) return {};
  Object* thrown = invoke(thread, *initializer, nullptr).exception;
  if (!thrown) return {};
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
    case Claim::Failed:
      return throwNew(thread, bytecode::kNoClassDefFoundError,
                      "Could not initialize class " + klass->javaName());
    case Claim::Won: break;
  }
  if (asksItsLoader(*klass)) prepareNames(thread, *klass);
  setConstantFields(*klass);
  Result result = initializeSupertypes(thread, *klass);
  if (!result.exception) result = runInitializer(thread, *klass);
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
