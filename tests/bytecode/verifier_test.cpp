// Tests each rule of the verifier from both sides: what it must refuse, and what it must not.
#include <fmt/core.h>

#include "tests/bytecode/fixtures.h"
#include "tests/bytecode/small_library.h"

namespace freezevm::bytecode {
namespace {

class RecordingLibrary : public SmallLibrary {
 public:
  const ClassFile* find(std::string_view name) override {
    asked.emplace_back(name);
    return SmallLibrary::find(name);
  }

  std::vector<std::string> asked;
};

Bytes classWith(const std::string& head, const std::string& body) {
  return assembleBytes(
      lines(".class T|.super zoo/Animal|.implements java/lang/Runnable|"
            ".field own I|.method " +
            head + "|" + body + "|.end method"));
}

std::string verify(Bytes bytes, ClassHierarchy& library) {
  const ClassFile file = parseClass(std::move(bytes));
  return outcomeOf([&] { verifyMethod(file, file.methods.at(0), library); });
}

std::string verify(Bytes bytes) {
  static SmallLibrary library;
  return verify(std::move(bytes), library);
}

struct Case {
  const char* head;
  const char* body;
  const char* outcome;
};

void check(std::initializer_list<Case> cases) {
  for (const auto& [head, body, expected] : cases) {
    const std::string outcome = verify(classWith(head, body));
    EXPECT_THAT(outcome, HasSubstr(expected)) << body;
    EXPECT_EQ(outcome == "ok", std::string_view(expected) == "ok") << body << ": " << outcome;
  }
}

TEST(Verifier, GivesTheMethodAndTheOffset) {
  EXPECT_EQ(verify(classWith("static f()I", "iconst_1|fconst_1|iadd|ireturn")),
            "java/lang/VerifyError: T.f()I at offset 2 (iadd), line 8: expected int, found float");
}

TEST(Verifier, GuardsTheStack) {
  check({{"f()V", "pop|return", "underflows"},
         {"f()V", ".limit stack 1|lconst_0|return", "overflows"},
         {"f()V", "lconst_0|pop|return", "split"},
         {"f()V", "lconst_0|dup|return", "split"},
         {"f()V", "lconst_0|iconst_0|pop2|return", "split"},
         {"f()V", "iconst_0|lconst_0|dup_x2|return", "split"},
         {"f()V", "lconst_0|iconst_0|swap|return", "split"},
         {"f()V", "lconst_0|lconst_0|dup2_x1|return", "split"},
         {"f()D", "lconst_0|dconst_0|dup2_x2|pop2|pop2|dreturn", "ok"},
         {"f()J", "iconst_0|iconst_0|lreturn", "expected long, found int"},
         {"f()V", "A: iconst_0|goto A", "stacks of 0 and of 1"},
         {"f(I)V", "aload_0|iload_1|ifeq A|pop|iconst_0|A: return", "in the same stack slot"}});
}

TEST(Verifier, GuardsLocals) {
  check({{"f()V", "iload_1|return", "expected int in local 1, found no usable value"},
         {"f(I)V", "aload_1|return", "expected a reference in local 1, found int"},
         {"f()V", "iinc 0 1|return", "expected int in local 0, found T"},
         {"f()V", ".limit locals 2|lconst_0|lstore_1|return", "beyond the limit"},
         {"f(J)V", "iconst_0|istore_2|lload_1|return", "expected long"},
         {"f(J)V", "iload_2|return", "half of a long"},
         {"f(I)V", "iload_1|ifeq A|aload_0|astore_1|A: iload_1|return", "no usable value"},
         {"f(I)V", "A: iload_1|pop|aload_0|astore_1|goto A", "no usable value"},
         {"f(I)V", "iload_1|ifeq A|aload_0|astore_1|A: return", "ok"}});
}

TEST(Verifier, GuardsControlFlow) {
  check({{"f()V", "nop", "falls off the end"},
         {"f()V", "goto A|A:", "the target, 3, is not the start of an instruction"},
         {"f()V", "jsr A|A: return", "does not support jsr and ret"},
         {"f()V", "iconst_0|ireturn", "the method returns void"},
         {"f()Z", "return", "the method returns boolean"},
         {"f()V", "return|iadd", "ok"}});
}

TEST(Verifier, GuardsEncodings) {
  const auto outcome = [](const char* body, const Bytes& from, const Bytes& to) {
    return verify(patched(classWith("f()V", body), from, to));
  };
  EXPECT_THAT(outcome("goto A|A: sipush 0|return", {0xA7, 0, 3}, {0xA7, 0, 4}),
              HasSubstr("not the start"));
  EXPECT_THAT(outcome("return|getstatic T/own I", {0xB1, 0xB2}, {0xB1, 0xB8}),
              HasSubstr("expected Methodref"));
  EXPECT_THAT(outcome("return|ldc2_w 7", {0xB1, 0x14}, {0xB1, 0x13}), HasSubstr("ldc2_w"));
  EXPECT_THAT(outcome("return|sipush 0", {0xB1, 0x11}, {0xB1, 0x13}), HasSubstr("be loaded"));
  EXPECT_THAT(outcome("return|newarray int", {0xBC, 10}, {0xBC, 3}), HasSubstr("array type 3"));
  EXPECT_THAT(outcome("return|invokeinterface A/b(J)V|nop|return", {3, 0, 0, 0xB1}, {2}),
              HasSubstr("take 3 slots, not 2"));
  EXPECT_THAT(outcome("A: iconst_0|lookupswitch|77: A|88: A|default: A", {0, 0, 77}, {0, 0, 99}),
              HasSubstr("do not ascend"));
}

TEST(Verifier, GuardsHandlers) {
  check(
      {{"f()V", ".catch java/lang/String from A to B using B|A: return|B: athrow",
        "not a Throwable"},
       {"f()V", "ldc \"s\"|athrow", "expected java.lang.Throwable"},
       {"f()V", ".limit stack 0|.catch all from A to B using B|A: return|B: return", "limit of 0"},
       // The handler sees the local as it was before each instruction in the range.
       {"f(I)I",
        ".catch all from A to B using C|A: aload_0|astore_1|B: aconst_null|athrow|"
        "C: iload_1|ireturn",
        "ok"},
       {"f(I)I",
        ".catch all from A to B using B|A: aload_0|astore_1|iconst_0|istore_1|"
        "iconst_0|ireturn|B: iload_1|ireturn",
        "no usable value"},
       {"f(I)I",
        ".catch all from A to B using B|aload_0|astore_1|A: iconst_0|ireturn|"
        "B: iload_1|ireturn",
        "found T"}});
}

TEST(Verifier, GuardsArrays) {
  check({{"f([I)V", "aload_1|iconst_0|aaload|return", "an array of references, found int[]"},
         {"f([[I)I", "aload_1|iconst_0|aaload|iconst_0|iaload|ireturn", "ok"},
         {"f([[I)V", "aload_1|iconst_0|iaload|return", "expected int[], found int[][]"},
         {"f([B)V", "aload_1|iconst_0|lconst_0|lastore|return", "expected long[]"},
         {"f([Z)V", "aload_1|iconst_0|baload|return", "ok"},
         {"f()V", "aload_0|arraylength|return", "expected an array, found T"},
         {"f()LT;", "aconst_null|iconst_0|aaload|areturn", "ok"},
         {"f([B[S)V", "aload_1|dup|ifnull A|pop|aload_2|A: iconst_0|baload|return", "short[]"},
         {"f([I)[Ljava/lang/Object;", "aload_1|areturn", "found int[]"},
         {"f([Z)[B", "aload_1|areturn", "found boolean[]"},
         {"f([[I)[Ljava/lang/Cloneable;", "aload_1|areturn", "ok"},
         {"f([I)Ljava/lang/Runnable;", "aload_1|areturn", "found int[]"},
         {"f([Lzoo/Cat;)[Lzoo/Animal;", "aload_1|areturn", "ok"},
         {"f([Lzoo/Animal;)[Lzoo/Cat;", "aload_1|areturn", "expected zoo.Cat[]"},
         {"f()V", "iconst_0|iconst_0|multianewarray [I 2|return", "2 dimensions"}});
  EXPECT_THAT(verify(classWith("f()V", "iconst_0|anewarray " + repeat("[", 255) + "I|return")),
              HasSubstr("255 dimensions"));
}

TEST(Verifier, GuardsClasses) {
  check({{"f(Lzoo/Cat;Lzoo/Dog;)Lzoo/Animal;", "aload_1|dup|ifnull A|pop|aload_2|A: areturn", "ok"},
         {"f(Lzoo/Cat;Lzoo/Dog;)Lzoo/Cat;", "aload_1|dup|ifnull A|pop|aload_2|A: areturn",
          "found zoo.Cat or zoo.Dog"},
         {"f()V", "ldc \"s\"|getfield T/own I|return", "expected T, found java.lang.String"},
         {"f()V", "aload_0|aload_0|putfield zoo/Animal/name Ljava/lang/String;|return", "found T"},
         {"f(Ljava/lang/Runnable;)LT;", "aload_1|areturn", "found java.lang.Runnable"},
         {"f(Lzoo/Cat;)Ljava/lang/Runnable;", "aload_1|areturn", "ok"},
         {"f()V", "iconst_0|invokeinterface java/lang/Runnable/run()V|return", "found int"},
         {"f()V", "aload_0|invokespecial zoo/Cat/purr()V|return", "not this class, a superclass"},
         {"f(Lzoo/Cat;)V", "aload_1|invokespecial zoo/Animal/feed()V|return", "expected T"},
         {"f()V", "aload_0|invokespecial interface java/lang/Runnable/run()V|return", "ok"},
         {"f(Lzoo/Ouroboros;)LT;", "aload_1|areturn", "too complex"}});
}

TEST(Verifier, GuardsConstruction) {
  check({{"f()LT;", "new T|areturn", "found the uninitialised object from offset 0"},
         {"f()LT;", "new T|dup|astore_1|invokespecial T/<init>()V|aload_1|areturn", "ok"},
         {"f()LT;", "new T|new T|invokespecial T/<init>()V|areturn", "uninitialised"},
         {"f()V", "new T|invokespecial zoo/Cat/<init>()V|return", "cannot initialise a new T"},
         {"f()V", "aload_0|invokespecial T/<init>()V|return", "expected an uninitialised object"},
         {"f()V", "new T|invokevirtual T/<init>()V|return", "only invokespecial"},
         {"f()V", "new T|checkcast T|return", "expected an object"},
         {"f()V", "aconst_null|astore_1|A: new T|aload_1|pop|astore_1|goto A", "no usable value"},
         {"<init>()V", "return", "before it calls super()"},
         {"<init>()V", "aconst_null|astore_0|return", "before it calls super()"},
         {"<init>(I)V", "iload_1|ifeq A|aload_0|invokespecial zoo/Animal/<init>()V|A: return",
          "before it calls super()"},
         {"<init>()V",
          ".catch all from A to B using C|A: aload_0|invokespecial T/<init>()V|"
          "B: return|C: return",
          "before it calls super()"},
         {"<init>()V", "aload_0|invokespecial java/lang/Object/<init>()V|return", "neither"},
         {"<init>()V", "aload_0|getfield T/own I|return", "uninitialised this"},
         {"<init>()V", "aload_0|iconst_0|putfield T/age I|return", "uninitialised this"},
         {"<init>()V",
          "aload_0|iconst_0|putfield T/own I|aload_0|freeze|"
          "aload_0|invokespecial zoo/Animal/<init>()V|aload_0|freeze|return",
          "ok"},
         {"f()V", "iconst_0|freeze|return", "expected a reference, found int"}});
}

TEST(Verifier, GuardsProtectedMembers) {
  check({{"f(Lzoo/Cat;)V", "aload_1|getfield zoo/Animal/age I|return", "is protected"},
         {"f(Lzoo/Cat;)V", "aload_1|invokevirtual zoo/Animal/feed()V|return", "is protected"},
         {"f()V", "new zoo/Animal|invokespecial zoo/Animal/<init>()V|return", "is protected"},
         {"f(LT;)V", "aload_1|getfield zoo/Animal/age I|return", "ok"},
         {"f(Lzoo/Cat;)V", "aload_1|getfield zoo/Animal/name Ljava/lang/String;|return", "ok"},
         {"f([I)V", "aload_1|invokevirtual java/lang/Object/clone()Ljava/lang/Object;|return",
          "ok"}});
}

TEST(Verifier, TakesMissingClassesToHoldOnlyNull) {
  check({{"f(Lgone/A;)Lzoo/Cat;", "aload_1|areturn", "ok"},
         {"f(Lzoo/Orphan;)Lgone/A;", "aload_1|areturn", "ok"},
         {"f()V", ".catch gone/Error from A to B using B|A: return|B: athrow", "ok"},
         {"f()V", "aload_0|invokestatic gone/A/take(Lgone/B;)V|return", "ok"},
         // Accepting these would let a T pass for a zoo.Cat by way of the first case.
         {"f()Lgone/A;", "aload_0|areturn", "NoClassDefFoundError: gone/A"},
         {"f()V", "aload_0|invokestatic T/take(Lgone/B;)V|return", "NoClassDefFoundError"}});
}

TEST(Verifier, LoadsNoClassThatNamesSettle) {
  RecordingLibrary library;
  EXPECT_EQ(verify(classWith("f(La/A;Lb/B;)Ljava/lang/Object;",
                             "aload_1|invokestatic c/C/take(La/A;)V|aload_0|"
                             "invokevirtual zoo/Animal/feed()V|"
                             "aload_1|dup|ifnull A|pop|aload_2|A: areturn"),
                   library),
            "ok");
  EXPECT_THAT(library.asked, ElementsAre());
}

// The budget makes these tests of cost: at blocks times locals, or at instructions times handlers,
// either would be too complex.
TEST(Verifier, TakesHugeMethodsInItsStride) {
  std::string manyLocals, manyHandlers;
  for (int i = 0; i < 4000; ++i) {
    manyLocals += fmt::format("iconst_0|istore {}|iload_1|ifeq A{}|A{}:|", 2 + 16 * i, i, i);
    manyHandlers += fmt::format(
        ".catch all from A{0} to B{0} using C{0}|A{0}: iconst_0|istore {1}|B{0}: goto D{0}|"
        "C{0}: pop|D{0}:|",
        i, 2 + i);
  }
  EXPECT_EQ(verify(classWith("f(I)V", "Top:|" + manyLocals + "goto_w Top")), "ok");
  EXPECT_EQ(verify(classWith("f(I)V", manyHandlers + "return")), "ok");
}

TEST(Verifier, AcceptsWhatJavacWrites) {
  SmallLibrary library;
  size_t accepted = 0;
  for (const ClassFile& file : allJavacClasses()) {
    for (const MethodInfo& method : file.methods) {
      const std::string outcome = outcomeOf([&] { verifyMethod(file, method, library); });
      EXPECT_THAT(outcome, testing::Not(HasSubstr("VerifyError")));
      accepted += outcome == "ok" ? 1 : 0;
    }
  }
  EXPECT_GT(accepted, 40U);
}

}  // namespace
}  // namespace freezevm::bytecode
