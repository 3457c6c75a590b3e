#include "tests/jit/example.h"

#include <fmt/core.h>

#include "jit/ir/printer.h"
#include "jit/pipeline.h"
#include "tests/support/programs.h"

namespace freezevm::jit {
namespace {

std::vector<const char*>& allMembers() {
  static std::vector<const char*> members;
  return members;
}

vm::Vm& examplesVm() {
  static const std::shared_ptr<vm::Vm> vm = [] {
    std::string source;
    for (size_t i = 0; i < allMembers().size(); ++i) {
      source += fmt::format("class Example{} {{ {} }}\n", i, allMembers()[i]);
    }
    return vm::Vm::create({}, test::compileJava(source));
  }();
  return *vm;
}

std::string placeOf(const Instr& access) {
  if (access.field != nullptr) return fmt::format(" {}", access.field->name);
  return access.area == Area::Element ? " element" : access.area == Area::Raw ? " raw" : "";
}

std::string brief(const Instr& instr) {
  switch (instr.op) {
    case Op::Load:
    case Op::Store: {
      const bool ordered = instr.order > vm::Order::Opaque;
      if (!ordered && placeOf(instr).empty()) return "";
      return (ordered ? fmt::format("{} ", nameOf(instr.order)) : "") +
             (instr.is(Op::Load) ? "load" : "store") + placeOf(instr);
    }
    case Op::Fence: return fmt::format("{} fence", nameOf(instr.cause));
    case Op::New:
    case Op::NewArray: return "new";
    case Op::MonitorEnter: return "lock";
    case Op::MonitorExit: return "unlock";
    case Op::Call: return fmt::format("call {}", instr.method->name);
    case Op::Throw: return "throw";
    case Op::Runtime:
      if (instr.helper == Helper::ClosePage) return "closePage";
      return instr.helper == Helper::TouchPage ? "touchPage" : "";
    default: return "";
  }
}

std::string summary(const Graph& graph, bool (*wanted)(const Block&)) {
  std::string text;
  for (const Block* block : graph.blocks) {
    if (!wanted(*block)) continue;
    for (const Instr* instr : block->instrs) {
      const std::string words = brief(*instr);
      text += (text.empty() || words.empty() ? "" : "; ") + words;
    }
  }
  return text;
}

bool isInHotLoop(const Block& block) { return block.loop != nullptr && !block.cold; }

}  // namespace

Example::Example(const char* members, const char* method)
    : number_(allMembers().size()), method_(method) {
  allMembers().push_back(members);
}

Example Example::method(const char* other) const {
  Example same = *this;
  same.method_ = other;
  return same;
}

std::unique_ptr<Graph> Example::compile(vm::Options options) const {
  std::string owner = fmt::format("Example{}", number_);
  std::string_view name = method_;
  if (const size_t dot = name.find('.'); dot != std::string_view::npos) {
    owner += fmt::format("${}", name.substr(0, dot));
    name.remove_prefix(dot + 1);
  }
  vm::Vm& vm = examplesVm();
  const size_t open = name.find('(');
  vm::Method* method =
      open == std::string_view::npos
          ? &test::methodOf(vm, owner, name)
          : vm.load(owner)->declaredMethod(name.substr(0, open), name.substr(open));
  options.verifyIr = true;
  std::unique_ptr<Graph> graph;
  vm.run([&](vm::Thread& thread) {
    graph = compileToIr(thread, {.method = method, .classInit = ClassInit::Run}, options);
  });
  return graph;
}

std::string Example::ir(const vm::Options& options) const { return print(*compile(options)); }

std::string Example::hot(const vm::Options& options) const {
  return summary(*compile(options), [](const Block& block) { return !block.cold; });
}

std::string Example::cold(const vm::Options& options) const {
  return summary(*compile(options), [](const Block& block) { return block.cold; });
}

std::string Example::inLoops(const vm::Options& options) const {
  return summary(*compile(options), isInHotLoop);
}

int Example::branchesInLoops() const {
  const std::unique_ptr<Graph> graph = compile({});
  return std::count_if(graph->blocks.begin(), graph->blocks.end(), [](const Block* block) {
    return isInHotLoop(*block) && block->terminator()->is(Op::Branch);
  });
}

vm::Options under(std::string_view policy) { return {.freeze = findPlacement(policy)->policy}; }

}  // namespace freezevm::jit
