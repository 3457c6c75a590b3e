// Tests the assembler's syntax and messages, and the round trip through the disassembler.
#include <fmt/core.h>

#include <map>

#include "bytecode/class_writer.h"
#include "bytecode/disassembler.h"
#include "tests/bytecode/fixtures.h"

namespace freezevm::bytecode {
namespace {

std::string methodWith(const std::string& body) {
  return lines(".class T|.method static f()V|" + body + "|.end method|");
}

// The first instruction of `body`, as the disassembler spells it.
std::string respelt(const std::string& body) {
  const ClassFile file = assembleClass(methodWith(body));
  return formatInstruction(file, decode(codeOf(file.methods.at(0)).bytes, 0));
}

uint64_t bitsOf(const std::string& instruction) {
  const ClassFile file = assembleClass(methodWith(instruction));
  return file.pool.bits(decode(codeOf(file.methods.at(0)).bytes, 0).operand);
}

// The first line of the error.
std::string errorIn(const std::string& text) {
  const std::string outcome = outcomeOf([&] { assemble(lines(text), "T.j"); });
  return outcome.substr(0, outcome.find('\n'));
}

TEST(Assembler, TakesJasminsSpellings) {
  for (const auto& [written, printed] : std::map<std::string, std::string>{
           {"A: B:iload 0 ; comment", "iload 0"},
           {"aload 300", "wide aload 300"},
           {"iinc 1 200", "wide iinc 1 200"},
           {"iload_w 1", "wide iload 1"},
           {"sipush -0x10", "sipush -16"},
           {"ldc 0xFFFFFFFF", "ldc -1"},
           {"ldc 1e3", "ldc 1000.0"},
           {"ldc2_w 5L", "ldc2_w 5"},
           {"ldc2_w 5d", "ldc2_w 5.0"},
           {"ldc -Infinity", "ldc -FloatInfinity"},
           {"ldc java.lang.String", "ldc class java/lang/String"},
           {"ldc \"a ; \\101\\0\\t\\u00e9\xF0\x9F\x98\x80\"",
            "ldc \"a ; A\\u0000\\t\xC3\xA9\\ud83d\\ude00\""},
           {"getstatic java.lang.System.out Ljava.io.PrintStream;",
            "getstatic java/lang/System/out Ljava/io/PrintStream;"},
           {"invokenonvirtual A/b (I)V", "invokespecial A/b(I)V"},
           {"invokeinterface A/b(J)V", "invokeinterface A/b(J)V 3"},
           {"invokestatic freezevm/Freeze/freeze(Ljava/lang/Object;)V", "freeze"},
           {"A: tableswitch 4|A|A|default:A", "tableswitch 4 5  L0  L0  default : L0"},
           {"A: lookupswitch|9:A|-1 : A|default : A",
            "lookupswitch  -1 : L0  9 : L0  default : L0"}}) {
    EXPECT_EQ(respelt(written), printed);
  }
}

TEST(Assembler, KeepsEveryBitOfANumber) {
  EXPECT_EQ(bitsOf("ldc -0.0"), 0x80000000U);
  EXPECT_EQ(bitsOf("ldc 1.4e-45"), 1U);
  EXPECT_EQ(bitsOf("ldc 1.00000005960464477539062501"), 0x3F800001U);  // Via double: 1.0.
  EXPECT_EQ(bitsOf("ldc NaN(0x7f800001)"), 0x7F800001U);
  EXPECT_EQ(bitsOf("ldc2_w 0.1"), 0x3FB999999999999AU);
  EXPECT_EQ(bitsOf("ldc2_w -9223372036854775808"), 0x8000000000000000U);
}

TEST(Assembler, ComputesLimitsAndLines) {
  const ClassFile file = assembleClass(
      methodWith(".catch all from A to B using B|A: dconst_0|dstore 4|return|B: dup|dup2|athrow"));
  const Code& code = codeOf(file.methods.at(0));
  EXPECT_EQ(std::tuple(code.maxStack, code.maxLocals, code.lineAt(2)), std::tuple(4, 6, 5));
  EXPECT_EQ(file.sourceFile, "T.j");
}

TEST(Assembler, IgnoresHowTheFileWasSaved) {
  const Bytes plain = assembleBytes(".class T\n.method f()V\nA: goto A ; x\n.end method\n");
  EXPECT_EQ(
      assembleBytes("\xEF\xBB\xBF.class T\r\n.method\tf()V \r\nA:\tgoto A\t;\xE9\r\n.end method"),
      plain);
  EXPECT_EQ(assembleBytes(".class T\r.method f()V\rA: goto A\r.end method ; x"), plain);
}

TEST(Assembler, GivesAPreambleToTheClassAfterIt) {
  const std::vector<AssembledClass> classes =
      assemble(lines(".class A|.source B.java|.bytecode 50|.interface p/B|.source C.java"), "A.j");
  EXPECT_EQ(parseClass(classes.at(0).bytes).sourceFile, "A.j");
  const ClassFile second = parseClass(classes.at(1).bytes);
  EXPECT_EQ(std::tuple(second.name, second.sourceFile, second.majorVersion, second.access),
            std::tuple("p/B", "C.java", 50, kInterface | kAbstract));
}

TEST(Assembler, PointsAtTheOffendingText) {
  EXPECT_EQ(
      outcomeOf([] { assemble(".class T\r\n.method f()V\r\n\t\xC3\xA9: iadx ; hm", "a/T.j"); }),
      "a/T.j:3:5: error: unknown instruction 'iadx'\n"
      " \xC3\xA9: iadx ; hm\n"
      "    ^^^^");
}

TEST(Assembler, RecognisesKrakatauSyntax) {
  for (const char* text : {".version 61 0|.class T", ".class T|.method public static f : ()V",
                           ".class T|.method f()V|.code stack 1 locals 1",
                           ".class T|.method f()V|invokestatic Method T g ()V",
                           ".class T|.method f()V|getstatic Field T x I"}) {
    EXPECT_THAT(outcomeOf([&] { assembleClass(lines(text)); }), HasSubstr("Krakatau")) << text;
  }
  EXPECT_THAT(outcomeOf([] { assembleClass(lines(".class T|.method f()V|ldx \"a Field b\"")); }),
              testing::EndsWith("^^^"));
}

TEST(Assembler, ExplainsMistakesInCode) {
  for (const auto& [body, error] : std::map<std::string, std::string>{
           {"goto Out", "3:6: error: undefined label 'Out'"},
           {"A:|A:", "4:1: error: duplicate label 'A'"},
           {"bipush 128", "3:8: error: expected an integer from -128 to 127, found '128'"},
           {"iload", "3:6: error: expected an integer, found the end of the line"},
           {"nop 1", "3:5: error: expected the end of the line, found '1'"},
           {"ldc 2147483648", "3:5: error: expected an integer from"},
           {"ldc2_w 9223372036854775808", "3:8: error: expected an integer from"},
           {"ldc 1e39", "3:5: error: expected a float"},
           {"ldc 1L", "3:5: error: longs and doubles"},
           {"ldc \"a\\\"", "3:5: error: the closing quote is missing"},
           {"ldc \"a\\q\"", "3:7: error: illegal escape '\\q'"},
           {"ldc \"\xE9\"", "3:6: error: this byte is not UTF-8"},
           {"getfield x I", "3:10: error: expected a field, as Class/name"},
           {"invokestatic A/b(Q)V", "3:17: error: expected a method descriptor"},
           {"invokeinterface A/b()V 2", "3:24: error: expected 1, the slots"},
           {"A: tableswitch 0 5|A|default: A", "3:18: error: expected 0, the key of the last case"},
           {"A: lookupswitch|1: A|1: A", "5:1: error: duplicate key 1"},
           {".catch all from A to A using A|A: return", "3:22: error: 'A' must come after 'A'"},
           {".field x I", "3:1: error: '.field' is not a directive of a method"},
           {"goto A|" + repeat("sipush 0|", 11000) + "A:", "3:6: error: 'A' is too far away"},
           {repeat("goto_w A|", 13108), "13110:1: error: more than 65535 bytes of code"}}) {
    EXPECT_THAT(errorIn(methodWith(body)), HasSubstr("T.j:" + error));
  }
}

TEST(Assembler, ExplainsMistakesInDeclarations) {
  for (const auto& [text, error] : std::map<std::string, std::string>{
           {"", "1:1: error: expected .class or .interface, found the end of the file"},
           {".class T|.class T", "2:8: error: duplicate class T"},
           {".class static T", "1:8: error: 'static' is not allowed here"},
           {".class T|.method f()V|return", "2:9: error: '.end method' is missing"},
           {".class T|.method f()V|.end method", "2:9: error: a method without code"},
           {".class T|.field x I|.field x I", "3:8: error: duplicate field x"},
           {".class T|.field final volatile x I", "2:23: error: a field cannot be both"},
           {".class T|.method f(J)V|.limit locals 1|return|.end method",
            "2:9: error: the arguments take 3 locals"},
           {".class T|.annotation visible A|" + repeat("x @ A = .annotation|", 100),
            "67:20: error: an annotation nests more than 64 deep"}}) {
    EXPECT_THAT(errorIn(text), HasSubstr("T.j:" + error));
  }
}

void expectSameCode(const Code& before, const Code& after) {
  ASSERT_EQ(before.bytes.size(), after.bytes.size());
  forEachInstruction(before.bytes, [&](const Instruction& old) {
    const Instruction again = decode(after.bytes, old.offset);
    EXPECT_EQ(std::tuple(old.encoded, old.second, old.target, before.lineAt(old.offset)),
              std::tuple(again.encoded, again.second, again.target, after.lineAt(old.offset)));
  });
  EXPECT_EQ(std::tuple(before.maxStack, before.handlers.size(), before.variables.size()),
            std::tuple(after.maxStack, after.handlers.size(), after.variables.size()));
}

// Equal texts would not show what the disassembler leaves out both times, so sizes are compared
// too.
void expectRoundTrip(const ClassFile& before) {
  const std::string text = disassemble(before);
  const ClassFile after = assembleClass(text);
  ASSERT_EQ(disassemble(after), text);
  const auto shapeOf = [](const ClassFile& file) {
    return std::vector{
        file.annotations.size(),        file.fields.size(),      file.methods.size(),
        file.innerClasses.size(),       file.nestMembers.size(), file.bootstrapMethods.size(),
        file.permittedSubclasses.size()};
  };
  ASSERT_EQ(shapeOf(before), shapeOf(after));
  for (size_t i = 0; i < before.methods.size(); ++i) {
    const MethodInfo& old = before.methods[i];
    const MethodInfo& again = after.methods[i];
    EXPECT_EQ(
        std::tuple(old.access, old.name, old.signature, old.parameterAnnotations.size()),
        std::tuple(again.access, again.name, again.signature, again.parameterAnnotations.size()));
    if (old.code) expectSameCode(codeOf(old), codeOf(again));
  }
}

TEST(RoundTrip, KeepsWhatJavacWrites) {
  const std::vector<ClassFile> classes = allJavacClasses();
  ASSERT_GE(classes.size(), 9U);
  for (const ClassFile& file : classes) expectRoundTrip(file);
}

TEST(RoundTrip, KeepsWhatJavacDoesNot) {
  expectRoundTrip(assembleClass(lines(R"j(
    .source ''
    .class 'final'
    .annotation invisible A
      mixed [ =
        I = 1
        [J = 2 3
      .end array
    .end annotation
    .bootstrap 0 invokestatic interface A/b()V 1 1L 1.5 1.5D +DoubleNaN(0xfff0000000000001)
    .bootstrap 1 getfield A/\u0028 I dynamic 0 'inner' J methodtype ()V class [I
    .field 'static' La\u0020b;
    .method 'a b\u0028c:=\u005c'()V
      .catch 'all' from A to B using A
      A: wide iload 0
      ldc2_w dynamic 1 x D
      ldc_w methodhandle newinvokespecial A/<init>()V
      goto_w A
      jsr A
      B:
    .end method)j")));
}

TEST(RoundTrip, KeepsLdcNarrowInALargePool) {
  std::string body;
  for (int i = 0; i < 200; ++i) body += fmt::format("getstatic A/f{0} I|ldc \"s{0}\"|", i);
  const ClassFile file = assembleClass(methodWith(body + "return"));
  EXPECT_EQ(codeOf(file.methods.at(0)).bytes.size(), 200U * (3 + 2) + 1);
  expectRoundTrip(file);
}

TEST(Disassembler, BoundsItsOutput) {
  ClassWriter writer(kSuper, "T");
  CodeWriter& code = writer.addMethod(kStatic, "f", "()V");
  const uint16_t text = writer.pool().string(repeat("x", 60000));
  for (int i = 0; i < 30000; ++i) code.constant(Opcode::Ldc, text);
  const ClassFile file = parseClass(writer.finish());
  EXPECT_THAT(outcomeOf([&] { disassemble(file); }), HasSubstr("over the limit of 64 MiB"));
}

TEST(Disassembler, ShowsChosenMethodsWithTheirSource) {
  const ClassFile file = assembleClass(
      lines(".class T|.method a()V|.line 7|A: goto A|.end method|.method native b()V|.end method"));
  EXPECT_EQ(disassemble(file, {[](const MethodInfo& method) { return method.name == "a"; },
                               [](int line) { return fmt::format("  text {}\r", line); }}),
            lines(".bytecode 61.0|.source T.j|.class T|.super java/lang/Object||.method a()V|"
                  "    .limit stack 0|    .limit locals 1|L0:|    .line 7  ; text 7|    goto L0|"
                  ".end method||"));
}

}  // namespace
}  // namespace freezevm::bytecode
