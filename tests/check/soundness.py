"""Checks generated programs: no sound way to compile them may have an outcome outside jmm, and each
unsound one must have some.

usage: soundness.py FREEZEVM [FIRST_SEED [COUNT]]
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from programs import Program, source_of

BATCH = 500
BOLD = "--hoist-finals --schedule=eager --propagate-equality"
POLICIES = ["exit", "all-fields", "minimal", "publish", "paged"]
SOUND = [
    *(f"--freeze={policy}" for policy in POLICIES),
    *(f"--freeze={policy} {BOLD}" for policy in POLICIES),
    f"--model=x86-tso --freeze=minimal {BOLD}",
    "--model=alpha --freeze=paged",
    f"--model=alpha --freeze=paged {BOLD}",
    f"--model=alpha --freeze=publish --reads=acquire {BOLD}",
    "--model=alpha --reads=fence-finals",
]
UNSOUND = ["--freeze=none", "--freeze=each-store", "--model=x86-tso --freeze=none --schedule=eager"]


def check(program: str, source: Path, flags: str) -> list[dict[str, Any]]:
    command = [program, "check", "--json", "--verify-ir", *flags.split(), str(source)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1, 3):
        sys.exit(f"{flags}: exit {run.returncode}\n{run.stderr}")
    tests: list[dict[str, Any]] = json.loads(run.stdout)["tests"]
    return tests


def excluded(test: dict[str, Any], flags: str) -> list[str]:
    ids = [outcome["id"] for outcome in test["outcomes"] if "excluded_by" in outcome]
    # That strategy guards final fields alone: on Alpha any other load can miss the zeroing.
    return [id for id in ids if id != "garbage" or "fence-finals" not in flags]


def main(program: str, first: int = 0, count: int = 200) -> int:
    caught: Counter[str] = Counter()
    faults = 0
    for start in range(first, first + count, BATCH):
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "Programs.java")
            source.write_text(source_of(range(start, min(start + BATCH, first + count))))
            for flags in UNSOUND:
                caught[flags] += sum(bool(excluded(test, flags)) for test in check(program, source, flags))
            for flags in SOUND:
                for test in check(program, source, flags):
                    if why := excluded(test, flags) or test.get("reason"):
                        faults += 1
                        print(f"{flags}: {why}\n{Program(int(test['name'][1:])).source()}", flush=True)
    print(f"{count} programs, {len(SOUND)} sound configurations: {faults} faults")
    for flags in UNSOUND:
        print(f"{flags} is caught by {caught[flags]}")
    return 1 if faults or min(caught.values()) == 0 else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
