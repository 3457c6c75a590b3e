// `freezevm asm`: shows the user's methods as bytecode, IR or machine code, and runs none of them.
#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "bytecode/disassembler.h"
#include "cli/boot.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "jit/listing.h"
#include "lab/report/json.h"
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
};

// A pattern may be written for "get", for "pkg.Box.get" or for "pkg.Box.get()I".
bool isChosen(const AsmSettings& settings, const vm::Method& method) {
  if (!settings.method) return true;
  const std::string name = method.qualifiedName();
  return settings.method(method.name) || settings.method(name) ||
         settings.method(name + std::string(method.descriptor));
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
  if (!settings.method) throw UsageError(fmt::format("{} has no classes", input.name));
  const std::string hint = passedOver != nullptr ? fmt::format("; a class was passed over: {}",
                                                               errorOf(*passedOver).what())
                                                 : "";
  throw UsageError(fmt::format("no method of {} matches --method{}", input.name, hint));
}

std::string bytecodeOf(const AsmSettings& settings, const Input& input, const vm::Class& klass) {
  auto includes = [&](const bytecode::MethodInfo& info) {
    return isChosen(settings, *klass.declaredMethod(info.name, info.descriptor));
  };
  auto sourceLine = [&](int line) {
    return std::string(input.sourceLine(klass.file->sourceFile, line));
  };
  return bytecode::disassemble(*klass.file, {.includeMethod = includes, .sourceLine = sourceLine});
}

void showBytecode(const AsmSettings& settings, const Invocation& call, vm::Vm& machine) {
  Json::Array classes;
  const char* separator = "";
  for (const vm::Class* klass : chosenClasses(settings, call.input, machine)) {
    const std::string text = bytecodeOf(settings, call.input, *klass);
    if (call.json) {
      classes.push_back(Json::object().set("name", klass->javaName()).set("text", text));
    } else {
      fmt::print("{}{}", std::exchange(separator, "\n"), text);
    }
  }
  if (!call.json) return;
  fmt::print("{}", Json::document().set("show", "bytecode").set("classes", classes).text());
}

std::vector<jit::Listing> listingsOf(const AsmSettings& settings, const Invocation& call,
                                     vm::Thread& thread) {
  const jit::SourceLookup source = [&](std::string_view file, int line) {
    return call.input.sourceLine(file, line);
  };
  std::vector<jit::Listing> listings;
  for (const vm::Class* klass : chosenClasses(settings, call.input, thread.vm)) {
    for (vm::Method& method : klass->methods) {
      if (method.code == nullptr || !isChosen(settings, method)) continue;
      if (const vm::LinkError* error = vm::verify(method)) throw errorOf(*error);
      const std::unique_ptr<jit::Graph> graph = jit::irToList(thread, method, call.options());
      listings.push_back(
          settings.show == Show::Ir
              ? jit::listIr(*graph, source,
                            settings.unfolds ? jit::LibraryCode::Shown : jit::LibraryCode::Folded)
              : jit::listCode(*graph, settings.target, source));
    }
  }
  if (listings.empty()) throw UsageError("the chosen methods are abstract or native: no code");
  return listings;
}

Json toJson(const jit::Listing& listing) {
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
  return method.set("sites", std::move(sites)).set("lines", std::move(lines));
}

void printJson(const AsmSettings& settings, const vm::Options& options,
               const std::vector<jit::Listing>& listings) {
  Json::Array methods;
  for (const jit::Listing& listing : listings) methods.push_back(toJson(listing));
  Json document = Json::document().set("show", settings.show == Show::Ir ? "ir" : "code");
  if (settings.show == Show::Code) document.set("target", nameOf(settings.target));
  fmt::print("{}", document.set("freeze", options.freeze.name).set("methods", methods).text());
}

void printText(const AsmSettings& settings, const std::vector<jit::Listing>& listings) {
  const bool colour = wantsColour();
  auto printLine = [&](std::string_view style, std::string_view text) {
    if (!colour || style.empty()) return fmt::print("{}\n", text);
    fmt::print("\x1b[{}m{}\x1b[0m\n", style, text);
  };
  for (const jit::Listing& listing : listings) {
    if (&listing != listings.data()) printLine("", "");
    const std::string size =
        settings.show == Show::Ir
            ? "IR"
            : fmt::format("{}, {} bytes", nameOf(settings.target), listing.codeBytes);
    printLine("1", fmt::format("{}  ({}, {} barrier{})", listing.method, size, listing.barriers,
                               listing.barriers == 1 ? "" : "s"));
    for (const jit::Line& line : listing.lines) {
      const bool isSource = line.kind == jit::Line::Kind::Source;
      printLine(line.isBarrier ? "1;33" : isSource ? "36" : "", jit::format(line));
    }
  }
}

void showCompiled(const AsmSettings& settings, const Invocation& call, vm::Vm& machine) {
  // Compiling may run a class initialiser, whose output is no part of a listing.
  machine.write = [](int /*descriptor*/, std::string_view /*bytes*/) {};
  std::vector<jit::Listing> listings;
  std::exception_ptr failure;
  machine.run([&](vm::Thread& thread) {
    try {
      listings = listingsOf(settings, call, thread);
    } catch (...) {
      failure = std::current_exception();
    }
  });
  if (failure) std::rethrow_exception(failure);
  if (call.json) return printJson(settings, call.options(), listings);
  printText(settings, listings);
}

int show(const AsmSettings& settings, const Invocation& call) {
  const std::shared_ptr<vm::Vm> machine = boot(call.input, call.options());
  if (settings.show == Show::Bytecode) {
    showBytecode(settings, call, *machine);
  } else {
    showCompiled(settings, call, *machine);
  }
  if (call.stats) printStatistics(*machine);
  return kSuccess;
}

}  // namespace

Command asmCommand() {
  auto settings = std::make_shared<AsmSettings>();
  return {
      .name = "asm",
      .summary = "Show bytecode, IR or machine code, and why each barrier is there",
      .options = {filterOption("--method", "Only the methods whose names match", settings->method),
                  choiceOption<jit::Target>(
                      "--target", "The processor; by default, this one",
                      {{"x86-64", jit::Target::X64}, {"aarch64", jit::Target::A64}},
                      settings->target),
                  choiceOption<Show>(
                      "--show", "What to print; by default, code",
                      {{"bytecode", Show::Bytecode}, {"ir", Show::Ir}, {"code", Show::Code}},
                      settings->show),
                  flagOption("--unfold", "Show the IR of inlined library code too",
                             settings->unfolds)},
      .examples = {{"freezevm asm --target aarch64 --method publish Main.java",
                    "See the barriers in one method's Arm code"},
                   {"freezevm asm --show ir --hoist-finals Main.java",
                    "See where the loads of final fields have gone"},
                   {"freezevm asm --show bytecode Main.java > Main.j",
                    "Get assembly to edit and run"}},
      .body = [settings](const Invocation& call) { return show(*settings, call); }};
}

}  // namespace freezevm::cli
