// The static twin of a profile: the barriers and final loads that compiled code holds.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "lab/report/json.h"
#include "vm/barriers.h"

namespace freezevm::jit {
class Graph;
}

namespace freezevm::lab::profile {

class CodeSummary {
 public:
  void add(const jit::Graph& graph);
  void passOver(std::string name, std::string reason);

  std::string format(bool colour) const;
  Json toJson() const;

 private:
  // All the copies that have one id.
  struct CodeSite {
    bool isOwn = false;
    int line = -1;
    size_t copies = 0;
  };

  struct Totals {
    size_t sites = 0;
    size_t copies = 0;
    vm::BarrierCounts barriers{};  // Of sites.

    size_t of(vm::Cause cause) const;
  };

  Totals totalsOf(bool own) const;

  size_t methods_ = 0;
  std::map<std::tuple<std::string, vm::Barrier, vm::Cause>, CodeSite> sites_;
  size_t finalLoads_ = 0;
  std::map<std::string, size_t> hoisted_;  // By field.
  std::map<std::string, size_t> stayed_;   // By reason.
  std::vector<std::pair<std::string, std::string>> passedOver_;
};

}  // namespace freezevm::lab::profile
