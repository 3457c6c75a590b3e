"""Class files, folders and jars, none of which needs a JDK."""

import functools
import subprocess
import tempfile
import zipfile
from pathlib import Path

from harness import CommandTest, java_main

MANIFEST = "META-INF/MANIFEST.MF"
MAIN = "pkg/Main.class"
NESTED = "pkg/Main$1.class"
HELPER = "pkg/Helper.class"
SOURCE = """package pkg;
public class Main {
    public static void main(String[] args) {
        new Runnable() { public void run() { Helper.greet(args.length); } }.run();
    }
    public static final String CONSTANT = "first";
}
class Helper { static void greet(int count) { System.out.println("hello " + count); } }
"""


@functools.cache
def compiled() -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Main.java").write_text(SOURCE)
        subprocess.run(["javac", "--release=17", "-d", ".", "Main.java"], cwd=folder, check=True)
        return {name: Path(folder, name).read_bytes() for name in [MAIN, NESTED, HELPER]}


class Classes(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.remove_jdk()
        for name, contents in compiled().items():
            self.write(f"out dir/{name}", contents)

    def test_every_way_to_name_a_class(self) -> None:
        for arguments in [
            ["-cp", "out dir", "pkg.Main"],
            ["-classpath", "out dir", "pkg/Main"],
            ["--class-path=missing:out dir/", "pkg/Main.class"],
            ["-cp=out dir", "pkg.Main.class"],
            ["out dir/pkg/Main.class"],
            ["out dir/pkg/Main"],
            ["out dir"],
            ["out dir/pkg"],
            ["out dir", "pkg.Main"],
        ]:
            with self.subTest(arguments):
                self.assert_prints("hello 1", *arguments, "argument")

    def test_the_default_class_path(self) -> None:
        self.environment["CLASSPATH"] = "out dir"
        self.assert_prints("hello 0", "pkg.Main")
        del self.environment["CLASSPATH"]
        self.folder /= "out dir"
        self.assert_prints("hello 0", "pkg.Main")
        self.folder /= "pkg"
        self.assert_prints("hello 0", "Main")

    def test_classes_moved_out_of_their_package(self) -> None:
        (self.folder / "out dir/pkg").rename(self.folder / "moved")
        self.assert_prints("hello 0", "moved/Main.class")

    def test_a_class_brings_its_nested_classes_but_not_its_neighbours(self) -> None:
        listing = self.freezevm("asm", "--show=bytecode", "-cp", "out dir", "pkg.Main").stdout
        declared = [line.split()[-1] for line in listing.splitlines() if line.startswith(".class")]
        self.assertEqual(declared, ["pkg/Main", "pkg/Main$1"])

    def test_what_is_missing_is_named(self) -> None:
        self.assert_refused(["run", "-cp", "out dir:lib", "pkg.Mian"], "pkg.Mian", "lib does not")
        self.assert_refused(["run", "-cp", "out dir", "pkg.Helper"], "pkg.Helper", "main")
        self.assert_refused(["check", "-cp", "lib"], "lib does not exist")
        self.assert_refused(["run", "Gone.class"], "Gone.class: No such file")

    def test_a_damaged_class(self) -> None:
        self.write(f"out dir/{MAIN}", compiled()[MAIN][:100])
        self.assert_refused(["run", f"out dir/{MAIN}"], "ClassFormatError")


class Jars(CommandTest):
    def test_stored_and_deflated(self) -> None:
        self.remove_jdk()
        for method in [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED]:
            self.write_jar("é/app.jar", {MANIFEST: "Main-Class: pkg.Main\n", **compiled()}, method)
            for arguments in [["é/app.jar"], ["-jar", "é/app.jar"], ["-cp", "é/*", "pkg.Main"]]:
                self.assert_prints("hello 0", *arguments)

    def test_without_a_manifest(self) -> None:
        self.write_jar("app.jar", compiled())
        self.assert_prints("hello 0", "app.jar")

    def test_the_manifests_class_path(self) -> None:
        classes = dict(compiled())
        back = "Class-Path: ../app.jar\n"
        self.write_jar("dist/my libs/helper.jar", {MANIFEST: back, HELPER: classes.pop(HELPER)})
        manifest = "Main-Class: pkg.Main\r\nClass-Path: gone.jar my%20libs/hel\r\n per.jar\r\n\r\n"
        self.write_jar("dist/app.jar", {MANIFEST: manifest, **classes})
        self.assert_prints("hello 0", "dist/app.jar")

    def test_a_source_is_compiled_again_when_its_library_changes(self) -> None:
        self.write("User.java", java_main("User", "System.out.println(pkg.Main.CONSTANT);"))
        for word in ["first", "later"]:
            self.write_jar("lib.jar", {MAIN: compiled()[MAIN].replace(b"first", word.encode())})
            self.assert_prints(word, "-cp", "lib.jar", "User.java")

    def test_a_damaged_jar(self) -> None:
        self.write("app.jar", b"PK\x03\x04 and no more")
        self.assert_refused(["run", "app.jar"], "app.jar")
