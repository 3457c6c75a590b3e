# What every target shares, and the rule that makes a folder a library.

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# Static libraries where there is a choice, since each shared one adds to start-up time.
set(CMAKE_FIND_LIBRARY_SUFFIXES .a .so)

add_library(freezevm_settings INTERFACE)
target_include_directories(freezevm_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(freezevm_settings INTERFACE
  -Wall -Wextra -Werror -Wno-missing-field-initializers
  -fno-omit-frame-pointer # Stack traces follow the chain of frame pointers.
  -ffp-contract=off)      # Java rounds every operation.
target_link_libraries(freezevm_settings INTERFACE fmt::fmt Threads::Threads)

# Most of the time of the compiler and of clang-tidy goes into headers, so the sources of a folder
# are compiled as one, and names that are local to a file must differ within its folder. A
# compiler cache does better with separate files.
if(NOT DEFINED CMAKE_UNITY_BUILD AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_UNITY_BUILD ON)
endif()

function(freezevm_group_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage) # It takes sources for headers.
  endif()
endfunction()

# Keeps sources that include a heavy library out of their folder's unit, so that an edit of a
# neighbour does not compile that library again.
function(freezevm_compile_apart)
  set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# Makes the library freezevm_NAME of every source under the current folder.
function(freezevm_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(freezevm_${name} STATIC ${sources})
  target_link_libraries(freezevm_${name} PUBLIC freezevm_settings ${ARGN})
  freezevm_group_by_folder(freezevm_${name})
endfunction()
