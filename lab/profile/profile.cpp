// Names the sites that a run has counted, and carries them out of its process.
#include "lab/profile/profile.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>
#include <tuple>

#include "bytecode/unicode.h"
#include "lab/process/wire.h"
#include "lab/profile/reruns.h"
#include "vm/site_counts.h"
#include "vm/vm.h"

namespace freezevm::lab::profile {
namespace {

constexpr std::string_view kNativeCode = "(native)";

Site describeSite(const vm::CountedSite& counted, const Program& program) {
  Site site{.kind = counted.kind, .cause = counted.reason.cause};
  if (counted.places.empty()) {
    site.id = fmt::format("{}:{}", kNativeCode, nameOf(counted.reason.duty));
    site.method = site.stack.emplace_back(kNativeCode);
    return site;
  }
  site.id = vm::siteId(counted.places, counted.reason.duty);
  for (auto place = counted.places.rbegin(); place != counted.places.rend(); ++place) {
    if (!place->method->owner->isHidden()) site.stack.push_back(vm::siteNameOf(*place->method));
  }
  const auto& [method, offset] = vm::placeToShow(counted.places);
  site.method = vm::siteNameOf(*method);
  if (site.stack.empty()) site.stack.push_back(site.method);
  if (method->owner->isHidden()) return site;
  site.file = bytecode::toUtf8(bytecode::toUtf16(method->owner->file->sourceFile));
  site.line = method->lineAt(offset);
  site.isOwn = vm::isProgramCode(*method);
  if (site.isOwn) site.source = program.sourceLine(method->owner->file->sourceFile, site.line);
  site.source.erase(0, site.source.find_first_not_of(" \t"));
  return site;
}

// Those of one id are one, whichever engine ran them.
std::vector<Site> executedSites(vm::SiteCounts& counts, const Program& program) {
  std::map<std::tuple<std::string, vm::Barrier, vm::Cause>, Site> merged;
  for (const auto& [counted, count] : counts.executed()) {
    const Site fresh = describeSite(counted, program);
    Site& site = merged.try_emplace({fresh.id, fresh.kind, fresh.cause}, fresh).first->second;
    site.count += count;
    if (counted.interpreted) site.interpreted += count;
  }
  std::vector<Site> sites;
  sites.reserve(merged.size());
  for (auto& [key, site] : merged) sites.push_back(std::move(site));
  std::ranges::sort(sites, [](const Site& a, const Site& b) {
    return std::tie(b.count, a.id, a.kind, a.cause) < std::tie(a.count, b.id, b.kind, b.cause);
  });
  return sites;
}

template <typename Wire>
void carryRow(Wire& wire, Row& row) {
  wire(row.failure, row.library);
  for (uint64_t& count : row.accesses) wire(count);
  wire.each(row.sites, [&](Site& site) {
    wire(site.id, site.kind, site.cause, site.count, site.interpreted, site.stack);
    wire(site.method, site.file, site.line, site.isOwn, site.source);
  });
}

void runAndAnswer(Row row, const Program& program, const Reruns::Answer& answer) {
  const auto send = [&] {
    WireWriter wire;
    carryRow(wire, row);
    answer(wire.message);
  };
  row.options.countBarriers = true;
  row.options.siteCounts = std::make_shared<vm::SiteCounts>();
  try {
    const std::shared_ptr<vm::Vm> machine = program.boot(row.options);
    machine->onHalt = [&] {
      row.library = machine->library();
      row.accesses = machine->statistics().accesses;
      row.sites = executedSites(*row.options.siteCounts, program);
      if (program.afterwards) program.afterwards(*machine);
      send();
    };
    const vm::MainOutcome outcome = machine->runMain(program.mainClass, program.arguments);
    if (outcome.launchError.empty()) machine->halt(outcome.exitCode);
    row.failure = outcome.launchError;
  } catch (const std::exception& error) {
    row.failure = error.what();
  }
  send();
}

}  // namespace

uint64_t Row::of(vm::Cause cause) const {
  const auto& byKind = barriers[static_cast<size_t>(cause)];
  return std::accumulate(byKind.begin(), byKind.end(), uint64_t{0});
}

uint64_t Row::total() const {
  uint64_t sum = 0;
  for (const Site& site : sites) sum += site.count;
  return sum;
}

uint64_t Row::interpreted() const {
  uint64_t sum = 0;
  for (const Site& site : sites) sum += site.interpreted;
  return sum;
}

OperationCounts Row::counts() const {
  const vm::FreezePolicy& rules = options.freeze;
  return OperationCounts::from(barriers, accesses,
                               rules.releaseByFull && rules.strength != vm::Fence::Full, 1);
}

void runRows(std::vector<Row>& rows, const Program& program, const Watcher& watcher) {
  Reruns reruns(rows.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    Row& row = rows[i];
    const Reruns::Ending ending = reruns.run(
        [&](const Reruns::Answer& answer) { runAndAnswer(row, program, answer); }, watcher);
    if (watcher.interrupted()) return rows.resize(i);
    row.exitCode = ending.exitCode;
    if (ending.answer.empty()) {
      row.failure = ending.cause;
      continue;
    }
    WireReader wire(ending.answer);
    carryRow(wire, row);
    if (!row.failure.empty()) throw std::runtime_error(row.failure);
    for (const Site& site : row.sites) {
      row.barriers[static_cast<size_t>(site.cause)][static_cast<size_t>(site.kind)] += site.count;
    }
  }
}

}  // namespace freezevm::lab::profile
