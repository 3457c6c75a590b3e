#include "lab/minimize/plan_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "jit/placements/toml_file.h"
#include "vm/sites.h"

namespace freezevm::lab {
namespace {

using jit::TomlFile;
using jit::TomlValue;

constexpr int kMostDotsInName = 40;  // The classes that a name may mean grow with their square.

std::string tomlString(std::string_view text) {
  std::string result = "\"";
  for (const char each : text) {
    const auto code = static_cast<unsigned char>(each);
    const bool isSpecial = code == '"' || code == '\\' || code < ' ' || code == 0x7f;
    result += isSpecial ? fmt::format("\\u{:04x}", code) : std::string{each};
  }
  return result + '"';
}

std::string tomlComment(std::string text) {
  std::erase_if(text, [](unsigned char each) { return each < ' ' || each == 0x7f; });
  return "# " + text;
}

// The last word of the id follows from the kind, so it need not be there and is not read.
PlanEntry readEntry(const TomlFile& file, const TomlValue& table) {
  constexpr std::string_view kKeys[] = {"id", "kind", "instruction"};
  const bool isTable = table.kind == TomlValue::Kind::Table;
  if (isTable) file.requireKeys(table, kKeys);
  const TomlValue* id = isTable ? table.find("id") : nullptr;
  const TomlValue* kind = isTable ? table.find("kind") : nullptr;
  if (id == nullptr || kind == nullptr) {
    throw file.error(table,
                     R"(a barrier is written { id = "Class.method@offset", kind = "full" })");
  }
  PlanEntry entry{.line = static_cast<int>(table.line)};
  entry.kind = static_cast<vm::Barrier>(file.choice(
      *kind, {"storestore", "acquire", "release", "full", "release-store", "acquire-load"}));
  if (const TomlValue* instruction = table.find("instruction")) {
    entry.instruction = file.text(*instruction);
  }
  const std::string& text = file.text(*id);
  const size_t at = std::min(text.rfind('@'), text.size());
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(std::min(text.data() + at + 1, end), end, entry.offset);
  const std::string_view rest(parsed.ptr, end);
  entry.method = text.substr(0, at);
  const bool isTooLong =
      entry.method.size() > UINT16_MAX || std::ranges::count(entry.method, '.') > kMostDotsInName;
  if (parsed.ec != std::errc() || isTooLong || entry.method.find('/') != std::string::npos ||
      (!rest.empty() && rest != ":before" && rest != ":access")) {
    throw file.error(
        *id, fmt::format("'{}' is no site of a plan. One is written Class.method@offset", text));
  }
  return entry;
}

std::string faultAt(const PlanEntry& entry, const bytecode::ClassFile& file,
                    const bytecode::Code& code) {
  std::string fault = "no instruction starts at that offset";
  bytecode::forEachInstruction(code.bytes, [&](const bytecode::Instruction& at) {
    if (at.offset != entry.offset) return;
    const std::string found = vm::describeInstruction(file, at);
    if (!entry.instruction.empty() && found != entry.instruction) {
      fault = fmt::format("the instruction there is `{}`, and not `{}`", found, entry.instruction);
    } else if (!isFence(entry.kind) && accessBarrierOf(at.op) != entry.kind) {
      fault = fmt::format("`{}` cannot be made {}", found, nameOf(entry.kind));
    } else {
      fault.clear();
    }
  });
  return fault;
}

// Empty if the entry fits.
std::string faultOf(const PlanEntry& entry, const UserClasses& classes) {
  std::vector<std::string> names = possibleClassesOf(entry.method);
  for (const std::string& name : classes.names()) {
    if (entry.method.starts_with(displayName(name))) names.push_back(name);
  }
  for (const std::string& name : names) {
    const bytecode::ClassFile* file = vm::isProgramClass(name) ? classes.find(name) : nullptr;
    if (file == nullptr) continue;
    for (const bytecode::MethodInfo& method : file->methods) {
      if (method.code && vm::siteNameOf(*file, method) == entry.method) {
        return faultAt(entry, *file, *method.code);
      }
    }
  }
  return fmt::format("the program has no method {}", entry.method);
}

}  // namespace

std::string PlanEntry::id() const {
  const vm::Duty duty = isFence(kind) ? vm::Duty::Before : vm::Duty::Access;
  return fmt::format("{}@{}:{}", method, offset, nameOf(duty));
}

std::shared_ptr<const vm::Plan> planOf(std::span<const PlanEntry> entries) {
  auto plan = std::make_shared<vm::Plan>();
  for (const PlanEntry& entry : entries) {
    plan->methods[entry.method].push_back({entry.offset, entry.kind});
  }
  return plan;
}

std::string formatPlan(std::span<const PlanEntry> entries, std::span<const std::string> remarks) {
  std::string text;
  for (const std::string& remark : remarks) text += tomlComment(remark) + '\n';
  text += "format = 1\nbarriers = [\n";
  for (const PlanEntry& entry : entries) {
    text += fmt::format("  {{ id = {}, kind = \"{}\", instruction = {} }},", tomlString(entry.id()),
                        nameOf(entry.kind), tomlString(entry.instruction));
    if (entry.line >= 0) text += "  " + tomlComment(fmt::format("{}:{}", entry.file, entry.line));
    text += '\n';
  }
  return text + "]\n";
}

PlanFile readPlan(const std::string& name, std::string_view text) {
  constexpr std::string_view kKeys[] = {"format", "barriers"};
  const TomlFile file(name, text);
  file.requireKeys(file.root(), kKeys);
  const TomlValue* list = file.root().find("barriers");
  if (list == nullptr || list->kind != TomlValue::Kind::List) {
    throw file.error(list != nullptr ? *list : file.root(), "a plan has a list, barriers = [...]");
  }
  PlanFile plan{.name = name};
  std::set<std::string> ids;
  for (const TomlValue& item : list->items) {
    PlanEntry entry = readEntry(file, item);
    if (!ids.insert(entry.id()).second) {
      throw file.error(item, fmt::format("{} is there twice. Give it one kind", entry.id()));
    }
    entry.file = name;
    plan.entries.push_back(std::move(entry));
  }
  return plan;
}

void requireFit(const PlanFile& plan, const UserClasses& classes) {
  for (const PlanEntry& entry : plan.entries) {
    if (const std::string fault = faultOf(entry, classes); !fault.empty()) {
      throw InputError(fmt::format("{}:{}: the plan does not fit the code at {}: {}", entry.file,
                                   entry.line, entry.id(), fault));
    }
  }
}

std::vector<std::string> possibleClassesOf(const std::string& method) {
  std::vector<std::string> names;
  for (size_t end = 0; (end = method.find('.', end + 1)) != std::string::npos;) {
    std::string name = method.substr(0, end);
    std::ranges::replace(name, '.', '$');
    names.push_back(name);
    for (size_t dot = 0; (dot = name.find('$', dot + 1)) != std::string::npos;) {
      name[dot] = '/';
      names.push_back(name);
    }
  }
  return names;
}

std::optional<vm::Barrier> accessBarrierOf(bytecode::Opcode op) {
  using enum bytecode::Opcode;
  if (op == Getfield || op == Getstatic || isBetween(op, Iaload, Saload)) {
    return vm::Barrier::AcquireLoad;
  }
  if (op == Putfield || op == Putstatic || isBetween(op, Iastore, Sastore)) {
    return vm::Barrier::ReleaseStore;
  }
  return std::nullopt;
}

}  // namespace freezevm::lab
