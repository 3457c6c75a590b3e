// Finds a native method in the tables.
#include "vm/natives/binding.h"

#include "vm/library.h"
#include "vm/natives/jdk/objects.h"
#include "vm/vm.h"

namespace freezevm::vm {

// Made as a program would make it, since no instruction of the caller is to blame.
Result natives::detail::throwNullArgument(Thread& thread) {
  const Result made = construct(thread, *thread.vm.load("java/lang/NullPointerException"));
  return made.exception ? made : throwing(made.as<Object*>());
}

Native findNative(std::string_view className, std::string_view name, std::string_view descriptor) {
  using namespace natives;
  const std::string plain = std::string(className).append(".").append(name);
  const std::string exact = plain + std::string(descriptor);
  for (const auto table :
       {systemNatives(), textNatives(), classNatives(), threadNatives(), throwableNatives(),
        mathNatives(), memoryNatives(), jdk::runtimeNatives(), jdk::loaderNatives(),
        jdk::stackNatives(), jdk::streamNatives(), jdk::fileNatives(), jdk::memberNatives(),
        jdk::invokerNatives(), jdk::posixNatives(), jdk::channelNatives(), jdk::zipNatives(),
        jdk::managementNatives(), jdk::probeNatives()}) {
    for (const Binding& binding : table) {
      if (binding.method == plain || binding.method == exact) return binding.native;
    }
  }
  // With these, the JDK's classes prepare their own C code.
  const bool isPreparation = name == "registerNatives" || name == "initIDs" || name == "initNative";
  return isPreparation && descriptor == "()V" ? jdk::nothing : nullptr;
}

}  // namespace freezevm::vm
