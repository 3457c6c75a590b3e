# What every target shares, and the rule that makes a folder a library.

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

add_library(freezevm_settings INTERFACE)
target_include_directories(freezevm_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(freezevm_settings INTERFACE
  -Wall -Wextra -Werror -Wno-missing-field-initializers
  -fno-omit-frame-pointer # Stack traces follow the chain of frame pointers.
  -ffp-contract=off)      # Java rounds every operation.
target_link_libraries(freezevm_settings INTERFACE fmt::fmt Threads::Threads)

# Makes the library freezevm_NAME of every source under the current folder.
function(freezevm_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(freezevm_${name} STATIC ${sources})
  target_link_libraries(freezevm_${name} PUBLIC freezevm_settings ${ARGN})
endfunction()
