// What `java` cannot show of computed stack maps. tests/cli/test_class_files.py asks it the rest.
#include "bytecode/stack_maps.h"

#include "tests/bytecode/fixtures.h"
#include "tests/bytecode/small_library.h"

namespace freezevm::bytecode {
namespace {

Bytes classWhereTwoMeet(const std::string& first, const std::string& second) {
  return assembleBytes(lines(".class T|.method static f(ZL" + first + ";L" + second +
                             ";)V|iload_0|ifeq Join|aload_2|astore_1|Join: return|.end method"));
}

TEST(StackMaps, StateTheNearestCommonSuperclass) {
  SmallLibrary library;
  const ClassFile file =
      parseClass(withStackMaps(classWhereTwoMeet("zoo/Cat", "zoo/Dog"), library));
  std::vector<std::string_view> classes;
  for (size_t i = 0; i < file.pool.size(); ++i) {
    if (file.pool.tag(i) == Tag::Class) classes.push_back(file.pool.className(i));
  }
  EXPECT_THAT(classes, ElementsAre("T", "java/lang/Object", "zoo/Animal", "zoo/Dog"));
}

TEST(StackMaps, NameAClassThatTheyNeedAndLack) {
  SmallLibrary library;
  EXPECT_EQ(outcomeOf([&] { withStackMaps(classWhereTwoMeet("zoo/Cat", "zoo/Orphan"), library); }),
            "java/lang/NoClassDefFoundError: gone/Parent");
}

TEST(StackMaps, LeaveWhatJavacWroteAsItIs) {
  SmallLibrary library;
  EXPECT_EQ(withStackMaps(javacBytes("Features"), library), javacBytes("Features"));
}

}  // namespace
}  // namespace freezevm::bytecode
