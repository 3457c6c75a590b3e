# Random programs, on which both compiling engines must agree with the interpreter.

find_package(Python3 REQUIRED COMPONENTS Interpreter)

if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(seeds 100 104)
else()
  set(seeds 0 30)
endif()
add_test(NAME random
         COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/compare_engines.py
                 --work ${CMAKE_CURRENT_BINARY_DIR}/work --seeds ${seeds} ${FREEZEVM_PROGRAM})
set_tests_properties(random PROPERTIES LABELS emulated)
