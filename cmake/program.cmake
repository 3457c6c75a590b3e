# Sets FREEZEVM_PROGRAM to one file that runs freezevm here: itself, or a script that emulates it.

set(FREEZEVM_PROGRAM ${PROJECT_BINARY_DIR}/freezevm)
if(CMAKE_CROSSCOMPILING_EMULATOR)
  list(JOIN CMAKE_CROSSCOMPILING_EMULATOR "\" \"" emulator)
  file(GENERATE OUTPUT ${FREEZEVM_PROGRAM}-emulated
       CONTENT "#!/bin/sh\nexec \"${emulator}\" \"${FREEZEVM_PROGRAM}\" \"$@\"\n"
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ
                        WORLD_EXECUTE)
  string(APPEND FREEZEVM_PROGRAM -emulated)
endif()
