"""The README and the tutorial say what the program does, and the manual's links lead somewhere.

A page's blocks are followed in order, in one folder:

- A `java` block is saved under its class's name, or must quote the sample that has that name.
- Each line of an `sh` block must succeed.
- Each `$` line of a `console` block must print the lines below it. `...` stands for any lines, or
  within a line for any text, and runs of blanks are alike. After `<!-- varies -->` the output
  depends on time, so only the table's heading is compared.
"""

import re
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import CHECKOUT, PROGRAM, TIMEOUT_SECONDS, CommandTest

BLOCK = re.compile(r"^(<!-- varies -->\n)?```(\w*)\n(.*?)^```$", re.M | re.S)
PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]


def squeezed(text: str) -> list[str]:
    return [" ".join(line.split()) for line in text.splitlines()]


def shows(transcript: str, output: str) -> bool:
    pattern = "".join(
        r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + r"\n"
        for line in squeezed(transcript)
    )
    return re.fullmatch(pattern, "".join(line + "\n" for line in squeezed(output))) is not None


def code_of(source: str) -> str:
    return "".join(re.sub(r"//.*", "", source).split())


class Transcripts(CommandTest):
    def follow(self, page: str) -> None:
        tools = self.folder.parent / "bin"
        tools.mkdir()
        (tools / "freezevm").symlink_to(PROGRAM)
        self.environment["PATH"] = f"{tools}:{self.environment['PATH']}"
        blocks = BLOCK.findall((CHECKOUT / page).read_text())
        self.assertIn("console", [language for _, language, _ in blocks])
        for varies, language, text in blocks:
            self.assertIn(language, ["java", "sh", "console"])
            if language == "java":
                self.save(text)
            elif language == "sh":
                for command in text.splitlines():
                    with self.subTest(command):
                        run = self.shell(command)
                        self.assertEqual(run.returncode, 0, run.stdout)
            else:
                for step in re.split(r"^\$ ", text, flags=re.M)[1:]:
                    command, _, transcript = step.partition("\n")
                    with self.subTest(command):
                        self.compare(self.shell(command), transcript, bool(varies))

    def save(self, source: str) -> None:
        name = re.findall(r"public class (\w+)", source)[0] + ".java"
        if samples := list(self.folder.glob(f"samples/**/{name}")):
            self.assertEqual(code_of(source), code_of(samples[0].read_text()))
        else:
            self.write(name, source)

    def shell(self, command: str) -> "subprocess.CompletedProcess[str]":
        command = re.sub(r" +#.*", "", command).replace("./dev run ", "freezevm ")
        if command.startswith("./dev "):  # The other tasks build, or would run this test.
            command = f"'{CHECKOUT}/dev' help | grep '^  {command.split()[1]} '"
        if command.startswith("freezevm bench "):
            command += " --time 0.1 --processes 3"
        elif command.startswith(("freezevm check ", "freezevm compare ")):
            command += " --time-limit 200"  # On a busy machine too, every remark must be decided.
        return subprocess.run(
            ["bash", "-c", command],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=TIMEOUT_SECONDS,
        )

    def compare(self, run: "subprocess.CompletedProcess[str]", transcript: str, varies: bool) -> None:
        self.assertIn(run.returncode, [0, 1], run.stdout)
        if varies:
            heading = next(line for line in squeezed(transcript) if line.isupper())
            self.assertIn(heading, squeezed(run.stdout))
        else:
            self.assertTrue(shows(transcript, run.stdout), f"Shown:\n{transcript}\nPrinted:\n{run.stdout}")
            finds_fault = re.search(r"^\S+: forbidden$|^\S+ +refuted \(", run.stdout, re.M)
            self.assertEqual(run.returncode, 1 if finds_fault else 0)

    def test_readme(self) -> None:
        shutil.copytree(CHECKOUT / "samples", self.folder / "samples")
        self.follow("README.md")

    def test_tutorial_in_an_empty_folder(self) -> None:
        self.follow("docs/tutorial.md")
        # Its two exercises.
        mended = (self.folder / "BoxTest.java").read_text()
        leaking = mended.replace("Box() { x = 42;", "Box(BoxTest test) { x = 42; test.shared = this;")
        self.write("BoxTest.java", leaking.replace("new Box()", "new Box(this)"))
        self.freezevm("check", "BoxTest.java", code=1)
        self.write("BoxTest.java", mended.replace("final int", "int").replace("Box shared", "volatile Box shared"))
        self.freezevm("check", "BoxTest.java")

    def test_a_transcript_that_differs_is_noticed(self) -> None:
        self.assertTrue(shows("a ... d\n...\nz\n", "a  b c d\nx\ny\nz\n"))
        for output in ["a b d\nz\nmore\n", "first\na b d\nz\n", "a b\nd\nz\n", "a b d\n"]:
            self.assertFalse(shows("a ... d\n...\nz\n", output), output)


def prose_of(page: Path) -> str:
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.S)


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Links(unittest.TestCase):
    def test_each_leads_to_a_file_and_a_heading(self) -> None:
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose_of(page)):
                with self.subTest(f"{page.name}: {path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_the_readme_lists_each_page(self) -> None:
        listed = re.findall(r"^\| \[.*?\]\(docs/(.*?)\)", PAGES[0].read_text(), re.M)
        self.assertCountEqual(listed, [page.name for page in PAGES[1:]])
