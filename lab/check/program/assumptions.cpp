#include "lab/check/program/assumptions.h"

#include <algorithm>

#include "lab/check/program/stop.h"

namespace freezevm::lab::check {
namespace {

constexpr int64_t kLongWait = 1'000'000'000;

}  // namespace

bool Assumptions::holds(Fact fact, const ObjectName& subject) { return facts_[{fact, subject}]; }

void Assumptions::learn(Fact fact, const ObjectName& subject) {
  const auto [known, isNew] = facts_.try_emplace({fact, subject}, true);
  if (!isNew && !std::exchange(known->second, true)) throw Restart::Query;
}

void Assumptions::adopt(const Assumptions& other) {
  for (const auto& [claim, isSo] : other.facts_) {
    if (isSo) learn(claim.first, claim.second);
  }
  notes_.insert(other.notes_.begin(), other.notes_.end());
}

bool Assumptions::mayExpire(int64_t nanos) {
  if (!trustsLongWaits_ || nanos < kLongWait) return true;
  learn(Fact::HasLongWait);
  shortestTrusted_ = std::min(shortestTrusted_, nanos);
  if (timeInAll_ >= shortestTrusted_ / 2) noteHang();
  return false;
}

void Assumptions::noteTimePassed(ThreadId thread, int64_t nanosInAll) {
  int64_t& most = timePassed_[thread];
  const int64_t more = std::max<int64_t>(nanosInAll - most, 0);
  most += more;
  timeInAll_ = std::min(timeInAll_ + std::min(more, kCentury), kCentury);
  if (timeInAll_ >= shortestTrusted_ / 2) noteHang();
}

void Assumptions::noteHang() {
  if (!hasTrusted()) return;
  distrustLongWaits();
  throw Restart::Query;
}

std::set<std::string> Assumptions::notes() const {
  std::set<std::string> notes = notes_;
  if (hasTrusted()) notes.emplace("No wait of a second or more was taken to time out.");
  return notes;
}

}  // namespace freezevm::lab::check
