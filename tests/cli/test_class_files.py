"""Class files as other tools make and take them."""

import re
import subprocess

from harness import CHECKOUT, RELEASE, CommandTest, jasmin_printer

JAVA = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"]


def steady(output):
    """How often a racing reader gets to look, and what it sees, is up to the scheduler."""
    return re.sub(r"of \d+ reads", "of N reads", output)


class WrittenOut(CommandTest):
    def assert_same_on_java(self, source, main):
        self.freezevm("asm", source, "--output", main)
        java = subprocess.run([*JAVA, "-cp", main, main], cwd=self.folder, env=self.environment,
                              capture_output=True, encoding="utf-8", check=False)
        self.assertEqual((java.returncode, java.stderr), (0, ""))
        self.assertNotEqual(java.stdout, "")
        self.assertEqual(steady(java.stdout), steady(self.freezevm("run", source).stdout))

    def test_every_sample_program_runs_on_java_after_a_round_trip(self):
        ran = 0
        for sample in sorted((CHECKOUT / "samples").glob("*.j*")):
            text = self.freezevm("asm", sample, "--show", "bytecode").stdout
            if " main([Ljava/lang/String;)V" not in text or re.search(r"(?m)^\s*freeze$", text):
                continue
            with self.subTest(sample=sample.name):
                self.assert_same_on_java(self.write("Copy.j", text), sample.stem)
            ran += 1
        self.assertGreaterEqual(ran, 5)

    def test_java_accepts_frames_that_javac_never_needs(self):
        self.assert_same_on_java(CHECKOUT / "tests/bytecode/Frames.j", "Frames")


class MultiRelease(CommandTest):
    def pack(self, manifest):
        entries = {"META-INF/MANIFEST.MF": f"Main-Class: Which\n{manifest}"}
        for release in ["base", "9", "11", "21"]:
            self.write("Which.j", jasmin_printer("Which", release))
            self.freezevm("asm", "Which.j", "--output", release)
            folder = "" if release == "base" else f"META-INF/versions/{release}/"
            entries[folder + "Which.class"] = (self.folder / release / "Which.class").read_bytes()
        self.write_jar("which.jar", entries)

    def test_the_newest_release_up_to_the_librarys_runs(self):
        self.pack("Multi-Release: true\n")
        self.assert_prints("11", "--library=small", "which.jar")
        self.assert_prints("21" if RELEASE >= 21 else "11", "which.jar")

    def test_versions_count_only_if_the_manifest_says_so(self):
        self.pack("")
        self.assert_prints("base", "which.jar")
