find_package(CLI11 REQUIRED)

freezevm_layer(cli freezevm_lab freezevm_jit)
target_link_libraries(freezevm_cli PRIVATE CLI11::CLI11)

add_executable(freezevm main.cpp)
target_compile_definitions(freezevm PRIVATE FREEZEVM_VERSION="${PROJECT_VERSION}")
target_link_libraries(freezevm PRIVATE freezevm_cli)
