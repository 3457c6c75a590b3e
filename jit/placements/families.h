// Which references can lead to which of a method's new objects.
//
// Allocations, and the values that may be one of them, are put into families: two share a family
// if one may be stored in the other, loaded or copied from it, or merged with it. As long as no
// member has escaped, a family is reachable through its own values and no others.
#pragma once

#include <optional>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::jit {

class Families {
 public:
  explicit Families(const Graph& graph);

  // The members are numbered from 0, and a family has the number of one of them.
  size_t size() const { return parent_.size(); }
  std::optional<size_t> member(const Instr* value) const;
  std::optional<size_t> family(const Instr* value) const;
  size_t familyOfMember(size_t member) const { return parent_[member]; }

  // A constructor's receiver counts as new: the verifier sees that it has been stored nowhere.
  // Null for any other graph.
  const Instr* receiver() const { return receiver_; }

 private:
  bool join(const Instr* value, const Instr* relative);
  void add(const Instr* value);
  size_t root(size_t member);

  std::vector<int32_t> memberOf_;  // By id; negative for none.
  std::vector<size_t> parent_;
  const Instr* receiver_ = nullptr;
};

}  // namespace freezevm::jit
