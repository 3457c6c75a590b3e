"""Which class library a program gets, how the JDK is found, and how a program is launched."""

from harness import JDK, RELEASE, CommandTest, jasmin_printer, java_main

PRINT_OBJECT = "invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V"
OUT = "getstatic java/lang/System/out Ljava/io/PrintStream;"
BIG_TEN = "getstatic java/math/BigInteger/TEN Ljava/math/BigInteger;"
PLAIN_CONSTRUCTOR = """.method <init>()V
aload_0
invokespecial java/lang/Object/<init>()V
return
.end method
"""


def printer(name: str, value: str, head: str = "public static main([Ljava/lang/String;)V") -> str:
    """A Jasmin class with a method that prints what these instructions push."""
    return f".class public {name}\n.method {head}\n{OUT}\n{value}\n{PRINT_OBJECT}\nreturn\n.end method\n"


class Choice(CommandTest):
    def assert_runs_on(self, library: str, expected: str, source: str) -> None:
        run = self.freezevm("run", "--stats", self.write("Main.j", source))
        self.assertEqual(run.stdout, expected + "\n")
        # The small library behaves as Java 17 does, so it serves only beside that release.
        self.assertIn(f"class library: {library if RELEASE == 17 else 'jdk'}\n", run.stderr)

    def test_the_small_library_serves_while_it_has_everything(self) -> None:
        self.assert_runs_on("small", "hi", jasmin_printer("Main", "hi"))

    def test_a_class_or_a_member_that_it_lacks_brings_the_jdk(self) -> None:
        self.assert_runs_on("jdk", "10", printer("Main", BIG_TEN))
        module = "ldc java/lang/String\ninvokevirtual java/lang/Class/getModule()Ljava/lang/Module;"
        self.assert_runs_on("jdk", "module java.base", printer("Main", module))

    def test_a_need_is_followed_through_other_classes(self) -> None:
        main = printer("Main", 'invokestatic Helper/show()V\nldc "end"')
        self.assert_runs_on("jdk", "10\nend", main + printer("Helper", BIG_TEN, "static show()V"))

    def test_a_class_that_main_does_not_lead_to_has_no_say(self) -> None:
        unused = printer("Unused", BIG_TEN, "static show()V")
        self.assert_runs_on("small", "hi", jasmin_printer("Main", "hi") + unused)

    def test_a_name_that_no_library_has_is_no_reason(self) -> None:
        cold = ".method static cold()V\ninvokestatic java/util/Absent/f()V\nreturn\n.end method\n"
        self.assert_runs_on("small", "hi", jasmin_printer("Main", "hi") + cold)

    def test_a_class_found_by_name_may_be_any(self) -> None:
        find = "invokestatic java/lang/Class/forName(Ljava/lang/String;)Ljava/lang/Class;"
        self.assert_runs_on("jdk", "class java.time.Year", printer("Main", f'ldc "java.time.Year"\n{find}'))

    def test_sources_may_use_all_of_the_jdks_release(self) -> None:
        newest = "Thread.ofVirtual().start(() -> System.out.println(java.util.List.of(1).getLast())).join();"
        source = self.write("Main.java", java_main("Main", newest))
        if RELEASE >= 21:
            self.assert_prints("1", source)
        self.assert_refused(["run", *(["--library=small"] if RELEASE >= 21 else []), str(source)], "ofVirtual")

    def test_both_libraries_have_the_standard_properties(self) -> None:
        get = "invokestatic java/lang/System/getProperty(Ljava/lang/String;)Ljava/lang/String;"
        for key in ["java.vm.version", "java.runtime.version", "java.home", "java.class.path", "java.vm.vendor"]:
            source = self.write("Main.j", printer("Main", f'ldc "{key}"\n{get}'))
            for library in ["small", "jdk"]:
                self.assertNotEqual(self.freezevm("run", f"--library={library}", source).stdout, "null\n", key)


class Finding(CommandTest):
    def fake_home(self, image: bytes) -> str:
        return str(self.write("home/lib/modules", image).parents[1])

    def test_without_a_jdk_what_needs_none_runs_and_the_rest_names_the_package(self) -> None:
        self.environment["FREEZEVM_JDK"] = str(self.folder)
        cold = f".method static cold()V\n{BIG_TEN}\nreturn\n.end method\n"
        hello = self.write("Hello.j", jasmin_printer("Hello", "hi") + cold)
        self.assert_prints("hi", hello)
        self.assert_refused(["run", "--library=jdk", str(hello)], "default-jre-headless")
        errors = self.freezevm("run", self.write("Big.j", printer("Big", BIG_TEN)), code=1).stderr
        self.assertRegex(errors, "(?s)java/math/BigInteger.*default-jre-headless")

    def test_an_unknown_release_is_passed_over_and_refused_by_name(self) -> None:
        magic = b"\xca\xfe\xba\xbe\0\0\0"
        image = (JDK / "lib/modules").read_bytes().replace(magic + bytes([RELEASE + 44]), magic + bytes([19 + 44]))
        big = self.write("Big.j", printer("Big", BIG_TEN))
        self.environment["JAVA_HOME"] = self.fake_home(image)
        self.assert_prints("10", big)
        self.environment["FREEZEVM_JDK"] = self.environment["JAVA_HOME"]
        self.assert_refused(["run", "--library=jdk", str(big)], "home is Java 19", "17, 21 or 25")

    def test_a_damaged_image_is_named(self) -> None:
        with (JDK / "lib/modules").open("rb") as image:
            truncated = image.read(4096)
        hello = str(self.write("Hello.j", jasmin_printer("Hello", "hi")))
        for contents in [b"", b"junk", truncated]:
            self.environment["FREEZEVM_JDK"] = self.fake_home(contents)
            self.assert_refused(["run", "--library=jdk", hello], "cannot read", "home/lib/modules")


class Refusals(CommandTest):
    def test_what_freezevm_leaves_out_is_named(self) -> None:
        def made(name: str) -> str:
            return f"new {name}\ndup\ninvokespecial {name}/<init>()V\n"

        attempts = {
            "no sockets": "invokestatic java/nio/channels/SocketChannel/open()Ljava/nio/channels/SocketChannel;",
            "no JNI": 'ldc "mine"\ndup\ninvokestatic java/lang/System/loadLibrary(Ljava/lang/String;)V',
            "no selectors": "invokestatic java/nio/channels/Selector/open()Ljava/nio/channels/Selector;",
            "no security manager": made("java/lang/SecurityManager")
            + "dup\ninvokestatic java/lang/System/setSecurityManager(Ljava/lang/SecurityManager;)V",
        }
        for lack, code in attempts.items():
            run = self.freezevm("run", self.write("Main.j", printer("Main", code)), code=1)
            self.assertIn(f"freezevm has {lack}", run.stderr)


class Launching(CommandTest):
    def test_main_need_not_be_public_or_static_or_take_arguments(self) -> None:
        for head in ["main()V", "static main()V", "protected main([Ljava/lang/String;)V"]:
            self.assert_prints("hi", self.write("Main.j", printer("Main", 'ldc "hi"', head) + PLAIN_CONSTRUCTOR))

    def test_an_instance_main_needs_a_constructor(self) -> None:
        source = self.write("Main.j", printer("Main", 'ldc "hi"', "main()V"))
        self.assert_refused(["run", str(source)], "a constructor without parameters")

    def test_a_main_class_that_is_its_own_superclass_is_reported_as_that(self) -> None:
        cycle = jasmin_printer("A", "hi").replace(".super java/lang/Object", ".super B") + ".class B\n.super A\n"
        self.assert_refused(["run", str(self.write("Cycle.j", cycle))], "ClassCircularityError")
