"""Checks generated programs: no sound way to compile them may have an outcome outside jmm, and each
unsound one must have some.

usage: soundness.py FREEZEVM [FIRST_SEED [COUNT [STRIDE]]]

With a STRIDE of n, each batch of programs meets every n-th configuration, starting one further on
than the batch before.
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from programs import Program, source_of

BATCH = 1000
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
    command = [program, "check", "--json", "--time-limit=5", *flags.split(), str(source)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1, 3):
        sys.exit(f"{flags}: exit {run.returncode}\n{run.stderr}")
    tests: list[dict[str, Any]] = json.loads(run.stdout)["tests"]
    return tests


def excluded(test: dict[str, Any], flags: str) -> list[str]:
    ids = [outcome["id"] for outcome in test["outcomes"] if "excluded_by" in outcome]
    # That strategy guards final fields alone: on Alpha any other load can miss the zeroing.
    return [id for id in ids if id != "garbage" or "fence-finals" not in flags]


def judge(program: str, source: Path, flags: str, tally: Counter[str]) -> None:
    for test in check(program, source, flags):
        outside = excluded(test, flags)
        if flags in UNSOUND:
            tally[flags] += bool(outside)
            continue
        tally["checks"] += 1
        tally["undecided"] += "reason" in test
        tally["unsound"] += bool(outside)
        if why := outside or test.get("reason"):
            print(f"{flags}: {why}\n{Program(int(test['name'][1:])).source()}", flush=True)


def main(program: str, first: int = 0, count: int = 300, stride: int = 1) -> int:
    tally: Counter[str] = Counter()
    for batch, start in enumerate(range(first, first + count, BATCH)):
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "Programs.java")
            end = min(start + BATCH, first + count)
            source.write_text(source_of(range(start, end)))
            for flags in SOUND[batch % stride :: stride] + (UNSOUND if batch == 0 else []):
                judge(program, source, flags, tally)
        print(f"{end - first} programs, {tally['checks']} checks: {tally['unsound']} unsound,",
              f"{tally['undecided']} undecided", flush=True)
    for flags in UNSOUND:
        print(f"{flags} is caught by {tally[flags]} of the first batch")
    misses = any(tally[flags] == 0 for flags in UNSOUND)
    return 1 if tally["unsound"] or misses or tally["undecided"] > tally["checks"] // 100 else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
