// What the handlers share: throwing, calling the runtime, quickening, and tables of templates.
#pragma once

#include <array>
#include <type_traits>
#include <utility>

#include "vm/interpreter/frame.h"
#include "vm/interpreter/handlers.h"
#include "vm/interpreter/threaded_code.h"
#include "vm/runtime.h"

namespace freezevm::vm::handlers {

// These are out of line, so that the handlers that jump to them need no native frame.
void raiseFault(Operation* op, Slot* r, Thread& thread, Fault fault, int64_t a = 0, int64_t b = 0);
void raiseLinkError(Operation* op, Slot* r, Thread& thread, const LinkError* error);

// Goes on after a call of the runtime, whose value is the operation's result.
[[gnu::always_inline]] inline void finishWith(Operation* op, Slot* r, Thread& thread,
                                              Result result) {
  if (result.exception) return raise(op, thread, result.exception);
  r[op->a] = result.value;
  run(op + 1, r, thread);
}

// Pops the innermost frame, and gives the call that made it.
inline Operation* popFrame(Slot* r, Thread& thread) {
  Frame* frame = frameOf(r);
  setInnermost(thread, frame->caller, frame);
  return frame->caller->at;
}

// An operation that names a constant starts with a handler that resolves it, and then becomes this.
struct Quickened {
  Handler handler;
  uint32_t c = 0;
  uint32_t d = 0;
  Class* needsInitialized = nullptr;
};

// Rewrites the operation, unless another thread has, and runs it.
void quicken(Operation* op, Slot* r, Thread& thread, const Quickened& quickened);

inline Method& methodOf(Slot* r) { return frameOf(r)->code->method; }
bytecode::Instruction instructionOf(Operation* op, Slot* r);

// `make.operator()<I>()` for the I that equals `index`, which is below N.
template <size_t N, typename Make>
Handler instantiate(size_t index, Make make) {
  return [&]<size_t... I>(std::index_sequence<I...>) {
    return std::array<Handler, N>{make.template operator()<I>()...}[index];
  }(std::make_index_sequence<N>());
}

// `make.operator()<T>()` for the type T in which a value of this kind is stored. Floats and
// references are only moved, so they pass as integers.
template <typename Make>
auto forStorageType(Kind kind, Make make) {
  switch (kind) {
    case Kind::Boolean: return make.template operator()<bool>();
    case Kind::Byte: return make.template operator()<int8_t>();
    case Kind::Char: return make.template operator()<uint16_t>();
    case Kind::Short: return make.template operator()<int16_t>();
    case Kind::Int:
    case Kind::Float: return make.template operator()<int32_t>();
    default: return make.template operator()<int64_t>();
  }
}

// A boolean is the lowest bit of its int.
template <typename T>
T narrow(Slot slot) {
  return fromSlot<T>(std::is_same_v<T, bool> ? slot & 1 : slot);
}

}  // namespace freezevm::vm::handlers
