// What the differential programs cannot reach: the tables of natives, the cost of starting, and
// call sites that javac would not write.
#include "vm/library.h"

#include <gmock/gmock.h>

#include "bytecode/class_writer.h"
#include "tests/support/programs.h"
#include "vm/heap/strings.h"
#include "vm/loading/class_path.h"
#include "vm/loading/resolve.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"

namespace freezevm::vm {
namespace {

using namespace bytecode;
using testing::HasSubstr;

TEST(Library, EveryMethodVerifiesOrHasANative) {
  const auto vm = Vm::create({}, {});
  for (const auto& entry : kClassLibrary.index) {
    const Resolved<Class> klass = vm->load(entry.name);
    ASSERT_TRUE(klass) << klass.error->message;
    for (Method& method : klass->methods) {
      const bool linkedByCallSite =
          method.is(kVarargs) || entry.name.ends_with("LambdaMetafactory");
      if (!method.isNative()) {
        const LinkError* error = verify(method);
        EXPECT_FALSE(error) << error->message;
      } else if (!linkedByCallSite) {
        EXPECT_TRUE(findNative(entry.name, method.name, method.descriptor))
            << method.qualifiedName();
      }
    }
  }
}

TEST(Library, HelloWorldLoadsFewClasses) {
  const auto vm = Vm::create({}, test::assembleJasmin(R"(
    .class public Main
    .super java/lang/Object
    .method public static main([Ljava/lang/String;)V
      getstatic java/lang/System/out Ljava/io/PrintStream;
      ldc "hello"
      invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
      return
    .end method)"));
  EXPECT_EQ(test::runMain(*vm).out, "hello\n");
  std::vector<std::string_view> loaded;
  for (const auto& entry : kClassLibrary.index) {
    if (vm->findLoaded(entry.name)) loaded.push_back(entry.name);
  }
  EXPECT_LE(loaded.size(), 25u) << testing::PrintToString(loaded);
}

// A class whose method `run` pushes one int, makes a dynamic call, and returns the result.
class DynamicCall : public testing::Test {
 protected:
  PoolWriter& pool() { return writer_.pool(); }

  // The text of the result, or of what was thrown.
  std::string run(const MemberRef& bootstrap, std::string_view name, std::string_view descriptor,
                  const std::vector<uint16_t>& arguments) {
    const uint16_t handle = pool().methodHandle(HandleKind::InvokeStatic, bootstrap);
    writer_.addMethod(kStatic, "run", "()Ljava/lang/Object;")
        .pushInt(7)
        .invokeDynamic({pool().bootstrap(handle, arguments), name, descriptor})
        .returnValue(Kind::Reference);
    ClassPath classes;
    classes.addClass("Main", writer_.finish());
    std::string text;
    Vm::create({}, classes)->run([&](Thread& thread) {
      const Result result = call(thread, "Main", "run", "()Ljava/lang/Object;");
      const Slot object = result.exception ? toSlot(result.exception) : result.value;
      text = toUtf8(
          call(thread, kObjectClass, "toString", "()Ljava/lang/String;", {object}).as<Object*>());
    });
    return text;
  }

  std::string concatenate(std::string_view method, const std::vector<uint16_t>& arguments) {
    return run({"java/lang/invoke/StringConcatFactory", method, "()V"}, "join",
               "(I)Ljava/lang/String;", arguments);
  }

  // An IntSupplier that captures the int.
  std::string supply(HandleKind kind, const MemberRef& target) {
    const uint16_t type = pool().methodType("()I");
    return run({"java/lang/invoke/LambdaMetafactory", "metafactory", "()V"}, "getAsInt",
               "(I)Ljava/util/function/IntSupplier;",
               {type, pool().methodHandle(kind, target), type});
  }

 private:
  ClassWriter writer_{kPublic | kSuper, "Main"};
};

TEST_F(DynamicCall, ConcatenatesWithoutARecipe) { EXPECT_EQ(concatenate("makeConcat", {}), "7"); }

TEST_F(DynamicCall, ConcatenatesConstants) {
  EXPECT_EQ(concatenate("makeConcatWithConstants", {pool().string("\2<\1>\2"), pool().string("ab"),
                                                    pool().number(Tag::Integer, 3)}),
            "ab<7>3");
}

TEST_F(DynamicCall, RefusesARecipeThatWantsMoreArguments) {
  EXPECT_THAT(concatenate("makeConcatWithConstants", {pool().string("\1\1")}),
              HasSubstr("the recipe takes another number of arguments"));
}

TEST_F(DynamicCall, RefusesAMissingConstant) {
  EXPECT_THAT(concatenate("makeConcatWithConstants", {pool().string("\1\2")}),
              HasSubstr("bootstrap argument 1 is not a String"));
}

TEST_F(DynamicCall, NamesAnUnknownBootstrapMethod) {
  EXPECT_EQ(run({"p/Linker", "link", "()V"}, "any", "(I)Ljava/lang/Object;", {}),
            "java.lang.BootstrapMethodError: freezevm's library lacks the bootstrap method "
            "p.Linker.link");
}

TEST_F(DynamicCall, MakesALambda) {
  EXPECT_THAT(supply(HandleKind::InvokeStatic, {"java/lang/Math", "abs", "(I)I"}),
              testing::StartsWith("Main$$Lambda$"));
}

TEST_F(DynamicCall, RefusesATargetOfAnotherArity) {
  EXPECT_THAT(supply(HandleKind::InvokeStatic, {"java/lang/Math", "max", "(II)I"}),
              HasSubstr("the target takes another number of arguments"));
}

TEST_F(DynamicCall, RefusesATargetWhoseResultWouldNarrow) {
  EXPECT_THAT(supply(HandleKind::InvokeStatic, {"java/lang/Integer", "toUnsignedLong", "(I)J"}),
              HasSubstr("do not convert"));
}

TEST_F(DynamicCall, RefusesAFieldAsATarget) {
  EXPECT_THAT(supply(HandleKind::GetStatic, {"java/lang/Byte", "SIZE", "I"}),
              HasSubstr("the target is a field"));
}

}  // namespace
}  // namespace freezevm::vm
