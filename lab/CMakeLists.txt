find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/classlib.cmake)

# Blackhole refers to a class of the library, which javac reads but does not compile again.
freezevm_embed_classes(freezevm_lab_api freezevm::lab::kApiClasses ${CMAKE_CURRENT_SOURCE_DIR}/api
  --release 17 -XDstringConcat=inline -implicit:none -sourcepath ${PROJECT_SOURCE_DIR}/vm/classlib)

freezevm_layer(lab freezevm_jit freezevm_lab_api nlohmann_json::nlohmann_json ZLIB::ZLIB)
