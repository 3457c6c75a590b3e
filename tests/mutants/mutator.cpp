// The kinds of mutation. Calls come only from the method itself, so none becomes recursive.
#include "tests/mutants/mutator.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/opcodes.h"

namespace freezevm::mutants {
namespace {

using bytecode::Format;
using bytecode::kOpcodes;
using bytecode::OpcodeInfo;

constexpr size_t kMutableLocals = 12;
constexpr int kFuelLocal = 30;

// Runs that are often well typed, and that javac would not write.
const std::vector<Lines> kIdioms = {{"dup", "pop"},
                                    {"dup2", "pop2"},
                                    {"dup_x1", "pop"},
                                    {"dup_x2", "pop"},
                                    {"dup2_x1", "pop2"},
                                    {"dup2_x2", "pop2"},
                                    {"pop", "aconst_null"},
                                    {"dup", "freeze"},
                                    {"dup", "monitorenter"},
                                    {"dup", "monitorexit"},
                                    {"pop", "ldc -2147483648"},
                                    {"sipush 258", "iadd"},
                                    {"pop2", "ldc2_w -9223372036854775808"},
                                    {"pop2", "ldc2_w NaN"},
                                    {"checkcast Subject$Doubler"},
                                    {"checkcast Absent"},
                                    {"getstatic Subject$Cell/absent I", "pop"},
                                    {"invokestatic Subject/exercise()V"}};

bool namesLabel(const std::string& line, const std::string& label) {
  return line == label || line.ends_with(" " + label);
}

}  // namespace

std::string Mutator::anyInstruction() {
  while (true) {
    const OpcodeInfo& row = kOpcodes[below(kOpcodes.size())];
    if (row.format == Format::None) return std::string(row.name);
    if (row.format == Format::Local) return fmt::format("{} {}", row.name, below(kMutableLocals));
  }
}

std::string Mutator::anyBranch() {
  while (true) {
    const OpcodeInfo& row = kOpcodes[below(kOpcodes.size())];
    if (row.format == Format::Branch) return std::string(row.name);
  }
}

void Mutator::changeOperand(std::string& line) {
  const size_t cut = line.find_last_of(" _");
  if (cut == std::string::npos || line.find_first_not_of("-0123456789", cut + 1) < line.size()) {
    return;
  }
  line = line.substr(0, cut + 1) + std::to_string(below(line[cut] == '_' ? 4 : kMutableLocals));
}

std::string Mutator::addLabel(Lines& body, size_t at) {
  std::string label = fmt::format("M{}", labelCount_++);
  body.insert(body.begin() + at, label + ":");
  return label;
}

void Mutator::mutate(Lines& body) {
  const size_t here = below(body.size());
  const size_t there = below(body.size());
  const auto insert = [&](const Lines& run) {
    body.insert(body.begin() + here, run.begin(), run.end());
  };
  const auto runAt = [&](size_t start) {
    return Lines(body.begin() + start, body.begin() + std::min(body.size(), start + 1 + below(5)));
  };
  switch (below(10)) {
    case 0: body[here] = anyInstruction(); break;
    case 1: insert({anyInstruction()}); break;
    case 2: insert(kIdioms[below(kIdioms.size())]); break;
    case 3: insert(runAt(there)); break;
    case 4: body.erase(body.begin() + here, body.begin() + here + runAt(here).size()); break;
    case 5: std::swap(body[here], body[there]); break;
    case 6: changeOperand(body[here]); break;
    case 7: insert({anyBranch() + " " + addLabel(body, there)}); break;
    case 8: insert({"iload_1", "iconst_2", "if_icmpeq " + addLabel(body, there)}); break;
    default: {
      const std::string end = addLabel(body, std::max(here, there) + 1);
      const std::string start = addLabel(body, std::min(here, there));
      const std::string target = addLabel(body, below(body.size()));
      const std::string handler = addLabel(body, body.size());
      body.insert(body.end(), {"pop", "goto " + target});
      body.insert(body.begin(),
                  fmt::format(".catch all from {} to {} using {}", start, end, handler));
    }
  }
  if (body.empty()) body.emplace_back("nop");
}

// Each exit is a block of its own, since stacks differ, and lies beyond every handler's range.
Lines withFuel(const Lines& body) {
  Lines out{"bipush 60", fmt::format("istore {}", kFuelLocal)};
  Lines exits;
  for (auto line = body.begin(); line != body.end(); ++line) {
    out.push_back(*line);
    if (!line->ends_with(':')) continue;
    const std::string label = line->substr(0, line->size() - 1);
    const auto jumpsHere = [&](const std::string& other) { return namesLabel(other, label); };
    const auto catchesHere = [&](const std::string& other) {
      return other.ends_with("using " + label);
    };
    if (std::none_of(line, body.end(), jumpsHere) &&
        std::none_of(body.begin(), line, catchesHere)) {
      continue;
    }
    out.insert(out.end(), {fmt::format("iinc {} -1", kFuelLocal),
                           fmt::format("iload {}", kFuelLocal), "ifle Spent" + label});
    exits.insert(exits.end(), {"Spent" + *line, "aconst_null", "athrow"});
  }
  out.insert(out.end(), exits.begin(), exits.end());
  return out;
}

}  // namespace freezevm::mutants
