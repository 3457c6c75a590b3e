add_library(freezevm_test_support STATIC programs.cpp)
target_link_libraries(freezevm_test_support PUBLIC freezevm_vm)
target_compile_options(freezevm_test_support PRIVATE -O0)
target_compile_definitions(freezevm_test_support PRIVATE
  FREEZEVM_JAVAC="${FREEZEVM_JAVAC}"
  FREEZEVM_BUILD_FOLDER="${PROJECT_BINARY_DIR}")
