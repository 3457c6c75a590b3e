// A Vm's interned strings.
#pragma once

#include <mutex>
#include <string_view>
#include <unordered_map>

#include "vm/object.h"

namespace freezevm::vm {

struct StringTable {
  std::mutex lock;
  std::unordered_map<std::u16string_view, Object*> byText;  // Each key views its own string.
};

}  // namespace freezevm::vm
