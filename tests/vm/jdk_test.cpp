// The JDK's classes with our patches merged in, and how a compiler may initialise a class.
#include <gmock/gmock.h>

#include <cstdlib>
#include <set>

#include "bytecode/verifier.h"
#include "tests/vm/machine.h"
#include "vm/library.h"
#include "vm/loading/class_library.h"
#include "vm/loading/patch.h"
#include "vm/vm.h"

namespace freezevm::test {
namespace {

class LibraryHierarchy : public bytecode::ClassHierarchy {
 public:
  explicit LibraryHierarchy(vm::Vm& vm) : vm_(vm) {}

  const bytecode::ClassFile* find(std::string_view name) override {
    const vm::Resolved<vm::Class> klass = vm_.load(name);
    return klass ? klass->file.get() : nullptr;
  }

 private:
  vm::Vm& vm_;
};

// Runs the body with each installed JDK in use.
template <typename Body>
void onEachJdk(Body body) {
  const std::vector<vm::Jdk> jdks = vm::installedJdks();
  ASSERT_FALSE(jdks.empty());
  const bool wasChosen = std::getenv("FREEZEVM_JDK") != nullptr;
  for (const vm::Jdk& jdk : jdks) {
    SCOPED_TRACE(jdk.home);
    setenv("FREEZEVM_JDK", jdk.home.c_str(), 1);
    body(*bootPrograms({.library = vm::Library::Jdk}), jdk);
  }
  if (!wasChosen) unsetenv("FREEZEVM_JDK");
}

std::set<std::string_view> patchedClassesOf(const vm::Jdk& jdk) {
  std::set<std::string_view> names;
  for (const vm::EmbeddedClasses* additions : vm::additionsFor(jdk.release)) {
    for (auto [name, offset, size] : additions->index) {
      if (name.ends_with(vm::kPatchSuffix)) name.remove_suffix(vm::kPatchSuffix.size());
      names.insert(name);
    }
  }
  return names;
}

bool declares(const vm::Class* klass, const bytecode::MemberRef& member) {
  if (klass == nullptr) return false;
  const auto isIt = [&](const auto& each) {
    return each.name == member.name && each.descriptor == member.descriptor;
  };
  const auto inherits = [&](const vm::Class* each) { return declares(each, member); };
  return std::ranges::any_of(klass->methods, isIt) || std::ranges::any_of(klass->fields, isIt) ||
         inherits(klass->super) || std::ranges::any_of(klass->allInterfaces, inherits);
}

void expectMembersExist(vm::Vm& vm, const vm::Method& method) {
  using enum bytecode::Opcode;
  if (!method.info->code) return;
  bytecode::forEachInstruction(method.info->code->bytes, [&](const bytecode::Instruction& at) {
    if (!isBetween(at.op, Getstatic, Invokeinterface)) return;
    const bytecode::MemberRef member = method.owner->pool().member(at.operand);
    if (member.owner.ends_with("Handle") || member.owner.starts_with('[')) return;
    EXPECT_TRUE(declares(vm.load(member.owner).value, member))
        << method.qualifiedName() << " names " << member.owner << "." << member.name
        << member.descriptor;
  });
}

// A run trusts the library, so this is what finds an index that was moved wrongly, or a member that
// an update has renamed.
TEST(JdkLibrary, EveryPatchedClassVerifiesAndNamesOnlyWhatExists) {
  onEachJdk([](vm::Vm& vm, const vm::Jdk& jdk) {
    LibraryHierarchy hierarchy(vm);
    for (const std::string_view name : patchedClassesOf(jdk)) {
      const vm::Resolved<vm::Class> klass = vm.load(name);
      ASSERT_TRUE(klass) << klass.error->message;
      for (const vm::Method& method : klass->methods) {
        EXPECT_NO_THROW(bytecode::verifyMethod(*klass->file, *method.info, hierarchy))
            << method.qualifiedName();
        expectMembersExist(vm, method);
      }
    }
  });
}

bool isLinkedAtEachCall(vm::Vm& vm, std::string_view owner, const bytecode::MethodInfo& native) {
  if (!owner.ends_with("Handle") && !owner.ends_with("/Unsafe")) return false;
  vm::Class& klass = *vm.load(owner);
  vm::Method& method = *klass.findMethod(native.name, native.descriptor);
  if (vm::isSignaturePolymorphic(method)) return true;
  const std::lock_guard guard(vm.lock());
  return vm::linkAdapter(klass, method, method.descriptor).value != &method;
}

TEST(JdkLibrary, EveryNativeIsBoundOrRefused) {
  onEachJdk([](vm::Vm& vm, const vm::Jdk& jdk) {
    vm::ClassLibrary library(vm::Library::Jdk);
    std::vector<std::string> names = library.image()->classNames();
    for (const std::string_view name : patchedClassesOf(jdk)) names.emplace_back(name);
    size_t natives = 0;
    for (const std::string& name : names) {
      const vm::ClassLibrary::Entry entry = library.find(name);
      if (entry.bytes.empty()) continue;
      for (const bytecode::MethodInfo& method : library.parse(entry).methods) {
        if ((method.access & bytecode::kNative) == 0) continue;
        ++natives;
        EXPECT_TRUE(vm::findNative(name, method.name, method.descriptor) ||
                    vm::findRefusal(name, method.name) || isLinkedAtEachCall(vm, name, method))
            << name << "." << method.name << method.descriptor;
      }
    }
    EXPECT_GT(natives, 500U);
  });
}

TEST(JdkLibrary, StringsKeepTheirTextInBothCodings) {
  bootPrograms({.library = vm::Library::Jdk})->run([](vm::Thread& thread) {
    for (const std::u16string text : {u"", u"caf\u00e9", u"\u0100\xd800"}) {
      auto* string = vm::newString(thread, text).as<vm::Object*>();
      EXPECT_EQ(vm::charsOf(string), text);
      EXPECT_EQ(
          vm::call(thread, "java/lang/String", "length", "()I", {vm::toSlot(string)}).as<int32_t>(),
          static_cast<int32_t>(text.size()));
      EXPECT_EQ(vm::intern(string), vm::intern(thread.vm, text));
    }
  });
}

TEST(Initialization, ACompilerNeitherWaitsNorRunsAnInitialiser) {
  const auto machine = bootPrograms();
  vm::Class& plain = *machine->load("java/lang/Number");
  plain.state = vm::ClassState::Initializing;  // As when another thread has claimed it.
  EXPECT_FALSE(vm::initializeIfTrivial(plain));
  plain.state = vm::ClassState::Linked;
  EXPECT_TRUE(vm::initializeIfTrivial(plain));
  EXPECT_TRUE(plain.isInitialized());

  vm::Class& withInitializer = *machine->load("java/lang/Boolean");
  EXPECT_FALSE(vm::initializeIfTrivial(withInitializer));
  EXPECT_EQ(withInitializer.state, vm::ClassState::Linked);
}

}  // namespace
}  // namespace freezevm::test
