"""Holds the search against itself with --no-reductions, on the programs of all four generators.

usage: reductions.py FREEZEVM [FIRST_SEED [COUNT]]

Wherever the plain search ends, the reduced one must give the same verdict and the same outcomes.
Each program meets two of the models. The programs are small, and most would be done before the
search of interleavings had a turn, so each is also checked with that search going first. And
each is checked with one reduction alone, in turn, so that no other can hide its fault.
"""

import sys

import models
import programs
import protocols
import races
from running import Report, java_file, outcomes_of, run

CONFIGURATIONS = ["--model=armv8", "--model=jmm", "--model=x86-tso", "--model=alpha --freeze=none", "--model=sc"]
REDUCED = ["--time-limit=120", "--time-limit=120 --interleave-first"]
NAMES = ["lockstep", "trace-inclusion", "lazy-coherence", "repeated-reads", "lost-causes", "scouting",
         "state-caching", "garbage", "one-location", "preemption-bounding", "symmetry", "confluence",
         "persistent-sets", "heap-symmetry", "memoisation", "circular-waits", "foregone-reads", "dead-events",
         "uniform-reads"]
NEEDS_STATE_CACHING = {"garbage", "one-location", "symmetry", "confluence", "persistent-sets", "heap-symmetry"}
COMMON = "--library=small --against=none"


def findings(test: Report) -> tuple[str, list[str]]:
    return test["verdict"], sorted(outcomes_of(test))


def alone(reduction: str) -> str:
    kept = {reduction, "state-caching"} if reduction in NEEDS_STATE_CACHING else {reduction}
    return " ".join(["--time-limit=10 --interleave-first", *(f"--no-reduction={name}" for name in NAMES if name not in kept)])


def main(freezevm: str, first: int = 0, count: int = 20) -> int:
    seeds = range(first, first + count)
    sources = {f"M{seed}": models.source_of(seed) for seed in seeds}
    sources |= {f"P{seed}": programs.program_of(seed).source for seed in seeds}
    sources |= {f"A{seed}": protocols.source_of(seed) for seed in seeds}
    sources |= {f"R{seed}": races.source_of(seed) for seed in seeds}
    compared = failed = 0
    with java_file([models.PRELUDE, programs.PRELUDE, protocols.PRELUDE, races.PRELUDE, *sources.values()]) as source:
        for turn, flags in enumerate(CONFIGURATIONS):
            names = [name for name in sources if (int(name[1:]) + turn) % len(CONFIGURATIONS) < 2]
            plain = run(freezevm, "check", source, f"{COMMON} {flags} --no-reductions --time-limit=2", names)
            names = [name for name in names if "--time-limit" not in plain[name].get("reason", "")]
            ways = [(way, names) for way in REDUCED]
            ways += [(alone(reduction), names[i::len(NAMES)]) for i, reduction in enumerate(NAMES)]
            for way, chosen in ways:
                for name, reduced in run(freezevm, "check", source, f"{COMMON} {flags} {way}", chosen).items():
                    compared += 1
                    if findings(plain[name]) != findings(reduced):
                        failed += 1
                        print(f"{flags} {way}: {findings(reduced)}, not {findings(plain[name])}\n{sources[name]}")
    print(f"{len(sources)} programs, {compared} comparisons: {failed} failed")
    return 1 if failed or compared < len(sources) else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
