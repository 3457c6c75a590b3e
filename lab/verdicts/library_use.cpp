// A rapid type analysis: a virtual call may reach the method of any class that has been
// instantiated.
#include "lab/verdicts/library_use.h"

#include <algorithm>
#include <set>
#include <utility>

#include "bytecode/opcodes.h"

namespace freezevm::lab {
namespace {

using bytecode::ClassFile;
using bytecode::MemberRef;
using bytecode::MethodInfo;
using bytecode::Opcode;

bool isAlikeInBothLibraries(std::string_view owner, std::string_view member) {
  constexpr std::string_view kClasses[] = {"java/io/PrintStream",        "java/lang/Math",
                                           "java/lang/Runnable",         "java/lang/Thread",
                                           "java/lang/invoke/VarHandle", "freezevm/Freeze"};
  constexpr std::pair<std::string_view, std::string_view> kMembers[] = {
      {"java/lang/Class", "desiredAssertionStatus"},
      {"java/lang/Record", "<init>"},
      {"java/lang/System", "arraycopy"},
      {"java/lang/System", "err"},
      {"java/lang/System", "out"},
      {"java/lang/invoke/MethodHandles", "arrayElementVarHandle"},
      {"java/lang/invoke/MethodHandles", "lookup"},
      {"java/lang/invoke/MethodHandles$Lookup", "findStaticVarHandle"},
      {"java/lang/invoke/MethodHandles$Lookup", "findVarHandle"},
      {"java/util/Objects", "requireNonNull"}};
  if (owner == "java/lang/Object" || owner.starts_with('[')) {
    return member != "equals" && member != "hashCode" && member != "toString";
  }
  if (owner.starts_with("java/lang/") && member == "TYPE") return true;  // As in int.class.
  const bool isThrowable = owner.ends_with("Exception") || owner.ends_with("Error");
  return (isThrowable && member == "<init>") || std::ranges::count(kClasses, owner) > 0 ||
         std::ranges::count(kMembers, std::pair(owner, member)) > 0;
}

class CodeWalk {
 public:
  explicit CodeWalk(const UserClasses& classes) : classes_(classes) {}

  std::set<std::string_view> library;

  void instantiate(std::string_view name) {
    initialise(name);
    for (const ClassFile* file : supertypesOf(name)) {
      if (!instantiated_.insert(file).second) continue;
      for (const MethodInfo& method : file->methods) {
        // The library may call back any method of a class that extends or implements its own.
        const bool mayBeCalled =
            method.name != "<init>" && !method.is(bytecode::kStatic) &&
            (called_.contains({method.name, method.descriptor}) || isCallback(method));
        if (mayBeCalled) reach(*file, method);
      }
    }
  }

  void use(const MemberRef& member, bool isVirtual) {
    if (isVirtual && called_.emplace(member.name, member.descriptor).second) {
      for (const ClassFile* file : instantiated_) reach(*file, member.name, member.descriptor);
    }
    const std::vector<const ClassFile*> types = supertypesOf(member.owner);
    for (const ClassFile* file : types) {
      const bool declares = file->findField(member.name, member.descriptor) != nullptr ||
                            file->findMethod(member.name, member.descriptor) != nullptr;
      if (!declares) continue;
      initialise(file->name);
      reach(*file, member.name, member.descriptor);
      if (!file->is(bytecode::kInterface)) return;
    }
    if (types.empty()) note(member.owner, member.name);
    for (const ClassFile* file : types) {
      note(file->superName, member.name);
      for (const std::string_view name : file->interfaces) note(name, member.name);
    }
  }

  void finish() {
    while (!pending_.empty()) {
      const auto [file, method] = pending_.back();
      pending_.pop_back();
      scan(*file, *method);
    }
  }

  // What the set-up has made and initialised stays so. What it has run does not count.
  void startActors() {
    finish();
    library.clear();
    reached_.clear();
    called_.clear();
    for (const ClassFile* file : instantiated_) {
      for (const MethodInfo& method : file->methods) {
        if (isCallback(method)) reach(*file, method);
      }
    }
    for (const auto& [file, index] : std::exchange(handles_, {})) useHandle(*file, index);
  }

 private:
  // Printing, concatenation and threads count as no use of the library, yet they call these.
  static bool isCallback(const MethodInfo& method) {
    return method.descriptor.starts_with("()") &&
           (method.name == "run" || method.name == "toString");
  }

  // The class and those above it, as far as they are the user's. Superclasses come first.
  std::vector<const ClassFile*> supertypesOf(std::string_view name) const {
    if (name.starts_with("org/openjdk/jcstress/") || name.starts_with("java/") ||
        name.starts_with('['))
      return {};
    std::vector<const ClassFile*> types = classes_.ancestry(name);
    for (size_t i = 0; i < types.size(); ++i) {
      for (const std::string_view each : types[i]->interfaces) {
        const ClassFile* file = classes_.find(each);
        if (file != nullptr && std::ranges::count(types, file) == 0) types.push_back(file);
      }
    }
    return types;
  }

  void note(std::string_view owner, std::string_view member) {
    if (owner.empty() || isAlikeInBothLibraries(owner, member)) return;
    if (owner.starts_with('[') || classes_.find(owner) == nullptr) library.insert(owner);
  }

  void initialise(std::string_view name) {
    for (const ClassFile* file : supertypesOf(name)) {
      if (initialised_.insert(file).second) reach(*file, "<clinit>", "()V");
    }
  }

  void reach(const ClassFile& file, std::string_view name, std::string_view descriptor) {
    if (const MethodInfo* method = file.findMethod(name, descriptor)) reach(file, *method);
  }

  void reach(const ClassFile& file, const MethodInfo& method) {
    if (method.code && reached_.insert(&method).second) pending_.emplace_back(&file, &method);
  }

  void useHandle(const ClassFile& file, uint16_t index) {
    if (file.pool.tag(index) != bytecode::Tag::MethodHandle) return;
    handles_.emplace_back(&file, index);
    const MemberRef member = file.pool.methodHandle(index).member;
    if (member.name == "<init>") instantiate(member.owner);
    use(member, true);
  }

  // The code is not verified yet, so an operand may be anything.
  void scan(const ClassFile& file, const MethodInfo& method) {
    try {
      bytecode::forEachInstruction(method.code->bytes, [&](const auto& at) { visit(file, at); });
    } catch (const bytecode::ClassError&) {
      return;  // The virtual machine reports it when the method is called.
    }
  }

  void visit(const ClassFile& file, const bytecode::Instruction& at) {
    using bytecode::Tag;
    const bool hasIndex =
        at.op == Opcode::Ldc || (at.op >= Opcode::Getstatic && at.op <= Opcode::New);
    switch (hasIndex ? file.pool.tag(at.operand) : Tag::Unusable) {
      case Tag::Class:
        if (at.op == Opcode::New) instantiate(file.pool.className(at.operand));
        return;
      case Tag::Fieldref:
      case Tag::Methodref:
      case Tag::InterfaceMethodref:
        return use(file.pool.member(at.operand),
                   at.op == Opcode::Invokevirtual || at.op == Opcode::Invokeinterface);
      case Tag::MethodHandle: return useHandle(file, at.operand);
      case Tag::InvokeDynamic:
        for (const uint16_t argument :
             file.bootstrapMethods[file.pool.dynamic(at.operand).bootstrap].arguments) {
          useHandle(file, argument);
        }
        return;
      default: return;
    }
  }

  const UserClasses& classes_;
  std::set<const ClassFile*> instantiated_;
  std::set<const ClassFile*> initialised_;
  std::set<std::pair<std::string_view, std::string_view>> called_;
  std::set<const MethodInfo*> reached_;
  std::vector<std::pair<const ClassFile*, const MethodInfo*>> pending_;
  std::vector<std::pair<const ClassFile*, uint16_t>> handles_;  // A lambda may run at any time.
};

}  // namespace

std::vector<std::string> libraryClassesUsedBy(const LitmusTest& test, const UserClasses& classes) {
  CodeWalk walk(classes);
  if (test.isProgram) {
    walk.instantiate(test.testClass);
    walk.use({test.testClass, "main", "([Ljava/lang/String;)V"}, false);
    walk.use({test.testClass, "main", "()V"}, false);
    walk.use({test.testClass, "<init>", "()V"}, false);
  } else {
    for (const std::string* name : {&test.testClass, &test.stateClass}) {
      walk.instantiate(*name);
      walk.use({*name, "<init>", "()V"}, false);
    }
    walk.startActors();
    const auto call = [&](const TestMethod& method) {
      walk.use({test.testClass, method.name, method.descriptor}, false);
    };
    std::ranges::for_each(test.actors, call);
    if (test.arbiter) call(*test.arbiter);
    if (test.signal) call(*test.signal);
  }
  walk.finish();
  std::vector<std::string> names;
  for (const std::string_view name : walk.library) names.push_back(displayName(name));
  return names;
}

}  // namespace freezevm::lab
