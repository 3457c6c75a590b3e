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
