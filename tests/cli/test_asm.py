"""`freezevm asm`: its three views, its choice of methods, and that it runs nothing."""

import json

from harness import CHECKOUT, CommandTest, jasmin_printer

NOISY = """public class Noisy {
    static { System.out.println("initialised"); }
    static Noisy shared;
    final int x;
    Noisy(int x) { this.x = x; }
    static void publish(int x) { shared = new Noisy(x); }
    public static void main(String[] arguments) { System.out.println("ran"); }
}
"""

VIEWS = """public class Views {
    static final int D = Integer.parseInt("8");
    static int a, b;
    static int divide(int n) { return n / D; }
    static void choose(boolean first) { if (first) a = 1; else b = 2; }
    static char letter(String text) { return text.charAt(1); }
}
"""


class AsmTest(CommandTest):
    def test_shows_barriers_as_text_and_json_and_runs_nothing(self) -> None:
        arguments = ["asm", str(self.write("Noisy.java", NOISY)), "--method=^publish$"]
        cases: list[tuple[list[str], int]] = [([], 2), (["--freeze=none"], 1)]
        for options, count in cases:
            text = self.freezevm(*arguments, "--target=aarch64", *options).stdout
            self.assertEqual((text.count("dmb"), text.count("dmb ishst")), (count, count))
            self.assertTrue(text.startswith("Noisy.publish(I)V"))
            self.assertIn("shared = new Noisy(x);", text)
        for view, count in [("--target=aarch64", 2), ("--target=x86-64", 0), ("--show=ir", 2)]:
            [method] = json.loads(self.freezevm(*arguments, view, "--json").stdout)["methods"]
            self.assertEqual(method["barriers"], count)
            self.assertEqual(sum("barrier" in line for line in method["lines"]), 2)

    def test_bytecode_assembles_into_the_same_program(self) -> None:
        for name in ["Immutable.java", "FinalTwice.j"]:
            sample = CHECKOUT / "samples" / name
            text = self.freezevm("asm", "--show=bytecode", sample).stdout
            again = self.write(f"{sample.stem}.j", text)
            self.assertEqual(self.freezevm("run", again).stdout, self.freezevm("run", sample).stdout)

    def test_a_search_passes_over_classes_that_cannot_be_linked(self) -> None:
        self.write("src/Plain.j", jasmin_printer("Plain", "x"))
        self.write("src/Orphan.j", ".class public Orphan\n.super Missing\n")
        self.assertIn("Plain.main", self.freezevm("asm", "src", "--method=main").stdout)
        self.assert_refused(["asm", "src", "--method=absent"], "no method", "Missing")
        self.assert_refused(["asm", "src"], "Missing")

    def test_bytecode_needs_no_superclass(self):
        orphan = self.write("Orphan.j", ".class public Orphan\n.super Missing\n")
        self.assertIn(".super Missing", self.freezevm("asm", "--show=bytecode", orphan).stdout)

    def test_shows_what_check_judges_and_says_what_it_assumed(self):
        source = self.write("Views.java", VIEWS)

        def methods(name, *options):
            listing = self.freezevm("asm", source, f"--method=^{name}$", "--json", *options).stdout
            return json.loads(listing)["methods"]

        def text(method):
            return "\n".join(line.get("text", "") + line.get("note", "") for line in method["lines"])

        [divide] = methods("divide", "--target=aarch64")
        self.assertNotIn("sdiv", text(divide))
        self.assertRegex(divide["assumptions"][0], "Views was initialised first")

        guesses = methods("choose", "--speculate", "--show=ir")
        self.assertEqual(len({guess["variant"] for guess in guesses}), 2)
        self.assertTrue(all("resume" in text(guess).lower() for guess in guesses))

        for target in ["--target=aarch64", "--target=x86-64"]:
            [choose] = methods("choose", target)
            labels = {line["text"].split(":")[0] for line in choose["lines"] if line["kind"] == "label"}
            targets = {line["target"] for line in choose["lines"] if "target" in line}
            self.assertTrue(targets and targets <= labels)

        [folded], [unfolded] = methods("letter", "--show=ir"), methods("letter", "--show=ir", "--unfold")
        self.assertIn("of java.lang.String.charAt, folded", text(folded))
        self.assertNotIn("folded", text(unfolded))
        self.assertLess(len(folded["lines"]), len(unfolded["lines"]))

    def test_writes_class_files_that_run(self):
        source = self.write("Plain.j", jasmin_printer("pkg/Plain", "x"))
        self.assertEqual(self.freezevm("asm", source, "--output=out").stdout, "out/pkg/Plain.class\n")
        self.assert_prints("x", "-cp", "out", "pkg.Plain")
        self.assert_refused(["asm", str(source), "--output=Plain.j"], "cannot make the folder")
