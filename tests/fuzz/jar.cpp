// Any file either reads as a jar or raises a JarError.
#include "bytecode/jar.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

using namespace freezevm::bytecode;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const int file = memfd_create("input.jar", 0);
  if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != static_cast<ssize_t>(size)) abort();
  // Checksums would keep mutations from ever reaching the manifest's parser.
  parseManifest({reinterpret_cast<const char*>(data), size});
  try {
    const Jar jar("/proc/self/fd/" + std::to_string(file));
    for (const std::string& name : jar.entryNames()) jar.read(name);
    jar.manifest();
  } catch (const JarError&) {
    return 0;
  }
  return 0;
}
