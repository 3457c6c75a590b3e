// The calling convention, in terms of either target's registers.
#include "jit/codegen/machine.h"

#include "jit/ir/graph.h"

namespace freezevm::jit {
namespace {

std::vector<Location> assign(const Machine& machine, std::span<const Type> types,
                             Location::Kind overflow) {
  std::vector<Location> locations;
  locations.reserve(types.size() + 1);
  auto integers = machine.integerArguments;
  auto floats = machine.floatArguments;
  int64_t words = 0;
  for (Type type : types) {
    auto& unused = isFloat(type) ? floats : integers;
    if (unused.empty()) {
      locations.push_back({overflow, words++});
    } else {
      locations.push_back(Location::in(unused.front()));
      unused = unused.subspan(1);
    }
  }
  return locations;
}

std::vector<Location> callLocations(const Machine& machine, const Instr& call) {
  if (!callsMethod(call)) {
    std::vector<Location> locations = {Location::in(machine.method)};
    for (const Register reg : machine.helperArguments.first(call.args.size() - 1)) {
      locations.push_back(Location::in(reg));
    }
    return locations;
  }
  std::vector<Type> types;
  types.reserve(call.args.size());
  for (size_t i = 1; i < call.args.size(); ++i) types.push_back(call.args[i]->type);
  std::vector<Location> locations = argumentLocations(machine, types);
  locations.insert(locations.begin(), Location::in(machine.method));
  return locations;
}

}  // namespace

bool isCall(const Instr& instr) {
  return instr.is(Op::Call) || instr.is(Op::Runtime) || instr.is(Op::Clone) ||
         instr.is(Op::ArrayCopy);
}

bool passesOperands(const Instr& instr) {
  return isCall(instr) || instr.is(Op::Return) || instr.is(Op::Throw);
}

Use useOf(const Machine& machine, const Instr& instr, size_t operand) {
  if (passesOperands(instr)) return Use::Passed;
  if (instr.is(Op::Resume) || instr.is(Op::Fence)) return Use::Recorded;
  return machine.useOf(instr, operand);
}

RegisterSet clobbersOf(const Machine& machine, const Instr& instr) {
  if (callsMethod(instr)) return machine.allocatable;
  if (instr.is(Op::Call)) return machine.helperClobbers | bit(machine.method);
  if (isCall(instr)) return machine.helperClobbers;
  return machine.temporariesOf(instr) | (handlerOf(instr) != nullptr ? bit(machine.exception) : 0);
}

std::vector<Location> parameterLocations(const Machine& machine, std::span<const Type> types) {
  return assign(machine, types, Location::Kind::Incoming);
}

std::vector<Location> argumentLocations(const Machine& machine, std::span<const Type> types) {
  return assign(machine, types, Location::Kind::Outgoing);
}

std::vector<Location> passedLocations(const Machine& machine, const Instr& instr) {
  if (instr.is(Op::Call)) return callLocations(machine, instr);
  std::vector<Location> locations(instr.args.size());
  for (size_t i = 0; i < locations.size(); ++i) {
    locations[i] = Location::in(instr.is(Op::Return)  ? machine.result
                                : instr.is(Op::Throw) ? machine.exception
                                                      : machine.helperArguments[i]);
  }
  return locations;
}

const Block* handlerOf(const Instr& instr) {
  const auto& instrs = instr.block->instrs;
  bool watched = instrs.back()->is(Op::Threw) && instrs[instrs.size() - 2] == &instr;
  return watched ? instr.block->succs[1] : nullptr;
}

}  // namespace freezevm::jit
