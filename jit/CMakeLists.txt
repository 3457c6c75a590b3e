find_package(asmjit REQUIRED)
find_package(spdlog REQUIRED)
find_path(CAPSTONE_INCLUDE_DIR capstone/capstone.h REQUIRED)
find_library(CAPSTONE_LIBRARY capstone REQUIRED)

freezevm_layer(jit freezevm_vm)
target_include_directories(freezevm_jit SYSTEM PRIVATE ${CAPSTONE_INCLUDE_DIR})
target_link_libraries(freezevm_jit PRIVATE asmjit::asmjit spdlog::spdlog ${CAPSTONE_LIBRARY})
