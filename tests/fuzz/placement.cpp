// Any text is a placement, or an error that gives a line of the file.
#include <cstdlib>
#include <stdexcept>

#include "jit/placements/placement_file.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    freezevm::jit::readPlacement("input", {reinterpret_cast<const char*>(data), size});
  } catch (const std::runtime_error& error) {
    if (!std::string_view(error.what()).starts_with("input:")) abort();
  }
  return 0;
}
