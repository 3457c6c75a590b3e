// The names of barriers, which are the same in every run and on every engine.
//
//   Segments.publish@0:alloc                       follows the `new` at offset 0
//   Segments.publish@10/Segments.Point.new:return  where Point's constructor, called at 10, returns
//
// An id lists the calls that lead to the barrier, as far as they are in view: those that were
// inlined, or in the interpreter those that were interpreted. It names each barrier whose own id
// ends with it, so `Segments.Point.new:return` is that freeze wherever the constructor is called
// from. Synthesised methods have no stable names, and count as part of their callers.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "vm/options.h"

namespace freezevm::bytecode {
struct ClassFile;
struct Instruction;
struct MethodInfo;
}  // namespace freezevm::bytecode

namespace freezevm::vm {

// An instruction of a method. A list of them starts with the innermost.
struct Place {
  const Method* method = nullptr;
  uint32_t offset = 0;

  auto operator<=>(const Place&) const = default;
};

// "p.Outer.Inner.get". It needs no quotes in a shell: a constructor is `new`, an initialiser is
// `static`, `$` is a dot, and the second method of one name ends in "~2".
std::string siteNameOf(const bytecode::ClassFile& file, const bytecode::MethodInfo& method);
std::string siteNameOf(const Method& method);

// "putfield Point.x", "iload_1" or "ifeq 12".
std::string describeInstruction(const bytecode::ClassFile& file, const bytecode::Instruction& at);

std::string_view nameOf(Duty duty);
Duty plainDuty(Cause cause);  // What Duty::Unstated stands for.

std::string siteId(std::span<const Place> places, Duty duty);

// Whether --drop-barrier=`given` names the barrier that has this id.
bool namesSite(std::string_view given, std::string_view id);
bool isDropped(const Options& options, std::span<const Place> places, Duty duty);

// The innermost place that is the user's, or else the innermost. There is at least one.
const Place& placeToShow(std::span<const Place> places);

// Whether it is the user's: not of the class library or of a harness, and not synthesised.
bool isProgramClass(std::string_view name);
bool isProgramCode(const Method& method);

}  // namespace freezevm::vm
