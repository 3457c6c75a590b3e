freezevm_unit_tests(library freezevm_test_support)

add_test(NAME library.top-bit COMMAND ${FREEZEVM_PROGRAM} run --library=small -Xmx1g
                                      ${CMAKE_CURRENT_SOURCE_DIR}/TopBit.java)
set_tests_properties(library.top-bit PROPERTIES
  PASS_REGULAR_EXPRESSION "{2147483646, 2147483647} 2147483647"
  ENVIRONMENT XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
