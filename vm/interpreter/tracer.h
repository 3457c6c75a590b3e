// `run --trace`: writes each instruction of the chosen methods to stderr, before it runs, and each
// freeze and barrier where it happens.
//
//   [main] Point.<init>  6: putfield Point.x   stack [Point#1, 7]  locals [Point#1, 7]
//   [main] Point.<init>  9: return             stack []  locals [Point#1, 7]
//   [main] Point.<init>     freeze Point#1: storestore barrier  [Point.new:return]
//
// The translator gives only the chosen methods operations that call it, so others pay nothing.
#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <unordered_map>

#include "vm/barriers.h"
#include "vm/class.h"

namespace freezevm::vm {

struct Moment;

class Tracer {
 public:
  explicit Tracer(std::function<bool(const Method&)> chosen) : chosen_(std::move(chosen)) {}

  bool watches(const Method& method);

  // `types` has a letter of the opcode table for each local and then each operand, or a dash.
  void instruction(const Moment& now, const bytecode::Instruction& at, std::string_view types);
  void barrier(const Moment& now, Barrier kind, Duty duty, Object* frozen);

 private:
  void showExplicitBarrier(const Moment& now, const bytecode::Instruction& at, size_t slots);
  std::string describe(const Slot* slots, std::string_view types, bool showsUnset);
  std::string nameOf(Object* object);

  std::function<bool(const Method&)> chosen_;
  std::recursive_mutex lock_;
  // A named object is pinned, so that no other gets its address and with it its name.
  std::unordered_map<const Object*, std::string> names_;
  std::map<std::string, size_t> counts_;
};

}  // namespace freezevm::vm
