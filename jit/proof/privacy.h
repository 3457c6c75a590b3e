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

  // Whether no other thread can reach the object that this Write changes.
  bool isPrivateWrite(const Instr& write) const { return privateWrites_[write.id]; }

  // Whether after this instruction code out of sight may have what it passes on.
  bool letsEscape(const Instr& instr) const;

  // Whether the instruction passes on `object` or what holds it, as long as that is private.
  bool passesOn(const Instr& instr, const Instr& object) const;

 private:
  using Sites = std::vector<uint32_t>;  // Instruction ids, sorted.
  using Values = std::vector<bool>;     // By number: it is null, or a private object.

  // That a site may hold another. No instruction whose time is below `since` can follow the store.
  struct Link {
    uint32_t site;
    uint32_t since;
  };

  void findPointers(const Code& code);
  bool followPointers(const Instr& instr);
  void findLinks(const Graph& graph, const Code& code);
  const Sites& sitesPassedOn(const Instr& instr) const;

  void findPrivateWrites(const Graph& graph, const Code& code);
  void advance(const Instr& instr, Values& values);
  Values alongEdge(const Block& from, const Block& to, const Values& values) const;
  bool isIn(const Values& values, const Instr* value) const;

  const Instr* receiver_ = nullptr;       // Null unless it starts out private.
  std::vector<Sites> pointsTo_;           // By value.
  std::vector<Sites> holds_;              // By site.
  std::vector<std::vector<Link>> links_;  // The same, store by store.
  std::vector<uint32_t> times_;           // By id: the place in the order of the blocks.
  mutable std::vector<std::optional<Sites>> passedOn_;
  std::vector<int> numbers_;                    // Of the sites and phis; -1 for other values.
  std::vector<std::vector<int>> valuesOfSite_;  // The numbers of those that may point to it.
  std::vector<bool> privateWrites_;
};

}  // namespace freezevm::jit::proof
