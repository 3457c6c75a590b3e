find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_path(PCRE2_INCLUDE_DIR pcre2.h REQUIRED)
find_library(PCRE2_LIBRARY pcre2-8 REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/classlib.cmake)

# Blackhole calls Sink. The copy made here only satisfies javac: the library's is found first.
freezevm_embed_classes(freezevm_lab_api freezevm::lab::kApiClasses ${CMAKE_CURRENT_SOURCE_DIR}/api
  --release 17 -XDstringConcat=inline ${PROJECT_SOURCE_DIR}/vm/classlib/freezevm/internal/Sink.java)

freezevm_layer(lab freezevm_jit freezevm_lab_api nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_include_directories(freezevm_lab SYSTEM PRIVATE ${PCRE2_INCLUDE_DIR})
target_link_libraries(freezevm_lab PRIVATE ${PCRE2_LIBRARY})
