# Compiles Java sources and embeds the classes in the binary.

find_program(FREEZEVM_JAVAC javac HINTS ENV JAVA_HOME PATH_SUFFIXES bin
             NO_CMAKE_FIND_ROOT_PATH REQUIRED)

# Makes the library NAME, which defines the vm::EmbeddedClasses called SYMBOL (a qualified name).
# It holds the classes of every Java source under FOLDER, which also stay as files in
# ${PROJECT_BINARY_DIR}/classes/NAME. Further arguments go to javac.
function(freezevm_embed_classes name symbol folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.java)
  set(classes ${PROJECT_BINARY_DIR}/classes/${name})
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed_classes.cmake)
  # Rewritten only when the list changes, so that removing a source removes its classes.
  file(CONFIGURE OUTPUT ${classes}.sources CONTENT "${sources}")
  add_custom_command(
    OUTPUT ${classes}.cpp
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${classes}
    COMMAND ${FREEZEVM_JAVAC} -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -encoding UTF-8
            -Xlint:all,-serial,-options -Werror -proc:none -d ${classes} ${ARGN} ${sources}
    COMMAND ${CMAKE_COMMAND} -DCLASSES=${classes} -DSYMBOL=${symbol} -P ${script}
    DEPENDS ${sources} ${classes}.sources ${script}
    COMMENT "Compiling the Java sources of ${name}"
    VERBATIM)
  add_library(${name} STATIC ${classes}.cpp)
  target_link_libraries(${name} PUBLIC freezevm_settings)
endfunction()

# Makes freezevm_classlib. Inline concatenation spares the library's own code the linking of
# call sites.
function(freezevm_class_library)
  set(folder ${PROJECT_SOURCE_DIR}/vm/classlib)
  freezevm_embed_classes(freezevm_classlib freezevm::vm::kClassLibrary ${folder}
    --patch-module java.base=${folder} -source 17 -target 17 -XDstringConcat=inline)
endfunction()
