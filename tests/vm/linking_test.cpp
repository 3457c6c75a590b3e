// Loading, linking, access and selection, on classes that javac would refuse to write.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "bytecode/verifier.h"
#include "tests/vm/machine.h"
#include "vm/library.h"
#include "vm/loading/class_path.h"
#include "vm/loading/hierarchy.h"

namespace freezevm::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

std::string classText(std::string_view name, std::string_view super, std::string_view members = "",
                      std::string_view flags = "public") {
  return fmt::format(
      ".class {3} {0}\n.super {1}\n{2}\n.method public <init>()V\n aload_0\n"
      " invokespecial {1}/<init>()V\n return\n.end method\n",
      name, super, members, flags);
}

std::string baseText(std::string_view name, std::string_view members = "",
                     std::string_view flags = "public") {
  return classText(name, "java/lang/Object", members, flags);
}

std::string interfaceText(std::string_view name, std::string_view members) {
  return fmt::format(".interface public abstract {}\n{}\n", name, members);
}

// The method m()I, which returns `value`.
std::string methodText(std::string_view flags, int value) {
  return fmt::format(".method {} m()I\n bipush {}\n ireturn\n.end method\n", flags, value);
}

std::string make(std::string_view name) {
  return fmt::format("new {0}\n dup\n invokespecial {0}/<init>()V\n", name);
}

// Runs `code`, which leaves an int, in a method of the class p/Test.
std::string outcomeOf(const std::string& classes, const std::string& code) {
  const std::string test =
      baseText("p/Test", fmt::format(".method static test()I\n {}\n ireturn\n.end method", code));
  return evaluate(*vm::Vm::create({}, assembleJasmin(classes + test)), "p/Test", "test");
}

std::string outcomeOfLoading(const std::string& classes) {
  return outcomeOf(classes, "ldc class A\n pop\n iconst_1");
}

auto isError(std::string_view name, const std::string& detail = "") {
  return AllOf(StartsWith(fmt::format("java.lang.{}", name)), HasSubstr(detail));
}

TEST(Loading, RefusesBadSupertypes) {
  EXPECT_THAT(outcomeOfLoading(classText("A", "B") + classText("B", "A")),
              isError("ClassCircularityError"));
  EXPECT_THAT(outcomeOfLoading(classText("A", "Gone")), isError("NoClassDefFoundError", "Gone"));
  EXPECT_THAT(outcomeOfLoading(classText("A", "java/lang/String")),
              isError("IncompatibleClassChangeError", "final"));
  EXPECT_THAT(outcomeOfLoading(classText("A", "java/lang/Runnable")),
              isError("IncompatibleClassChangeError", "interface"));
  EXPECT_THAT(outcomeOfLoading(baseText("A", ".implements java/lang/Thread")),
              isError("IncompatibleClassChangeError", "implement"));
  EXPECT_THAT(outcomeOfLoading(classText("A", "q/B") + baseText("q/B", "", "")),
              isError("IllegalAccessError"));
  EXPECT_THAT(outcomeOfLoading(classText("A", "B") + baseText("B", ".permits C")),
              isError("IncompatibleClassChangeError", "sealed"));
  EXPECT_THAT(outcomeOfLoading(classText("A", "B", methodText("public", 1)) +
                               baseText("B", methodText("public final", 2))),
              isError("IncompatibleClassChangeError", "overrides final"));
}

TEST(Loading, NamesDamagedAndMisplacedFiles) {
  vm::ClassPath classPath = assembleJasmin(baseText("A"));
  classPath.addClass("B", *classPath.find("A"));
  classPath.addClass("C", {0xCA, 0xFE});
  const auto vm = vm::Vm::create({}, classPath);
  EXPECT_EQ(vm->load("B").error->message, "B (wrong name: A)");
  EXPECT_EQ(vm->load("C").error->exceptionClass, bytecode::kClassFormatError);
  EXPECT_EQ(vm->runMain("Gone", {}).launchError, "cannot find the main class Gone");
  EXPECT_THAT(vm->runMain("A", {}).launchError, HasSubstr("no main method"));
}

TEST(Loading, SaysWhatTheLibraryLacks) {
  EXPECT_THAT(outcomeOf("", "invokestatic java/net/Socket/m()I"),
              isError("NoClassDefFoundError", "java/net/Socket (freezevm's class library lacks"));
  EXPECT_THAT(outcomeOf("", "invokestatic java/lang/Math/m()I"),
              isError("NoSuchMethodError", "'int java.lang.Math.m()' (freezevm's class library"));
  EXPECT_THAT(outcomeOf("", "getstatic java/lang/Math/x I"), isError("NoSuchFieldError", "lacks"));
  EXPECT_EQ(outcomeOf("", "invokestatic p/Test/m()I"),
            "java.lang.NoSuchMethodError: 'int p.Test.m()'");
}

TEST(Loading, HandlesDeepHierarchies) {
  std::string classes = baseText("C0", methodText("public", 7));
  for (int i = 1; i <= 300; ++i) {
    classes += classText(fmt::format("C{}", i), fmt::format("C{}", i - 1));
  }
  EXPECT_EQ(outcomeOf(classes, make("C300") + "checkcast C150\n invokevirtual C150/m()I"), "7");
  EXPECT_EQ(outcomeOf(classes, make("C150") + "instanceof C151"), "0");
}

TEST(Loading, OrdersArraysAsTheirElements) {
  const auto vm = vm::Vm::create({}, {});
  const auto is = [&](std::string_view sub, std::string_view super) {
    return vm->load(sub)->isSubtypeOf(*vm->load(super));
  };
  EXPECT_TRUE(is("[[I", "[Ljava/lang/Object;"));
  EXPECT_TRUE(is("[[I", "[Ljava/lang/Cloneable;"));
  EXPECT_TRUE(is("[Ljava/lang/Runnable;", "[Ljava/lang/Object;"));
  EXPECT_TRUE(is("[[[[[[[[[[Ljava/lang/Integer;", "[[[[[[[[[[Ljava/lang/Number;"));
  EXPECT_TRUE(is("[[[[[[[[[[Ljava/lang/Integer;", "[[[Ljava/lang/Object;"));
  EXPECT_FALSE(is("[[[[[[[[[[Ljava/lang/Number;", "[[[[[[[[[[Ljava/lang/Integer;"));
  EXPECT_FALSE(is("[I", "[Ljava/lang/Object;"));
  EXPECT_FALSE(is("[I", "[J"));
}

TEST(Loading, PacksFieldsWithoutOverlap) {
  const auto vm = vm::Vm::create(
      {}, assembleJasmin(baseText("A", ".field a B\n.field b J") +
                         classText("B", "A", ".field c J\n.field d S\n.field e I\n.field f Z")));
  const vm::Class& klass = *vm->load("B");
  std::vector<uint32_t> offsets;
  for (const char* name : {"b", "a", "f", "d", "e", "c"}) {
    offsets.push_back(klass.findField(name)->offset);
  }
  EXPECT_THAT(offsets, testing::ElementsAre(8, 16, 17, 18, 20, 24));
  EXPECT_EQ(klass.instanceBytes, 32);
  EXPECT_FALSE(klass.hasReferences);
}

TEST(Access, FollowsPackagesAndNests) {
  const auto callOf = [](std::string_view owner, std::string_view flags) {
    return outcomeOf(baseText(owner, methodText(flags, 5)),
                     fmt::format("invokestatic {}/m()I", owner));
  };
  EXPECT_EQ(callOf("p/A", "static"), "5");
  EXPECT_EQ(callOf("p/A", "protected static"), "5");
  EXPECT_THAT(callOf("p/A", "private static"), isError("IllegalAccessError", "private method"));
  EXPECT_THAT(callOf("q/A", "static"), isError("IllegalAccessError"));
  EXPECT_THAT(callOf("q/A", "protected static"), isError("IllegalAccessError", "protected"));

  const std::string member = baseText("p/B",
                                      ".nesthost p/A\n.method static call()I\n"
                                      " invokestatic p/A/m()I\n ireturn\n.end method");
  const std::string secret = methodText("private static", 5);
  EXPECT_EQ(
      outcomeOf(member + baseText("p/A", ".nestmember p/B\n" + secret), "invokestatic p/B/call()I"),
      "5");
  EXPECT_THAT(outcomeOf(member + baseText("p/A", secret), "invokestatic p/B/call()I"),
              isError("IllegalAccessError"));
}

TEST(Access, KeepsRawMemoryFromPrograms) {
  EXPECT_THAT(outcomeOf("",
                        "aconst_null\n lconst_1\n iconst_0\n"
                        "invokestatic freezevm/internal/Memory/getInt(Ljava/lang/Object;JI)I"),
              isError("IllegalAccessError"));
  EXPECT_THAT(outcomeOf(baseText("java/lang/Intruder", methodText("public static", 1)),
                        "invokestatic java/lang/Intruder/m()I"),
              isError("NoClassDefFoundError"));
}

TEST(Access, LetsOnlyInitializersWriteFinals) {
  const std::string owner =
      baseText("A",
               ".field public static final x I\n.method public static set()I\n iconst_1\n dup\n"
               " putstatic A/x I\n ireturn\n.end method");
  EXPECT_THAT(outcomeOf(owner, "iconst_1\n dup\n putstatic A/x I"),
              isError("IllegalAccessError", "different class"));
  EXPECT_THAT(outcomeOf(owner, "invokestatic A/set()I"),
              isError("IllegalAccessError", "different method"));
  EXPECT_EQ(outcomeOf(".bytecode 52.0\n" + owner, "invokestatic A/set()I"), "1");
}

TEST(Selection, OverridesPackagePrivateMethodsOnlyFromTheirPackage) {
  const std::string classes = baseText("p/A", methodText("", 1)) +
                              classText("q/B", "p/A", methodText("public", 2)) +
                              classText("p/C", "q/B", methodText("public", 3)) +
                              classText("q/D", "p/C", methodText("public", 4));
  const auto select = [&](std::string_view receiver) {
    return outcomeOf(classes, make(receiver) + "invokevirtual p/A/m()I");
  };
  EXPECT_EQ(select("q/B"), "1");
  EXPECT_EQ(select("p/C"), "3");
  EXPECT_EQ(select("q/D"), "4");  // Through C's, which is public.
}

TEST(Selection, FindsTheMostSpecificDefault) {
  const std::string interfaces =
      interfaceText("I", methodText("public", 1)) +
      interfaceText("J", ".implements I\n" + methodText("public", 2)) +
      interfaceText("K", methodText("public", 3)) +
      interfaceText("L", ".implements I\n.method public abstract m()I\n.end method");
  const auto select = [&](std::string_view members, const char* call = "invokeinterface I/m()I 1") {
    return outcomeOf(interfaces + baseText("A", members), make("A") + call);
  };
  EXPECT_EQ(select(".implements I\n.implements J"), "2");
  EXPECT_EQ(select(".implements J\n.implements I", "invokevirtual A/m()I"), "2");
  EXPECT_THAT(select(".implements I\n.implements K"),
              isError("IncompatibleClassChangeError", "Conflicting"));
  EXPECT_THAT(select(".implements L"), isError("AbstractMethodError"));
  EXPECT_THAT(select(".implements K"), isError("IncompatibleClassChangeError", "not implement"));
  EXPECT_THAT(select(".implements I\n" + methodText("protected", 4)),
              isError("IllegalAccessError"));
}

TEST(Selection, AnalysesOnlyTheLoadedClasses) {
  const auto vm = vm::Vm::create(
      {}, assembleJasmin(interfaceText("I", ".method public abstract m()I\n.end method") +
                         baseText("A", ".implements I\n" + methodText("public", 1)) +
                         classText("B", "A") + classText("C", "B", methodText("public", 2))));
  vm::Method& declared = methodOf(*vm, "I", "m");
  vm::Class& root = *declared.owner;
  vm::Method* first = &methodOf(*vm, "A", "m");
  EXPECT_EQ(uniqueConcreteSubtype(root), first->owner);
  ASSERT_TRUE(vm->load("B"));
  EXPECT_EQ(uniqueConcreteSubtype(root), nullptr);
  EXPECT_EQ(uniqueImplementation(root, declared), first);
  ASSERT_TRUE(vm->load("C"));
  EXPECT_EQ(uniqueImplementation(root, declared), nullptr);
}

TEST(Verification, RefusesOnlyTheMethodThatRuns) {
  const std::string owner =
      baseText("A", methodText("public static", 3) +
                        ".method public static bad()I\n aconst_null\n ireturn\n.end method");
  EXPECT_EQ(outcomeOf(owner, "invokestatic A/m()I"), "3");
  EXPECT_THAT(outcomeOf(owner, "invokestatic A/bad()I"), isError("VerifyError", "bad"));
}

TEST(Translation, ReachesRegistersBeyondSixteenBits) {
  std::string code = ".limit locals 65535\n iconst_0\n istore 65534\n";
  for (int i = 0; i < 5000; ++i) code += "iinc 65534 1\n";
  EXPECT_EQ(outcomeOf("", code + "iconst_1\n iconst_2\n iload 65534\n"
                                 "invokestatic java/lang/Math/max(II)I\n iadd"),
            "5001");
}

TEST(Translation, KeepsLoadedValuesWhenTheirLocalChanges) {
  std::string code = "iconst_0\n istore_0\n";
  for (int i = 0; i < 20; ++i) code += i % 5 == 4 ? "iload_0\n iinc 0 1\n" : "iload_0\n";
  for (int i = 1; i < 20; ++i) code += "iadd\n dup\n istore_0\n";
  EXPECT_EQ(outcomeOf("", code), "30");
}

// The runtime trusts the library, and verifies none of it.
TEST(Library, LinksVerifiesAndHasAllItsNatives) {
  struct Hierarchy : bytecode::ClassHierarchy {
    const bytecode::ClassFile* find(std::string_view name) override {
      const vm::Resolved<vm::Class> klass = machine->load(name);
      return klass ? klass->file.get() : nullptr;
    }
    std::shared_ptr<vm::Vm> machine = vm::Vm::create({}, {});
  } hierarchy;
  for (const auto& entry : vm::kClassLibrary.index) {
    const vm::Resolved<vm::Class> klass = hierarchy.machine->load(entry.name);
    ASSERT_TRUE(klass) << klass.error->message;
    for (const vm::Method& method : klass->methods) {
      EXPECT_NO_THROW(verifyMethod(*klass->file, *method.info, hierarchy)) << quotedMethod(method);
      // Call sites link the access modes of VarHandle and the bootstrap of lambdas.
      if (!method.isNative() || method.is(bytecode::kVarargs) || method.name == "metafactory") {
        continue;
      }
      EXPECT_TRUE(vm::findNative(klass->name, method.name, method.descriptor))
          << quotedMethod(method);
    }
  }
}

}  // namespace
}  // namespace freezevm::test
