"""Holds `stress` against `check`: on each engine, every outcome that real threads give is one that
the model of this machine lists, for the samples and for generated programs.

usage: reality.py FREEZEVM [FIRST_SEED [COUNT]]

Which outcomes the threads give is a matter of luck, but no luck can fail the test.
"""

import platform
import sys
from collections import Counter
from pathlib import Path

import models
import programs
from running import java_file, outcomes_of, run

SAMPLES = Path(__file__).parent.parent.parent / "samples" / "litmus"
MODEL = "armv8" if platform.machine() == "aarch64" else "x86-tso"
ENGINES = ["interp", "jit", "tiered"]
# It lets x86 show a missing freeze, so there is more to agree about.
BROKEN = "--freeze=none --schedule=eager"


def compare(freezevm: str, source: Path, flags: str, tally: Counter[str]) -> None:
    listed = run(freezevm, "check", source, f"{flags} --model={MODEL} --against=none")
    decided = [name for name, test in listed.items() if "reason" not in test]
    tally["undecided"] += len(listed) - len(decided)
    for name, test in run(freezevm, "stress", source, f"{flags} --time=0.01", decided).items():
        tally["runs"] += 1
        tally["outcomes"] += len(test["outcomes"])
        if unlisted := outcomes_of(test) - outcomes_of(listed[name]):
            tally["failed"] += 1
            print(f"{source.name} {name} {flags}: real threads give {sorted(unlisted)}, which {MODEL} does not list")


def main(freezevm: str, first: int = 0, count: int = 12) -> int:
    seeds = range(first, first + count)
    tally: Counter[str] = Counter()
    classes = [models.PRELUDE, *map(models.source_of, seeds),
               programs.PRELUDE, *(programs.program_of(seed, repeatable=True).source for seed in seeds)]
    with java_file(classes) as generated:
        for engine in ENGINES:
            for source in [generated, SAMPLES]:
                compare(freezevm, source, f"--library=small --engine={engine}", tally)
        compare(freezevm, generated, f"--library=small --engine=jit {BROKEN}", tally)
    print(f"{tally['runs']} runs gave {tally['outcomes']} outcomes: {tally['failed']} failed,",
          f"{tally['undecided']} had no verdict to be held against")
    return 1 if tally["failed"] or tally["outcomes"] < tally["runs"] or tally["undecided"] > tally["runs"] // 10 else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
