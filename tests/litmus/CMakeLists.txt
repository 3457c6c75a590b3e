# The tables of expected outcomes, and what the samples' comments promise.

find_package(Python3 REQUIRED COMPONENTS Interpreter)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME litmus.finals
         COMMAND Python3::Interpreter ${here}/check_table.py ${FREEZEVM_PROGRAM} ${here}/Finals.java)
add_test(NAME litmus.hardware
         COMMAND Python3::Interpreter ${here}/check_table.py ${FREEZEVM_PROGRAM} ${here}/Hardware.java)
add_test(NAME litmus.samples
         COMMAND Python3::Interpreter ${here}/check_comments.py ${FREEZEVM_PROGRAM}
                 ${PROJECT_SOURCE_DIR}/samples/litmus)
set_tests_properties(litmus.finals litmus.hardware litmus.samples
                     PROPERTIES ENVIRONMENT XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
