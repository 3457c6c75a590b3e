"""Holds `check` against enumerator.cpp: on random straight-line tests, under each machine model, the two
must list exactly the same outcomes. A seed fixes the test, the model, the engine and the library.
"""

import random
import subprocess
import sys

import straight_line
from campaign import UNDECIDED, Campaign, Report, difference, outcomes_of, parser_for
from straight_line import Test


class Axiomatic:
    suffix = ".j"
    smaller = staticmethod(straight_line.smaller)
    describe = staticmethod(straight_line.describe)

    def __init__(self, enumerator: str) -> None:
        self.enumerator = enumerator

    def settings(self, seed: int) -> str:
        rng = random.Random(f"settings {seed}")
        model = rng.choice(["sc", "x86-tso", "x86-tso", "alpha", "alpha", *["armv8"] * 5])
        engine = rng.choice(["interp", "interp", "interp", "jit", "tiered"])
        return f"--model={model} --engine={engine} --library={'jdk' if rng.random() < 0.02 else 'small'}"

    def program(self, seed: int, flags: str) -> Test:
        return straight_line.test_of(seed, has_plain="--engine=interp" in flags)

    def source(self, programs: dict[str, Test]) -> str:
        return "".join([straight_line.PRELUDE, *(straight_line.source_of(*each) for each in programs.items())])

    def allowed(self, tests: list[Test], model: str) -> list[set[str]]:
        lines, layouts = zip(*(straight_line.for_enumerator(test, model) for test in tests))
        answers = subprocess.run([self.enumerator], input="\n".join(lines), stdout=subprocess.PIPE, text=True,
                                 check=True).stdout.splitlines()
        return [{straight_line.outcome_of(test, layout, outcome.split()) for outcome in answer.split(";")[:-1]}
                for test, layout, answer in zip(tests, layouts, answers, strict=True)]

    def faults(self, programs: list[Test], reports: list[Report], flags: str) -> list[str | None]:
        model = flags.split()[0].removeprefix("--model=")
        return [difference(outcomes_of(report), set(), allowed) or UNDECIDED if "reason" in report
                else difference(outcomes_of(report), allowed, allowed)
                for report, allowed in zip(reports, self.allowed(programs, model))]


if __name__ == "__main__":
    parser = parser_for(__doc__, count=1000)
    parser.add_argument("enumerator")
    options = parser.parse_args()
    sys.exit(Campaign(Axiomatic(options.enumerator), options).run())
