// The instructions of the IR. There is one level: what the last pass leaves is what both
// emitters encode and what the checker executes.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "vm/barriers.h"

namespace freezevm::vm {
struct Class;
struct Field;
}  // namespace freezevm::vm

namespace freezevm::jit {

struct Block;

// Pointers to the VM's own structures are I64. Ref is a Java reference.
enum class Type : uint8_t { Void, I32, I64, F32, F64, Ref };

// How a value lies in memory. U32 widens to I64, and is how a header gives its class.
enum class Width : uint8_t { I8, I16, U16, I32, U32, I64, F32, F64, Ref };

// A test of two values of one type. The opposite test swaps the successors. On floats all are
// false for NaN. LessEqual is for floats alone, and Below, which is unsigned, for integers alone.
enum class Cond : uint8_t { Equal, Less, LessEqual, Below };

// What kind of memory an access touches.
enum class Area : uint8_t {
  Field,     // `field` of the object `base`.
  Static,    // The static `field`; `base` is its address, an I64 constant.
  Element,   // An element of the array `base`.
  Raw,       // Any of those three, named by a VarHandle. A null `base` counts as 0.
  Header,    // The class of the object `base`. Only allocation writes it.
  Length,    // The length of the array `base`. Only allocation writes it.
  Metadata,  // A word of the VM's own. No program can race on it.
};

// A function of vm/runtime.h. The operands are its arguments after the thread.
enum class Helper : uint8_t {
  InitializeClass,        // (class). Runs Java code. Can throw.
  IsSubtype,              // (class, class) -> I32. Pure.
  SelectInterfaceMethod,  // (class, method) -> I64. Pure, but can throw.
  NewException,           // (fault, a, b) -> Ref. Includes a StoreStore fence.
  NewMultiArray,          // (class, int[] lengths) -> Ref. Can throw.
  FloatRemainder,         // (I32 bits, I32 bits) -> I32 bits. Pure.
  DoubleRemainder,        // (I64 bits, I64 bits) -> I64 bits. Pure.
  ClosePage,              // (frozen object). The freeze of `paged`; includes its barrier.
  TouchPage,              // (reference or null). Follows each reference load under `paged`.
};

enum class Op : uint8_t {
  // `imm` holds the bits: an I32 sign-extended, an F32 zero-extended, a Ref as its address.
  // Constants belong to no block; whoever uses one makes it where it is needed.
  Const,
  Param,  // Argument number `imm`, counting a long as one. These open the entry block.
  Phi,    // (one value for each predecessor, in order). These open their block.

  // Arithmetic as Java defines it, on operands of the result's type.
  Add,
  Sub,
  Mul,
  Div,      // An integer divisor is not 0, but MIN / -1 can occur.
  Rem,      // Integers only, and as Div.
  MulHigh,  // I64 only: the upper half of the signed product.
  And,
  Or,
  Xor,
  Shl,  // (value, I32 count), the count taken modulo the width. Shr keeps the sign.
  Shr,
  UShr,
  Neg,
  Abs,           // Floats only.
  Sqrt,          // F64 only.
  LeadingZeros,  // (I32 or I64) -> I32.
  Convert,       // (number) -> another type of number, as Java's cast.
  Narrow,        // (I32) -> I32 cut to `width`, I8, I16 or U16, and extended again.
  Bitcast,       // I32 <-> F32, or I64 <-> F64.
  Compare,       // (a, b) of I64, F32 or F64 -> I32 -1, 0 or 1; `imm` if either is NaN.
  Select,        // (a, b, x, y) -> x if a `cond` b, else y. No operand is a float.

  // Accesses have `area`, `width` and `order`, and start with the operands (base, index). The
  // address is base + (index << `scale`) + `imm`. An index is an I64 or a non-negative I32, and
  // is the constant 0 if there is none. None can fault: the checks are branches before them.
  Load,             // (base, index) -> value
  Store,            // (base, index, value)
  Exchange,         // (base, index, value) -> the old value. No float widths, here and below.
  FetchAdd,         // (base, index, addend) -> the old value
  CompareExchange,  // (base, index, expected, desired) -> the old value. Never fails spuriously.

  // `fence` for `cause`. Before placement, one that is there for the sake of a new object, as an
  // allocation barrier is, names it as an operand. If `byFull`, Arm makes it of `dmb ish`.
  Fence,
  // (object). Freezes the finals that `klass` declares, or all of them if `klass` is null, which
  // marks an explicit freeze. Placement turns it into fences, so no final IR has one.
  Freeze,

  // Allocation is plain stores of the header and of zeros; its barrier is a separate Fence. If it
  // throws, it has issued a StoreStore fence.
  New,       // -> an instance of `klass`, which is initialised. Can throw.
  NewArray,  // (length >= 0) -> an array whose class is `klass`. Can throw.
  Clone,     // (non-null object) -> its copy: an allocation, and plain loads and stores. Can throw.
  ArrayCopy,  // (from, start, to, start, count): plain loads and stores. Checks all; can throw.

  MonitorEnter,  // (non-null object). An acquiring compare-and-exchange of the lock word.
  MonitorExit,   // (non-null object). A releasing one. Can throw.

  // (I64 Method*, arguments...) -> result. `method` is the one named in the bytecode. Can throw.
  // If `imm` is not 0, it is the vm::VectorRoutine that the emitters call in the method's place.
  Call,
  Runtime,  // (arguments...) -> what `helper` gives.
  Caught,   // -> the exception. Opens the second successor of a Threw.
  Keep,     // (value). Needs the value in a register and does nothing with it.
  Count,    // Adds `amount` to the thread's word at offset `imm`, and one to its count of `site`.

  // Terminators. If an instruction throws and no Threw follows it, the exception leaves the method.
  Jump,
  Branch,  // (a, b). To the first successor if a `cond` b, else to the second.
  Switch,  // (I32 i, in range). To successor i.
  // Follows at once an instruction that can throw. To the first successor if it did not. Each
  // successor has no other predecessor, and the result is valid in the first only.
  Threw,
  Return,  // (value) or ()
  Throw,   // (non-null exception), out of the method.
  // (slots...). A guess failed: lays the operands out as Slots, calls vm::resume with them and the
  // ResumePoint at address `imm`, and returns or throws what that gives.
  Resume,
};

// A method as one copy of it stands in a graph: the root, or inlined at `callerOffset`.
struct Scope {
  vm::Method* method = nullptr;
  const Scope* caller = nullptr;
  uint32_t callerOffset = 0;
};

// The bytecode that an instruction came from. `scope` is null for constants and phis.
struct Position {
  const Scope* scope = nullptr;
  uint32_t offset = 0;
};

struct Instr {
  Op op = Op::Const;
  Type type = Type::Void;
  uint32_t id = 0;  // Below Graph::instrCount().
  Block* block = nullptr;
  std::vector<Instr*> args;
  int64_t imm = 0;

  Cond cond = Cond::Equal;
  Area area = Area::Field;
  Width width = Width::I32;
  vm::Order order = vm::Order::Plain;
  uint8_t scale = 0;
  vm::Fence fence = vm::Fence::StoreStore;
  bool byFull = false;
  uint8_t amount = 1;
  uint32_t site = 0;  // As vm::SiteCounts numbers them, or 0 for none.
  // Also set on a Freeze, and on a plain access that was made an acquire or a release; otherwise
  // Program.
  vm::Cause cause = vm::Cause::Program;
  vm::Duty duty = vm::Duty::Unstated;     // Of a Fence or a Freeze; part of its id (vm/sites.h).
  vm::Order ownOrder = vm::Order::Plain;  // Of an access, before a barrier made it stronger.
  Helper helper = Helper::InitializeClass;
  // A New or NewArray that is made only for a Resume. It cannot throw: see vm::allocateObjectLate.
  bool late = false;

  // For a Ref: it is null or an instance of `klass`, if that is set; of that very class if `exact`.
  bool nonNull = false;
  bool exact = false;
  vm::Class* klass = nullptr;
  vm::Field* field = nullptr;
  vm::Method* method = nullptr;

  float probability = 0.5F;  // That a Branch goes to its first successor.
  Position position;
  std::string_view note;  // Why a barrier is there or a load was moved; shown by `asm`.

  // Set when a pass replaces this value. Graph::sweep redirects the uses.
  Instr* replacement = nullptr;

  bool is(Op other) const { return op == other; }
  bool isConst() const { return op == Op::Const; }
  bool isConst(int64_t bits) const { return op == Op::Const && imm == bits; }
  bool isPure() const { return op >= Op::Add && op <= Op::Select; }
  bool isAccess() const { return op >= Op::Load && op <= Op::CompareExchange; }
  bool isTerminator() const { return op >= Op::Jump; }
  bool canThrow() const;

  Instr* base() const { return args[0]; }
  Instr* index() const { return args[1]; }
  Instr* stored() const { return args.back(); }
};

constexpr bool isFloat(Type type) { return type == Type::F32 || type == Type::F64; }

Type typeOf(Width width);
Width widthOf(Type type);  // The one that holds every value of the type.
unsigned sizeOf(Width width);

}  // namespace freezevm::jit
