// The patch's constants go after the target's, and each index in its code moves to match.
#include "vm/loading/patch.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <vector>

#include "vm/loading/pool_operands.h"

namespace freezevm::vm {
namespace {

using bytecode::ClassFile;
using bytecode::Opcode;
using bytecode::Tag;
using PoolEntry = bytecode::ConstantPool::Entry;

constexpr std::string_view kOriginal = "Lfreezevm/internal/Original;";
constexpr std::string_view kNamed = "Lfreezevm/internal/Named;";

bool hasNameAndType(Tag tag) {
  return tag == Tag::Fieldref || tag == Tag::Methodref || tag == Tag::InterfaceMethodref ||
         tag == Tag::Dynamic || tag == Tag::InvokeDynamic;
}

// The value of the annotation, or else the member's own name.
std::string_view nameUnder(std::string_view annotation, const bytecode::Declaration& member) {
  const bytecode::Annotation* found = member.findAnnotation(annotation);
  return found && !found->elements.empty() ? found->elements[0].text : member.name;
}

template <typename Member>
Member* findMember(std::vector<Member>& members, std::string_view name, std::string_view type) {
  const auto found = std::ranges::find_if(
      members, [&](const Member& each) { return each.name == name && each.descriptor == type; });
  return found == members.end() ? nullptr : &*found;
}

// Takes the suffix off a class's name, or off each name in a descriptor.
std::string_view renamed(std::string_view text, std::deque<std::string>& storage) {
  if (text.find('/') == text.npos || text.find(kPatchSuffix) == text.npos) return text;
  std::string& copy = storage.emplace_back(text);
  if (copy.ends_with(kPatchSuffix)) copy.resize(copy.size() - kPatchSuffix.size());
  const std::string inDescriptor = fmt::format("{};", kPatchSuffix);
  for (size_t at = 0; (at = copy.find(inDescriptor, at)) != copy.npos;) {
    copy.erase(at, kPatchSuffix.size());
  }
  return copy;
}

class Patching {
 public:
  Patching(ClassFile& target, ClassFile& patch, std::deque<std::string>& storage)
      : target_(target), patch_(patch), storage_(storage), shift_(target.pool.size()) {}

  void run() {
    appendConstants();
    for (bytecode::FieldInfo& field : patch_.fields) mergeField(field);
    // The originals that are kept must be out of the way before their replacements come.
    for (const bytecode::MethodInfo& method : patch_.methods) {
      if (method.findAnnotation(kOriginal)) keepOriginal(method);
    }
    for (bytecode::MethodInfo& method : patch_.methods) {
      const bool isDefaultConstructor = method.name == "<init>" && method.descriptor == "()V";
      if (!isDefaultConstructor && !method.findAnnotation(kOriginal)) mergeMethod(method);
    }
    target_.pool = bytecode::ConstantPool(std::move(pool_));
  }

 private:
  PoolEntry shifted(size_t index) {
    PoolEntry entry = patch_.pool.entry(index);
    switch (entry.tag) {
      case Tag::Class:
      case Tag::String:
      case Tag::MethodType: entry.first += shift_; break;
      case Tag::MethodHandle: entry.second += shift_; break;
      case Tag::Dynamic:
      case Tag::InvokeDynamic:
        entry.first += target_.bootstrapMethods.size();
        entry.second += shift_;
        break;
      case Tag::Fieldref:
      case Tag::Methodref:
      case Tag::InterfaceMethodref:
      case Tag::NameAndType:
        entry.first += shift_;
        entry.second += shift_;
        break;
      default: break;
    }
    return entry;
  }

  void appendConstants() {
    pool_.reserve(shift_ + patch_.pool.size());
    for (size_t i = 0; i < shift_; ++i) pool_.push_back(target_.pool.entry(i));
    for (size_t i = 0; i < patch_.pool.size(); ++i) pool_.push_back(shifted(i));
    for (bytecode::BootstrapMethod& bootstrap : patch_.bootstrapMethods) {
      bootstrap.handle += shift_;
      for (uint16_t& argument : bootstrap.arguments) argument += shift_;
      target_.bootstrapMethods.push_back(std::move(bootstrap));
    }
  }

  // An `ldc` has one byte for its index. Only other constants name a NameAndType, so one of those
  // can move to the end and leave it its place.
  uint8_t lowIndexOf(uint16_t index) {
    if (index <= UINT8_MAX) return index;
    const auto [known, isNew] = lowIndices_.try_emplace(index);
    if (!isNew) return known->second;
    const auto low = static_cast<size_t>(
        std::ranges::find(pool_, Tag::NameAndType, &PoolEntry::tag) - pool_.begin());
    if (low > UINT8_MAX) refuse("room for a constant");
    for (PoolEntry& entry : pool_) {
      if (hasNameAndType(entry.tag) && entry.second == low) entry.second = pool_.size();
    }
    pool_.push_back(pool_[low]);
    pool_[low] = pool_[index];
    return known->second = low;
  }

  void relocate(bytecode::Code& code) {
    std::string& copy = storage_.emplace_back(code.bytes.begin(), code.bytes.end());
    auto* bytes = reinterpret_cast<uint8_t*>(copy.data());
    bytecode::forEachInstruction(code.bytes, [&](const bytecode::Instruction& instruction) {
      if (!namesConstant(instruction.op)) return;
      const uint16_t index = instruction.operand + shift_;
      uint8_t* operand = bytes + instruction.offset + 1;
      if (instruction.encoded == Opcode::Ldc) {
        operand[0] = lowIndexOf(index);
      } else {
        operand[0] = index >> 8;
        operand[1] = index;
      }
    });
    code.bytes = {bytes, copy.size()};
    for (bytecode::Handler& handler : code.handlers) {
      if (handler.catchType != 0) handler.catchType += shift_;
    }
    code.lines.clear();  // They are not those of the target's source file.
  }

  void mergeField(bytecode::FieldInfo& field) {
    if (findMember(target_.fields, field.name, field.descriptor)) return;
    if (field.findAnnotation(kOriginal)) refuse(field.name);
    if (field.constantValue != 0) field.constantValue += shift_;
    field.access |= kAddedByPatch;
    target_.fields.push_back(std::move(field));
  }

  void keepOriginal(const bytecode::MethodInfo& method) {
    const std::string_view name = nameUnder(kOriginal, method);
    auto* original = findMember(target_.methods, name, method.descriptor);
    if (!original) refuse(fmt::format("{}{}", name, method.descriptor));
    if (name == method.name) return;
    original->name = method.name;
    original->access |= kAddedByPatch;
    kept_.push_back(name);
  }

  void mergeMethod(bytecode::MethodInfo& method) {
    method.name = nameUnder(kNamed, method);
    if (method.code) relocate(*method.code);
    if (auto* replaced = findMember(target_.methods, method.name, method.descriptor)) {
      constexpr uint16_t kOfTheBody = bytecode::kNative | bytecode::kSynchronized;
      replaced->access = (replaced->access & ~kOfTheBody) | (method.access & kOfTheBody);
      replaced->code = std::move(method.code);
      std::ranges::move(method.annotations, std::back_inserter(replaced->annotations));
      return;
    }
    if (std::ranges::count(kept_, method.name) == 0) method.access |= kAddedByPatch;
    target_.methods.push_back(std::move(method));
  }

  [[noreturn]] void refuse(std::string_view what) const {
    throw bytecode::ClassError(
        bytecode::kClassFormatError,
        fmt::format("this JDK's {} lacks {}, which freezevm relies on", target_.name, what));
  }

  ClassFile& target_;
  ClassFile& patch_;
  std::deque<std::string>& storage_;
  const uint16_t shift_;
  std::vector<PoolEntry> pool_;
  std::map<uint16_t, uint8_t> lowIndices_;
  std::vector<std::string_view> kept_;  // The former names of originals that were renamed.
};

}  // namespace

void renamePatches(ClassFile& file, std::deque<std::string>& storage) {
  std::vector<PoolEntry> entries;
  entries.reserve(file.pool.size());
  for (size_t i = 0; i < file.pool.size(); ++i) {
    PoolEntry& entry = entries.emplace_back(file.pool.entry(i));
    if (entry.tag != Tag::Utf8) continue;
    const std::string_view text = renamed(file.pool.utf8(i), storage);
    entry.text = text.data();
    entry.first = text.size();
  }
  file.pool = bytecode::ConstantPool(std::move(entries));
  for (auto& field : file.fields) field.descriptor = renamed(field.descriptor, storage);
  for (auto& method : file.methods) method.descriptor = renamed(method.descriptor, storage);
}

void applyPatch(ClassFile& target, ClassFile patch, std::deque<std::string>& storage) {
  renamePatches(patch, storage);
  Patching(target, patch, storage).run();
}

}  // namespace freezevm::vm
