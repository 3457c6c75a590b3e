// Only what instructions name counts. The pool also names bootstrap methods that never run, and the
// classes of annotations and attributes.
#include "vm/loading/library_choice.h"

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <vector>

#include "vm/library.h"
#include "vm/loading/class_library.h"
#include "vm/loading/class_path.h"
#include "vm/loading/jdk.h"
#include "vm/loading/pool_operands.h"

namespace freezevm::vm {
namespace {

using bytecode::ClassFile;
using bytecode::MemberRef;
using bytecode::Tag;

// The classes that a program would see on one library.
class ClassView {
 public:
  ClassView(Library library, const ClassPath& classPath)
      : library_(library), classPath_(classPath) {}

  bool isInLibrary(std::string_view name) const { return !library_.find(name).bytes.empty(); }

  // Null if it is missing or faulty, which the run will report if it matters.
  const ClassFile* find(std::string_view name) {
    const auto [entry, isNew] = files_.try_emplace(std::string(name));
    try {
      if (isNew) entry->second = read(name);
    } catch (const std::runtime_error&) {
      return nullptr;
    }
    return entry->second ? &*entry->second : nullptr;
  }

  bool has(const MemberRef& member) {
    std::vector<std::string_view> types{member.owner};
    for (size_t i = 0; i < types.size(); ++i) {
      const ClassFile* file = find(types[i]);
      if (!file) continue;
      if (declares(*file, member)) return true;
      if (member.name == "<init>") break;
      const auto add = [&](std::string_view name) {
        if (!name.empty() && std::ranges::count(types, name) == 0) types.push_back(name);
      };
      add(file->superName);
      std::ranges::for_each(file->interfaces, add);
    }
    return false;
  }

 private:
  static bool declares(const ClassFile& file, const MemberRef& member) {
    if (!member.descriptor.starts_with('('))
      return file.findField(member.name, member.descriptor) != nullptr;
    const bool takesAnyType = file.name.starts_with("java/lang/invoke/");  // JVMS 2.9.3.
    return std::ranges::any_of(file.methods, [&](const bytecode::MethodInfo& method) {
      return method.name == member.name &&
             (method.descriptor == member.descriptor ||
              (takesAnyType && method.is(bytecode::kNative) && method.is(bytecode::kVarargs)));
    });
  }

  std::optional<ClassFile> read(std::string_view name) {
    if (const auto entry = library_.find(name); !entry.bytes.empty()) return library_.parse(entry);
    auto bytes = bytecode::isValidClassName(name) ? classPath_.find(name) : std::nullopt;
    if (!bytes) return std::nullopt;
    return bytecode::parseClass(std::move(*bytes));
  }

  ClassLibrary library_;
  const ClassPath& classPath_;
  std::map<std::string, std::optional<ClassFile>, std::less<>> files_;
};

// The small library has these, but cannot always give Java's answer.
bool isOnlyApproximated(const MemberRef& member) {
  return (member.owner == "java/lang/Class" && member.name == "forName") ||
         (member.owner == "java/lang/StrictMath" && member.descriptor.ends_with("D)D"));
}

class NeedsSearch {
 public:
  explicit NeedsSearch(const ClassPath& classPath)
      : classPath_(classPath), small_(Library::Small, classPath) {}

  Library run(std::span<const std::string> roots) {
    for (const std::string& root : roots) {
      useClass(root);
      for (; !pending_.empty() && !choice_; pending_.pop_front()) scan(*pending_.front());
      if (choice_) return *choice_;
    }
    return Library::Small;
  }

 private:
  // Null if there is none, and then the choice is made.
  ClassView* jdk() {
    if (!jdk_ && !choice_) {
      if (findJdk()) {
        jdk_.emplace(Library::Jdk, classPath_);
      } else {
        choice_ = Library::Small;
      }
    }
    return jdk_ ? &*jdk_ : nullptr;
  }

  void needJdk() {
    if (jdk()) choice_ = Library::Jdk;
  }

  void useType(std::string_view descriptor) {
    descriptor.remove_prefix(descriptor.find_first_not_of('['));
    if (descriptor.starts_with('L')) useClass(bytecode::classNameOf(descriptor));
  }

  void useClass(std::string_view name) {
    if (name.starts_with('[')) return useType(name);
    if (name.empty() || small_.isInLibrary(name) || !seen_.insert(name).second) return;
    if (const ClassFile* file = small_.find(name)) {
      pending_.push_back(file);
    } else if (jdk() && jdk()->isInLibrary(name)) {
      needJdk();
    }
  }

  void useMember(const MemberRef& member) {
    useClass(member.owner);
    if (member.owner.starts_with('[') || choice_) return;
    if (isOnlyApproximated(member) || (!small_.has(member) && jdk() && jdk()->has(member)))
      needJdk();
  }

  // One of javac's, whose types and handles are only descriptions.
  void useCallSite(const ClassFile& file, uint16_t index) {
    const bytecode::DynamicRef site = file.pool.dynamic(index);
    useType(bytecode::returnType(site.descriptor));
    for (const uint16_t argument : file.bootstrapMethods[site.bootstrap].arguments) {
      const Tag tag = file.pool.tag(argument);
      if (tag == Tag::Class) useClass(file.pool.className(argument));
      if (tag == Tag::MethodHandle) useMember(file.pool.methodHandle(argument).member);
    }
  }

  void useConstant(const ClassFile& file, uint16_t index) {
    switch (file.pool.tag(index)) {
      case Tag::Class: return useClass(file.pool.className(index));
      case Tag::Fieldref:
      case Tag::Methodref:
      case Tag::InterfaceMethodref: return useMember(file.pool.member(index));
      case Tag::InvokeDynamic:
        return linksItself(file, index) ? useCallSite(file, index) : needJdk();
      case Tag::MethodHandle:
      case Tag::MethodType:
      case Tag::Dynamic: return needJdk();
      default: return;
    }
  }

  void scan(const ClassFile& file) {
    useClass(file.superName);
    for (const std::string_view name : file.interfaces) useClass(name);
    std::vector<bool> used(size_t{UINT16_MAX} + 1);
    for (const bytecode::MethodInfo& method : file.methods) {
      if (method.code) markConstants(*method.code, used);
    }
    for (size_t index = 1; index < file.pool.size() && !choice_; ++index) {
      if (used[index]) useConstant(file, index);
    }
  }

  static void markConstants(const bytecode::Code& code, std::vector<bool>& used) {
    for (const bytecode::Handler& handler : code.handlers) used[handler.catchType] = true;
    try {
      bytecode::forEachInstruction(code.bytes, [&](const bytecode::Instruction& instruction) {
        if (namesConstant(instruction.op)) used[instruction.operand] = true;
      });
    } catch (const bytecode::ClassError&) {
      return;  // The verifier will refuse this method.
    }
  }

  const ClassPath& classPath_;
  ClassView small_;
  std::optional<ClassView> jdk_;
  std::set<std::string_view> seen_;
  std::deque<const ClassFile*> pending_;
  std::optional<Library> choice_;
};

}  // namespace

Library chooseLibrary(const ClassPath& classPath, std::span<const std::string> roots) {
  return NeedsSearch(classPath).run(roots);
}

}  // namespace freezevm::vm
