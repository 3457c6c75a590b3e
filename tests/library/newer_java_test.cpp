// What class files of Java 21 and 25 do that older ones do not, on both libraries. The tests need
// only JDK 17, so these are written as a newer javac would have.
#include <gmock/gmock.h>

#include <algorithm>
#include <string>

#include "tests/support/programs.h"
#include "vm/loading/jdk.h"

namespace freezevm::vm {
namespace {

using testing::HasSubstr;

constexpr std::string_view kHead = R"(
  .bytecode 69.0
  .class public Main
  .bootstrap 0 invokestatic java/lang/invoke/ConstantBootstraps/invoke(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;[Ljava/lang/Object;)Ljava/lang/Object; methodhandle invokestatic interface java/lang/constant/ClassDesc/of(Ljava/lang/String;)Ljava/lang/constant/ClassDesc; "java.util.concurrent.TimeUnit"
  .bootstrap 1 invokestatic java/lang/invoke/ConstantBootstraps/invoke(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;[Ljava/lang/Object;)Ljava/lang/Object; methodhandle invokestatic java/lang/Enum$EnumDesc/of(Ljava/lang/constant/ClassDesc;Ljava/lang/String;)Ljava/lang/Enum$EnumDesc; dynamic 0 invoke Ljava/lang/constant/ClassDesc; "DAYS"
  .bootstrap 2 invokestatic java/lang/runtime/SwitchBootstraps/typeSwitch(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "DAYS" 97 dynamic 1 invoke Ljava/lang/Enum$EnumDesc; class java/lang/CharSequence class [I
  .bootstrap 3 invokestatic java/lang/runtime/SwitchBootstraps/enumSwitch(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "HOURS" "DAYS" class java/util/concurrent/TimeUnit
  .field final early I

  .method <init>()V
    aload_0
    bipush 7
    putfield Main/early I
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
  .end method

  .method static print(I)V
    iload_0
    invokestatic java/lang/Integer/valueOf(I)Ljava/lang/Integer;
    invokestatic java/lang/IO/print(Ljava/lang/Object;)V
    return
  .end method

  .method public static main([Ljava/lang/String;)V
)";

class NewerJava : public testing::TestWithParam<Library> {
 protected:
  // What `main` prints on both streams. A '|' ends a line.
  static std::string run(std::string body) {
    std::ranges::replace(body, '|', '\n');
    const std::string source = std::string(kHead) + body + "\nreturn\n.end method\n";
    const auto vm = Vm::create({.library = GetParam()}, test::assembleJasmin(source));
    const test::Outcome outcome = test::runMain(*vm);
    return outcome.out + outcome.err;
  }

  static std::string unit(const std::string& name) {
    return "getstatic java/util/concurrent/TimeUnit/" + name + " Ljava/util/concurrent/TimeUnit;";
  }

  // Code that prints the number of the label that fits.
  static std::string byType(const std::string& target, int restart = 0) {
    return target + "|bipush " + std::to_string(restart) +
           "|invokedynamic 2 typeSwitch(Ljava/lang/Object;I)I|invokestatic Main/print(I)V|";
  }

  static std::string byName(const std::string& target, int restart = 0) {
    return target + "|bipush " + std::to_string(restart) +
           "|invokedynamic 3 enumSwitch(Ljava/util/concurrent/TimeUnit;I)I" +
           "|invokestatic Main/print(I)V|";
  }
};

TEST_P(NewerJava, ATypeSwitchFindsTheFirstLabelThatFits) {
  const std::string letter =
      "bipush 97|invokestatic java/lang/Character/valueOf(C)Ljava/lang/Character;";
  const std::string number = "bipush 97|invokestatic java/lang/Short/valueOf(S)Ljava/lang/Short;";
  EXPECT_EQ(run(byType("ldc \"DAYS\"") + byType(letter) + byType(number) + byType(unit("DAYS")) +
                byType("ldc \"other\"") + byType("iconst_0|newarray int") + byType(unit("HOURS")) +
                byType("aconst_null") + byType("ldc \"DAYS\"", 1) + byType(letter, 5)),
            "0112345-135");
}

TEST_P(NewerJava, AnEnumSwitchGoesByName) {
  EXPECT_EQ(run(byName(unit("HOURS")) + byName(unit("DAYS")) + byName(unit("SECONDS")) +
                byName(unit("DAYS"), 2) + byName("aconst_null")),
            "0122-1");
}

TEST_P(NewerJava, AFinalMayBeWrittenBeforeSuper) {
  EXPECT_EQ(run("new Main|dup|invokespecial Main/<init>()V|getfield Main/early I"
                "|invokestatic Main/print(I)V"),
            "7");
}

TEST_P(NewerJava, HasMatchException) {
  EXPECT_THAT(
      run("new java/lang/MatchException|dup|ldc \"none\"|aconst_null|invokespecial "
          "java/lang/MatchException/<init>(Ljava/lang/String;Ljava/lang/Throwable;)V|athrow"),
      HasSubstr("java.lang.MatchException: none"));
}

TEST_P(NewerJava, NamesAMemberThatTheLibraryLacks) {
  std::string expected = "'int java.lang.Math.later()'";
  if (GetParam() == Library::Jdk && releaseFor(Library::Jdk) < 25) {
    expected += " (Main is for Java 25, and freezevm has the library of Java " +
                std::to_string(releaseFor(Library::Jdk)) + ")";
  }
  EXPECT_THAT(run("invokestatic java/lang/Math/later()I"), HasSubstr(expected));
}

INSTANTIATE_TEST_SUITE_P(Libraries, NewerJava, testing::Values(Library::Small, Library::Jdk));

}  // namespace
}  // namespace freezevm::vm
