find_package(CLI11 REQUIRED)

freezevm_layer(cli freezevm_lab freezevm_jit)
freezevm_compile_apart(parser.cpp)
target_link_libraries(freezevm_cli PRIVATE CLI11::CLI11)
target_compile_definitions(freezevm_cli PUBLIC FREEZEVM_VERSION="${PROJECT_VERSION}")

add_executable(freezevm main.cpp)
target_link_libraries(freezevm PRIVATE freezevm_cli)
if(NOT FREEZEVM_FUZZ) # The sanitizers must see every block.
  target_sources(freezevm PRIVATE ${PROJECT_SOURCE_DIR}/cmake/block_cache.cpp)
endif()

# Loading and relocating would be more than half of a short run: Capstone's tables alone hold
# 75,000 pointers. So the program has a fixed address, and shares only the C library.
target_link_options(freezevm PRIVATE -no-pie LINKER:--as-needed)
if(fmt_VERSION MATCHES "^9\\." AND NOT FREEZEVM_FUZZ)
  target_sources(freezevm PRIVATE ${PROJECT_SOURCE_DIR}/cmake/static_fmt.cpp)
  target_link_options(freezevm PRIVATE -static-libstdc++ -static-libgcc)
  set_target_properties(freezevm PROPERTIES UNITY_BUILD OFF)
endif()
