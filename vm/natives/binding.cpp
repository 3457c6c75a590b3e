// Finds a native method in the tables.
#include "vm/natives/binding.h"

#include "vm/library.h"

namespace freezevm::vm {

Native findNative(std::string_view className, std::string_view name, std::string_view descriptor) {
  using namespace natives;
  const std::string plain = std::string(className).append(".").append(name);
  const std::string overloaded = plain + std::string(descriptor);
  for (const auto table : {systemNatives(), textNatives(), classNatives(), threadNatives(),
                           throwableNatives(), mathNatives(), memoryNatives()}) {
    for (const Binding& binding : table) {
      if (binding.method == plain || binding.method == overloaded) return binding.native;
    }
  }
  return nullptr;
}

}  // namespace freezevm::vm
