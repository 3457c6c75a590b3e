# What `cmake --install` and the Debian package hold. The class library is inside the program.

include(GNUInstallDirs)
install(TARGETS freezevm)
install(DIRECTORY samples DESTINATION ${CMAKE_INSTALL_DATADIR}/freezevm)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
# The manual links to the samples as they lie in a clone.
file(RELATIVE_PATH samples_from_manual ${CMAKE_INSTALL_FULL_DOCDIR}
  ${CMAKE_INSTALL_FULL_DATADIR}/freezevm/samples)
file(CREATE_LINK ${samples_from_manual} ${PROJECT_BINARY_DIR}/samples-link SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/samples-link DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME samples)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The freezevm project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Shows the code that a barrier placement produces, whether it is correct, and its cost.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# javac is needed only for sources, and Graphviz only for pictures.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "default-jdk-headless | java17-sdk-headless, graphviz")
include(CPack)
