# Code that the verifier accepts never crashes either engine: mutated methods, run on both.

find_package(Java 17 REQUIRED COMPONENTS Development)

set(jar ${CMAKE_CURRENT_BINARY_DIR}/seeds.jar)
set(sources ${CMAKE_CURRENT_SOURCE_DIR}/Seeds.java ${CMAKE_CURRENT_SOURCE_DIR}/Subject.java)
add_custom_command(OUTPUT ${jar} DEPENDS ${sources}
  COMMAND ${CMAKE_COMMAND} -E rm -rf classes
  COMMAND ${Java_JAVAC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 --release 17 -g:none -d classes
          ${sources}
  COMMAND ${Java_JAR_EXECUTABLE} --create --file ${jar} -C classes .)

add_executable(make_mutants make_mutants.cpp mutator.cpp ${jar})
target_link_libraries(make_mutants PRIVATE freezevm_bytecode)

if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(count 21)
else()
  set(count 140)
endif()
add_test(NAME mutants
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compare-engines ${FREEZEVM_PROGRAM} 1 ${count}
                 ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:make_mutants> ${jar})
add_test(NAME mutants.corners COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run-corners ${FREEZEVM_PROGRAM})
set_tests_properties(mutants mutants.corners PROPERTIES LABELS emulated)
