// The JDK's classes with our patches merged in, and how a compiler may initialise a class.
#include <gmock/gmock.h>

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

// A run trusts the library, so this is what finds an index that was moved wrongly.
TEST(JdkLibrary, EveryPatchedClassVerifiesAndBindsTheNativesThatItGains) {
  const auto machine = bootPrograms({.library = vm::Library::Jdk});
  LibraryHierarchy hierarchy(*machine);
  size_t nativesGained = 0;
  for (const auto& entry : vm::kJdkAdditions.index) {
    std::string_view name = entry.name;
    if (name.ends_with(vm::kPatchSuffix)) name.remove_suffix(vm::kPatchSuffix.size());
    const vm::Resolved<vm::Class> klass = machine->load(name);
    ASSERT_TRUE(klass) << klass.error->message;
    for (const vm::Method& method : klass->methods) {
      EXPECT_NO_THROW(bytecode::verifyMethod(*klass->file, *method.info, hierarchy))
          << method.qualifiedName();
      if (!method.isNative() || !method.is(vm::kAddedByPatch)) continue;
      EXPECT_TRUE(vm::findNative(name, method.name, method.descriptor)) << method.qualifiedName();
      ++nativesGained;
    }
  }
  EXPECT_GT(nativesGained, 0U);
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
