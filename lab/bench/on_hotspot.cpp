// Starts `java` on the same driver and the same loop, with the compiler directed as JMH directs it.
#include "lab/bench/on_hotspot.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "bytecode/class_writer.h"
#include "lab/api/api.h"
#include "lab/bench/loop_class.h"
#include "lab/bench/order.h"

namespace freezevm::lab {
namespace {

// HotSpot makes a blackhole of an empty static method.
std::vector<uint8_t> writeEmptySink() {
  bytecode::ClassWriter writer(bytecode::kPublic | bytecode::kSuper, kSinkClass);
  for (const char* descriptor : {"(I)V", "(J)V", "(F)V", "(D)V", "(Ljava/lang/Object;)V"}) {
    writer.addMethod(bytecode::kPublic | bytecode::kStatic, "consume", descriptor)
        .returnValue(bytecode::Kind::Void);
  }
  return writer.finish();
}

void addCompilerCommands(const Benchmark& benchmark, std::vector<std::string>& arguments) {
  auto command = [&](std::string_view verb, std::string_view owner, std::string_view method) {
    arguments.push_back(fmt::format("-XX:CompileCommand={},{}.{}", verb, owner, method));
  };
  // Compiling in the foreground lets the warm-up tell when it is over.
  arguments.insert(arguments.end(),
                   {"-Xbatch", "-XX:-UsePerfData", "-XX:+UnlockExperimentalVMOptions",
                    "-XX:CompileCommand=quiet"});
  command("blackhole", kSinkClass, "consume");
  command("inline", "org/openjdk/jmh/infra/Blackhole", "consume");
  command("dontinline", loopClassName(benchmark), "run*");
  for (const InliningHint& hint : benchmark.hints) {
    const char* prevention = hint.excluded ? "exclude" : "dontinline";
    command(hint.inlined ? "inline" : prevention, hint.className, hint.method + hint.descriptor);
  }
  for (const Member& member : benchmark.members) {
    auto directs = [&](const InliningHint& hint) { return hint.method == member.call.name; };
    if (std::ranges::none_of(benchmark.hints, directs))
      command("inline", benchmark.objects[member.call.receiver].className, member.call.name);
  }
}

void addSharedOptions(const vm::Options& options, std::vector<std::string>& arguments) {
  if (options.engine == vm::Engine::Interpreter) arguments.emplace_back("-Xint");
  if (options.assertions) arguments.emplace_back("-ea");
  if (options.maxHeapBytes != 0)
    arguments.push_back(fmt::format("-Xmx{}k", options.maxHeapBytes >> 10));
  if (options.stackBytes != vm::Options().stackBytes)
    arguments.push_back(fmt::format("-Xss{}k", options.stackBytes >> 10));
  for (const auto& [key, value] : options.properties)
    arguments.push_back(fmt::format("-D{}={}", key, value));
}

// Left to itself, G1 enlarges its young generation for seconds. Each process is then measured at
// another size, and on memory that it touches for the first time.
void fixHeap(std::vector<std::string>& arguments) {
  const auto sizesHeap = [](std::string_view argument) {
    const auto has = [&](std::string_view part) { return argument.find(part) != argument.npos; };
    return argument.starts_with("-Xm") ||
           (argument.starts_with("-XX:") && (has("Heap") || has("New") || has("RAM")));
  };
  if (std::ranges::any_of(arguments, sizesHeap)) return;
  arguments.insert(arguments.end(), {"-Xms256m", "-Xmn192m", "-XX:+AlwaysPreTouch"});
}

}  // namespace

HotSpotCommand::HotSpotCommand(const HotSpotProgram& program, const Benchmark& benchmark,
                               const Schedule& schedule, const vm::Options& options)
    : arguments_{program.java} {
  auto classes = program.classes;
  classes[std::string(kSinkClass)] = writeEmptySink();
  classes[loopClassName(benchmark)] = writeLoopClass(benchmark, schedule, Runtime::HotSpot);
  std::string jar = apiJarWith(classes);

  folder_ = std::filesystem::absolute(std::filesystem::temp_directory_path()) / "freezevm-XXXXXX";
  if (mkdtemp(folder_.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make " + folder_);
  std::string classPath = folder_ + "/bench.jar";
  if (!(std::ofstream(classPath, std::ios::binary) << jar << std::flush)) {
    std::filesystem::remove_all(folder_);
    throw std::runtime_error("cannot write " + classPath);
  }
  for (const std::string& path : program.paths) classPath += ":" + path;

  addCompilerCommands(benchmark, arguments_);
  addSharedOptions(options, arguments_);
  const std::vector<std::string>& own = benchmark.settings.jvmArguments;
  arguments_.insert(arguments_.end(), own.begin(), own.end());
  fixHeap(arguments_);
  arguments_.insert(arguments_.end(), {"-cp", classPath, bytecode::dottedName(kHotSpotMainClass),
                                       bytecode::dottedName(loopClassName(benchmark)),
                                       std::to_string(kCounterWords)});
}

HotSpotCommand::~HotSpotCommand() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void HotSpotCommand::serve(int socket) const {
  std::vector<char*> pointers;
  pointers.reserve(arguments_.size() + 1);
  for (const std::string& text : arguments_) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  // What freezevm took from it is among the arguments, and the rest would make the two differ.
  unsetenv("JAVA_TOOL_OPTIONS");
  dup2(socket, STDIN_FILENO);
  execvp(pointers.front(), pointers.data());
  throw std::system_error(errno, std::generic_category(), "cannot run " + arguments_.front());
}

}  // namespace freezevm::lab
