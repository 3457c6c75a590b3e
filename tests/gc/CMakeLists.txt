freezevm_unit_tests(gc freezevm_gc)
set_tests_properties(gc PROPERTIES LABELS emulated)
