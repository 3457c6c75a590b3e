// Merges a class of vm/jdklib into the JDK's class that it is named for, as that is loaded.
//
//   final class ThreadPatch {                     // Stands for Thread, wherever it is named.
//       private volatile int parkWord;            // Thread gains this field,
//       public final boolean isAlive() { ... }    // and has this body for a method.
//       private native void launch();             // A native binds as "java/lang/Thread.launch".
//       @Original private boolean daemon;         // Only declares what Thread has.
//       @Original("exit") native void leave();    // Keeps Thread's own exit(), as leave().
//       @Named("wait") void await(long) { ... }   // For a name that javac would refuse.
//   }
//
// A static initialiser replaces the class's own. A constructor without parameters is left out. A
// later patch of the same class sees the members of an earlier one as originals.
#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "bytecode/class_file.h"

namespace freezevm::vm {

constexpr std::string_view kPatchSuffix = "Patch";

// The access flag of a member that a patch added. Reflection does not show those.
constexpr uint16_t kAddedByPatch = bytecode::kMandated;

// Makes a class of vm/jdklib name X wherever it names XPatch. The new text goes into `storage`.
void renamePatches(bytecode::ClassFile& file, std::deque<std::string>& storage);

// The target views the patch's bytes, and text and code that are added to `storage`. Throws a
// bytecode::ClassError if the target lacks an @Original.
void applyPatch(bytecode::ClassFile& target, bytecode::ClassFile patch,
                std::deque<std::string>& storage);

}  // namespace freezevm::vm
