"""Runs the programs under this folder on `java` and on freezevm, and compares what they do.

    differential.py --work DIR prepare -- CLASS_TOOL        compiles, and records `java`'s results
    differential.py --work DIR compare -- freezevm run ...  compares output and exit codes

A program is a Java file with a `main`, in the default package. Its opening comments may have a
line `// flags: ...` with options for both machines, and `// exit: N` if it is meant to fail.
Those in jdk/ need the JDK's class library. The small library behaves as Java 17 does, so a program
with a line `// varies: ...` is run on it only where `java` is of that release.
"""

import argparse
import difflib
import itertools
import re
import shutil
import subprocess
import sys
from pathlib import Path

SUITE = Path(__file__).resolve().parent
QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
JAVA = ["java", *QUICK_START, "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8",
        "-Duser.language=en", "-Duser.country=US"]
JAVAC = ["javac", *(f"-J{flag}" for flag in QUICK_START), "--release", "17", "-encoding", "UTF-8"]
HANG_SECONDS = 300


def programs(pattern: str) -> list[Path]:
    sources = sorted(SUITE.rglob("*.java"))
    found = [s for s in sources if re.search(pattern, str(s.relative_to(SUITE))) and is_program(s)]
    if not found:
        sys.exit(f"no program matches {pattern}")
    return found


def is_program(source: Path) -> bool:
    return b"static void main(" in source.read_bytes()


def directive(program: Path, name: str, default: str = "") -> str:
    line = re.search(rf"^// {name}: (.*)", program.read_text("utf-8"), re.MULTILINE)
    return line[1] if line else default


def command_for(machine: list[str], program: Path, work: Path) -> list[str]:
    return [*machine, *directive(program, "flags").split(), "-cp", f"{work}/classes", program.stem]


def observe(command: list[str]) -> tuple[str, str]:
    """Returns what must agree, and the standard error, which may explain why it does not."""
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=HANG_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return "never ended\n", ""
    output = done.stdout.decode(errors="backslashreplace")
    return f"{output}\nexit code {done.returncode}\n", done.stderr.decode(errors="replace")


def prepare(class_tool: list[str], selected: list[Path], work: Path) -> int:
    classes = work / "classes"
    shutil.rmtree(classes, ignore_errors=True)
    classes.mkdir(parents=True)
    assemble = [*class_tool, "assemble", str(classes), *map(str, SUITE.rglob("*.j"))]
    javac = [*JAVAC, "-cp", str(classes), "-d", str(classes), *map(str, SUITE.rglob("*.java"))]
    if subprocess.call(assemble) != 0 or subprocess.call(javac) != 0:
        return 1
    for program in selected:
        result, errors = observe(command_for(JAVA, program, work))
        # Two machines that agree on an accidental early death would test nothing.
        if not result.endswith(f"exit code {directive(program, 'exit', '0')}\n"):
            sys.exit(f"{program.name} ends unexpectedly on java:\n{errors}")
        (work / f"{program.stem}.expected").write_bytes(result.encode())
    return 0


def agrees(command: list[str], expected: str) -> bool:
    result, errors = observe(command)
    if result != expected:
        difference = difflib.unified_diff(expected.splitlines(), result.splitlines(),
                                          "java", "freezevm", n=0, lineterm="")
        print("FAILED", *command)
        print(*itertools.islice(difference, 20), *errors.splitlines()[:10], sep="\n", flush=True)
    return result == expected


def java_is_17() -> bool:
    return 'version "17' in observe(["java", "-version"])[1]


def compare(freezevm: list[str], selected: list[Path], work: Path) -> int:
    if "--library=small" in freezevm and not java_is_17():
        varying = [program for program in selected if directive(program, "varies")]
        print("left out, since java is not 17:", *(program.stem for program in varying))
        selected = [program for program in selected if program not in varying]
    passed = sum(agrees(command_for(freezevm, program, work),
                        (work / f"{program.stem}.expected").read_bytes().decode())
                 for program in selected)
    print(f"{passed} of {len(selected)} programs agree with java")
    return 0 if passed == len(selected) else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--work", type=Path, required=True, help="folder for classes and results")
    parser.add_argument("--only", default="", metavar="REGEX", help="selects programs by path")
    parser.add_argument("action", choices=["prepare", "compare"])
    parser.add_argument("command", nargs="+")
    options = parser.parse_args()
    action = prepare if options.action == "prepare" else compare
    return action(options.command, programs(options.only), options.work)


if __name__ == "__main__":
    sys.exit(main())
