# The libFuzzer targets, and `fuzz_seeds`, which makes their corpora from the samples.
if(NOT FREEZEVM_FUZZ)
  return()
endif()

foreach(name reader verifier assembler jar)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE freezevm_bytecode)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()

add_executable(make_seeds make_seeds.cpp)
target_link_libraries(make_seeds PRIVATE freezevm_bytecode)

file(GLOB assembly CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/samples/*.j)
add_custom_target(fuzz_seeds
  COMMAND make_seeds ${PROJECT_BINARY_DIR}/seeds ${assembly} ${BYTECODE_TEST_JAR})
add_dependencies(fuzz_seeds bytecode_test_jar)
