# Cross-builds for AArch64 Linux against the libraries that `./dev aarch64` unpacks.
# The programs run under qemu-user, so CTest runs them too.

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)

cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH checkout)
set(FREEZEVM_SYSROOT ${checkout}/build-sysroot/root
    CACHE PATH "Where Debian's arm64 packages are unpacked")
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES FREEZEVM_SYSROOT)

# The C and C++ libraries come with the cross compiler. All others come from the sysroot.
set(CMAKE_FIND_ROOT_PATH ${FREEZEVM_SYSROOT})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)

set(libraries ${FREEZEVM_SYSROOT}/usr/lib/aarch64-linux-gnu ${FREEZEVM_SYSROOT}/lib/aarch64-linux-gnu)
list(JOIN libraries ":" libraries)
set(CMAKE_CROSSCOMPILING_EMULATOR
    qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=${libraries})
