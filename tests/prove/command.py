"""`freezevm prove` and `run --prove`, as a user meets them."""

import json
import re
import shlex
import tomllib
from pathlib import Path
from typing import Any

from harness import CHECKOUT, CommandTest

CASES = Path(__file__).parent / "cases"
ARTPLUS = f"--freeze={CASES / 'artplus.toml'}"

BOX = """\
.class Box
.super java/lang/Object
.field final x I
.method <init>()V
    .limit stack 2
    aload_0
    invokespecial java/lang/Object/<init>()V
    aload_0
    iconst_1
    putfield Box/x I
    return
.end method
"""


def method_of(name: str, body: str) -> str:
    return f".method static {name}()V\n.limit stack 2\n{body}\nreturn\n.end method\n"


class ProveTest(CommandTest):
    def prove(self, *arguments: str | Path, code: int = 0) -> Any:
        return json.loads(self.freezevm("prove", "--json", *arguments, code=code).stdout)


class Rules(ProveTest):
    def test_each_shipped_file_says_the_truth(self) -> None:
        files = sorted((CHECKOUT / "samples/placements").glob("*.toml"))
        self.assertGreater(len(files), 10)
        for file in files:
            keys = tomllib.loads(file.read_text())
            with self.subTest(file.name):
                if keys.get("pages", "none") != "none":
                    self.assertIn("page faults", self.prove(f"--freeze={file}", code=3)["reason"])
                    continue
                report = self.prove(f"--freeze={file}", "--size=4", "--save=tests", code=0 if keys["sound"] else 1)
                self.assertEqual((report["sound"], report["disagrees"]), (keys["sound"], False))
                self.assertEqual({finding["confirmed"] for finding in report["findings"]},
                                 set() if keys["sound"] else {True})

    def test_a_false_claim_is_refuted_by_a_test_that_only_it_fails(self) -> None:
        report = self.prove(ARTPLUS, "--save", "tests", code=1)
        self.assertEqual((report["verdict"], report["disagrees"], report["size"]), ("refuted", True, 5))
        finding = report["findings"][0]
        lines = (self.folder / finding["test"]).read_text().splitlines()
        self.assertEqual([lines[step["line"] - 1].strip() for step in finding["path"]],
                         ["f = node;", "}", "shared = node;"])
        [test] = json.loads(self.freezevm("check", "--json", ARTPLUS, finding["test"], code=1).stdout)["tests"]
        self.assertIn(finding["outcome"], [outcome["id"] for outcome in test["outcomes"] if not outcome["allowed"]])
        self.freezevm("check", "tests")

    def test_a_raw_header_is_a_counter_example(self) -> None:
        [finding] = self.prove("--no-alloc-barrier", "--save=tests", code=1)["findings"]
        self.assertEqual(finding["outcome"], "garbage")

    def test_a_proof_states_its_size_and_disputes_a_modest_claim(self) -> None:
        self.write("mine.toml", 'format = 1\nsound = false\nmerge = "sink"\n')
        self.assertFalse(self.prove("--freeze=mine.toml", "--size=2")["disagrees"])
        text = self.freezevm("prove", "--freeze=mine.toml").stdout
        for phrase in ["mine.toml: proved", "up to 5 actions", "evidence", "says sound = false"]:
            self.assertIn(phrase, text)

    def test_what_is_not_checked_is_not_called_confirmed(self) -> None:
        [finding] = self.prove("--freeze=none", "--size=2", code=1)["findings"]
        self.assertEqual((finding["confirmed"], "test" in finding), (False, False))
        self.remove_jdk()
        report = self.prove("--freeze=none", code=1)
        self.assertIn("javac", report["reason"])
        self.assertFalse(report["findings"][0]["confirmed"])

    def test_the_manuals_rule_is_refuted_and_then_proved(self) -> None:
        page = (CHECKOUT / "docs/placements.md").read_text()
        first, mended = re.findall(r"```toml\n(.*?)```", page[page.index("## Inventing"):], re.S)[:2]
        self.write("mine.toml", first)
        text = self.freezevm("prove", "--freeze=mine.toml", "--save", "tests", code=1).stdout
        [command] = re.findall(r"^ +freezevm (check .*)$", text, re.M)
        self.assertIn(command, page)
        self.assertIn("The chain that excludes it", self.freezevm(*shlex.split(command), code=1).stdout)
        self.write("mine.toml", mended)
        self.freezevm("prove", "--freeze=mine.toml", "--size=4")
        self.freezevm("check", "--freeze=mine.toml", "tests")


class Comparisons(ProveTest):
    def test_a_rule_that_passes_the_tests_does_not_look_sound_for_that(self) -> None:
        self.write("mine.toml", 'format = 1\nsound = true\nat = ["return"]\n')
        arguments = ["compare", "--no-minimum", "--freeze=exit,each-store,paged,mine.toml", str(CASES / "BlockMerge.java")]
        rows = json.loads(self.freezevm(*arguments, "--json").stdout)["placements"]
        self.assertEqual([(row["verdicts"]["armv8"], row["sound"]) for row in rows],
                         [("ok", "proved"), ("ok", "refuted"), ("ok", "unproved"), ("ok", "refuted")])
        self.assertIn("unsound for other programs: each-store, mine.toml.", self.freezevm(*arguments).stdout)


class Inputs(ProveTest):
    def test_a_refutation_is_a_path_in_the_source(self) -> None:
        report = self.prove(ARTPLUS, CASES / "BlockMerge.java", code=1)
        self.assertEqual(report["methods"], {"proved": 5, "refuted": 1, "unproved": 0, "uncompiled": 0})
        [finding] = report["findings"]
        self.assertEqual([(step["line"], step["step"]) for step in finding["path"]],
                         [(19, "write BlockMerge$Box.x"), (20, "freeze BlockMerge$Box"),
                          (35, "store BlockMerge.shared")])
        self.assertIn("shared = holder;", self.freezevm("prove", ARTPLUS, CASES / "BlockMerge.java", code=1).stdout)
        self.assertEqual(self.prove(ARTPLUS, "--method=reader", CASES / "BlockMerge.java")["methods"]["proved"], 1)
        self.assertEqual(self.prove(CASES / "BlockMerge.java")["verdict"], "proved")

    def test_static_finals_are_folded_as_an_engine_would(self) -> None:
        source = (CASES / "BlockMerge.java").read_text()
        source = source.replace("    Holder shared;", '    static final Object ON = "on";\n    Holder shared;')
        self.write("BlockMerge.java", source.replace("shared = holder;", "if (ON != null) shared = holder;"))
        report = self.prove(ARTPLUS, "--engine=jit", "BlockMerge.java", code=1)
        self.assertIn("taken to be proved", report["assumes"])

    def test_a_barrier_that_is_dropped_for_one_caller_refutes_the_interpreted_callee(self) -> None:
        self.write("Box.j", BOX + ".field static shared LBox;\n"
                   + method_of("make", "new Box\ndup\ninvokespecial Box/<init>()V\nputstatic Box/shared LBox;"))
        report = self.prove("--engine=interp", "--drop-barrier=Box.make@4/Box.new:return", "Box.j", code=1)
        self.assertEqual([(each["method"], each["code"]) for each in report["findings"]],
                         [("Box.<init>()V", "interpreted")])

    def test_methods_that_cannot_be_compiled_are_counted_apart(self) -> None:
        self.write("Box.j", BOX + method_of("wrong", "pop") + method_of("lacking", "invokestatic Gone/work()V")
                   + ".class Orphan\n.super Gone\n" + method_of("first", "") + method_of("second", ""))
        report = self.prove("Box.j", code=3)
        self.assertEqual(report["methods"], {"proved": 1, "refuted": 0, "unproved": 0, "uncompiled": 4})
        reasons = {each["method"]: each["reason"] for each in report["findings"]}
        self.assertIn("VerifyError", reasons["Box.wrong()V"])
        self.assertIn("Gone", reasons["Box.lacking()V"])
        self.assertIn("Gone", reasons["Orphan.second()V"])

    def test_a_class_that_the_library_hides_is_not_proved_in_its_name(self) -> None:
        self.write("Mine.j", ".class java/util/ArrayList\n.super java/lang/Object\n" + method_of("mine", ""))
        [finding] = self.prove("Mine.j", code=3)["findings"]
        self.assertEqual((finding["method"], finding["verdict"]), ("java.util.ArrayList.mine()V", "uncompiled"))

    def test_a_class_of_a_later_release_in_a_jar_is_judged(self) -> None:
        self.freezevm("asm", "--output=classes", self.write("Box.j", BOX))
        self.write_jar("box.jar", {"META-INF/MANIFEST.MF": "Multi-Release: true\n",
                                   "META-INF/versions/11/Box.class": (self.folder / "classes/Box.class").read_bytes()})
        self.assertEqual(self.prove("box.jar")["methods"]["proved"], 1)

    def test_an_old_class_that_writes_a_final_in_a_method_is_unproved(self) -> None:
        setter = ".method set()V\n.limit stack 2\naload_0\niconst_2\nputfield Box/x I\nreturn\n.end method\n"
        self.write("Box.j", ".bytecode 49.0\n" + BOX + setter)
        self.assertIn("outside its constructors", self.prove("Box.j", code=3)["findings"][0]["reason"])

    def test_a_module_gives_the_same_with_any_number_of_jobs(self) -> None:
        arguments = ["--module=java.sql", "--freeze=none", "--method=<init>"]
        report = self.prove(*arguments, "--jobs=1", code=1)
        self.assertGreater(report["methods"]["proved"], 50)
        self.assertEqual(report, self.prove(*arguments, "--jobs=2", code=1))

    def test_mistakes_are_named(self) -> None:
        self.write("Box.j", BOX)
        for arguments, phrase in [
            (["--module=java.bass"], "java.base"),
            (["--module=java.base", "Box.j"], "not both"),
            (["--module=java.base", "--library=small"], "--library=jdk"),
            (["--method=nothing", "Box.j"], "--method"),
            (["--method=get"], "needs INPUT"),
            (["--save=tests", "Box.j"], "no INPUT"),
            (["--save=Box.j"], "cannot make"),
            ([""], "empty"),
            (["--module", ""], "empty"),
            (["--size=99"], "at most"),
            (["Box.j", "Box.j"], "one INPUT"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(["prove", *arguments], phrase)


class Runs(ProveTest):
    def test_each_compilation_of_a_run_is_judged(self) -> None:
        run = self.freezevm("run", "--prove", CASES / "Late.java")
        self.assertEqual(run.stdout, "1\n")
        self.assertRegex(run.stderr, r"prove: (\d+) compilations?: \1 proved")
        self.assertIn("The interpreter is taken to", run.stderr)

    def test_an_object_that_is_made_late_needs_its_fence(self) -> None:
        run = self.freezevm("run", "--prove", "--drop-barrier=Late.publish@0:fence", CASES / "Late.java")
        self.assertIn("made late", run.stderr)
        self.assertIn("Late.java:13  write Late$Cell.value", run.stderr)
        report = self.prove("--drop-barrier=Late.publish@0:fence", CASES / "Late.java", code=1)
        self.assertEqual(report["findings"][0]["code"], "speculative")
