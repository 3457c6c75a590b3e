"""Runs freezevm as a user would, in a folder of its own."""

import os
import shutil
import subprocess
import tempfile
import unittest
import zipfile
from collections.abc import Mapping
from pathlib import Path

PROGRAM = os.environ["FREEZEVM"]
CHECKOUT = Path(__file__).resolve().parents[2]
TIMEOUT_SECONDS = 300
JDK = Path(shutil.which("java") or "").resolve().parents[1]
RELEASE = int(subprocess.check_output([JDK / "bin/java", "--version"], text=True).split()[1].split(".")[0])

Run = subprocess.CompletedProcess[str]


def java_main(name: str, body: str, preamble: str = "") -> str:
    """A Java class whose main is `body`, on line 4."""
    return (
        f"{preamble}\npublic class {name} {{\n"
        f"    public static void main(String[] args) throws Exception {{\n        {body}\n    }}\n}}\n"
    )


def jasmin_printer(name: str, text: str) -> str:
    """A Jasmin class that prints `text`, on line 6. Assembling it costs no javac."""
    return f""".class public {name}
.super java/lang/Object
.method public static main([Ljava/lang/String;)V
    .limit stack 2
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "{text}"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    return
.end method
"""


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name) / "work"
        self.folder.mkdir()
        self.cache = Path(scratch.name) / "cache"
        self.program = PROGRAM
        self.environment = {**os.environ, "XDG_CACHE_HOME": str(self.cache)}
        for variable in ["CLASSPATH", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"]:
            self.environment.pop(variable, None)

    def write(self, name: str, contents: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def write_jar(
        self, name: str, entries: Mapping[str, str | bytes], method: int = zipfile.ZIP_DEFLATED
    ) -> None:
        with zipfile.ZipFile(self.write(name, b""), "w", method) as jar:
            for entry, contents in entries.items():
                jar.writestr(entry, contents)

    def remove_jdk(self) -> None:
        """Leaves its class library, and none of its programs."""
        home = self.cache.with_name("library-only")
        home.mkdir()
        (home / "lib").symlink_to(JDK / "lib")
        self.environment.update(PATH=str(self.folder / "nowhere"), JAVA_HOME=str(home))

    def start(self, *arguments: str | Path) -> "subprocess.Popen[str]":
        return subprocess.Popen(
            [self.program, *arguments],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )

    def finish(self, process: "subprocess.Popen[str]", code: int = 0) -> Run:
        with process:
            try:
                output, errors = process.communicate(timeout=TIMEOUT_SECONDS)
            finally:
                process.kill()
        self.assertEqual(process.returncode, code, f"{process.args!r}\n{output}{errors}")
        return subprocess.CompletedProcess(process.args, code, output, errors)

    def freezevm(self, *arguments: str | Path, code: int = 0) -> Run:
        return self.finish(self.start(*arguments), code)

    def assert_prints(self, expected: str, *arguments: str | Path) -> None:
        run = self.freezevm("run", *arguments)
        self.assertEqual((run.stdout, run.stderr), (expected + "\n", ""))

    def assert_refused(self, arguments: list[str], *phrases: str) -> None:
        run = self.freezevm(*arguments, code=2)
        self.assertEqual(run.stdout, "")
        for phrase in phrases:
            self.assertIn(phrase, run.stderr)
