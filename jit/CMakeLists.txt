find_package(asmjit REQUIRED)
find_package(spdlog REQUIRED)

# asmjit renames much between versions, and has encoded ordering instructions wrongly.
find_file(ASMJIT_CONFIG_HEADER asmjit/core/api-config.h REQUIRED)
file(STRINGS ${ASMJIT_CONFIG_HEADER} asmjit_version REGEX "define ASMJIT_LIBRARY_VERSION ")
string(REGEX REPLACE ".*[^0-9]([0-9]+)[.,] ?([0-9]+)[.,] ?[0-9]+.*" "\\1.\\2" asmjit_version
       "${asmjit_version}")
if(NOT asmjit_version MATCHES "^1\\.(9|11)$")
  message(FATAL_ERROR "freezevm needs asmjit 1.9 or 1.11, as in Debian 12 and 13, "
                      "and ${ASMJIT_CONFIG_HEADER} is of ${asmjit_version}")
endif()

find_path(CAPSTONE_INCLUDE_DIR capstone/capstone.h REQUIRED)
find_library(CAPSTONE_LIBRARY capstone REQUIRED)

freezevm_layer(jit freezevm_vm)
target_include_directories(freezevm_jit SYSTEM PRIVATE ${CAPSTONE_INCLUDE_DIR})
target_link_libraries(freezevm_jit PRIVATE asmjit::asmjit spdlog::spdlog ${CAPSTONE_LIBRARY})

find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
target_include_directories(freezevm_jit SYSTEM PRIVATE ${TOML_INCLUDE_DIR})
freezevm_compile_apart(placements/toml_file.cpp)

# The built-in placements are the samples themselves.
file(GLOB placement_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/samples/placements/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${placement_files})
set(placement_cases "")
foreach(path ${placement_files})
  cmake_path(GET path STEM name)
  file(READ ${path} text)
  string(APPEND placement_cases "  if (name == \"${name}\") return R\"toml(${text})toml\";\n")
endforeach()
file(CONFIGURE OUTPUT embedded_placements.cpp @ONLY CONTENT [[
#include <string_view>
namespace freezevm::jit {
std::string_view embeddedPlacement(std::string_view name) {
@placement_cases@  return {};
}
}
]])
target_sources(freezevm_jit PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded_placements.cpp)
