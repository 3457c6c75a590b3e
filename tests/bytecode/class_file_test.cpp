// Tests the decoder, descriptors, text encodings, and the parsing and writing of classes and jars.
#include <unistd.h>
#include <zlib.h>

#include <cmath>
#include <cstdio>

#include "bytecode/class_writer.h"
#include "bytecode/descriptor.h"
#include "bytecode/limits.h"
#include "bytecode/unicode.h"
#include "tests/bytecode/fixtures.h"

namespace freezevm::bytecode {
namespace {

std::vector<uint32_t> successorsOf(const Instruction& instruction) {
  std::vector<uint32_t> offsets;
  forEachSuccessor(instruction, [&](uint32_t offset) { offsets.push_back(offset); });
  return offsets;
}

TEST(Opcodes, HaveTheNumbersOfTheSpecification) {
  for (const auto& [name, number] : {std::pair{"ldc", 18},
                                     {"aload_0", 42},
                                     {"sastore", 86},
                                     {"iinc", 132},
                                     {"goto", 167},
                                     {"new", 187},
                                     {"jsr_w", 201}}) {
    EXPECT_EQ(opcodeNamed(name), static_cast<Opcode>(number)) << name;
  }
}

TEST(Opcodes, DecodeToTheGeneralForm) {
  const Instruction load = decode(Bytes{0x28}, 0);
  EXPECT_EQ(std::tuple(load.op, load.encoded, load.operand),
            std::tuple(Opcode::Dload, Opcode::Dload2, 2));
  const Instruction add = decode(Bytes{0xC4, 0x84, 1, 0, 0xFF, 0}, 0);
  EXPECT_EQ(std::tuple(add.op, add.operand, add.second, add.length),
            std::tuple(Opcode::Iinc, 256, -256, 6U));
  EXPECT_EQ(decode(Bytes{0x10, 0x80}, 0).operand, -128);
  EXPECT_THAT(successorsOf(decode(Bytes{0, 0x99, 0xFF, 0xFF}, 1)), ElementsAre(0, 4));
}

TEST(Opcodes, SwitchesArePadded) {
  Bytes code{0, 0xAA, 0, 0};
  for (const int word : {9, -1, 0, 20, 30}) appendU32(code, word);
  const Instruction table = decode(code, 1);
  EXPECT_EQ(table.next(), code.size());
  EXPECT_EQ(table.caseAt(0).key, -1);
  EXPECT_THAT(successorsOf(table), ElementsAre(21, 31, 10));
}

TEST(Opcodes, MalformedInstructionsAreRefused) {
  const auto outcome = [](Bytes code) { return outcomeOf([&] { decode(code, 0); }); };
  EXPECT_THAT(outcome({0xCA}), HasSubstr("unknown opcode 202"));
  EXPECT_THAT(outcome({0x11, 0}), HasSubstr("past the end"));
  EXPECT_THAT(outcome({0xC4, 0x60, 0, 0}), HasSubstr("iadd has no wide form"));
  EXPECT_THAT(outcome({0xAA, 0, 0, 0, 0, 0, 0, 0, 0x80, 0, 0, 0, 0x7F, 0xFF, 0xFF, 0xFF}),
              HasSubstr("past the end"));
}

TEST(Descriptors, SplitAndValidate) {
  EXPECT_THAT(parameterTypes("(J[[La)b;Z)V"), ElementsAre("J", "[[La)b;", "Z"));
  EXPECT_EQ(returnType("(La)b;)[D"), "[D");
  EXPECT_EQ(parameterSlots("(JD[JI)V"), 6);
  EXPECT_EQ(sourceName("[[Lp/C;"), "p.C[][]");
  for (const char* bad : {"", "V", "[", "L;", "La", "La//b;", "La/;", "La.b;", "II", "[V", "X"}) {
    EXPECT_FALSE(isValidFieldDescriptor(bad)) << bad;
  }
  for (const char* bad : {"", "(", "()", "(V)V", "I)V", "()VV"}) {
    EXPECT_FALSE(isValidMethodDescriptor(bad)) << bad;
  }
  EXPECT_TRUE(isValidFieldDescriptor(repeat("[", 255) + "I"));
  EXPECT_FALSE(isValidFieldDescriptor(repeat("[", 256) + "I"));
  EXPECT_FALSE(isValidMethodDescriptor("(" + repeat("J", 128) + ")V"));
}

TEST(Unicode, ConvertsAmongTheEncodings) {
  const std::u16string text(u"a\0\u00e9\U0001F600", 5);
  const std::string modified = "a\xC0\x80\xC3\xA9\xED\xA0\xBD\xED\xB8\x80";
  EXPECT_EQ(toModifiedUtf8(text), modified);
  EXPECT_EQ(toUtf8(text), std::string("a\0\xC3\xA9\xF0\x9F\x98\x80", 8));
  EXPECT_TRUE(toUtf16(modified) == text && toUtf16(toUtf8(text)) == text);
  EXPECT_EQ(toUtf8(text.substr(3, 1)), "?");
  EXPECT_TRUE(isValidModifiedUtf8(modified));
  for (const char* bad : {"\x80", "\xC3", "\xC1\x81", "\xE0\x80\x80", "\xF0\x9F\x98\x80", "\xFF"}) {
    EXPECT_FALSE(isValidModifiedUtf8(bad));
  }
  EXPECT_FALSE(isValidModifiedUtf8({"a\0", 2}));
}

TEST(Parser, ReadsAnnotations) {
  const ClassFile file = parseClass(javacBytes("Features"));
  const Annotation& all = *file.findAnnotation("LFeatures$Everything;");
  EXPECT_TRUE(all.visible);
  EXPECT_EQ(all.find("small")->integer, -8);
  EXPECT_EQ(all.find("big")->integer, INT64_MIN);
  EXPECT_EQ(all.find("ratio")->real, 0.1F);
  EXPECT_TRUE(std::isnan(all.find("exact")->real));
  EXPECT_EQ(all.find("type")->type, "[I");
  EXPECT_EQ(all.find("policy")->text, "CLASS");
  EXPECT_EQ(all.find("notes")->elements.at(0).find("value")->text, "first");
  const FieldInfo& value = *file.findField("value", "Ljava/lang/Comparable;");
  EXPECT_FALSE(value.findAnnotation("LFeatures$Note;")->visible);
  EXPECT_TRUE(value.deprecated);
}

TEST(Parser, ReadsNestsRecordsAndBootstrapMethods) {
  const ClassFile file = parseClass(javacBytes("Features$Square"));
  EXPECT_EQ(file.sourceFile, "Features.java");
  EXPECT_EQ(file.nestHost, "Features");
  EXPECT_EQ(file.recordComponents ? file.recordComponents->at(1).signature : "",
            "Ljava/util/List<Ljava/lang/String;>;");
  const BootstrapMethod& methods = file.bootstrapMethods.at(0);
  EXPECT_EQ(file.pool.methodHandle(methods.handle).member.owner, "java/lang/runtime/ObjectMethods");
  EXPECT_EQ(file.pool.string(methods.arguments.at(1)), "side;tags");
}

TEST(Parser, RefusesEveryTruncation) {
  const Bytes whole = javacBytes("Features$Blank");
  for (size_t size = 0; size < whole.size(); ++size) {
    ASSERT_THAT(outcomeOf([&] { parseBorrowedClass({whole.data(), size}); }),
                testing::StartsWith(std::string(kClassFormatError)));
  }
}

TEST(Parser, NamesTheDamage) {
  const Bytes good =
      assembleBytes(lines(".class Whole|.field one I|.field two I|"
                          ".method static run()V|sipush 4660|return|.end method"));
  const auto outcome = [&](const Bytes& from, const Bytes& to) {
    return outcomeOf([&] { parseClass(patched(good, from, to)); });
  };
  EXPECT_THAT(outcome({0xCA}, {0}), HasSubstr("not a class file"));
  EXPECT_THAT(outcome({0, 61}, {0, 44}), HasSubstr("UnsupportedClassVersionError"));
  EXPECT_EQ(outcome({0, 61}, {0, 70}), "ok");
  EXPECT_THAT(outcome({1, 0, 5, 'W'}, {2}), HasSubstr("unknown tag 2"));
  EXPECT_THAT(outcome({7, 0, 1}, {7, 0, 2}), HasSubstr("expected Utf8 at constant 2, found Class"));
  EXPECT_THAT(outcome(bytesOf("Whole"), {0xFF}), HasSubstr("not modified UTF-8"));
  EXPECT_THAT(outcome(bytesOf("Whole"), {';'}), HasSubstr("illegal class name \";hole\""));
  EXPECT_THAT(outcome(bytesOf("two"), bytesOf("one")), HasSubstr("Whole: duplicate field one I"));
  EXPECT_THAT(outcome(bytesOf("()V"), bytesOf("(V)")), HasSubstr("illegal method descriptor"));
  EXPECT_THAT(outcome(bytesOf("Code"), {'M'}), HasSubstr("method run()V: it has no code"));
  EXPECT_THAT(outcome({0, 4, 0x11}, {0, 0}), HasSubstr("1 to 65535 bytes"));
  EXPECT_THAT(outcome({0, 4, 0x11}, {9}), HasSubstr("Code is truncated"));

  Bytes longer = good;
  longer.push_back(0);
  EXPECT_THAT(outcomeOf([&] { parseClass(longer); }), HasSubstr("extra bytes"));
  longer.resize(kMaxClassFileBytes + 1);
  EXPECT_THAT(outcomeOf([&] { parseBorrowedClass(longer); }), HasSubstr("limit of 64 MiB"));
}

TEST(Parser, BoundsNesting) {
  ClassWriter writer(kSuper, "Deep");
  Bytes body;
  for (const int word : {1, +writer.pool().utf8("LA;"), 1, +writer.pool().utf8("value")}) {
    appendU16(body, word);
  }
  for (int i = 0; i < 100000; ++i) appendBytes(body, Bytes{'[', 0, 1});
  writer.addAttribute({"RuntimeVisibleAnnotations", body});
  EXPECT_THAT(outcomeOf([&] { parseClass(writer.finish()); }), HasSubstr("more than 64 deep"));
}

TEST(Writer, PicksEncodingsAndComputesLimits) {
  ClassWriter writer(kSuper, "Made");
  CodeWriter& code = writer.addMethod(kStatic, "run", "(I)V");
  const Label top = code.newLabel();
  code.bind(top).pushInt(5).pushInt(-129).pushLong(1).store(Kind::Long, 300);
  code.increment(0, 1).branch(Opcode::IfIcmpeq, top).returnValue(Kind::Void);
  const ClassFile file = parseClass(writer.finish());
  const Code& made = codeOf(file.methods.at(0));
  EXPECT_EQ(
      Bytes(made.bytes.begin(), made.bytes.end()),
      (Bytes{0x08, 0x11, 0xFF, 0x7F, 0x0A, 0xC4, 0x37, 1, 44, 0x84, 0, 1, 0x9F, 0xFF, 0xF4, 0xB1}));
  EXPECT_EQ(made.maxStack, 4);
  EXPECT_EQ(made.maxLocals, 302);
}

// A zip file of one entry, built field by field.
struct Zip {
  Bytes stored = bytesOf("hello");
  uint16_t method = 0;
  uint64_t size = 5;
  bool zip64 = false;
  std::string name = "a";
  Bytes content = bytesOf("hello");  // What the checksum is of.

  static void put(Bytes& out, int width, std::initializer_list<uint64_t> values) {
    for (const uint64_t value : values) {
      for (int i = 0; i < width; ++i) appendU8(out, value >> (8 * i));
    }
  }

  void putDirectory(Bytes& out) const {
    put(out, 2, {0x4B50, 0x0201, 45, 45, 0, method, 0, 0});
    put(out, 4,
        {crc32(0, content.data(), content.size()), stored.size(), zip64 ? UINT32_MAX : size});
    put(out, 2, {name.size(), zip64 ? 12U : 0U, 0, 0, 0, 0, 0, 0, 0});
    appendBytes(out, bytesOf(name));
    if (zip64) put(out, 4, {0x00080001, size, size >> 32});
  }

  Bytes bytes() const {
    Bytes out;
    put(out, 2, {0x4B50, 0x0403, 45, 0, method, 0, 0, 0, 0, 0, 0, 0, 0, name.size(), 0});
    appendBytes(out, bytesOf(name));
    appendBytes(out, stored);
    const size_t start = out.size();
    putDirectory(out);
    const size_t end = out.size();
    if (zip64) {
      put(out, 4, {0x06064B50, 44, 0, 0, 0, 0, 1, 0, 1, 0, end - start, 0, start, 0});
      put(out, 4, {0x07064B50, 0, end, 0, 1});
    }
    put(out, 4, {0x06054B50, 0, 0x10001, end - start, zip64 ? UINT32_MAX : start});
    put(out, 2, {0});
    return out;
  }
};

// The content of the entry "a", or the error.
std::string readZip(const Bytes& bytes) {
  std::string path = testing::TempDir() + "jar-XXXXXX";
  const int file = mkstemp(path.data());
  EXPECT_EQ(write(file, bytes.data(), bytes.size()), std::ssize(bytes));
  close(file);
  Bytes content;
  const std::string outcome = outcomeOf([&] {
    const Jar jar(path);
    jar.manifest();
    content = jar.read("a").value_or(Bytes{});
  });
  std::remove(path.c_str());
  return outcome == "ok" ? std::string(content.begin(), content.end()) : outcome;
}

const Bytes kDeflatedHello{0xCB, 0x48, 0xCD, 0xC9, 0xC9, 0x07, 0x00};

TEST(Jar, ReadsEachForm) {
  EXPECT_EQ(readZip(Zip{}.bytes()), "hello");
  EXPECT_EQ(readZip(Zip{kDeflatedHello, 8}.bytes()), "hello");
  EXPECT_EQ(readZip(Zip{.zip64 = true}.bytes()), "hello");
  Bytes withScript = bytesOf("#!/bin/sh\n");
  appendBytes(withScript, Zip{}.bytes());
  EXPECT_EQ(readZip(withScript), "hello");
  EXPECT_EQ(Jar(JAVAC_JAR).manifest().mainClass, "Features");
}

TEST(Jar, ReadsWhetherItIsMultiRelease) {
  EXPECT_TRUE(parseManifest("Multi-Release: TRUE\n").multiRelease);
  EXPECT_FALSE(parseManifest("Multi-Release: false\n").multiRelease);
  EXPECT_FALSE(parseManifest("Main-Class: A\n").multiRelease);
}

TEST(Jar, NamesTheDamage) {
  EXPECT_THAT(readZip({}), HasSubstr("not a jar"));
  EXPECT_THAT(readZip(Zip{bytesOf("jello")}.bytes()), HasSubstr("a fails its checksum"));
  EXPECT_THAT(readZip(Zip{kDeflatedHello, 8, 2}.bytes()), HasSubstr("stated size"));
  EXPECT_THAT(readZip(Zip{kDeflatedHello, 8, 1ULL << 40, true}.bytes()), HasSubstr("64 MiB"));
  EXPECT_THAT(readZip(Zip{.method = 12}.bytes()), HasSubstr("neither stored nor deflated"));
  const Bytes utf16{0xFF, 0xFE, 'M', 0};
  EXPECT_THAT(readZip(Zip{utf16, 0, 4, false, "META-INF/MANIFEST.MF", utf16}.bytes()),
              HasSubstr("save it as UTF-8"));
  EXPECT_THAT(outcomeOf([] { Jar("absent.jar").path(); }), HasSubstr("absent.jar: No such file"));
}

TEST(Jar, ReadsTheMainSectionOfAManifest) {
  const Manifest manifest = parseManifest(
      "main-class: p.Ma\r\n in \r\nClass-Path: a.jar  my%20lib/\r\n\r\nMain-Class: Other\r\n");
  EXPECT_EQ(manifest.mainClass, "p.Main");
  EXPECT_THAT(manifest.classPath, ElementsAre("a.jar", "my lib/"));
}

}  // namespace
}  // namespace freezevm::bytecode
