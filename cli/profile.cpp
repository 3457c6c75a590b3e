// `freezevm profile`: the barriers that a whole program executes, under each placement.
#include "lab/profile/profile.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/boot.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/input/class_name.h"
#include "cli/terminal.h"
#include "lab/profile/page.h"
#include "lab/profile/report.h"

namespace freezevm::cli {
namespace {

struct ProfileSettings {
  size_t top = 20;
  std::string page;
  std::string collapsed;
};

int profileProgram(const ProfileSettings& settings, const Invocation& call) {
  using lab::profile::Row;
  lab::profile::Program program{.arguments = call.programArguments};
  program.mainClass = chooseMainClass(call.input, program.arguments);
  program.boot = [&](const vm::Options& options) {
    return bootProgram(program.mainClass, call.input, options);
  };
  program.sourceLine = std::bind_front(&Input::sourceLine, &call.input);
  if (call.stats) program.afterwards = printStatistics;
  std::vector<Row> rows;
  rows.reserve(call.configurations.size());
  for (const Configuration& each : call.configurations) rows.push_back({each.label, each.options});

  const lab::Watcher watcher{.interrupt = &catchInterrupt()};
  runRows(rows, program, watcher);
  fmt::print("{}", call.json ? toJson(rows, settings.top).set("input", call.input.name).text()
                             : formatRows(rows, settings.top, wantsColour()));
  // Half a profile does not replace the files of a whole one.
  if (watcher.interrupted()) return kInterrupted;
  if (!settings.page.empty()) {
    replaceFile(settings.page, renderPage(call.input.name, rows, settings.top));
  }
  if (!settings.collapsed.empty()) replaceFile(settings.collapsed, foldStacks(rows));
  const auto succeeded = [](const Row& row) { return row.exitCode == 0 && row.failure.empty(); };
  return std::ranges::all_of(rows, succeeded) ? kSuccess : kFailure;
}

}  // namespace

Command profileCommand() {
  auto settings = std::make_shared<ProfileSettings>();
  return {
      .name = "profile",
      .summary = "Count the barriers that a program executes, and show where they are",
      .operands = Operands::Program,
      .takesLists = true,
      .runsOnHardware = true,
      .options = {countOption("--top", "The hottest sites of each row. Default 20, and 0 is all",
                              settings->top, 0),
                  outputOption("--html", "FILE", "Also write a page with a picture of the sites",
                               settings->page),
                  outputOption("--collapsed", "FILE",
                               "Also write folded stacks, as flame-graph tools read them",
                               settings->collapsed)},
      .examples = {{"freezevm profile --freeze=none,exit,minimal --html profile.html app.jar",
                    "What do freezes cost this program, and where?"},
                   {"freezevm profile --hoist-finals=off,all,profitable Main.java",
                    "How many final loads does hoisting save?"}},
      .body = [settings](const Invocation& call) { return profileProgram(*settings, call); }};
}

}  // namespace freezevm::cli
