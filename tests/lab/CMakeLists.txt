freezevm_unit_tests(lab freezevm_lab)

# `stress` and `bench` as a user runs them. The cache spares javac all but the first run.
find_package(Python3 REQUIRED)
foreach(command stress bench)
  add_test(NAME lab.${command} COMMAND Python3::Interpreter -B -m unittest test_${command}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(lab.${command} PROPERTIES ENVIRONMENT
    "FREEZEVM=${FREEZEVM_PROGRAM};XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache;PYTHONUTF8=1")
endforeach()
set_tests_properties(lab.stress PROPERTIES PROCESSORS 2) # A race needs two cores at once.
