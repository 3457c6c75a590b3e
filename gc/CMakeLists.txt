find_library(BOEHM_LIBRARY NAMES libgc.a gc REQUIRED) # Static, which saves time at start-up.
freezevm_layer(gc ${BOEHM_LIBRARY} ${CMAKE_DL_LIBS})
