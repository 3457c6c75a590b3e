#include "lab/check/program/identity_hashes.h"

#include <atomic>
#include <map>
#include <mutex>

namespace freezevm::lab::check {
namespace {

std::atomic<bool> hashesAreNumbered = false;

bool isUsersOrPlain(const vm::Class& klass) { return !klass.fromLibrary || klass.super == nullptr; }

}  // namespace

bool usesHashItself(const vm::Class& klass) {
  const std::string_view name = klass.name;
  if (!klass.fromLibrary) return true;
  if (name.starts_with("java/util/concurrent/")) return name.find("/Concurrent") == name.npos;
  return !name.starts_with("java/util/") && name != "java/lang/Object" &&
         name != "java/lang/Enum" && name.find("String") == name.npos;
}

bool mayShowHash(const vm::Class& hashed, const vm::Class* user) {
  return isUsersOrPlain(hashed) || (user != nullptr && !user->fromLibrary);
}

void numberHashes() { hashesAreNumbered = true; }

int32_t hashOfReal(const vm::Object& object) {
  if (!hashesAreNumbered || !isUsersOrPlain(*object.klass())) return vm::identityHash(&object);
  static std::mutex lock;  // The set-up may have threads.
  static std::map<const vm::Object*, uintptr_t> numbers;
  const std::lock_guard guard(lock);
  const uintptr_t number = numbers.try_emplace(&object, numbers.size() + 1).first->second;
  return vm::identityHash(reinterpret_cast<const vm::Object*>(number));
}

}  // namespace freezevm::lab::check
