# Compiles Java sources and embeds the classes in the binary.

find_program(FREEZEVM_JAVAC javac HINTS ENV JAVA_HOME PATH_SUFFIXES bin
             NO_CMAKE_FIND_ROOT_PATH REQUIRED)
get_filename_component(jdk_programs ${FREEZEVM_JAVAC} REALPATH)
get_filename_component(jdk_programs ${jdk_programs} DIRECTORY)
find_program(FREEZEVM_JDK_JAVA java HINTS ${jdk_programs} NO_CMAKE_FIND_ROOT_PATH REQUIRED)

# Makes the library NAME, which defines the vm::EmbeddedClasses called SYMBOL (a qualified name).
# It holds the classes of every Java source under FOLDER, which also stay as files in
# ${PROJECT_BINARY_DIR}/classes/NAME. Further arguments go to javac, up to GENERATED, which
# lists sources that the build writes, and DEPENDS, which lists those that javac finds by itself.
function(freezevm_embed_classes name symbol folder)
  cmake_parse_arguments(PARSE_ARGV 3 arg "" "" "GENERATED;DEPENDS")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.java)
  list(APPEND sources ${arg_GENERATED})
  set(classes ${PROJECT_BINARY_DIR}/classes/${name})
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed_classes.cmake)
  # Rewritten only when the list changes, so that removing a source removes its classes.
  file(CONFIGURE OUTPUT ${classes}.sources CONTENT "${sources}")
  add_custom_command(
    OUTPUT ${classes}.cpp
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${classes}
    COMMAND ${FREEZEVM_JAVAC} -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -encoding UTF-8
            -Xlint:all,-serial,-options -Werror -proc:none -d ${classes}
            ${arg_UNPARSED_ARGUMENTS} ${sources}
    COMMAND ${CMAKE_COMMAND} -DCLASSES=${classes} -DSYMBOL=${symbol} -P ${script}
    DEPENDS ${sources} ${arg_DEPENDS} ${classes}.sources ${script}
    COMMENT "Compiling the Java sources of ${name}"
    VERBATIM)
  add_library(${name} STATIC ${classes}.cpp)
  target_link_libraries(${name} PUBLIC freezevm_settings)
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # Not for clang-tidy.
endfunction()

# Makes freezevm_classlib. It is compiled as java.base with no JDK in sight, so it can use only what
# it has. Inline concatenation spares its own code the linking of call sites.
function(freezevm_class_library)
  set(folder ${PROJECT_SOURCE_DIR}/vm/classlib)
  set(generated ${PROJECT_BINARY_DIR}/generated)
  set(tables ${generated}/java/lang/UnicodeTables.java)
  set(writer ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/WriteUnicodeTables.java)
  file(MAKE_DIRECTORY ${generated}/java/lang)
  add_custom_command(
    OUTPUT ${tables}
    COMMAND ${FREEZEVM_JDK_JAVA} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${writer} ${tables}
    DEPENDS ${writer}
    COMMENT "Writing the Unicode tables"
    VERBATIM)
  freezevm_embed_classes(freezevm_classlib freezevm::vm::kClassLibrary ${folder}
    --system none -source 17 -target 17 -XDstringConcat=inline
    GENERATED ${tables})
endfunction()

# Makes freezevm_jdklib, of the folders of vm/jdklib. Whichever JDK builds them, they see only the
# public API of Java 17, what vm/jdklib/declared declares, and the small library's package freezevm.
function(freezevm_jdk_additions)
  set(root ${PROJECT_SOURCE_DIR}/vm/jdklib)
  set(shared ${PROJECT_BINARY_DIR}/generated/shared)
  file(MAKE_DIRECTORY ${shared})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/vm/classlib/freezevm ${shared}/freezevm SYMBOLIC)
  file(GLOB_RECURSE seen CONFIGURE_DEPENDS ${root}/declared/*.java)
  set(common ${PROJECT_BINARY_DIR}/classes/freezevm_common)
  add_library(freezevm_jdklib INTERFACE)
  set(folders common jdk17 jdk21 jdk25)
  set(suffixes Common 17 21 25)
  foreach(folder suffix IN ZIP_LISTS folders suffixes)
    freezevm_embed_classes(freezevm_${folder} freezevm::vm::kJdklib${suffix} ${root}/${folder}
      --release 17 --limit-modules java.base -implicit:none -XDstringConcat=inline
      --patch-module java.base=${root}/${folder}:${earlier}${root}/declared:${shared}
      -Xprefer:source -Xlint:-exports,-removal DEPENDS ${seen})
    target_link_libraries(freezevm_jdklib INTERFACE freezevm_${folder})
    set(earlier ${common}:)
    list(APPEND seen ${common}.cpp)
    if(NOT folder STREQUAL "common")
      add_dependencies(freezevm_${folder} freezevm_common)
    endif()
  endforeach()
endfunction()
