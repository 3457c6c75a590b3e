find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/classlib.cmake)

# Blackhole calls Sink. The copy made here only satisfies javac: the library's is found first.
freezevm_embed_classes(freezevm_lab_api freezevm::lab::kApiClasses ${CMAKE_CURRENT_SOURCE_DIR}/api
  --release 17 -XDstringConcat=inline ${PROJECT_SOURCE_DIR}/vm/classlib/freezevm/internal/Sink.java)

freezevm_layer(lab freezevm_jit freezevm_lab_api nlohmann_json::nlohmann_json ZLIB::ZLIB)
