#include "lab/bench/operation_counts.h"

#include <fmt/format.h>

#include <vector>

namespace freezevm::lab {
namespace {

// "2 ldar + 1 stlr", or "0".
std::string formatTerms(std::initializer_list<std::pair<double, std::string_view>> terms) {
  std::vector<std::string> words;
  for (const auto& [count, name] : terms) {
    if (count > 0) words.push_back(fmt::format("{} {}", formatCount(count), name));
  }
  return words.empty() ? "0" : fmt::format("{}", fmt::join(words, " + "));
}

}  // namespace

OperationCounts OperationCounts::from(const vm::BarrierCounts& barriers,
                                      const vm::AccessCounts& accesses, bool releasesByFull,
                                      double operations) {
  OperationCounts counts;
  for (size_t i = 0; i < vm::kCauses; ++i) {
    const auto cause = static_cast<vm::Cause>(i);
    const bool isWriters = cause == vm::Cause::Allocation || isFreeze(cause);
    for (size_t kind = 0; kind < vm::kBarrierKinds; ++kind) {
      const double each = static_cast<double>(barriers[i][kind]) / operations;
      counts.byCause[i] += each;
      counts.byKind[kind] += each;
      if (releasesByFull && isWriters && static_cast<vm::Barrier>(kind) == vm::Barrier::Full) {
        counts.fullOnlyOnArm += each;
      }
    }
  }
  for (size_t i = 0; i < accesses.size(); ++i) {
    counts.accesses[i] = static_cast<double>(accesses[i]) / operations;
  }
  return counts;
}

double OperationCounts::volatiles() const {
  using enum vm::Counted;
  return of(AcquireLoad) + of(ReleaseStore) + of(VolatileStore) + of(Update);
}

std::string OperationCounts::formatVolatiles() const {
  using enum vm::Counted;
  if (volatiles() == 0) return {};
  return fmt::format("{}; {}", formatTerms({{of(VolatileStore), "xchg"}, {of(Update), "lock"}}),
                     formatTerms({{of(AcquireLoad), "ldar"},
                                  {of(ReleaseStore) + of(VolatileStore), "stlr"},
                                  {of(Update), "ldxr/stxr"}}));
}

Json OperationCounts::volatilesToJson() const {
  Json object = Json::object();
  for (size_t i = 0; i < accesses.size(); ++i) {
    const auto access = static_cast<vm::Counted>(i);
    if (access != vm::Counted::FinalLoad) object.set(std::string(nameOf(access)), accesses[i]);
  }
  return object;
}

}  // namespace freezevm::lab
