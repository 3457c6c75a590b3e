// Barriers that are placed one by one, at instructions of the program's own methods.
//
// Under a plan those methods have these barriers and no freeze or allocation barrier of the policy.
// Each acts as if the source had it: no pass moves an access across it that could not cross the
// program's own fence or access mode. The class library keeps the policy.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "vm/barriers.h"

namespace freezevm::vm {

struct PlannedBarrier {
  uint32_t offset = 0;
  // A fence comes before the instruction. The other two kinds make its access stronger.
  Barrier kind = Barrier::StoreStore;
};

struct Plan {
  std::map<std::string, std::vector<PlannedBarrier>, std::less<>> methods;  // By siteNameOf.
};

}  // namespace freezevm::vm
