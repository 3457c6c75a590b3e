"""The command line itself: help, mistakes, java's options, exit codes and pipes."""

import re
import subprocess

from harness import CommandTest, jasmin_printer, java_main

COMMANDS = ["run", "asm", "check", "minimize", "stress", "bench", "compare"]

PROBE = java_main(
    "Probe",
    """switch (args[0]) {
            case "echo" -> System.out.println(String.join("|", args));
            case "property" -> System.out.println("[" + System.getProperty(args[1]) + "]");
            case "assert" -> { assert false : "checked"; }
            case "exit" -> System.exit(Integer.parseInt(args[1]));
            case "allocate" -> System.out.println(new byte[32 << 20].length);
            case "recurse" -> System.out.println(depth());
            case "flood" -> { for (int i = 0; i < 100_000; i++) System.out.println(i); }
        }
    }
    static int depth() {
        try { return depth() + 1; } catch (StackOverflowError e) { return 0; }""",
)


class Help(CommandTest):
    def test_version(self) -> None:
        self.assertRegex(self.freezevm("--version").stdout, r"^freezevm \d+\.\d+\.\d+")

    def test_each_command_is_listed_and_has_examples(self) -> None:
        overview = self.freezevm("--help").stdout
        for command in COMMANDS:
            self.assertIn(f"\n  {command} ", overview)
            text = self.freezevm(command, "--help").stdout
            self.assertIn(f"usage: freezevm {command} ", text)
            self.assertIn(f"Examples:\n  freezevm {command}", text)
            self.assertEqual(self.freezevm("help", command).stdout, text)

    def test_mistakes_list_what_is_valid(self) -> None:
        self.assert_refused([], "usage: freezevm COMMAND")
        for arguments, phrases in [
            (["chek", "A.java"], ["Did you mean 'check'?", ", ".join(COMMANDS)]),
            (["run", "--freez=none", "A.java"], ["Did you mean '--freeze'?", "--engine"]),
            (["check", "A.java", "--modle", "sc"], ["Did you mean '--model'?"]),
            (["run", "--json", "A.java"], ["unknown option '--json'"]),
            (["run", "--freeze", "minimul", "A.java"], ["--freeze:", "exit, none, each-store"]),
            (["run", "--freeze=", "A.java"], ["--freeze needs a value"]),
            (["run", "--engine=fast", "A.java"], ["tiered, interp, jit"]),
            (["bench", "--barrier=full,weak"], ["'weak'", "storestore, release, full"]),
            (["run", "--freeze=exit,none", "A.java"], ["only bench and compare"]),
            (["run", "-Xmx64q", "A.java"], ["-Xmx: '64q' is not a size"]),
            (["run", "-Xmx99999999999g", "A.java"], ["is not a size"]),
            (["run", "-Xss1k", "A.java"], ["-Xss: the least is"]),
            (["run", "--encoding=klingon", "A.java"], ["unknown encoding 'klingon'"]),
            (["stress", "--time=-1", "A.java"], ["--time:", "seconds"]),
            (["check", "--test=(", "A.java"], ["not a regular expression"]),
            (["check", "A.java", "B.java"], ["one INPUT"]),
            (["bench", "--plot", "A.java"], ["--plot: A.java looks like input"]),
            (["check"], ["INPUT is missing"]),
            (["run", "-cp", "."], ["the main class is missing"]),
            (["run", "--freeze"], ["--freeze needs a value"]),
        ]:
            with self.subTest(arguments):
                self.assert_refused(arguments, *phrases)

    def test_options_take_a_space_or_an_equals_sign(self) -> None:
        self.write("-odd.j", jasmin_printer("Odd", "ran"))
        self.assert_prints("ran", "--engine", "jit", "--freeze=none", "--verify-ir", "--", "-odd.j")


class JavaOptions(CommandTest):
    """One test, so that the program is compiled once."""

    def test_all(self) -> None:
        self.write("Probe.java", PROBE)
        for check in [
            self.check_arguments_pass_through,
            self.check_properties,
            self.check_assertions,
            self.check_sizes,
            self.check_statistics_survive_exit,
            self.check_closed_pipe,
        ]:
            with self.subTest(check.__name__):
                check()

    def check_arguments_pass_through(self) -> None:
        words = ["echo", "--help", "-ea", "--", "", "-cp", "--freeze=none", "-Dx", "[a,b]", "é ü"]
        self.assert_prints("|".join(words), "Probe.java", *words)

    def check_properties(self) -> None:
        self.assert_prints("[b=c]", "-Dkey=a", "-Dkey=b=c", "Probe.java", "property", "key")
        self.assert_prints("[]", "-Dkey", "Probe.java", "property", "key")

    def check_assertions(self) -> None:
        self.freezevm("run", "Probe.java", "assert")
        self.freezevm("run", "-ea", "-da", "Probe.java", "assert")
        run = self.freezevm("run", "-da", "-ea", "Probe.java", "assert", code=1)
        self.assertIn("java.lang.AssertionError: checked", run.stderr)

    def check_sizes(self) -> None:
        self.assert_prints(str(32 << 20), "-Xmx128m", "Probe.java", "allocate")
        run = self.freezevm("run", "-Xmx16m", "Probe.java", "allocate", code=1)
        self.assertIn("OutOfMemoryError", run.stderr)
        small, large = (
            int(self.freezevm("run", "--engine=jit", size, "Probe.java", "recurse").stdout)
            for size in ["-Xss256k", "-Xss4m"]
        )
        self.assertGreater(large, 8 * small)

    def check_statistics_survive_exit(self) -> None:
        run = self.freezevm("run", "--stats", "--engine=jit", "Probe.java", "exit", "7", code=7)
        for name in ["methods compiled", "barriers executed"]:
            self.assertRegex(run.stderr, re.compile(f"^{name}: [1-9]", re.MULTILINE))

    def check_closed_pipe(self) -> None:
        process = self.start("run", "Probe.java", "flood")
        assert process.stdout is not None
        self.assertEqual(process.stdout.readline(), "0\n")
        process.stdout.close()
        self.assertEqual(self.finish(process).stderr, "")


class Output(CommandTest):
    def test_a_failed_write_is_reported(self) -> None:
        with open("/dev/full", "w") as full:
            run = subprocess.run([self.program, "--help"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(run.returncode, 2)
        self.assertIn(b"No space left on device", run.stderr)
