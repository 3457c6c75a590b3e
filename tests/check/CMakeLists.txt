# The checker on its own cases, its witnesses, and the compiler under it on generated programs.

find_package(Python3 REQUIRED COMPONENTS Interpreter)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(environment "XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache;PYTHONDONTWRITEBYTECODE=1")
add_test(NAME check.cases
         COMMAND Python3::Interpreter ${here}/../litmus/check_comments.py ${FREEZEVM_PROGRAM}
                 ${here}/cases)
set_tests_properties(check.cases PROPERTIES ENVIRONMENT "${environment}")
foreach(script witnesses models soundness reductions reality reach)
  add_test(NAME check.${script} COMMAND Python3::Interpreter ${here}/${script}.py ${FREEZEVM_PROGRAM})
  set_tests_properties(check.${script} PROPERTIES ENVIRONMENT "${environment}")
endforeach()
add_subdirectory(oracles)
add_subdirectory(models)
