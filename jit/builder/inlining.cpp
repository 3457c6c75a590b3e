#include "jit/builder/inlining.h"

#include "vm/loading/resolve.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

// Sizes of a callee, in bytes.
constexpr size_t kTrivial = 8;
constexpr size_t kSmall = 40;
constexpr size_t kUnprofiled = 120;
constexpr size_t kLarge = 330;

// Instructions inlined into one graph: past the first, only small methods and calls in loops; past
// the second, none.
constexpr size_t kCrowded = 1500;
constexpr size_t kFull = 4000;

constexpr double kHotFrequency = 0.1;
constexpr double kLoopFrequency = 4;
constexpr uint64_t kManyBranches = 500;  // For each call.
constexpr unsigned kDeepest = 16;

// Adapters and handles fold away, and what is left of them has to be seen in place. The JDK marks
// its own with @ForceInline.
bool isPlumbing(const vm::Method& method) {
  if (method.hidden) return true;
  if (!method.owner->fromLibrary) return false;
  const std::string& owner = method.owner->name;
  if (owner == "java/lang/invoke/VarHandle")
    return method.owner->vm.library() == vm::Library::Small;
  return owner.starts_with("java/lang/invoke/Linkage") || owner == "java/lang/invoke/Unboxing" ||
         owner.find("FieldUpdater$") != std::string::npos;
}

bool runsLong(const vm::Profile* profile) {
  if (profile == nullptr) return false;
  uint64_t branches = 0;
  for (const auto& [offset, counts] : profile->branches) branches += counts.taken + counts.notTaken;
  return branches > kManyBranches * profile->invocations;
}

size_t sizeLimit(const vm::Method& callee, const CallSite& site) {
  if (site.cold || site.frequency == 0.0) return kTrivial;
  if (site.inlinedSoFar > kCrowded && site.frequency.value_or(0) < kLoopFrequency) return kSmall;
  // Such a call costs nothing beside its work, and inlining would only use up the budget.
  if (site.frequency && !site.passesNewObject && runsLong(site.calleeProfile)) return 0;
  // Barriers can be merged, and objects removed, only where the constructor is in view.
  if (callee.isConstructor()) return kLarge;
  if (!site.frequency) return kUnprofiled;
  return *site.frequency >= kHotFrequency ? kLarge : kSmall;
}

}  // namespace

bool shouldInline(vm::Method& callee, const CallSite& site) {
  if (callee.code == nullptr || callee.dontInline) return false;
  unsigned depth = 0;
  unsigned copies = 0;
  for (const Scope* scope = site.scope; scope != nullptr; scope = scope->caller) {
    ++depth;
    copies += scope->method == &callee;
  }
  const bool forced = callee.forceInline || isPlumbing(callee);
  const size_t slack = forced ? 2 : 1;
  if (copies > 1 || depth > slack * kDeepest || site.inlinedSoFar > slack * kFull) return false;
  const bool worthIt = forced ? !site.cold : callee.code->bytes.size() <= sizeLimit(callee, site);
  return worthIt && vm::verify(callee) == nullptr;
}

}  // namespace freezevm::jit
