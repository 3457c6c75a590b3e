freezevm_embed_classes(vm_test_classes freezevm::test::kRuntimePrograms
                       ${CMAKE_CURRENT_SOURCE_DIR}/java --release 17)
freezevm_unit_tests(vm freezevm_test_support vm_test_classes)
set_tests_properties(vm PROPERTIES LABELS emulated)

# The same program, given more rounds and some seconds, is the long soak:
#   freezevm run -Xmx64m tests/vm/java/Soak.java 2000000000 300
add_test(NAME vm.soak COMMAND ${FREEZEVM_PROGRAM} run -Xmx64m
                              -cp ${PROJECT_BINARY_DIR}/classes/vm_test_classes Soak 20000)
