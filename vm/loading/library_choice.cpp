// Only what instructions name counts. The pool also names bootstrap methods that never run, and the
// classes of annotations and attributes.
#include "vm/loading/library_choice.h"

#include <algorithm>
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
#include "vm/sites.h"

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

// Monitors, threads, VarHandles, copying, printing and making an exception are the virtual
// machine's own under either library.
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
  if (owner == "java/lang/Object") {
    return member != "equals" && member != "hashCode" && member != "toString";
  }
  if (owner.starts_with("java/lang/") && member == "TYPE") return true;  // As in int.class.
  const bool isThrowable = owner.ends_with("Exception") || owner.ends_with("Error");
  return (isThrowable && member == "<init>") || std::ranges::count(kClasses, owner) > 0 ||
         std::ranges::count(kMembers, std::pair(owner, member)) > 0;
}

void markConstants(const bytecode::Code& code, std::vector<bool>& used) {
  for (const bytecode::Handler& handler : code.handlers) used[handler.catchType] = true;
  try {
    bytecode::forEachInstruction(code.bytes, [&](const bytecode::Instruction& instruction) {
      if (namesConstant(instruction.op)) used[instruction.operand] = true;
    });
  } catch (const bytecode::ClassError&) {
    return;  // The verifier will refuse this method.
  }
}

}  // namespace

class LibraryAnalysis::Walk {
 public:
  explicit Walk(const ClassPath& classPath)
      : classPath_(classPath), small_(Library::Small, classPath) {}

  LibraryUse from(std::span<const std::string> roots, bool stopsAtChoice) {
    LibraryUse use;
    std::set<std::string_view> seen;
    std::vector<std::string_view> pending(roots.rbegin(), roots.rend());
    while (!pending.empty() && !(stopsAtChoice && (use.needsJdk || lacksJdk_))) {
      const std::string_view name = pending.back();
      pending.pop_back();
      if (name.empty() || !seen.insert(name).second) continue;
      const Summary& summary = summaryOf(name);
      use.needsJdk |= summary.needsJdk;
      if (isProgramClass(name)) use.classes.insert(summary.library.begin(), summary.library.end());
      pending.insert(pending.end(), summary.leadsTo.begin(), summary.leadsTo.end());
    }
    return use;
  }

 private:
  // What one class's own instructions name.
  struct Summary {
    bool needsJdk = false;
    std::vector<std::string_view> library;
    std::vector<std::string_view> leadsTo;
  };

  const Summary& summaryOf(std::string_view name) {
    const auto [entry, isNew] = summaries_.try_emplace(std::string(name));
    current_ = &entry->second;
    if (!isNew || small_.isInLibrary(name)) return *current_;
    if (const ClassFile* file = small_.find(name)) {
      scan(*file);
    } else {
      current_->needsJdk = isJdks(name);
    }
    return *current_;
  }

  // Null if there is none. Looking for it takes time, so a program that needs none does not.
  ClassView* jdk() {
    if (!jdk_ && !lacksJdk_) {
      lacksJdk_ = !findJdk();
      if (!lacksJdk_) jdk_.emplace(Library::Jdk, classPath_);
    }
    return jdk_ ? &*jdk_ : nullptr;
  }

  bool isJdks(std::string_view name) { return jdk() && jdk()->isInLibrary(name); }
  void needJdk() { current_->needsJdk |= jdk() != nullptr; }

  void useType(std::string_view descriptor) {
    descriptor.remove_prefix(descriptor.find_first_not_of('['));
    if (descriptor.starts_with('L')) useClass(bytecode::classNameOf(descriptor));
  }

  void useClass(std::string_view name) {
    if (name.starts_with('[')) return useType(name);
    if (!name.empty() && !small_.isInLibrary(name)) current_->leadsTo.push_back(name);
  }

  void useCodeOf(std::string_view owner, std::string_view member) {
    useClass(owner);
    const bool isLibrarys = owner.starts_with("java/") || small_.isInLibrary(owner);
    if (isLibrarys && !isAlikeInBothLibraries(owner, member)) current_->library.push_back(owner);
  }

  void useMember(const MemberRef& member) {
    useCodeOf(member.owner, member.name);
    if (member.owner.starts_with('[') || current_->needsJdk) return;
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
    useCodeOf(file.superName, "<init>");
    for (const std::string_view name : file.interfaces) useCodeOf(name, "<init>");
    std::vector<bool> used(size_t{UINT16_MAX} + 1);
    for (const bytecode::MethodInfo& method : file.methods) {
      if (method.code) markConstants(*method.code, used);
    }
    for (size_t index = 1; index < file.pool.size(); ++index) {
      if (used[index]) useConstant(file, index);
    }
  }

  const ClassPath& classPath_;
  ClassView small_;
  std::optional<ClassView> jdk_;
  bool lacksJdk_ = false;
  std::map<std::string, Summary> summaries_;
  Summary* current_ = nullptr;
};

LibraryAnalysis::LibraryAnalysis(const ClassPath& classPath)
    : walk_(std::make_unique<Walk>(classPath)) {}

LibraryAnalysis::~LibraryAnalysis() = default;

LibraryUse LibraryAnalysis::useOf(std::span<const std::string> roots) {
  return walk_->from(roots, false);
}

Library LibraryAnalysis::libraryFor(std::span<const std::string> roots) {
  return walk_->from(roots, true).needsJdk ? Library::Jdk : Library::Small;
}

Library chooseLibrary(const ClassPath& classPath, std::span<const std::string> roots) {
  return LibraryAnalysis(classPath).libraryFor(roots);
}

}  // namespace freezevm::vm
