"""Sources as people bring them, and the cache of what javac makes of them."""

import codecs
import os

from harness import CommandTest, jasmin_printer, java_main

GREETING = "grüße €"
HELLO = java_main("Hello", f'System.out.println("{GREETING}");')


class Encodings(CommandTest):
    def test_the_way_of_saving_changes_nothing(self) -> None:
        for name, text in [("Hello.java", HELLO), ("Hello.j", jasmin_printer("Hello", GREETING))]:
            for saved in [
                text.encode(),
                text.encode("utf-8-sig"),
                text.replace("\n", "\r\n").encode(),
                text.replace("\n", "\r").encode(),
                text.rstrip().encode(),
                text.encode() + b"\x1a",
                codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
                codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
                text.encode("utf-16-le"),
                text.encode("utf-16-be"),
                text.encode("utf-32"),
            ]:
                with self.subTest(name=name, start=saved[:8]):
                    self.assert_prints(GREETING, self.write(name, saved))

    def test_a_code_page_that_matters_must_be_named(self) -> None:
        self.write("Hello.java", HELLO.encode("cp1252"))
        self.assert_refused(["run", "Hello.java"], "Hello.java:4:", "0xFC", "--encoding=")
        self.assert_refused(["run", "--encoding=utf-8", "Hello.java"], "Hello.java:4: not valid")
        self.assert_prints(GREETING, "--encoding=windows-1252", "Hello.java")
        self.write("Hello.j", jasmin_printer("Hello", "a ;привет").encode("koi8-r"))
        self.assert_refused(["run", "Hello.j"], "Hello.j:6:", "--encoding=")
        self.assert_prints("a ;привет", "--encoding", "koi8-r", "Hello.j")

    def test_a_code_page_in_comments_alone_does_not_matter(self) -> None:
        source = java_main("Plain", 'System.out.println("//"); // é', preamble="/* Müller's */")
        self.assert_prints("//", self.write("Plain.java", source.encode("cp1252")))
        source = "; Müller\n" + jasmin_printer("Plain", "plain")
        self.assert_prints("plain", self.write("Plain.j", source.encode("cp1252")))


class Layout(CommandTest):
    def test_any_path_locale_and_package(self) -> None:
        self.environment["LC_ALL"] = "C"
        folder = "my files; $(é) '1'"
        body = "System.out.println(Größe.class.getName() + Helper.MARK);"
        self.write(f"{folder}/draft 2.java", java_main("Größe", body, "package org.example;"))
        helper = 'package org.example; class Helper { static final String MARK = "!"; }'
        self.write(f"{folder}/Helper.java", helper)
        self.write(f"{folder}/Unrelated.java", "this does not compile")
        self.assert_prints("org.example.Größe!", f"{folder}/draft 2.java")

    def test_helpers_in_other_packages_and_in_assembly(self) -> None:
        body = "Loud.main(args); System.out.println(Deep.word());"
        self.write("src/app/Main.java", java_main("Main", body, "package app; import lib.util.*;"))
        self.write("src/app/Loud.j", jasmin_printer("app/Loud", "assembled"))
        deep = 'package lib.util; public class Deep { public static String word() { return "%s"; } }'
        for word in ["old", "new"]:
            self.write("src/lib/util/Deep.java", deep % word)
            self.assert_prints(f"assembled\n{word}", "src/app/Main.java")

    def test_assembly_finds_the_classes_that_it_uses_and_no_others(self) -> None:
        call = "Unused: aload_0\n invokestatic Helper/main([Ljava/lang/String;)V\n return"
        self.write("Main.j", jasmin_printer("Main", "first").replace("return", call))
        self.write("Helper.java", java_main("Helper", 'System.out.println("second");'))
        self.write("Unused.j", "only a label has this name")
        self.write("Main.java", "the source that Main.j was once made from")
        self.assert_prints("first\nsecond", "Main.j")

    def test_a_folder_of_mixed_sources(self) -> None:
        self.write("app/x/Main.java", java_main("Main", "Loud.main(args);"))
        self.write("app/y/Loud.j", jasmin_printer("Loud", "assembled"))
        self.write("app/.git/Broken.java", "hidden")
        self.assert_refused(["run", "app"], "several main classes", "Loud, Main")
        self.assert_prints("assembled", "app", "Main")

    def test_errors_point_into_the_users_file(self) -> None:
        self.write("a b/Bad.java", java_main("Bad", 'int x = "text";'))
        self.assert_refused(["run", "a b/Bad.java"], "a b/Bad.java:4: error: incompatible types")
        self.write("Bad.j", jasmin_printer("Bad", "x").replace("ldc", "lcd"))
        self.assert_refused(["run", "Bad.j"], "Bad.j:6:5:", "lcd")

    def test_what_is_missing_is_named(self) -> None:
        self.write("Idle.j", ".class Idle\n.super java/lang/Object\n")
        self.write("notes.txt", "")
        self.write("Hello.java", HELLO)
        (self.folder / "empty").mkdir()
        self.assert_refused(["run", "Gone.java"], "Gone.java: No such file")
        self.assert_refused(["run", "Idle.j"], "Idle", "main")
        self.assert_refused(["run", "notes.txt"], "notes.txt is not a .java")
        self.assert_refused(["run", "empty"], "empty holds no classes or sources")
        self.assert_refused(["run", "Hello"], "Did you mean ./Hello.java?")
        self.remove_jdk()
        self.assert_refused(["run", "Hello.java"], "cannot run javac", "JDK")

    def test_an_endless_file_is_refused(self) -> None:
        (self.folder / "Zero.java").symlink_to("/dev/zero")
        self.assert_refused(["run", "Zero.java"], "larger than the limit")


class Cache(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("Hello.java", HELLO)

    def test_runs_share_it_and_a_hit_needs_no_jdk(self) -> None:
        self.environment["TMPDIR"] = str(self.folder)
        for process in [self.start("run", "Hello.java") for _ in range(2)]:
            self.assertEqual(self.finish(process).stdout, GREETING + "\n")
        self.assertEqual(os.listdir(self.folder), ["Hello.java"])
        self.assertEqual(len(os.listdir(self.cache / "freezevm")), 1)
        self.remove_jdk()
        self.assert_prints(GREETING, self.write("moved/Hello.java", HELLO))

    def test_damage_is_noticed_and_mended(self) -> None:
        self.assert_prints(GREETING, "Hello.java")
        (entry,) = (self.cache / "freezevm").iterdir()
        sound = entry.read_bytes()
        before, _, after = sound.rpartition(b"gr")
        entry.write_bytes(before + b"GR" + after)
        self.assert_prints(GREETING, "Hello.java")
        self.assertEqual(entry.read_bytes(), sound)
        self.remove_jdk()
        for damaged in [b"", sound[:-1], b"\xff" * 100]:
            entry.write_bytes(damaged)
            self.assert_refused(["run", "Hello.java"], "cannot run javac")

    def test_it_need_not_be_writable(self) -> None:
        self.cache.write_text("a file, so that not even root can make a folder in it")
        self.assert_prints(GREETING, "Hello.java")
