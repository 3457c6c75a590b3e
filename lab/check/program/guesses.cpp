#include "lab/check/program/guesses.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/opcodes.h"
#include "lab/check/program/code.h"

namespace freezevm::lab::check {
namespace {

// Whatever was seen at all was seen in each of this many calls.
constexpr uint64_t kRuns = 100'000;

void enterInProfile(vm::Profile& profile, const bytecode::Instruction& at, const Seen& seen) {
  if (at.flow() == bytecode::Flow::Branch) {
    vm::BranchProfile& branch = profile.branches[at.offset];
    branch.taken.set(seen.contains(at.target) ? kRuns : 0);
    branch.notTaken.set(seen.contains(at.next()) ? kRuns : 0);
  } else if (at.flow() == bytecode::Flow::Switch) {
    auto& counts = profile.switches[at.offset].byTarget;
    bytecode::forEachTarget(
        at, [&](uint32_t target) { counts[target].set(seen.contains(target) ? kRuns : 0); });
  } else {
    vm::CallProfile& call = profile.calls[at.offset];
    size_t rows = 0;
    for (int64_t receiver : seen) {
      if (receiver == kAnyReceiver || rows == call.receivers.size()) {
        call.others.set(kRuns);
        continue;
      }
      call.receivers[rows].klass = reinterpret_cast<vm::Class*>(receiver);
      call.receivers[rows++].count.set(kRuns);
    }
  }
}

// A loaded class that could have been the receiver, and was not. Null if there is none.
const vm::Class* otherReceiver(const vm::Class& named, const Seen& seen) {
  const bool isConcrete = !named.isAbstract() && !named.isInterface();
  if (isConcrete && !seen.contains(reinterpret_cast<intptr_t>(&named))) return &named;
  for (const vm::Class* subtype : named.subtypes) {
    if (const vm::Class* found = otherReceiver(*subtype, seen)) return found;
  }
  return nullptr;
}

}  // namespace

std::unique_ptr<vm::Profile> Guesses::profileOf(const vm::Method& method) const {
  auto entry = seen->lower_bound({&method, 0});
  if (entry == seen->end() || entry->first.method != &method) return nullptr;
  auto profile = std::make_unique<vm::Profile>();
  profile->invocations.set(kRuns);
  for (; entry != seen->end() && entry->first.method == &method; ++entry) {
    const auto other = altered.find(entry->first);
    enterInProfile(*profile, bytecode::decode(method.code->bytes, entry->first.offset),
                   other != altered.end() ? other->second : entry->second);
  }
  return profile;
}

// Each way alone, all but each, and all. Of a branch or a small switch, that is every profile.
std::vector<Seen> alternativesTo(const jit::Choice& choice, const Seen& seen) {
  std::set<Seen> found;
  Seen all(choice.targets.begin(), choice.targets.end());
  if (choice.receiver != nullptr) {
    all = seen;
    found.insert({kAnyReceiver});
    if (const vm::Class* other = otherReceiver(*choice.receiver, seen)) {
      all.insert(reinterpret_cast<intptr_t>(other));
    }
  }
  for (int64_t way : all) {
    Seen others = all;
    others.erase(way);
    found.insert({Seen{way}, others, all});
  }
  found.erase(seen);
  found.erase(Seen());
  return {found.begin(), found.end()};
}

std::string describeGuess(Bytecode place, const Seen& seen) {
  const bytecode::Instruction at = bytecode::decode(place.method->code->bytes, place.offset);
  const std::string where = describe(Site{place.method, place.offset});
  if (at.flow() == bytecode::Flow::Branch) {
    const std::string_view how = seen.size() > 1            ? "goes both ways"
                                 : seen.contains(at.target) ? "always jumps"
                                                            : "never jumps";
    return fmt::format("the branch at {} {}", where, how);
  }
  const bool isSwitch = at.flow() == bytecode::Flow::Switch;
  if (!isSwitch && seen.contains(kAnyReceiver)) {
    return fmt::format("the call at {} has many receivers", where);
  }
  std::string ways;
  for (int64_t way : seen) {
    ways += ways.empty() ? "" : " or ";
    ways += isSwitch ? describe(Site{place.method, static_cast<uint32_t>(way)})
                     : reinterpret_cast<const vm::Class*>(way)->javaName();
  }
  return fmt::format("the {} at {} goes only to {}", isSwitch ? "switch" : "call", where, ways);
}

}  // namespace freezevm::lab::check
