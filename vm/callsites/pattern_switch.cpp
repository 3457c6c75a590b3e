// Links the switches of Java 21 that match patterns. The adapter gives the number of the first
// label from `restart` on that fits: -1 for null, and the count of the labels if none does.
//
//   case Circle c, case "s"   =>   switch (restart) {
//                                    case 0: if (target instanceof Circle) return 0;
//                                    case 1: if ("s".equals(target)) return 1;
//                                    default: return 2;
//                                  }
#include <fmt/core.h>

#include <algorithm>

#include "vm/callsites/call_site.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;

constexpr std::string_view kEnumClass = "java/lang/Enum";

class PatternSwitch {
 public:
  // Where the target is of an enum, a string is the name of one of its constants.
  PatternSwitch(const CallSite& site, bool onEnum)
      : site_(site),
        onEnum_(onEnum),
        adapter_(site.caller, fmt::format("Switch${}", site.index), site.descriptor),
        code_(adapter_.entry()) {
    const std::vector<std::string_view> types = parameterTypes(site.descriptor);
    site.require(types.size() == 2 && kindOf(types[0]) == Kind::Reference && types[1] == "I" &&
                     returnType(site.descriptor) == "I",
                 "a switch takes a reference and an int, and gives an int");
  }

  Resolved<Method> define() {
    const int count = static_cast<int>(site_.arguments.size());
    std::vector<Label> tests(count + 1);
    std::ranges::generate(tests, [&] { return code_.newLabel(); });
    const Label present = code_.newLabel();
    pushTarget().branch(Opcode::Ifnonnull, present).pushInt(-1).returnValue(Kind::Int);
    code_.bind(present).load(Kind::Int, 1).tableSwitch(0, tests, tests.back());
    for (int i = 0; i <= count; ++i) {
      code_.bind(tests[i]);
      if (i < count) test(i, tests[i + 1]);
      code_.pushInt(i).returnValue(Kind::Int);
    }
    return adapter_.define();
  }

 private:
  CodeWriter& pushTarget() { return code_.load(Kind::Reference, 0); }

  // Each of these goes to `miss` unless the target fits.

  void test(size_t position, Label miss) {
    switch (site_.caller.pool().tag(site_.arguments[position])) {
      case Tag::Class: return testClass(site_.className(position), miss);
      case Tag::Integer: return testNumber(site_.integer(position), miss);
      case Tag::Dynamic: return testEnumDescription(position, miss);
      default:
        if (onEnum_) return testEnum(kEnumClass, site_.string(position), miss);
        pushTarget();
        return testText(site_.string(position), miss);
    }
  }

  void testClass(std::string_view name, Label miss) {
    pushTarget().withClass(Opcode::Instanceof, name).branch(Opcode::Ifeq, miss);
  }

  // Of the value on the stack.
  void testText(std::string_view text, Label miss) {
    code_.pushString(text).op(Opcode::Swap);
    code_.invokeVirtual({"java/lang/String", "equals", "(Ljava/lang/Object;)Z"});
    code_.branch(Opcode::Ifeq, miss);
  }

  void testNumber(int32_t value, Label miss) {
    const Label noNumber = code_.newLabel();
    const Label unboxed = code_.newLabel();
    testClass("java/lang/Number", noNumber);
    pushTarget().checkCast("java/lang/Number");
    code_.invokeVirtual({"java/lang/Number", "intValue", "()I"}).branch(Opcode::Goto, unboxed);
    code_.bind(noNumber);
    testClass("java/lang/Character", miss);
    pushTarget().checkCast("java/lang/Character");
    code_.invokeVirtual({"java/lang/Character", "charValue", "()C"});
    code_.bind(unboxed).pushInt(value).branch(Opcode::IfIcmpne, miss);
  }

  void testEnum(std::string_view enumClass, std::string_view name, Label miss) {
    testClass(enumClass, miss);
    pushTarget().checkCast(kEnumClass).invokeVirtual({kEnumClass, "name", "()Ljava/lang/String;"});
    testText(name, miss);
  }

  // javac writes a qualified constant as EnumDesc.of(ClassDesc.of("p.E"), "NAME").
  void testEnumDescription(size_t position, Label miss) {
    const CallSite constant = callIn(site_, position, "java/lang/Enum$EnumDesc");
    std::string enumClass(callIn(constant, 1, "java/lang/constant/ClassDesc").string(1));
    std::ranges::replace(enumClass, '.', '/');
    site_.require(isValidClassName(enumClass), "a label names no class");
    testEnum(enumClass, constant.string(2), miss);
  }

  // An argument that is a dynamic constant made by `owner.of`. Its own arguments follow the handle.
  static CallSite callIn(const CallSite& outer, size_t position, std::string_view owner) {
    const ClassFile& file = *outer.caller.file;
    constexpr std::string_view kUnknown = "a label is of an unknown kind";
    outer.require(position < outer.arguments.size() &&
                      file.pool.tag(outer.arguments[position]) == Tag::Dynamic,
                  kUnknown);
    CallSite inner = outer;
    inner.arguments =
        file.bootstrapMethods[file.pool.dynamic(outer.arguments[position]).bootstrap].arguments;
    const MemberRef factory = inner.methodHandle(0).member;
    outer.require(factory.owner == owner && factory.name == "of", kUnknown);
    return inner;
  }

  const CallSite& site_;
  const bool onEnum_;
  Synthetic adapter_;
  CodeWriter& code_;
};

}  // namespace

Resolved<Method> linkTypeSwitch(const CallSite& site) {
  return PatternSwitch(site, false).define();
}
Resolved<Method> linkEnumSwitch(const CallSite& site) { return PatternSwitch(site, true).define(); }

}  // namespace freezevm::vm::callsites
