"""Holds `check` against interleaver.py: on random programs of threads, the two must agree on the outcomes
and on whether the program can hang. A seed fixes the program, the model, the engine and the library.
"""

import random
import re
import sys

import threaded
from campaign import UNDECIDED, Campaign, Report, difference, outcomes_of, parser_for
from interleaver import behaviour_of
from threaded import Program

# The dearer settings get fewer programs.
SHARES = {"--model=sc --engine=interp --library=small": 35, "--model=armv8 --engine=jit --library=small": 35,
          "--model=jmm --engine=interp --library=small": 20, "--model=armv8 --engine=tiered --library=small": 5,
          "--model=armv8 --engine=jit --library=jdk": 5}


def fault_in(program: Program, report: Report, flags: str) -> str | None:
    listed, reason = outcomes_of(report), report.get("reason", "")
    hangs = re.search("--explain=hang|for ever|deadlock", reason) is not None
    strict = behaviour_of(program)
    if (listed, hangs) == strict and (hangs or not reason):
        return None
    lenient = behaviour_of(program, lenient=True)
    if reason and not hangs:
        return difference(listed, set(), lenient.outcomes) or UNDECIDED
    if strict.hangs and not hangs:
        return "missed hang: the program can hang"
    if hangs and not (strict.hangs or lenient.hangs):
        return f"false hang: {reason}"
    fault = difference(listed, strict.outcomes, lenient.outcomes)
    if fault and "--model=jmm" in flags and ".interrupt()" in threaded.source_of("P", program):
        # The language orders nothing by a wait that finds no interrupt, so it allows more than interleavings.
        return difference(listed, strict.outcomes, listed) or UNDECIDED
    return fault


class Interleaving:
    suffix = ".java"
    smaller = staticmethod(threaded.smaller)

    def settings(self, seed: int) -> str:
        rng = random.Random(f"settings {seed}")
        return rng.choices(list(SHARES), list(SHARES.values()))[0]

    def program(self, seed: int, flags: str) -> Program:
        """One that always hangs has little to show, so it is drawn again."""
        rng = random.Random(seed)
        while True:
            program = threaded.draw(rng, racy="--model=sc" in flags)
            if behaviour_of(program).outcomes:
                return program

    def source(self, programs: dict[str, Program]) -> str:
        return "".join([threaded.PRELUDE, *(threaded.source_of(*each) for each in programs.items())])

    def faults(self, programs: list[Program], reports: list[Report], flags: str) -> list[str | None]:
        return [fault_in(program, report, flags) for program, report in zip(programs, reports)]

    def describe(self, program: Program) -> str:
        return threaded.source_of("Shrunk", program)


if __name__ == "__main__":
    sys.exit(Campaign(Interleaving(), parser_for(__doc__, count=200).parse_args()).run())
