// The only user of CLI11. That knows no long options with one dash, so java's get a second one
// on the way in and lose it again in the help.
#include "cli/parser.h"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/launcher.h"
#include "cli/shared_options.h"
#include "vm/loading/jdk.h"

namespace freezevm::cli {
namespace {

constexpr size_t kHelpColumn = 26;
constexpr std::string_view kInputHelp =
    "INPUT is a .java, .j, .class or .jar file, a folder of classes or sources, a Maven or\n"
    "Gradle project, or -cp PATH and a class.\n";

// CLI11 would give `--name=` the next argument as its value. No real argument holds a NUL.
constexpr std::string_view kNoValue("\0", 1);
constexpr std::string_view kLeftOut("\0\0", 2);  // For a value that may be.

bool hasOneDash(const Option& option) { return !option.name.starts_with("--"); }

// As in -Xmx64m, -Dkey=value and -ea:pkg...
bool joinsItsValue(std::string_view name) {
  return name.starts_with("-X") || name == "-D" || name.ends_with(':');
}

std::string nameForCli11(const Option& option) {
  std::string name = hasOneDash(option) ? "-" + option.name : option.name;
  std::ranges::replace(name, ':', '_');
  return name;
}

std::string asCli11Wants(const std::string& argument, const std::vector<Option>& options) {
  for (const Option& option : options) {
    if (!option.valueName.empty() && argument == option.name + "=") {
      return fmt::format("{}{}{}", hasOneDash(option) ? "-" : "", argument, kNoValue);
    }
    if (argument == option.name && option.valueName.starts_with('[')) {
      return fmt::format("{}={}", argument, kLeftOut);
    }
    if (!hasOneDash(option) || !argument.starts_with(option.name)) continue;
    const std::string value = argument.substr(option.name.size());
    if (joinsItsValue(option.name) && !value.empty()) {
      return fmt::format("{}={}", nameForCli11(option), value);
    }
    if (value.empty() || value.starts_with('=')) return "-" + argument;
  }
  return argument;
}

std::string usageOf(const Command& command) {
  const char* operands = "INPUT";
  if (command.operands == Operands::OptionalInput) operands = "[INPUT] [REGEX...]";
  if (command.operands == Operands::InputOrNone) operands = "[INPUT]";
  if (command.operands == Operands::Program) operands = "INPUT [program arguments]";
  return fmt::format("usage: freezevm {} [options] {}", command.name, operands);
}

std::string helpOf(const Command& command, const std::vector<OptionGroup>& groups) {
  std::string help = fmt::format("{}\n\n{}\n\n{}", command.summary, usageOf(command), kInputHelp);
  for (const OptionGroup& group : groups) {
    if (!group.options.empty()) help += fmt::format("\n{}:\n", group.title);
    for (const Option& option : group.options) {
      if (option.help.empty()) continue;
      std::string form = fmt::format("  {}{}{}", option.name,
                                     joinsItsValue(option.name) || !option.needsValue() ? "" : " ",
                                     option.valueName);
      if (form.size() >= kHelpColumn) help += std::exchange(form, "") + "\n";
      help += fmt::format("{:{}}{}\n", form, kHelpColumn, option.help);
    }
  }
  return help + formatExamples(command.examples);
}

void declare(CLI::App& app, const Option& option) {
  const std::string name = nameForCli11(option);
  const auto set = [&option](const std::string& value) {
    if (value == kNoValue) throw UsageError(fmt::format("{} needs a value", option.name));
    try {
      option.set(value == kLeftOut ? "" : value);
    } catch (const UsageError& error) {
      throw UsageError(fmt::format("{}: {}", option.name, error.what()));
    }
  };
  CLI::Option* declared = option.valueName.empty()
                              ? app.add_flag_callback(name, [set] { set(""); })
                              : app.add_option_function<std::string>(name, set);
  declared->trigger_on_parse();  // In the order written, so that the last of several wins.
}

// Sets the options, and gives the other arguments in order. Nothing if there is a --help.
std::optional<std::vector<std::string>> applyOptions(const Command& command,
                                                     const std::vector<Option>& options,
                                                     const std::vector<std::string>& arguments) {
  CLI::App app;
  app.allow_extras()->prefix_command(command.operands == Operands::Program);
  for (const Option& option : options) declare(app, option);
  std::vector<std::string> reversed;
  for (auto argument = arguments.rbegin(); argument != arguments.rend(); ++argument) {
    reversed.push_back(asCli11Wants(*argument, options));
  }
  try {
    app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    return std::nullopt;
  } catch (const CLI::ArgumentMismatch&) {
    throw UsageError(fmt::format("{} needs a value", arguments.back()));
  } catch (const CLI::ParseError& error) {
    throw UsageError(fmt::format("{}\n{}", error.what(), usageOf(command)));
  }
  return app.remaining();
}

[[noreturn]] void refuseOption(const std::string& argument, const std::vector<Option>& options) {
  std::vector<std::string> names = {"--help"};
  for (const Option& option : options) {
    if (!option.help.empty()) names.push_back(option.name);
  }
  throw unknownChoice(argument.substr(0, argument.find('=')), names, "option");
}

// INPUT, then any arguments of the program, exactly as they were written.
std::vector<std::string> operandsOf(const Command& command, const std::vector<Option>& options,
                                    const std::vector<std::string>& rest,
                                    const std::vector<std::string>& arguments) {
  std::vector<std::string> operands;
  bool optionsEnded = false;
  for (auto argument = rest.begin(); argument != rest.end(); ++argument) {
    if (!optionsEnded && argument->starts_with('-')) {
      if (*argument != "--") refuseOption(*argument, options);
      optionsEnded = true;
    } else if (command.operands == Operands::Program) {
      return {arguments.end() - (rest.end() - argument), arguments.end()};
    } else {
      operands.push_back(*argument);
    }
  }
  const bool takesOne =
      command.operands == Operands::Input || command.operands == Operands::InputOrNone;
  if (operands.size() > 1 && takesOne) {
    throw UsageError(
        fmt::format("{} takes one INPUT, but got '{}' and '{}'. A folder may hold many",
                    command.name, operands[0], operands[1]));
  }
  return operands;
}

}  // namespace

std::optional<Invocation> parseInvocation(const Command& command,
                                          const std::vector<std::string>& written) {
  SharedSettings settings;
  std::vector<OptionGroup> groups = sharedOptions(command, settings);
  groups.insert(groups.begin(), {"Options", command.options});
  std::vector<Option> options;
  for (const OptionGroup& group : groups) {
    options.insert(options.end(), group.options.begin(), group.options.end());
  }

  const std::vector<std::string> arguments = expandArguments(command, options, written);
  const auto rest = applyOptions(command, options, arguments);
  if (!rest) {
    fmt::print("{}", helpOf(command, groups));
    return std::nullopt;
  }
  std::vector<std::string> operands = operandsOf(command, options, *rest, arguments);
  const bool isProgram = command.operands == Operands::Program;
  if (!operands.empty()) {
    settings.input.operand = operands.front();
    operands.erase(operands.begin());
  }
  const bool needsInput = isProgram || command.operands == Operands::Input;
  if (settings.input.operand.empty() && needsInput &&
      (isProgram || settings.input.classPath.empty())) {
    const char* missing = settings.input.classPath.empty() ? "INPUT" : "the main class";
    throw UsageError(fmt::format("{} is missing\n{}", missing, usageOf(command)));
  }
  if (settings.base.library == vm::Library::Jdk && !vm::findJdk())
    throw UsageError(vm::explainNoJdk());
  settings.input.library = settings.base.library;
  settings.input.isToRun = isProgram;
  return Invocation{configurationsOf(command, settings),
                    loadInput(settings.input),
                    std::move(operands),
                    settings.json,
                    settings.stats,
                    arguments,
                    settings.planFile};
}

std::string formatExamples(const std::vector<Example>& examples) {
  std::string text = "\nExamples:\n";
  for (const Example& example : examples) {
    text += fmt::format("  {}\n      {}\n", example.commandLine, example.purpose);
  }
  return text;
}

}  // namespace freezevm::cli
