"""Holds the machine code of each placement against the `.code` file beside each Java source.

    filetests.py [--rewrite] FREEZEVM

A `.code` file has the barriers and heap accesses of the methods named `test...`, in the order of the
code, for every placement on both targets. Registers and addresses are left out, so that it changes
only when the ordering does.
"""

import argparse
import difflib
import itertools
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

TARGETS = ["aarch64", "x86-64"]
COLUMN = 50
# The notes that `asm` puts on a field, a header, and a call that is part of a barrier.
HEAP_NOTE = re.compile(r"(final )?[\w$.]+\.\w+(: .*)?|new .*|closePage|touchPage")


def placements(program: str) -> list[str]:
    """All that the program has, which it lists when it is asked for another."""
    refusal = subprocess.run([program, "asm", "--freeze=?"], capture_output=True, text=True)
    return refusal.stderr.split("The values are: ")[1].splitlines()[0].split(", ")


def essentials(method: dict[str, Any]) -> list[str]:
    rows = []
    for line in method["lines"]:
        text, note = line.get("text", ""), line.get("note", "")
        subject = re.split(": |, ", note)[0]
        if line.get("barrier") and line["kind"] == "remark":
            rows.append(f"{'-':10}{subject}")
        elif line.get("barrier") and text.startswith("dmb"):
            rows.append(f"{text:10}{subject}")
        elif line["kind"] == "instruction" and (line.get("barrier") or HEAP_NOTE.fullmatch(note)):
            rows.append(f"{text.split()[0]:10}{subject}")
    return rows


def listing(program: str, source: Path, placement: str, target: str) -> dict[str, list[str]]:
    options = [f"--freeze={placement}", f"--target={target}", "--method=^test", "--json"]
    output = subprocess.check_output([program, "asm", *options, str(source)], text=True)
    return {method["name"].split("(")[0]: essentials(method) for method in json.loads(output)["methods"]}


def side_by_side(left: str, right: str) -> str:
    return f"{left:{COLUMN}} {right}".rstrip()


def code_of(program: str, source: Path) -> str:
    lines = ["# Written by `./dev bless`. A dash is a barrier that takes no instruction."]
    for placement in placements(program):
        left, right = (listing(program, source, placement, target) for target in TARGETS)
        for method in left:
            lines += ["", side_by_side(f"{placement}: {method}, {TARGETS[0]}", TARGETS[1])]
            rows = itertools.zip_longest(left[method], right[method], fillvalue="")
            lines += [side_by_side(f"  {a}", f"  {b}") for a, b in rows]
    return "\n".join(lines) + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rewrite", action="store_true")
    parser.add_argument("program")
    arguments = parser.parse_args()
    sources = sorted(Path(__file__).parent.glob("*.java"))
    differences: list[str] = []
    for source in sources:
        path = source.with_suffix(".code")
        actual = code_of(arguments.program, source)
        if arguments.rewrite:
            path.write_text(actual)
        expected = path.read_text() if path.exists() else ""
        differences += difflib.unified_diff(
            expected.splitlines(), actual.splitlines(), path.name, "now", lineterm=""
        )
    if differences:
        print(*differences, "If the change is meant, run ./dev bless.", sep="\n")
    return 1 if differences or not sources else 0


if __name__ == "__main__":
    sys.exit(main())
