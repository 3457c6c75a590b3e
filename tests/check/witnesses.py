"""What --explain and --graph say, and how `check` exits.

usage: witnesses.py FREEZEVM
"""

import itertools
import json
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

PROGRAM = sys.argv.pop(1)
HERE = Path(__file__).parent
SAMPLES = HERE.parent.parent / "samples" / "litmus"
PUBLICATION = [str(SAMPLES / "Publication.java"), "--test", r"\.Final$"]
SEGMENTS = str(SAMPLES.parent / "compare" / "Segments.java")
REFERENCES = str(SAMPLES / "GoodReferences.java")


def check(*arguments: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([PROGRAM, "check", *arguments], capture_output=True, text=True, check=False)


class Explain(unittest.TestCase):
    def says(self, arguments: list[str], *phrases: str) -> None:
        text = " ".join(check(*arguments).stdout.split())
        for phrase in phrases:
            self.assertIn(phrase, text)

    def test_forbidden_outcome_has_a_witness_and_a_chain(self) -> None:
        self.says([*PUBLICATION, "--freeze=none", "--explain=0"],
                  'armv8 allows "0"', "shared = new Box();", "b2 read Box#1.x: 0 sees a1",
                  "a4 (write shared = Box#1) takes effect before a3 (write Box#1.x = 42)",
                  "a1 (write Box#1.x = 42) -hb-> a2 (freeze Box#1) -hb-> a3 (write shared = Box#1) "
                  "-mc-> b1 (read shared: Box#1) -mc-> b2 (read Box#1.x: 0)")

    def test_chain_ends_in_a_dereference(self) -> None:
        self.says([PUBLICATION[0], "--test=FinalArray", "--explain=0"],
                  'No execution under armv8 gives "0"', "-dc-> b3 (read int[]#1[0]: 0)")

    def test_references_are_marked(self) -> None:
        self.says([REFERENCES, "--test=T2", "--model=jmm-dataflow", "--against=none", "--explain=0,42"],
                  "b1 read leaked: Leaky#1 sees a2; bad reference",
                  "b4 read leaked: Leaky#1 sees a2; good reference")

    def test_compiler_is_blamed_for_its_own_moves(self) -> None:
        self.says([REFERENCES, "--test=T2", "--model=sc", "--hoist-finals", "--explain=0,42"],
                  "by the compiler, b2 (read Leaky#1.x: 0)")

    def test_an_object_has_one_name_in_both_halves(self) -> None:
        text = check(SEGMENTS, "--freeze=none", "--explain=0").stdout
        names = re.findall(r"write Segment#1\.to = (Point#\d)", text.partition("The chain")[0])
        self.assertGreaterEqual(len(names), 2)
        self.assertEqual(len(set(names)), 1)

    def test_garbage(self) -> None:
        self.says([str(SAMPLES / "DefaultValues.java"), "--no-alloc-barrier", "--explain=garbage"],
                  "read Blank#1.x: garbage", "takes effect before a1 (write Blank#1.x = 0)")

    def test_deadlock(self) -> None:
        self.says([str(HERE / "cases" / "Endings.java"), "--test=Deadlock", "--explain=hang"],
                  "blocks for ever on other", "blocks for ever on this")

    def test_outcome_that_nothing_gives(self) -> None:
        self.says([*PUBLICATION, "--explain=7"], 'No execution under jmm gives "7", with or without')

    def test_json_stays_one_document(self) -> None:
        test = json.loads(check(*PUBLICATION, "--json", "--explain=42").stdout)["tests"][0]
        self.assertIn("Nothing is reordered", test["explanation"])


class Graph(unittest.TestCase):
    def draw(self, name: str, *arguments: str) -> str:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, name)
            path.write_text("untouched")
            check(*PUBLICATION, *arguments, "--graph", str(path))
            return path.read_text()

    def test_dot_shows_the_forbidden_outcome_with_every_relation(self) -> None:
        dot = self.draw("witness.dot", "--freeze=none")
        self.assertIn("armv8 allows &quot;0&quot;", dot)
        edges = "".join(line for line in dot.splitlines() if "->" in line)
        for relation in ["po", "rf", "fr", "hb", "mc", "dc", "reordered"]:
            self.assertIn(f">{relation}<", edges)

    @unittest.skipUnless(shutil.which("dot"), "needs Graphviz")
    def test_svg(self) -> None:
        text = " ".join(ElementTree.fromstring(self.draw("witness.svg", "--explain=0")).itertext())
        self.assertIn("good reference", text)

    def test_no_label_lies_on_another(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "witness.dot")
            check(SEGMENTS, "--freeze=none", "--graph", str(path))
            found = re.findall(r'lp="(.*?),(.*?)".*<td>(.*)</td>', path.read_text())
        labels = [(float(x), float(y), 5 * len(re.sub("<.*?>", "", text).replace("&nbsp;", " "))) for x, y, text in found]
        self.assertGreater(len(labels), 15)
        for (x1, y1, width1), (x2, y2, width2) in itertools.combinations(labels, 2):
            self.assertTrue(abs(x1 - x2) >= (width1 + width2) / 2 or abs(y1 - y2) >= 12)

    def test_nothing_to_draw_leaves_the_file(self) -> None:
        self.assertEqual(self.draw("witness.dot", "--explain=7"), "untouched")


class ExitCode(unittest.TestCase):
    def test_each_code(self) -> None:
        self.assertEqual(check(*PUBLICATION).returncode, 0)
        self.assertEqual(check(*PUBLICATION, "--freeze=none").returncode, 1)
        self.assertEqual(check(*PUBLICATION, "--freeze=none", "--against=none").returncode, 0)
        self.assertEqual(check(PUBLICATION[0], "--test=Absent").returncode, 2)
        self.assertEqual(check(str(HERE / "cases" / "Endings.java"), "--test=Missing", "--library=small").returncode, 3)


if __name__ == "__main__":
    unittest.main()
