find_package(Java 17 REQUIRED COMPONENTS Development)

# Real javac output, for the tests and for the fuzzers' seeds: Features.java, and the samples that
# need only the JDK.
set(sources ${CMAKE_CURRENT_SOURCE_DIR}/java/Features.java)
file(GLOB samples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/samples/*.java)
foreach(sample ${samples})
  file(STRINGS ${sample} foreign REGEX "freezevm\\.[A-Z]|org\\.openjdk")
  if(NOT foreign)
    list(APPEND sources ${sample})
  endif()
endforeach()

set(jar ${CMAKE_CURRENT_BINARY_DIR}/javac.jar)
add_custom_command(OUTPUT ${jar} DEPENDS ${sources}
  COMMAND ${CMAKE_COMMAND} -E rm -rf classes
  COMMAND ${Java_JAVAC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 --release 17 -encoding UTF-8
          -g -parameters -d classes ${sources}
  COMMAND ${Java_JAR_EXECUTABLE} --create --file ${jar} --main-class Features -C classes .)
add_custom_target(bytecode_test_jar DEPENDS ${jar})
set(BYTECODE_TEST_JAR ${jar} PARENT_SCOPE)

freezevm_unit_tests(bytecode freezevm_bytecode)
target_compile_definitions(bytecode_test PRIVATE JAVAC_JAR="${jar}")
add_dependencies(bytecode_test bytecode_test_jar)
set_tests_properties(bytecode PROPERTIES LABELS emulated)

add_test(NAME bytecode.samples
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/round-trip-samples ${FREEZEVM_PROGRAM}
                 ${PROJECT_SOURCE_DIR}/samples)
