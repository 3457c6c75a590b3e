# The checker on its own cases, its witnesses, and the compiler under it on generated programs.

find_package(Python3 REQUIRED COMPONENTS Interpreter)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME check.cases
         COMMAND Python3::Interpreter ${here}/../litmus/check_comments.py ${FREEZEVM_PROGRAM}
                 ${here}/cases)
add_test(NAME check.witnesses COMMAND Python3::Interpreter ${here}/witnesses.py ${FREEZEVM_PROGRAM})
add_test(NAME check.models COMMAND Python3::Interpreter ${here}/models.py ${FREEZEVM_PROGRAM})
add_test(NAME check.soundness COMMAND Python3::Interpreter ${here}/soundness.py ${FREEZEVM_PROGRAM})
set_tests_properties(check.cases check.witnesses check.models check.soundness PROPERTIES ENVIRONMENT
                     "XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache;PYTHONDONTWRITEBYTECODE=1")
