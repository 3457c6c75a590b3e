// The rows of a profile as tables, as JSON and as folded stacks.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "lab/profile/profile.h"
#include "lab/report/json.h"
#include "lab/report/table.h"

namespace freezevm::lab::profile {

// In the order of the columns.
inline constexpr vm::Cause kShownCauses[] = {vm::Cause::Allocation, vm::Cause::Freeze,
                                             vm::Cause::Runtime,    vm::Cause::Reader,
                                             vm::Cause::Plan,       vm::Cause::Program};

// "12.5%"
std::string formatShare(uint64_t part, uint64_t whole);
// "Main.java:12", or as much of that as is known.
std::string locationOf(const Site& site);
// A `top` of 0 is all.
std::span<const Site> hottestSites(const Row& row, size_t top);

Table causeTable(std::span<const Row> rows);
Table instructionTable(std::span<const Row> rows);
Table siteTable(const Row& row, size_t top);

std::vector<Cell> remarks(std::span<const Row> rows);
std::vector<std::string> legend(std::span<const Row> rows);

std::string formatRows(std::span<const Row> rows, size_t top, bool colour);
Json toJson(std::span<const Row> rows, size_t top);

// A line for each stack, "outer;inner;cause:kind 123". With several rows, the label comes first.
std::string foldStacks(std::span<const Row> rows);

}  // namespace freezevm::lab::profile
