#include "vm/sites.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/unicode.h"
#include "vm/class.h"

namespace freezevm::vm {
namespace {

// A method has one freeze for all its returns and one for all its throws.
bool belongsToMethod(Duty duty) { return duty == Duty::Return || duty == Duty::Throw; }

std::string readable(std::string_view text) { return bytecode::toUtf8(bytecode::toUtf16(text)); }

std::string describeConstant(const bytecode::ConstantPool& pool, size_t index) {
  using bytecode::Tag;
  switch (pool.tag(index)) {
    case Tag::Integer: return std::to_string(pool.intValue(index));
    case Tag::Long: return std::to_string(pool.longValue(index));
    case Tag::Float: return fmt::format("{}", pool.floatValue(index));
    case Tag::Double: return fmt::format("{}", pool.doubleValue(index));
    case Tag::Class: return readable(bytecode::dottedName(pool.className(index)));
    case Tag::Fieldref:
    case Tag::Methodref:
    case Tag::InterfaceMethodref: {
      const bytecode::MemberRef member = pool.member(index);
      return readable(fmt::format("{}.{}", bytecode::dottedName(member.owner), member.name));
    }
    case Tag::Dynamic:
    case Tag::InvokeDynamic: return readable(pool.dynamic(index).name);
    default: return std::string(nameOf(pool.tag(index)));
  }
}

std::string describeOperand(const bytecode::ConstantPool& pool, const bytecode::Instruction& at) {
  using bytecode::Format;
  switch (info(at.encoded).format) {
    case Format::Byte:
    case Format::Short:
    case Format::Local: return std::to_string(at.operand);
    case Format::Increment: return fmt::format("{} {}", at.operand, at.second);
    case Format::Branch:
    case Format::WideBranch: return std::to_string(at.target);
    case Format::None:
    case Format::ArrayType:
    case Format::TableSwitch:
    case Format::LookupSwitch: return {};
    default: return describeConstant(pool, at.operand);
  }
}

}  // namespace

std::string siteNameOf(const bytecode::ClassFile& file, const bytecode::MethodInfo& method) {
  std::string_view own = method.name;
  if (own == "<init>") own = "new";
  if (own == "<clinit>") own = "static";
  std::string name = readable(fmt::format("{}.{}", file.name, own));
  std::ranges::replace(name, '/', '.');
  std::ranges::replace(name, '$', '.');
  const auto earlier = std::count_if(file.methods.data(), &method,
                                     [&](const auto& other) { return other.name == method.name; });
  return earlier == 0 ? name : name + '~' + std::to_string(earlier + 1);
}

std::string siteNameOf(const Method& method) {
  const Class& owner = *method.owner;
  if (owner.isHidden()) return "synthesised";
  return siteNameOf(*owner.file, *method.info);
}

std::string describeInstruction(const bytecode::ClassFile& file, const bytecode::Instruction& at) {
  const std::string operand = describeOperand(file.pool, at);
  return fmt::format("{}{}{}", info(at.encoded).name, operand.empty() ? "" : " ", operand);
}

std::string_view nameOf(Duty duty) {
  constexpr std::string_view kNames[] = {"",     "alloc",  "return", "throw",  "super", "freeze",
                                         "sunk", "reader", "fence",  "before", "access"};
  return kNames[static_cast<size_t>(duty)];
}

Duty plainDuty(Cause cause) {
  switch (cause) {
    case Cause::Allocation: return Duty::Allocation;
    case Cause::Freeze:
    case Cause::Runtime: return Duty::Freeze;
    case Cause::Reader: return Duty::Reader;
    case Cause::Plan: return Duty::Before;
    case Cause::Program: break;
  }
  return Duty::Fence;
}

std::string siteId(std::span<const Place> places, Duty duty) {
  std::string id;
  for (size_t i = places.size(); i-- > 0;) {
    const auto& [method, offset] = places[i];
    if (method->owner->isHidden()) continue;
    if (!id.empty()) id += '/';
    id += siteNameOf(*method);
    if (i != 0 || !belongsToMethod(duty)) id += '@' + std::to_string(offset);
  }
  if (id.empty() && !places.empty()) id = siteNameOf(*places.front().method);
  return fmt::format("{}:{}", id, nameOf(duty));
}

bool namesSite(std::string_view given, std::string_view id) {
  if (!id.ends_with(given)) return false;
  return id.size() == given.size() || id[id.size() - given.size() - 1] == '/';
}

bool isDropped(const Options& options, std::span<const Place> places, Duty duty) {
  const auto hasDuty = [duty](std::string_view given) { return given.ends_with(nameOf(duty)); };
  if (std::ranges::none_of(options.dropped, hasDuty)) return false;
  const std::string id = siteId(places, duty);
  return std::ranges::any_of(options.dropped,
                             [&](std::string_view given) { return namesSite(given, id); });
}

const Place& placeToShow(std::span<const Place> places) {
  const auto own =
      std::ranges::find_if(places, [](const Place& place) { return isProgramCode(*place.method); });
  return own == places.end() ? places.front() : *own;
}

bool isProgramClass(std::string_view name) {
  constexpr std::string_view kOthers[] = {"freezevm/", "org/openjdk/jcstress/infra/",
                                          "org/openjdk/jmh/infra/", "org/openjdk/jmh/runner/"};
  return std::ranges::none_of(kOthers,
                              [name](std::string_view other) { return name.starts_with(other); });
}

bool isProgramCode(const Method& method) {
  const Class& owner = *method.owner;
  return !owner.fromLibrary && !owner.isHidden() && isProgramClass(owner.name);
}

}  // namespace freezevm::vm
