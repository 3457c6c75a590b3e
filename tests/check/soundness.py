"""Checks generated programs on every engine: no sound way to place barriers may have an outcome
outside jmm, and each unsound one must have some.

usage: soundness.py FREEZEVM [FIRST_SEED [COUNT [STRIDE]]]

With a STRIDE of n, each program meets every n-th sound configuration, starting one further on than
the program before. All meet the default one.
"""

import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from programs import PRELUDE, Program, program_of
from running import Report, java_file, run

BATCH = 1000
CONTROLS = range(168)  # The seeds that each unsound configuration meets, in compiled code.
COMMON = "--library=small --time-limit=60"
BOLD = "--hoist-finals --schedule=eager --propagate-equality"
POLICIES = ["exit", "all-fields", "minimal", "publish", "paged"]
PRESETS = ["hotspot-c1", "hotspot-c2-17", "hotspot-c2", "graal", "openj9", "art"]
SOUND = [
    *(f"--freeze={policy}" for policy in POLICIES),
    *(f"--freeze={policy} {BOLD}" for policy in POLICIES),
    f"--model=x86-tso --freeze=minimal {BOLD}",
    "--model=alpha --freeze=paged",
    f"--model=alpha --freeze=paged {BOLD}",
    f"--model=alpha --freeze=publish --reads=acquire {BOLD}",
    "--model=alpha --reads=fence-finals",
    "--model=alpha --freeze=paged-lazy",
    f"--model=alpha --freeze=paged-lazy {BOLD}",
    *(f"--freeze={preset}" for preset in ["dotnet", *PRESETS]),
]
# The programs for which a configuration is sound, if not all.
SOUND_FOR: dict[str, Callable[[Program], bool]] = {
    # None of these has a barrier where a constructor throws.
    **{f"--freeze={preset}": lambda program: not program.throws for preset in PRESETS},
    "--freeze=art": lambda program: not program.throws and not program.leaks,
    # The loads within clone() are no acquires.
    f"--model=alpha --freeze=publish --reads=acquire {BOLD}": lambda program: "cloned" not in program.routes,
}
UNSOUND = ["--freeze=none", "--freeze=each-store", "--model=x86-tso --freeze=none --schedule=eager"]


def excluded(test: Report, flags: str) -> list[str]:
    ids = [outcome["id"] for outcome in test["outcomes"] if "excluded_by" in outcome]
    # That strategy guards final fields alone: on Alpha any other load can miss the zeroing.
    return [id for id in ids if id != "garbage" or "fence-finals" not in flags]


def judge(freezevm: str, source: Path, flags: str, programs: list[Program], tally: Counter[str]) -> None:
    engine = "--engine=jit" if flags in UNSOUND else ""
    reports = run(freezevm, "check", source, f"{COMMON} {engine} {flags}", [program.name for program in programs])
    for program in programs:
        test = reports[program.name]
        outside = excluded(test, flags)
        if flags in UNSOUND:
            tally[flags] += bool(outside)
            continue
        tally["checks"] += 1
        tally["undecided"] += "reason" in test
        tally["unsound"] += bool(outside)
        if why := outside or test.get("reason"):
            print(f"{flags}: {why}\n{program.source}", flush=True)


def main(freezevm: str, first: int = 0, count: int = 84, stride: int = 7) -> int:
    tally: Counter[str] = Counter()
    for start in range(first, first + count, BATCH):
        programs = [program_of(seed) for seed in range(start, min(start + BATCH, first + count))]
        controls = [program_of(seed) for seed in CONTROLS if start == first]
        with java_file([PRELUDE, *{program.name: program.source for program in programs + controls}.values()]) as source:
            for turn, flags in enumerate(SOUND):
                chosen = programs if turn == 0 else programs[turn % stride :: stride]
                judge(freezevm, source, flags, list(filter(SOUND_FOR.get(flags), chosen)), tally)
            for flags in UNSOUND:
                judge(freezevm, source, flags, controls, tally)
        print(f"{start + len(programs) - first} programs, {tally['checks']} checks: {tally['unsound']} unsound,",
              f"{tally['undecided']} undecided", flush=True)
    for flags in UNSOUND:
        print(f"{flags} is caught by {tally[flags]} of {len(CONTROLS)}")
    misses = any(tally[flags] == 0 for flags in UNSOUND)
    return 1 if tally["unsound"] or misses or tally["undecided"] > tally["checks"] // 100 else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
