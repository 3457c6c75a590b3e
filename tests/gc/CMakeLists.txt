freezevm_unit_tests(gc freezevm_gc)
set_tests_properties(gc PROPERTIES LABELS emulated)
# Boehm would obey these, and the heap would then be full from the start and never collected.
set_tests_properties(gc PROPERTIES ENVIRONMENT "GC_INITIAL_HEAP_SIZE=1G;GC_DONT_GC=1")
