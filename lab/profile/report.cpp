#include "lab/profile/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "jit/placements/placement.h"
#include "lab/report/markup.h"

namespace freezevm::lab::profile {
namespace {

constexpr size_t kWidestSource = 60;
constexpr size_t kLongestWholeId = 90;

uint64_t whole(double count) { return static_cast<uint64_t>(count); }

std::string ratioTo(uint64_t count, uint64_t first) {
  if (first == 0) return {};
  return fmt::format("{:.2f}", static_cast<double>(count) / static_cast<double>(first));
}

using Measure = std::function<uint64_t(const Row&)>;

// A table with a row for each run, made a column at a time.
class RowTable {
 public:
  explicit RowTable(std::span<const Row> rows) : rows_(rows) {
    table.columns.push_back({"placement"});
    for (const Row& row : rows) table.rows.push_back({{row.label, Style::Bold}});
  }

  void add(std::string_view heading, const std::function<std::string(const Row&)>& cellOf) {
    table.columns.push_back({std::string(heading), Align::Right});
    for (size_t i = 0; i < rows_.size(); ++i) {
      table.rows[i].emplace_back(rows_[i].failure.empty() ? cellOf(rows_[i]) : "-");
    }
  }

  void addCount(std::string_view heading, const Measure& measure) {
    add(heading, [&](const Row& row) { return withThousands(measure(row)); });
  }

  void addUnlessZero(std::string_view heading, const Measure& measure) {
    if (std::ranges::any_of(rows_, measure)) addCount(heading, measure);
  }

  void addRatio(const Measure& measure) {
    if (rows_.size() < 2) return;
    add("ratio", [&](const Row& row) { return ratioTo(measure(row), measure(rows_.front())); });
  }

  Table table;

 private:
  std::span<const Row> rows_;
};

// The outermost call and the barrier itself. What is left of it no longer names the barrier.
std::string shortId(const std::string& id) {
  if (id.size() <= kLongestWholeId || std::ranges::count(id, '/') < 2) return id;
  return fmt::format("{}/...{}", id.substr(0, id.find('/')), id.substr(id.rfind('/')));
}

std::string shortSource(const std::string& source) {
  if (source.size() <= kWidestSource) return source;
  size_t end = kWidestSource;
  while (end > 0 && (source[end] & 0xc0) == 0x80) --end;
  return source.substr(0, end) + "...";
}

Json siteToJson(const Site& site) {
  Json entry = Json::object().set("id", site.id).set("kind", nameOf(site.kind));
  entry.set("cause", nameOf(site.cause)).set("line", site.line).set("count", site.count);
  entry.set("interpreted", site.interpreted).set("method", site.method);
  entry.set("file", site.file.empty() ? Json() : Json(site.file)).set("own", site.isOwn);
  return entry.set("source", site.source.empty() ? Json() : Json(site.source));
}

Json rowToJson(const Row& row, size_t top) {
  Json entry = Json::object().set("label", row.label).set("exit_code", row.exitCode);
  entry.set("freeze", row.options.freeze.name).set("hoisting", nameOf(row.options.hoistFinals));
  if (!row.failure.empty()) return entry.set("failure", row.failure).set("barriers", Json());
  const OperationCounts counts = row.counts();
  Json byCause = Json::object();
  for (const vm::Cause cause : kShownCauses) byCause.set(std::string(nameOf(cause)), row.of(cause));
  Json onArm = Json::object();
  for (size_t i = 0; i < kArmInstructions.size(); ++i) {
    onArm.set(std::string(kArmInstructions[i]), whole(counts.onArm()[i]));
  }
  Json volatiles = Json::object();
  for (size_t i = 0; i < row.accesses.size(); ++i) {
    const auto access = static_cast<vm::Counted>(i);
    if (access != vm::Counted::FinalLoad)
      volatiles.set(std::string(nameOf(access)), row.accesses[i]);
  }
  Json::Array sites;
  for (const Site& site : hottestSites(row, top)) sites.push_back(siteToJson(site));
  entry.set("library", nameOf(row.library));
  entry.set("barriers", row.total()).set("interpreted", row.interpreted());
  entry.set("by_cause", byCause).set("aarch64", onArm);
  entry.set("x86-64", whole(counts.x64Instructions()));
  entry.set("final_loads", row.finalLoads()).set("volatiles", volatiles);
  return entry.set("site_count", row.sites.size()).set("sites", std::move(sites));
}

// A semicolon would start another frame.
std::string frameName(std::string_view name) {
  std::string frame = printable(name);
  std::ranges::replace(frame, ';', ',');
  return frame;
}

}  // namespace

std::string formatShare(uint64_t part, uint64_t whole) {
  if (whole == 0) return {};
  return fmt::format("{:.1f}%", 100 * static_cast<double>(part) / static_cast<double>(whole));
}

std::string locationOf(const Site& site) {
  return site.file.empty() || site.line < 0 ? site.file
                                            : fmt::format("{}:{}", site.file, site.line);
}

std::span<const Site> hottestSites(const Row& row, size_t top) {
  return std::span(row.sites).first(top == 0 ? row.sites.size() : std::min(top, row.sites.size()));
}

Table causeTable(std::span<const Row> rows) {
  RowTable made(rows);
  made.addCount("barriers", &Row::total);
  made.addRatio(&Row::total);
  for (const vm::Cause cause : kShownCauses) {
    const Measure measure = [cause](const Row& row) { return row.of(cause); };
    if (cause == vm::Cause::Allocation || isFreeze(cause)) {
      made.addCount(nameOf(cause), measure);
    } else {
      made.addUnlessZero(nameOf(cause), measure);
    }
  }
  made.add("interpreted",
           [](const Row& row) { return formatShare(row.interpreted(), row.total()); });
  return std::move(made.table);
}

Table instructionTable(std::span<const Row> rows) {
  RowTable made(rows);
  for (size_t i = 0; i < kArmInstructions.size(); ++i) {
    made.addUnlessZero(kArmInstructions[i],
                       [i](const Row& row) { return whole(row.counts().onArm()[i]); });
  }
  made.addCount("x86-64", [](const Row& row) { return whole(row.counts().x64Instructions()); });
  made.addCount("volatiles", [](const Row& row) { return whole(row.counts().volatiles()); });
  made.addCount("final loads", &Row::finalLoads);
  made.addRatio(&Row::finalLoads);
  return std::move(made.table);
}

Table siteTable(const Row& row, size_t top) {
  Table table{.columns = {{"executed", Align::Right},
                          {"share", Align::Right},
                          {"cause"},
                          {"kind"},
                          {"site"},
                          {"line"},
                          {"source"}}};
  const uint64_t total = row.total();
  for (const Site& site : hottestSites(row, top)) {
    table.rows.push_back({withThousands(site.count),
                          formatShare(site.count, total),
                          std::string(nameOf(site.cause)),
                          std::string(nameOf(site.kind)),
                          shortId(site.id),
                          locationOf(site),
                          {shortSource(site.source), Style::Dim}});
  }
  return table;
}

std::vector<Cell> remarks(std::span<const Row> rows) {
  std::vector<Cell> lines;
  for (const Row& row : rows) {
    if (!row.failure.empty()) {
      lines.emplace_back(fmt::format("{}: {}.", row.label, row.failure), Style::Bad);
    } else if (row.exitCode != 0) {
      lines.emplace_back(
          fmt::format("{}: the program exited with code {}.", row.label, row.exitCode),
          Style::Warning);
    }
  }
  return lines;
}

std::vector<std::string> legend(std::span<const Row> rows) {
  std::vector<std::string> lines = {
      "runtime: freezes of strings, boxes and lambdas, which every placement has.",
      "dmb, stlr, ldar and x86-64: the instructions that the barriers come to on Arm and on x86.",
      "volatiles: the program's own ordered accesses and updates. They are in no other column."};
  const auto addIfAny = [&](std::string_view line, const std::function<bool(const Row&)>& applies) {
    if (std::ranges::any_of(rows, applies)) lines.emplace_back(line);
  };
  addIfAny("A fence that stands for several barriers counts once: as a freeze if one of them is.",
           [](const Row& row) { return row.options.freeze.merge != vm::Merge::Never; });
  addIfAny("A runtime's row is its barrier rule on freezevm's optimiser, and not its own code.",
           [presets = jit::presetNames()](const Row& row) {
             return std::ranges::count(presets, row.options.freeze.name) > 0;
           });
  addIfAny("Library code is freezevm's own small library. --library=jdk counts the JDK's.",
           [](const Row& row) { return row.library == vm::Library::Small; });
  return lines;
}

std::string formatRows(std::span<const Row> rows, size_t top, bool colour) {
  if (rows.empty()) return {};
  std::string text = causeTable(rows).format(colour) + "\n";
  text += instructionTable(rows).format(colour) + "\n";
  for (const Cell& line : remarks(rows)) text += paragraph(line.text, line.style, colour);
  for (const std::string& line : legend(rows)) text += paragraph(line, Style::Dim, colour);
  for (const Row& row : rows) {
    if (row.sites.empty()) continue;
    const std::string title = fmt::format("{}: the hottest {} of {} sites", row.label,
                                          hottestSites(row, top).size(), row.sites.size());
    text += "\n" + paragraph(title, Style::Bold, colour) + siteTable(row, top).format(colour);
  }
  return text;
}

Json toJson(std::span<const Row> rows, size_t top) {
  Json::Array results;
  for (const Row& row : rows) results.push_back(rowToJson(row, top));
  return Json::document().set("results", std::move(results));
}

std::string foldStacks(std::span<const Row> rows) {
  std::string text;
  for (const Row& row : rows) {
    std::map<std::string, uint64_t> stacks;
    for (const Site& site : row.sites) {
      std::string stack = rows.size() > 1 ? frameName(row.label) + ';' : "";
      for (const std::string& method : site.stack) stack += frameName(method) + ';';
      stacks[fmt::format("{}{}:{}", stack, nameOf(site.cause), nameOf(site.kind))] += site.count;
    }
    for (const auto& [stack, count] : stacks) text += fmt::format("{} {}\n", stack, count);
  }
  return text;
}

}  // namespace freezevm::lab::profile
