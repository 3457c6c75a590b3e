// Which objects no other thread can reach yet, and which values may lead to which of them.
//
// An object is named by its site: the allocation, or the receiver of the method if that is a
// constructor, which the verifier keeps from escaping before the call. What a value may point to
// and a site may hold is Andersen's analysis. It leaves out all other objects, since a private
// object is only ever held by private ones. Privacy is then a forward must-analysis over values, so
// that an allocation in a loop is private again although the object of the last turn is not.
#pragma once

#include <optional>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::jit::proof {

// By block id, the instructions in program order.
using Code = std::vector<std::vector<const Instr*>>;

class Privacy {
 public:
  Privacy(const Graph& graph, const Code& code);

  const Instr* receiver() const { return receiver_; }  // Null unless it starts out private.

  // Whether no other thread can reach the object that this Write changes.
  bool isPrivateWrite(const Instr& write) const { return privateWrites_[write.id]; }

  // Whether after this instruction code out of sight may have what it passes on.
  bool letsEscape(const Instr& instr) const;

  // Whether `value` may be `object` or hold it, at any depth, as long as that is private.
  bool leadsTo(const Instr* value, const Instr* object) const;

 private:
  using Sites = std::vector<uint32_t>;  // Instruction ids, sorted.
  using Values = std::vector<bool>;     // By number: it is null, or a private object.

  void findPointers(const Code& code);
  bool followPointers(const Instr& instr);
  const Sites& reachOf(const Instr* value) const;

  void findPrivateWrites(const Graph& graph, const Code& code);
  void advance(const Instr& instr, Values& values);
  Values alongEdge(const Block& from, const Block& to, const Values& values) const;
  bool isIn(const Values& values, const Instr* value) const;

  const Instr* receiver_ = nullptr;
  std::vector<Sites> pointsTo_;  // By value.
  std::vector<Sites> holds_;     // By site.
  mutable std::vector<std::optional<Sites>> reach_;
  std::vector<int> numbers_;                    // Of the sites and phis; -1 for other values.
  std::vector<std::vector<int>> valuesOfSite_;  // The numbers of those that may point to it.
  std::vector<bool> privateWrites_;
};

}  // namespace freezevm::jit::proof
