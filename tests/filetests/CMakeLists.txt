# The machine code of each placement, against what is written beside its source.

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME filetests
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/filetests.py ${FREEZEVM_PROGRAM})
set_tests_properties(filetests PROPERTIES ENVIRONMENT XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
