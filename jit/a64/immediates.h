// asmjit's tests of what an AArch64 instruction can hold, whose header Debian 13's version renames.
#pragma once

#include <asmjit/arm.h>

#if __has_include(<asmjit/arm/a64utils.h>)
#include <asmjit/arm/a64utils.h>
#else
#include <asmjit/arm/armutils.h>
#endif
