// `freezevm asm`: shows the user's methods as bytecode, IR or machine code, or writes their
// class files. It runs no code but the initialisers that `check` would run early.
#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "bytecode/disassembler.h"
#include "cli/boot.h"
#include "cli/class_output.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "jit/listing.h"
#include "lab/check/program/listed_code.h"
#include "lab/profile/code_summary.h"
#include "lab/report/json.h"
#include "lab/report/markup.h"
#include "lab/verdicts/library_choice.h"
#include "vm/loading/jdk.h"
#include "vm/loading/resolve.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::cli {
namespace {

using lab::Json;

enum class Show : uint8_t { Bytecode, Ir, Code };

struct AsmSettings {
  NameFilter method;
  jit::Target target = jit::kHostTarget;
  Show show = Show::Code;
  bool unfolds = false;
  bool speculates = false;
  bool summarises = false;
  std::string output;
};

struct Shown {
  jit::Listing listing;
  std::string variant;
  std::vector<std::string> assumptions;
};

// A pattern may be written for "get", for "pkg.Box.get" or for "pkg.Box.get()I".
bool isChosen(const AsmSettings& settings, const bytecode::ClassFile& file,
              const bytecode::MethodInfo& method) {
  if (!settings.method) return true;
  const std::string name = fmt::format("{}.{}", bytecode::dottedName(file.name), method.name);
  return settings.method(method.name) || settings.method(name) ||
         settings.method(name + std::string(method.descriptor));
}

bool isChosen(const AsmSettings& settings, const vm::Method& method) {
  return isChosen(settings, *method.owner->file, *method.info);
}

UsageError nothingChosen(const AsmSettings& settings, const Input& input, std::string_view hint) {
  if (!settings.method) return UsageError(fmt::format("{} has no classes", input.name));
  return UsageError(fmt::format("no method of {} matches --method{}", input.name, hint));
}

UsageError errorOf(const vm::LinkError& error) {
  return UsageError(
      fmt::format("{}: {}", bytecode::dottedName(error.exceptionClass), error.message));
}

// The user's classes that have something to show. A search passes over those that cannot be linked,
// as some in a large jar may not be, unless it finds nothing else.
std::vector<vm::Class*> chosenClasses(const AsmSettings& settings, const Input& input,
                                      vm::Vm& machine) {
  std::vector<vm::Class*> classes;
  const vm::LinkError* passedOver = nullptr;
  for (const std::string& name : input.classes) {
    const vm::Resolved<vm::Class> klass = machine.load(name);
    if (!klass) {
      if (!settings.method) throw errorOf(*klass.error);
      passedOver = klass.error;
      continue;
    }
    auto matches = [&](const vm::Method& method) { return isChosen(settings, method); };
    if (!settings.method || std::ranges::any_of(klass->methods, matches)) {
      classes.push_back(klass.value);
    }
  }
  if (!classes.empty()) return classes;
  const std::string hint = passedOver != nullptr ? fmt::format("; a class was passed over: {}",
                                                               errorOf(*passedOver).what())
                                                 : "";
  throw nothingChosen(settings, input, hint);
}

// It links nothing, so it needs no other class.
void showBytecode(const AsmSettings& settings, const Invocation& call) {
  Json::Array classes;
  const char* separator = "";
  for (const std::string& name : call.input.classes) {
    const bytecode::ClassFile file = bytecode::parseClass(classFileOf(call.input, name));
    const auto includes = [&](const auto& method) { return isChosen(settings, file, method); };
    if (settings.method && std::ranges::none_of(file.methods, includes)) continue;
    const auto sourceLine = [&](int line) {
      return std::string(call.input.sourceLine(file.sourceFile, line));
    };
    const std::string text =
        bytecode::disassemble(file, {.includeMethod = includes, .sourceLine = sourceLine});
    classes.push_back(Json::object().set("name", bytecode::dottedName(name)).set("text", text));
    if (!call.json) fmt::print("{}{}", std::exchange(separator, "\n"), text);
  }
  if (classes.empty()) throw nothingChosen(settings, call.input, "");
  if (!call.json) return;
  fmt::print("{}", Json::document().set("show", "bytecode").set("classes", classes).text());
}

std::vector<Shown> listingsOf(const AsmSettings& settings, const Invocation& call,
                              vm::Thread& thread) {
  const jit::SourceLookup source = [&](std::string_view file, int line) {
    return call.input.sourceLine(file, line);
  };
  const auto library = settings.unfolds ? jit::LibraryCode::Shown : jit::LibraryCode::Folded;
  const auto which =
      settings.speculates ? lab::check::Listed::Speculative : lab::check::Listed::Plain;
  std::vector<Shown> listings;
  for (const vm::Class* klass : chosenClasses(settings, call.input, thread.vm)) {
    for (vm::Method& method : klass->methods) {
      if (method.code == nullptr || !isChosen(settings, method)) continue;
      if (const vm::LinkError* error = vm::verify(method)) throw errorOf(*error);
      for (lab::check::ListedCode& code : listedCode(thread, method, call.options(), which)) {
        listings.push_back({settings.show == Show::Ir
                                ? jit::listIr(*code.graph, source, library)
                                : jit::listCode(*code.graph, settings.target, source),
                            std::move(code.variant), std::move(code.assumptions)});
      }
    }
  }
  if (!listings.empty()) return listings;
  throw UsageError(settings.speculates
                       ? "--speculate: the chosen methods have no branch to guess at"
                       : "the chosen methods are abstract or native: no code");
}

Json toJson(const Shown& shown) {
  const jit::Listing& listing = shown.listing;
  constexpr std::string_view kKinds[] = {"source", "label", "instruction", "remark"};
  Json::Array lines;
  for (const jit::Line& line : listing.lines) {
    Json entry = Json::object().set("kind", kKinds[static_cast<size_t>(line.kind)]);
    if (line.offset) entry.set("offset", *line.offset);
    if (!line.text.empty()) entry.set("text", line.text);
    if (!line.note.empty()) entry.set("note", line.note);
    if (line.isBarrier) entry.set("barrier", true);
    if (line.site) entry.set("site", line.site->id);
    if (!line.target.empty()) entry.set("target", line.target);
    lines.push_back(std::move(entry));
  }
  Json::Array sites;
  for (const jit::Site& site : listing.sites) {
    Json entry = Json::object().set("id", site.id).set("kind", nameOf(site.kind));
    sites.push_back(entry.set("cause", nameOf(site.cause)).set("line", site.line));
  }
  Json method = Json::object().set("name", listing.method).set("barriers", listing.barriers);
  if (listing.codeBytes > 0) method.set("bytes", listing.codeBytes);
  if (!shown.variant.empty()) method.set("variant", shown.variant);
  method.set("assumptions", Json::Array(shown.assumptions.begin(), shown.assumptions.end()));
  return method.set("sites", std::move(sites)).set("lines", std::move(lines));
}

void printJson(const AsmSettings& settings, const vm::Options& options, vm::Library library,
               const std::vector<Shown>& listings) {
  Json::Array methods;
  for (const Shown& shown : listings) methods.push_back(toJson(shown));
  Json document = Json::document().set("show", settings.show == Show::Ir ? "ir" : "code");
  if (settings.show == Show::Code) document.set("target", nameOf(settings.target));
  document.set("library", nameOf(library));
  fmt::print("{}", document.set("freeze", options.freeze.name).set("methods", methods).text());
}

void printText(const AsmSettings& settings, const std::vector<Shown>& listings) {
  const bool colour = wantsColour();
  auto printLine = [&](std::string_view style, std::string_view text) {
    std::string line(text);
    std::ranges::replace(line, '\t', ' ');
    line = lab::printable(line);
    if (!colour || style.empty()) return fmt::print("{}\n", line);
    fmt::print("\x1b[{}m{}\x1b[0m\n", style, line);
  };
  for (const Shown& shown : listings) {
    const jit::Listing& listing = shown.listing;
    if (&shown != listings.data()) printLine("", "");
    const std::string size =
        settings.show == Show::Ir
            ? "IR"
            : fmt::format("{}, {} bytes", nameOf(settings.target), listing.codeBytes);
    printLine("1", fmt::format("{}  ({}, {} barrier{})", listing.method, size, listing.barriers,
                               listing.barriers == 1 ? "" : "s"));
    if (!shown.variant.empty()) printLine("2", "  ; Speculative code, " + shown.variant);
    for (const std::string& assumption : shown.assumptions) printLine("2", "  ; " + assumption);
    for (const jit::Line& line : listing.lines) {
      const bool isSource = line.kind == jit::Line::Kind::Source;
      printLine(line.isBarrier ? "1;33" : isSource ? "36" : "", jit::format(line));
    }
  }
}

// It keeps no code, and goes on past what a large jar has that cannot be linked.
lab::profile::CodeSummary summaryOf(const AsmSettings& settings, const Invocation& call,
                                    vm::Thread& thread) {
  lab::profile::CodeSummary summary;
  bool isAnyChosen = false;
  for (const std::string& name : call.input.classes) {
    const vm::Resolved<vm::Class> klass = thread.vm.load(name);
    if (!klass) {
      summary.passOver(bytecode::dottedName(name), errorOf(*klass.error).what());
      continue;
    }
    for (vm::Method& method : klass->methods) {
      if (method.code == nullptr || !isChosen(settings, method)) continue;
      isAnyChosen = true;
      if (const vm::LinkError* error = vm::verify(method)) {
        summary.passOver(method.qualifiedName(), errorOf(*error).what());
        continue;
      }
      summary.add(*listedCode(thread, method, call.options(), lab::check::Listed::Plain)[0].graph);
    }
  }
  if (!isAnyChosen) chosenClasses(settings, call.input, thread.vm);  // It throws the reason.
  return summary;
}

void compileOn(vm::Vm& machine, const std::function<void(vm::Thread&)>& work) {
  // Compiling may run a class initialiser, whose output is no part of a listing.
  machine.write = [](int /*descriptor*/, std::string_view /*bytes*/) {};
  std::exception_ptr failure;
  machine.run([&](vm::Thread& thread) {
    try {
      work(thread);
    } catch (...) {
      failure = std::current_exception();
    }
  });
  if (failure) std::rethrow_exception(failure);
}

void showSummary(const AsmSettings& settings, const Invocation& call, vm::Vm& machine) {
  lab::profile::CodeSummary summary;
  compileOn(machine, [&](vm::Thread& thread) { summary = summaryOf(settings, call, thread); });
  if (!call.json) return fmt::print("{}", summary.format(wantsColour()));
  Json document = Json::document().set("show", "summary").set("library", nameOf(machine.library()));
  document.set("freeze", call.options().freeze.name).set("summary", summary.toJson());
  fmt::print("{}", document.text());
}

void showCompiled(const AsmSettings& settings, const Invocation& call, vm::Vm& machine) {
  if (settings.summarises) return showSummary(settings, call, machine);
  std::vector<Shown> listings;
  compileOn(machine, [&](vm::Thread& thread) { listings = listingsOf(settings, call, thread); });
  if (call.json) return printJson(settings, call.options(), machine.library(), listings);
  printText(settings, listings);
}

// Where `check` would take the JDK's library for one of the input's tests, so does `asm`.
vm::Library libraryFor(const Invocation& call) {
  const vm::Library asked = call.options().library;
  if (asked != vm::Library::Auto || !vm::findJdk()) return asked;
  try {
    const lab::UserClasses classes(call.input.classPath, call.input.classes);
    lab::LibraryChoice choice(classes);
    for (const lab::LitmusTest& test : lab::findLitmusTests(classes)) {
      if (choice.firstFor(test, asked) == vm::Library::Jdk) return vm::Library::Jdk;
    }
  } catch (const std::exception&) {
    return asked;  // A malformed test has code all the same.
  }
  return asked;
}

void writeOutput(const AsmSettings& settings, const Invocation& call) {
  if (settings.method) throw UsageError("--output writes whole classes, so it takes no --method");
  const std::vector<std::string> paths = writeClassFiles(call.input, settings.output);
  if (paths.empty()) throw nothingChosen(settings, call.input, "");
  if (call.json) {
    fmt::print("{}", Json::document().set("files", Json::Array(paths.begin(), paths.end())).text());
    return;
  }
  for (const std::string& path : paths) fmt::print("{}\n", lab::printable(path));
}

int show(const AsmSettings& settings, const Invocation& call) {
  if (settings.summarises &&
      (!settings.output.empty() || settings.show == Show::Bytecode || settings.speculates)) {
    throw UsageError(
        "--summary counts code that makes no guess, so it takes no --speculate, --output or "
        "--show bytecode");
  }
  if (!settings.output.empty()) {
    writeOutput(settings, call);
  } else if (settings.show == Show::Bytecode) {
    showBytecode(settings, call);
  } else {
    vm::Options options = call.options();
    options.library = libraryFor(call);
    const std::shared_ptr<vm::Vm> machine = boot(call.input, options);
    showCompiled(settings, call, *machine);
    if (call.stats) printStatistics(*machine);
  }
  return kSuccess;
}

}  // namespace

Command asmCommand() {
  auto settings = std::make_shared<AsmSettings>();
  return {
      .name = "asm",
      .summary = "Show bytecode, IR or machine code, and why each barrier is there",
      .options =
          {filterOption("--method", "Only the methods whose names match", settings->method),
           choiceOption<jit::Target>("--target", "The processor; by default, this one",
                                     {{"x86-64", jit::Target::X64}, {"aarch64", jit::Target::A64}},
                                     settings->target),
           choiceOption<Show>(
               "--show", "What to print; by default, code",
               {{"bytecode", Show::Bytecode}, {"ir", Show::Ir}, {"code", Show::Code}},
               settings->show),
           flagOption("--summary", "No listing: count the barriers by site, and the final loads",
                      settings->summarises),
           flagOption("--unfold", "Show the IR of inlined library code too", settings->unfolds),
           flagOption("--speculate",
                      "Show speculative code: one variant for each guess at a branch",
                      settings->speculates),
           textOption("--output", "FOLDER",
                      "Write the input's class files there, as `java` takes them",
                      settings->output)},
      .examples = {{"freezevm asm --target aarch64 --method publish Main.java",
                    "See the barriers in one method's Arm code"},
                   {"freezevm asm --show ir --hoist-finals Main.java",
                    "See where the loads of final fields have gone"},
                   {"freezevm asm --show bytecode Main.java > Main.j",
                    "Get assembly to edit and run"}},
      .body = [settings](const Invocation& call) { return show(*settings, call); }};
}

}  // namespace freezevm::cli
