# What `cmake --install` and the Debian package hold. The class library is inside the program.

include(GNUInstallDirs)
install(TARGETS freezevm)
install(DIRECTORY samples DESTINATION ${CMAKE_INSTALL_DATADIR}/freezevm)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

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
