# Oracles that share no code with the checker. Each driver takes --first and --count for a longer run.

add_executable(enumerator enumerator.cpp)

function(oracle name)
  add_test(NAME check.${name}
           COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/${name}.py ${FREEZEVM_PROGRAM} ${ARGN})
  set_tests_properties(check.${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

oracle(axiomatic $<TARGET_FILE:enumerator> --count 800)
oracle(interleaving --first 240 --count 200)
oracle(structures --count 100)
oracle(real_runs --count 8)
