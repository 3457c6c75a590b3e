# The libFuzzer targets, and `fuzz_seeds`, which makes their corpora from the samples.
if(NOT FREEZEVM_FUZZ)
  return()
endif()

function(fuzz_target name layer)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE freezevm_${layer})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endfunction()

foreach(name reader verifier assembler jar)
  fuzz_target(${name} bytecode)
endforeach()
fuzz_target(placement jit)
fuzz_target(plan lab)

add_executable(make_seeds make_seeds.cpp)
target_link_libraries(make_seeds PRIVATE freezevm_bytecode)

file(GLOB assembly CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/samples/*.j)
add_custom_target(fuzz_seeds
  COMMAND make_seeds ${PROJECT_BINARY_DIR}/seeds ${assembly} ${BYTECODE_TEST_JAR}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/samples/placements
          ${PROJECT_BINARY_DIR}/seeds/placement
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/plans
          ${PROJECT_BINARY_DIR}/seeds/plan)
add_dependencies(fuzz_seeds bytecode_test_jar)
