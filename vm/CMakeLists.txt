include(${PROJECT_SOURCE_DIR}/cmake/classlib.cmake)
find_package(spdlog REQUIRED)

freezevm_class_library()
freezevm_jdk_additions()
freezevm_layer(vm freezevm_bytecode freezevm_gc freezevm_classlib freezevm_jdklib)
target_link_libraries(freezevm_vm PRIVATE spdlog::spdlog_header_only)
# Each handler of the interpreter ends by jumping to the next; see interpreter/operation.h.
target_compile_options(freezevm_vm PRIVATE -foptimize-sibling-calls)
freezevm_compile_apart(log.cpp)
