# End-to-end tests of the program: one CTest test for each Python module.

find_package(Python3 REQUIRED)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(module ${modules})
  string(REGEX REPLACE "^test_(.*)\\.py$" "cli.\\1" name ${module})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
    "FREEZEVM=${FREEZEVM_PROGRAM};FREEZEVM_BUILD=${PROJECT_BINARY_DIR};PYTHONUTF8=1")
endforeach()
