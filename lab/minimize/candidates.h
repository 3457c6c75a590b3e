// The barriers that a plan can have, numbered.
//
// A fence loses nothing by moving down past an instruction that neither touches memory nor chooses
// a path. So fences are tried only before those that do.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "lab/input/user_classes.h"
#include "lab/minimize/hitting_set.h"
#include "lab/minimize/plan_file.h"

namespace freezevm::lab {

class Candidates {
 public:
  explicit Candidates(const UserClasses& classes) : classes_(classes) {}

  // Those in these classes. Numbers them if they are new.
  Choice addClasses(std::span<const std::string> names);

  const PlanEntry& operator[](uint32_t number) const { return entries_[number]; }
  std::shared_ptr<const vm::Plan> planOf(const Choice& choice) const;

  // With the weaker fences at the same places, which can add no order.
  Choice withImplied(const Choice& choice) const;

  // By number. Sums compare by the count of barriers first, and then by their strength.
  std::span<const uint64_t> costs() const { return costs_; }

 private:
  Choice addClass(const bytecode::ClassFile& file);
  void add(PlanEntry entry, bool guardsAccess);

  const UserClasses& classes_;
  std::vector<PlanEntry> entries_;
  std::vector<uint64_t> costs_;
  std::map<std::string_view, Choice> byClass_;
};

// A rank for "the weakest among equals". Kinds that neither includes the other go by what they
// cost.
uint64_t strengthOf(vm::Barrier kind);

}  // namespace freezevm::lab
