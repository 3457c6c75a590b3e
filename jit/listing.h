// A method as bytecode, IR or machine code, line by line: what `asm` and `compare` show.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "jit/codegen/target.h"
#include "jit/ir/graph.h"
#include "jit/placements/sites.h"
#include "vm/options.h"

namespace freezevm::vm {
struct Thread;
}

namespace freezevm::jit {

struct Line {
  enum class Kind : uint8_t {
    Source,       // `Point.java:7  this.x = x;`, above the code that came from it.
    Label,        // `b2:`
    Instruction,  // As Capstone decodes it, or as the IR prints.
    Remark,       // A barrier that takes no instruction here, or folded code. It has no text.
  };

  Kind kind = Kind::Instruction;
  std::string text;
  std::string note;  // Why a barrier or a hoisted load is here, or what an address names.
  std::optional<uint32_t> offset;  // Of a machine instruction, from the method's first.
  bool isBarrier = false;    // A fence, or an access that a policy made an acquire or a release.
  std::optional<Site> site;  // Of such a barrier, even where it costs nothing.
  std::string target;        // The label that a machine instruction branches to.
};

struct Listing {
  std::string method;  // "pkg.Point.<init>(II)V"
  std::vector<Line> lines;
  size_t codeBytes = 0;
  size_t barriers = 0;      // The lines that are both instructions and barriers.
  std::vector<Site> sites;  // One for each barrier, whatever it is made of.
};

// The text of a line of a source file, or nothing if it is not at hand.
using SourceLookup = std::function<std::string_view(std::string_view file, int line)>;

// The final IR of a method that has bytecode, as it would be once every class is initialised.
// It must not be run. `options` need not be those of the thread's Vm.
std::unique_ptr<Graph> irToList(vm::Thread& thread, vm::Method& method, const vm::Options& options);

// Folded, each stretch of inlined library code is one remark, but for what orders memory.
enum class LibraryCode : uint8_t { Shown, Folded };

Listing listIr(const Graph& graph, const SourceLookup& source,
               LibraryCode library = LibraryCode::Shown);
Listing listCode(const Graph& graph, Target target, const SourceLookup& source);

// One line as `asm` prints it, with no line end.
std::string format(const Line& line);

}  // namespace freezevm::jit
