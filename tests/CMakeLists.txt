find_package(GTest REQUIRED)

# Under emulation only the tests labelled `emulated` run, so no other is worth cross-building.
function(freezevm_cross_build_if_emulated name)
  get_test_property(${name} LABELS labels)
  if(CMAKE_CROSSCOMPILING_EMULATOR AND NOT emulated IN_LIST labels)
    set_target_properties(${name}_test PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

# Makes the test program NAME_test of the GoogleTest sources under the current folder.
function(freezevm_unit_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_test ${sources})
  target_compile_options(${name}_test PRIVATE -O0) # Builds in half the time.
  target_link_libraries(${name}_test PRIVATE GTest::gmock GTest::gtest_main ${ARGN})
  freezevm_group_by_folder(${name}_test)
  add_test(NAME ${name} COMMAND ${name}_test WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  # The suite sets its labels after this call.
  cmake_language(EVAL CODE "cmake_language(DEFER CALL freezevm_cross_build_if_emulated ${name})")
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
  get_filename_component(folder ${suite} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
