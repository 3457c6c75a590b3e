# The differential suite: each program must print and exit as it does on `java`.

find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_executable(class_tool class_tool.cpp)
target_compile_options(class_tool PRIVATE -O0)
target_link_libraries(class_tool PRIVATE freezevm_bytecode)

set(work ${CMAKE_CURRENT_BINARY_DIR}/work)
set(runner ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/differential.py --work ${work})
set(class_tool ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:class_tool>)

add_test(NAME programs.prepare COMMAND ${runner} prepare -- ${class_tool})
set_tests_properties(programs.prepare PROPERTIES FIXTURES_SETUP programs LABELS emulated)

add_test(NAME programs.opcodes COMMAND class_tool check-coverage ${work}/classes)
set_tests_properties(programs.opcodes PROPERTIES FIXTURES_REQUIRED programs)

# Runs programs with these options. Those marked EMULATED also run on AArch64. The programs are all
# that the small library can run, unless JDK gives a pattern for those to run on the JDK's.
function(differential name)
  cmake_parse_arguments(PARSE_ARGV 1 test "EMULATED;BACKGROUND" JDK "")
  set(library small)
  set(pattern "^(?!jdk/)")
  if(test_JDK)
    set(library jdk)
    set(pattern ${test_JDK})
  endif()
  # Short programs would be over before another thread had compiled much of them.
  if(NOT test_BACKGROUND)
    list(APPEND test_UNPARSED_ARGUMENTS -Xbatch)
  endif()
  add_test(NAME programs.${name}
           COMMAND ${runner} --only "${pattern}" compare --
                   ${FREEZEVM_PROGRAM} run --library=${library} ${test_UNPARSED_ARGUMENTS})
  set_tests_properties(programs.${name} PROPERTIES FIXTURES_REQUIRED programs)
  if(test_EMULATED)
    set_tests_properties(programs.${name} PROPERTIES LABELS emulated)
  endif()
endfunction()

set(collecting --collect-every=256k)

differential(interp --engine=interp)
differential(jit --engine=jit --verify-ir EMULATED)
differential(tiered --engine=tiered --verify-ir)
differential(interp.collecting --engine=interp ${collecting})
differential(jit.collecting --engine=jit ${collecting})
differential(tiered.collecting --engine=tiered ${collecting})
differential(background --engine=tiered --collect-every=1m BACKGROUND)

differential(none --freeze=none --propagate-equality --reads=fence-finals)
differential(each-store --freeze=each-store --barrier=full --reads=acquire)
differential(all-fields --freeze=all-fields --barrier=release --schedule=eager)
differential(minimal --freeze=minimal --hoist-finals EMULATED)
differential(publish --freeze=publish --schedule=eager EMULATED)
differential(paged --freeze=paged ${collecting})
differential(paged-lazy --freeze=paged-lazy)
differential(hotspot-c2-17 --freeze=hotspot-c2-17 --verify-ir)
differential(hoisting --engine=jit --hoist-finals --propagate-equality --freeze=minimal --verify-ir)

differential(jdk.tiered JDK . --engine=tiered EMULATED)
# Compiling every method that runs takes seconds, so this has the programs that run the fewest.
differential(jdk.jit JDK "^jdk/(Coordination|Unsafe|Weakness)" --engine=jit --freeze=minimal --verify-ir)
differential(jdk.paged JDK ^jdk/ --engine=interp --freeze=paged --collect-every=4m)
