// A Vm's interned strings.
#pragma once

#include <mutex>
#include <string>
#include <unordered_map>

#include "vm/object.h"

namespace freezevm::vm {

struct StringTable {
  std::mutex lock;
  std::unordered_map<std::u16string, Object*> byText;
};

}  // namespace freezevm::vm
