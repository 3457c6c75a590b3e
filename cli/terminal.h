// The user's side of a long command: colour, a progress line, and Ctrl-C.
#pragma once

#include <atomic>
#include <string_view>

namespace freezevm::cli {

// Whether stdout is a terminal and NO_COLOR does not object.
bool wantsColour();

// Rewrites one line of stderr, if that is a terminal. Clear it before printing anything else.
void showProgress(std::string_view text);
void clearProgress();

// From now on the first Ctrl-C only sets this flag, and a second ends the process. The command
// prints what it has and returns; the exit code is then kInterrupted.
const std::atomic<bool>& catchInterrupt();
bool wasInterrupted();

// A line on stderr about something that is not as the user may think.
void note(std::string_view text);

}  // namespace freezevm::cli
