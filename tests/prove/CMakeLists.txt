# The proof on single methods, the command, and `prove` held against `check`.

find_package(Python3 REQUIRED COMPONENTS Interpreter)

freezevm_unit_tests(prove freezevm_lab freezevm_test_support)

add_test(NAME prove.command COMMAND Python3::Interpreter -m unittest command
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME prove.agreement
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/agreement.py ${FREEZEVM_PROGRAM})
set_tests_properties(prove.command prove.agreement PROPERTIES ENVIRONMENT
  "FREEZEVM=${FREEZEVM_PROGRAM};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli:${PROJECT_SOURCE_DIR}/tests/check;\
XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache;PYTHONDONTWRITEBYTECODE=1;PYTHONUTF8=1")
