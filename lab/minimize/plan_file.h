// A plan (vm/plan.h) as a text that a person can edit.
//
//   format = 1
//   barriers = [
//     { id = "Box.put@28:before", kind = "storestore", instruction = "putfield Box.shared" },
//   ]
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lab/input/user_classes.h"
#include "vm/plan.h"

namespace freezevm::lab {

struct PlanEntry {
  std::string method;  // As vm::siteNameOf gives it.
  uint32_t offset = 0;
  vm::Barrier kind = vm::Barrier::StoreStore;
  std::string instruction;  // What stands at that offset. If it is empty, anything may.
  std::string file;         // The source file and its line; or the plan's own, once it is read.
  int line = -1;

  std::string id() const;
};

struct PlanFile {
  std::string name;
  std::vector<PlanEntry> entries;
};

std::shared_ptr<const vm::Plan> planOf(std::span<const PlanEntry> entries);

// `remarks` become comments at the top.
std::string formatPlan(std::span<const PlanEntry> entries, std::span<const std::string> remarks);

// Both throw a std::runtime_error that gives the line. The second also names the site.
PlanFile readPlan(const std::string& name, std::string_view text);
void requireFit(const PlanFile& plan, const UserClasses& classes);

// The internal names that the class of "p.Outer.Inner.method" may have.
std::vector<std::string> possibleClassesOf(const std::string& method);

// The kind that can make this instruction's access stronger, if it has one.
std::optional<vm::Barrier> accessBarrierOf(bytecode::Opcode op);

}  // namespace freezevm::lab
